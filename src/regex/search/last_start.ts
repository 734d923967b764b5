// The last place where a match can start, by its least length and the characters that it needs.
// Working that out reads the subject, so it waits until a search shows signs of running away.
import { PARTIAL } from "../common/mode.ts";
import { perObject } from "../common/per_object.ts";
import { shortestOf } from "../compile/node_facts.ts";
import { requiredCharacters } from "../compile/literals/required_characters.ts";
import type { Input } from "../engines/input.ts";
import type { Tree } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";

const needsOf = /* @__PURE__ */ perObject((tree: Tree) => ({
  sequences: requiredCharacters(tree),
  length: tree.verbs.has("accept") ? 0 : shortestOf(tree.branches),
}));

/** Reads back from the end until it has met the sets in reverse order. Gives -1 if that takes it past `first`. */
function lastStartOf(input: Input, sets: CharSet[], first: number): number {
  let position = input.length;
  for (let i = sets.length - 1; i >= 0;) {
    position = input.before(position);
    if (position < first) return -1;
    if (input.take(sets[i], position) >= 0) i--;
    input.spend(1, first);
  }
  return position;
}

/** A looser bound, which is about PCRE2's own: the least length, and the last literal. */
export function findLastTry(input: Input): number {
  const { tree } = input.program;
  if (input.flags & PARTIAL || !tree.settings.startOptimized) return input.length;
  const { sequences: [sets = []], length } = needsOf(tree);
  const literals = sets.filter(({ explicit, ranges }) =>
    explicit && ranges.length <= 4 && ranges[0] === ranges[1] && ranges.at(-2) === ranges.at(-1)
  );
  return Math.min(input.length - length, lastStartOf(input, literals.slice(-1), input.origin));
}

export function findLastStart(input: Input, first: number): number {
  if (input.flags & PARTIAL) return input.length;
  const { sequences, length } = needsOf(input.program.tree);
  return Math.min(input.length - length, ...sequences.map((sets) => lastStartOf(input, sets, first)));
}
