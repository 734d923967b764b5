// Programs that make the same pattern again and again, as in a loop, share one compilation.
import { checkSize } from "../compile/size_limit.ts";
import { parse, type SyntaxOptions } from "../syntax/parser.ts";
import { type Matcher, matcherOf } from "./matcher.ts";

const MAX_ENTRIES = 64;
/** For a pattern's length and its size in nodes. Larger ones are not kept. */
const MAX_SIZE = 1000;
/** From this size on, compiling takes long enough to spoil a timeout, so it is not left to the first search. */
const MIN_EAGER_SIZE = 4000;

/** The options that shape a program. `key` is the same for equal ones. */
export interface PatternOptions extends SyntaxOptions {
  key: number;
}

const recent = /* @__PURE__ */ new Map<string, { key: number; matcher: Matcher }>();

/** Throws a `RegexError` for a pattern that is faulty or too large. */
export function matcherFor(pattern: string, options: PatternOptions): Matcher {
  const known = recent.get(pattern);
  if (known?.key === options.key) return known.matcher;
  const tree = parse(pattern, options);
  const size = checkSize(tree, pattern.length);
  const matcher = matcherOf(tree, size);
  if (size >= MIN_EAGER_SIZE) matcher.chooser.compile();
  if (pattern.length <= MAX_SIZE && size <= MAX_SIZE) {
    if (recent.size >= MAX_ENTRIES) recent.delete(recent.keys().next().value!);
    recent.set(pattern, { key: options.key, matcher });
  }
  return matcher;
}
