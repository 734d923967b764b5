// Checks the pattern and the options of a stream, and makes its search. To that, one pattern is a set of one.
import { checkOptions } from "../core/arguments.ts";
import { describeKind } from "../core/describe.ts";
import { checkCount, MATCH_KEYS, readMatchOptions, readOverlapping } from "./arguments.ts";
import { isSameMode } from "./common/mode.ts";
import type { RegexStreamOptions, SpanOptions } from "./options.ts";
import { patternOf, Regex } from "./regex.ts";
import { RegexSet, setMatcherOf } from "./regex_set.ts";
import type { Matcher } from "./search/matcher.ts";
import { SetMatcher } from "./sets/set_matcher.ts";
import { STREAMING } from "./streams/feed.ts";
import { StreamSearch } from "./streams/stream_search.ts";

const DEFAULT_MAX_BUFFER = 16 * 1024 * 1024;

/** A program may make the same pattern anew for each stream. */
const lastSets = /* @__PURE__ */ new WeakMap<Matcher, SetMatcher>();

function setOfOne(regex: Regex): SetMatcher {
  const pattern = patternOf(regex);
  const last = lastSets.get(pattern.matcher);
  if (last?.firstStart === pattern.start && isSameMode(last.patterns[0].mode, pattern.mode)) return last;
  const set = new SetMatcher([pattern], pattern.mode.timeout);
  lastSets.set(pattern.matcher, set);
  return set;
}

/** `ownKeys` are the options that this kind of stream adds. */
export function streamSearchFor(
  pattern: unknown,
  options: RegexStreamOptions | undefined,
  ownKeys: readonly string[],
): StreamSearch {
  if (!(pattern instanceof Regex || pattern instanceof RegexSet)) {
    throw new TypeError(
      `Cannot ${STREAMING}: pattern is ${describeKind(pattern)}, not a Regex or a RegexSet`,
    );
  }
  const isSet = pattern instanceof RegexSet;
  const set = isSet ? setMatcherOf(pattern) : setOfOne(pattern);
  if (set.lastStart > 0 || set.isPartial(undefined)) {
    throw new RangeError(
      `Cannot ${STREAMING}: a pattern has its own start or partial, which mean nothing there`,
    );
  }
  const keys = [...MATCH_KEYS, "maxBuffer", ...ownKeys]
    .filter((key) => key !== "start" && key !== "partial" && (isSet || key !== "overlapping"));
  const given: RegexStreamOptions & SpanOptions = checkOptions(
    options,
    keys as (keyof RegexStreamOptions)[],
    STREAMING,
  );
  const { maxBuffer = DEFAULT_MAX_BUFFER } = given;
  return new StreamSearch(set, {
    given: readMatchOptions(given, STREAMING, keys),
    isSet,
    isOverlapping: keys.includes("overlapping") && readOverlapping(given, STREAMING),
    maxBuffer: checkCount(maxBuffer, 0, STREAMING, "maxBuffer"),
  });
}
