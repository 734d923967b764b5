// The objects that `match` and `matchAll` give. They keep the texts of groups if the engine has made those already.
import { NO_MATCHES } from "./common/batch.ts";
import type { Mode } from "./common/mode.ts";
import type { Subject } from "./common/subject.ts";
import { capturedMatch, currentMatch, firstMatch, type Match, matchAt } from "./match_info.ts";
import { iterate } from "./match_iterator.ts";
import { EACH, FIRST } from "./search/chooser.ts";
import type { Matcher } from "./search/matcher.ts";
import { findFirst, Search } from "./search/search.ts";

export function matchFirst<S extends Subject>(
  matcher: Matcher,
  subject: S,
  start: number,
  mode: Mode,
): Match<S> | null {
  const capturer = start === 0 ? matcher.chooser.standingCapturer(subject, mode, FIRST) : undefined;
  const texts = capturer?.capture(subject as string);
  if (texts === undefined) return firstMatch(matcher.tree, subject, findFirst(matcher, subject, start, mode));
  return texts === null ? null : capturedMatch(matcher.tree, subject, texts, capturer!);
}

/** The same for a call with options. A lexer makes several of those for each token. */
export function matchToken<S extends Subject>(
  matcher: Matcher,
  subject: S,
  start: number,
  mode: Mode,
): Match<S> | null {
  const batch = matcher.chooser.forToken(start, mode)?.find(subject, start, mode);
  if (batch === NO_MATCHES) return null;
  return batch === undefined
    ? matchFirst(matcher, subject, start, mode)
    : matchAt(matcher.tree, subject, batch, 0);
}

export function matchEach<S extends Subject>(
  matcher: Matcher,
  subject: S,
  start: number,
  mode: Mode,
): IterableIterator<Match<S>> {
  const capturer = start === 0 ? matcher.chooser.standingCapturer(subject, mode, EACH) : undefined;
  const all = capturer?.captureAll(subject as string);
  if (all === undefined) return iterate(new Search(matcher, subject, start, mode), currentMatch<S>);
  const matches: (RegExpExecArray | Match<S>)[] = all;
  for (let i = 0; i < all.length; i++) matches[i] = capturedMatch(matcher.tree, subject, all[i], capturer!);
  return (matches as Match<S>[]).values();
}
