// What the manual says of a set, written as loops over its patterns.
import { type MatchInfo, type MatchOptions, Regex, type SetMatch, type SetStreamMatch } from "../../mod.ts";

type Subject = string | Uint8Array;

export function shown(found: SetMatch | SetStreamMatch | null) {
  if (!found) return null;
  const { index, match } = found;
  const places = Array.from({ length: match.count }, (_, group) => match.fetchPos(group));
  return JSON.stringify([
    index,
    places,
    "partial" in match && match.partial,
    match.mark,
    Object.keys(match.groups),
  ]);
}

export function firstOfEach(regexes: readonly Regex[], subject: Subject, options: MatchOptions): SetMatch[] {
  return regexes.map((regex, index) => ({ index, match: regex.match(subject, options) as MatchInfo }))
    .filter(({ match }) => match);
}

export function leftmost(
  regexes: readonly Regex[],
  subject: Subject,
  options: MatchOptions,
): SetMatch | null {
  return firstOfEach(regexes, subject, options).reduce<SetMatch | null>(
    (best, found) => best && best.match.start <= found.match.start ? best : found,
    null,
  );
}

export function allLeftmost(
  regexes: readonly Regex[],
  subject: Subject,
  options: MatchOptions = {},
): SetMatch[] {
  const oneCharacter = new Regex("(?s).", {
    raw: regexes.every(({ options }) => options.raw),
    allowInvalidUtf8: true,
  });
  const all: SetMatch[] = [];
  for (let start = options.start ?? 0; start <= subject.length;) {
    const found = leftmost(regexes, subject, { ...options, start });
    if (!found || found.match.partial) break;
    const last = all.at(-1)?.match;
    if (last?.start !== found.match.start || last.end !== found.match.end) all.push(found);
    start = found.match.end > start
      ? found.match.end
      : oneCharacter.match(subject, { start, anchored: true })?.end ?? start + 1;
  }
  return all;
}

export function allOverlapping(
  regexes: readonly Regex[],
  subject: Subject,
  options: MatchOptions = {},
): SetMatch[] {
  return regexes.flatMap((regex, index) =>
    Array.from(regex.matchAll(subject, options), (match) => ({ index, match }))
  )
    .sort((a, b) => a.match.start - b.match.start);
}

/** The runs of some matches, each with the match of its first span. */
export function runsOf(matches: SetMatch[], groupsOnly: boolean) {
  const spans = matches.flatMap((found) => {
    const { start, end, count } = found.match;
    const groups = Array.from({ length: count - 1 }, (_, i) => found.match.fetchPos(i + 1)!).filter(([at]) =>
      at >= 0
    );
    return (groupsOnly && groups.length > 0 ? groups : [[start, end]])
      .map(([from, to]) => ({ start: Math.max(from, start), end: Math.min(to, end), found }));
  }).filter(({ start, end }) => start < end).sort((a, b) =>
    a.start - b.start || a.found.index - b.found.index
  );
  const runs: typeof spans = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else runs.push(span);
  }
  return runs;
}
