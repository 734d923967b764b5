// The objects that `match` and `matchAll` give. They keep the texts of groups if the engine has made those already.
import type { Mode } from "../common/mode.ts";
import type { Subject } from "../common/subject.ts";
import { capturedMatch, currentMatch, firstMatch, type Match, matchOf } from "./match_info.ts";
import { iterate, iterateCaptured } from "./match_iterator.ts";
import { EACH, FIRST } from "../search/chooser.ts";
import type { Clock } from "../search/clock.ts";
import type { Matcher } from "../search/matcher.ts";
import { findFirstFully, findQuickly, Search } from "../search/search.ts";

export function matchFirst<S extends Subject>(
  matcher: Matcher,
  subject: S,
  start: number,
  mode: Mode,
  clock?: Clock,
): Match<S> | null {
  const engine = matcher.chooser.quick(subject, start, mode, FIRST, clock);
  const texts = engine === null ? null : engine?.capturer?.capture(subject as string, start, mode);
  if (texts === null) return null;
  if (texts !== undefined) return capturedMatch(matcher.tree, subject, texts, engine!.capturer!);
  const batch = engine?.find(subject, start, mode, 1) ?? findFirstFully(matcher, subject, start, mode, clock);
  return firstMatch(matcher.tree, subject, batch);
}

/** The same for a call with options. A lexer makes several of those for each token. */
export function matchToken<S extends Subject>(
  matcher: Matcher,
  subject: S,
  start: number,
  mode: Mode,
): Match<S> | null {
  const batch = matcher.chooser.forToken(start, mode)?.find(subject, start);
  if (batch === null) return null;
  return batch === undefined
    ? matchFirst(matcher, subject, start, mode)
    : matchOf(matcher.tree, subject, batch);
}

export function matchEach<S extends Subject>(
  matcher: Matcher,
  subject: S,
  start: number,
  mode: Mode,
): IterableIterator<Match<S>> {
  const engine = matcher.chooser.quick(subject, start, mode, EACH);
  const texts = engine === null ? null : engine?.capturer?.capture(subject as string, start, mode);
  if (texts !== undefined) return iterateCaptured(matcher.tree, subject, texts, engine?.capturer);
  const first = findQuickly(engine, subject, start, mode, EACH);
  return iterate(new Search(matcher, subject, start, mode, undefined, first), currentMatch<S>);
}
