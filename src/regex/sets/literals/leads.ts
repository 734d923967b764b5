// A lead is what a pattern has before a literal. Going back over it from a hit shows where a try can have begun.
import { perObject } from "../../common/per_object.ts";
import { type Subject, unitOf } from "../../common/subject.ts";
import { isContinuation } from "../../common/utf8.ts";
import { childrenOf, isZeroWidth, maxLength } from "../../compile/node_facts.ts";
import { UNBOUNDED } from "../../compile/program.ts";
import type { Node } from "../../syntax/tree.ts";
import { CharSet } from "../../unicode/char_set.ts";
import { anyChar } from "../../unicode/named_sets.ts";

/** Whatever a node consumes is up to `max` characters of `set`. */
export interface Stretch {
  readonly set: CharSet;
  readonly max: number;
}

/** Only the last stretches of a lead are worth telling apart. */
const MAX_STRETCHES = 64;

function addSets(node: Node, sets: Set<CharSet>): void {
  if (node.type === "char" || node.type === "newline") sets.add(node.set);
  else if (node.type === "backref" || node.type === "call" || node.type === "grapheme") sets.add(anyChar());
  else if (!isZeroWidth(node)) {
    for (const branch of childrenOf(node)) for (const inner of branch) addSets(inner, sets);
  }
}

function stretchOfAll(nodes: readonly Node[]): Stretch {
  const sets = new Set<CharSet>();
  let max = 0;
  for (const node of nodes) {
    addSets(node, sets);
    max += maxLength(node);
  }
  return { set: CharSet.of([], [...sets]), max: Math.min(max, UNBOUNDED) | 0 };
}

/** Thousands of cues may have one large node in their leads. */
export const stretchOf = /* @__PURE__ */ perObject((node: Node) => stretchOfAll([node]));

/** From the last to the first. */
export function stretchesOf(lead: readonly Node[]): Stretch[] {
  const far = Math.max(lead.length - MAX_STRETCHES, 0);
  return [stretchOfAll(lead.slice(0, far)), ...lead.slice(far).map(stretchOf)].filter(({ max }) => max > 0)
    .reverse();
}

/** Whether a lead can go on over words, spaces and lines alike, and so from anywhere in most texts. */
export function isEndless(stretches: readonly Stretch[]): boolean {
  return stretches.some(({ max }) => max === UNBOUNDED) &&
    [0x0a, 0x20, 0x61].every((code) => stretches.some(({ set }) => set.has(code)));
}

/** No try that starts from `floor` on and before this place gets through a lead to `end`. */
export function leadStart(
  stretches: readonly Stretch[],
  subject: Subject,
  end: number,
  floor: number,
): number {
  for (let i = 0; i < stretches.length; i++) {
    const { set: { ascii, wide }, max } = stretches[i];
    for (let count = 0; count < max && end > floor; end--) {
      const unit = unitOf(subject, end - 1);
      if (unit < 128 ? (ascii[unit >> 5] >>> unit & 1) === 0 : wide === 0) break;
      if (typeof subject === "string" ? unit >> 10 !== 0xdc00 >> 10 : !isContinuation(unit)) count++;
    }
  }
  return end;
}
