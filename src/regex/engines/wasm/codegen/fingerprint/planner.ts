// Chooses what to look for, sixteen places at a time, before trying a match: a few bytes at fixed
// distances from one point of the pattern. A sample of the subject says which bytes are rare.
import { PAIR_END } from "../../../../../kernels/generated/regex_window.ts";
import type { Node, Tree } from "../../../../syntax/tree.ts";
import type { CharSet } from "../../../../unicode/char_set.ts";
import { NEWLINE_STARTS } from "../../../../unicode/named_sets.ts";
import { childrenOf, innerOf } from "../../../../compile/node_facts.ts";
import { MAX_PREFIX_LENGTH, mayAct, prefixesOf, spineOf } from "../../../../compile/literals/prefixes.ts";
import {
  asciiBytesOf,
  type ByteSet,
  bytesIn,
  bytesWhere,
  comparisonsFor,
  LOOK_UP_COST,
  passedByLookUp,
  unionOf,
} from "../byte_sets.ts";
import { encode, type Encoding, leadBytesOf } from "../encoding.ts";
import { type Choice, chooseProbes, type Option, type Probe } from "./probes.ts";

export interface Fingerprint {
  probes: Probe[];
  /** The bytes that the pattern can consume before the point, and how many at most. */
  leadBytes: ByteSet;
  leadLength: number;
  /** For an inner point, probes of the pattern's start, if they rule out most of the lead as well. */
  startProbes: Probe[];
}

/** The bytes that one way of matching has at each offset. Past its end, any byte will do. */
type Shape = ByteSet[];

export const MAX_PROBE_OFFSET = 40;
const MAX_BACKWARD_OFFSET = 8;
const MAX_POINTS = 12;
const MAX_SHAPES = 8;
const MAX_SPELLED_OUT = 128;
/** Planning holds up a call, so all points together may look at about this many bytes of shapes, and one at a quarter. */
const MAX_WORK = 1 << 16;
/** Past this many nodes, no later point is looked at. */
const MAX_CONSUMERS = 2000;
/** What a try costs, in vector instructions. */
const TRY_COST = 60;
/** On short subjects the scan is a small part of a call, so less of a plan is worth its making. */
const MAX_SHORT_SAMPLE = 1024;
const MAX_SHORT_OFFSET = 6;
const MAX_SHORT_POINTS = 5;
const GOOD_SHORT_COST = TRY_COST;

/** How often each byte occurs, from the sample and a rough idea of text for what that lacks. */
function frequenciesOf(sample: Uint8Array): number[] {
  const counts = Array.from(
    { length: 256 },
    (_, byte): number => byte === 32 ? 24 : byte >= 0x61 && byte <= 0x7a ? 4 : byte >= 0xc2 ? 0.5 : 0.25,
  );
  for (const byte of sample) counts[byte]++;
  const total = counts.reduce((sum, count) => sum + count);
  return counts.map((count) => count / total);
}

/** One shape for each length that a set's characters have. `whole` is false if it is just their first byte. */
function shapesOfSet(set: CharSet, encoding: Encoding): { shape: Shape; whole: boolean }[] {
  if (encoding === "raw") return [{ shape: [bytesWhere((byte) => set.has(byte))], whole: true }];
  const ascii = asciiBytesOf(set);
  const shapes = ascii.length > 0 ? [{ shape: [ascii], whole: true }] : [];
  if (set.wide === 0 || encoding === "ascii") return shapes;
  const encodings: number[][] = [];
  for (let i = 0; i < set.ranges.length; i += 2) {
    const high = set.ranges[i + 1];
    for (
      let code = Math.max(set.ranges[i], 128);
      code <= high && encodings.length <= MAX_SPELLED_OUT;
      code++
    ) {
      encodings.push(encode(code, encoding));
    }
  }
  if (!set.explicit || encodings.length > MAX_SPELLED_OUT) {
    return [...shapes, { shape: [leadBytesOf(set, encoding)], whole: false }];
  }
  const all = [...ascii.map((byte) => [byte]), ...encodings];
  return [1, 2, 3, 4].map((length) => all.filter((bytes) => bytes.length === length))
    .filter((alike) => alike.length > 0)
    .map((alike) => ({
      shape: alike[0].map((_, i) => unionOf([alike.map((bytes) => bytes[i])])),
      whole: true,
    }));
}

class Planner {
  readonly #tree: Tree;
  readonly #encoding: Encoding;
  readonly #isShort: boolean;
  readonly #frequencies: number[];
  #work = 0;
  #consumers = 0;
  readonly #shapesBySet = new Map<CharSet, ReturnType<typeof shapesOfSet>>();

  constructor(tree: Tree, encoding: Encoding, sample: Uint8Array) {
    this.#tree = tree;
    this.#encoding = encoding;
    this.#isShort = sample.length < MAX_SHORT_SAMPLE;
    this.#frequencies = frequenciesOf(sample);
  }

  #shapesOf(set: CharSet): ReturnType<typeof shapesOfSet> {
    if (!this.#shapesBySet.has(set)) this.#shapesBySet.set(set, shapesOfSet(set, this.#encoding));
    return this.#shapesBySet.get(set)!;
  }

  #chance(set: ByteSet): number {
    let chance = 0;
    for (let i = 0; i < set.length; i++) chance += this.#frequencies[set[i]];
    return chance;
  }

  /** Follows the shortest form of each set. A longer one shifts all after it, so it ends its shape. */
  #shapesOfPrefix(sets: CharSet[]): Shape[] {
    const shapes: Shape[] = [];
    let main: Shape = [];
    for (const set of sets) {
      const [shortest, ...longer] = this.#shapesOf(set);
      if (!shortest) return shapes;
      for (const { shape } of longer) shapes.push([...main, ...shape]);
      main = [...main, ...shortest.shape];
      if (!shortest.whole || main.length >= MAX_PROBE_OFFSET) break;
    }
    return [...shapes, main];
  }

  /** Many prefixes are cut short, since each may have a shape for each of its sets. */
  #shapesAt(nodes: Node[]): Shape[] {
    const prefixes = prefixesOf(nodes, this.#tree);
    const length = Math.ceil(Math.sqrt(MAX_WORK / 4 / prefixes.length));
    const shapes = prefixes.flatMap(({ sets }) => this.#shapesOfPrefix(sets.slice(0, length)));
    this.#work += prefixes.length * MAX_PREFIX_LENGTH + shapes.reduce((sum, shape) => sum + shape.length, 0);
    return shapes;
  }

  /** Merges shapes, those that are most alike first, until a look-up can tell them apart. */
  #merged(shapes: Shape[]): Shape[] {
    const merge = (a: Shape, b: Shape = a): Shape =>
      a.slice(0, b.length).map((set, i) => set === b[i] ? set : unionOf([set, b[i]]));
    const looseness = (shape: Shape): number =>
      shape.slice(0, 4).reduce((product, set) => product * this.#chance(set), 1);
    const keyOf = (shape: Shape): string => String.fromCharCode(...shape.map((set) => set[0]));
    shapes = shapes.map((shape) => ({ shape, key: keyOf(shape) }))
      .sort((a, b) => a.key < b.key ? -1 : +(a.key > b.key)).map(({ shape }) => shape);
    while (shapes.length > 4 * MAX_SHAPES) {
      shapes = shapes.flatMap((shape, i, all) => i % 2 ? [] : [merge(shape, all[i + 1])]);
    }
    const lossAt = (i: number): number =>
      looseness(merge(shapes[i].slice(0, 4), shapes[i + 1])) - looseness(shapes[i]) -
      looseness(shapes[i + 1]);
    while (shapes.length > MAX_SHAPES) {
      const losses = shapes.slice(1).map((_, i) => lossAt(i));
      const best = losses.indexOf(Math.min(...losses));
      shapes.splice(best, 2, merge(shapes[best], shapes[best + 1]));
    }
    return shapes;
  }

  /** The bytes that must come just before a point, nearest first. */
  #bytesBefore(nodes: Node[]): ByteSet[] {
    const { newline } = this.#tree.settings;
    const lastBytes = (set: CharSet): ByteSet =>
      unionOf(
        this.#shapesOf(set).map(({ shape, whole }) =>
          whole ? shape.at(-1)! : bytesWhere((byte) => byte >= 0x80 && byte <= PAIR_END)
        ),
      );
    const bytes: ByteSet[] = [];
    for (let i = nodes.length - 1; i >= 0 && bytes.length < MAX_BACKWARD_OFFSET; i--) {
      const node = nodes[i];
      if (node.type === "look" && node.behind && !node.negative && node.branches.length === 1) {
        return [...bytes, ...this.#bytesBefore(spineOf(node.branches))];
      }
      if (node.type === "assert" && node.assertion === "lineStart") {
        // The padding stands before the first line.
        return [...bytes, unionOf([[0x0a, 0xff], lastBytes(NEWLINE_STARTS[newline]())])];
      }
      if (node.type === "assert" || node.type === "look") continue;
      const char = innerOf(node);
      if (char.type !== "char") break;
      const shapes = this.#shapesOf(char.set);
      if (shapes.length !== 1 || !shapes[0].whole) return [...bytes, lastBytes(char.set)];
      bytes.push(...shapes[0].shape.slice().reverse());
      if (char !== node) break;
    }
    return bytes;
  }

  /** The probes that could test one offset, given the bytes that each shape has there. */
  #optionsAt(offset: number, sets: ByteSet[]): Option[] {
    const union = unionOf(sets);
    const chances = sets.map((set) => this.#chance(passedByLookUp(set)));
    const options: Option[] = [{ probe: { offset, sets }, cost: LOOK_UP_COST, chances }];
    if (union.length > 0 && union.length < 256) {
      const comparisons = comparisonsFor(union);
      options.push({
        probe: { offset, set: union, comparisons },
        cost: comparisons.cost,
        chances: [this.#chance(union)],
      });
    }
    return options;
  }

  #bestProbes(shapes: Shape[], before: ByteSet[], tryCost: number): Choice {
    const anyByte = bytesWhere(() => true);
    const options = before.slice(0, MAX_BACKWARD_OFFSET)
      .flatMap((set, i) =>
        this.#optionsAt(-1 - i, [set]).filter(({ probe }) => shapes.length === 1 || !("sets" in probe))
      );
    const length = Math.min(
      this.#isShort ? MAX_SHORT_OFFSET : MAX_PROBE_OFFSET,
      Math.max(...shapes.map((shape) => shape.length)),
    );
    for (let offset = 0; offset < length; offset++) {
      options.push(...this.#optionsAt(offset, shapes.map((shape) => shape[offset] ?? anyByte)));
    }
    return chooseProbes(options, tryCost);
  }

  /** The bytes that a node can consume, and how many at most. */
  #consumed(node: Node): [bytes: ByteSet, length: number] {
    if (++this.#consumers > MAX_CONSUMERS) return [[], Infinity];
    if (node.type === "char" || node.type === "newline") {
      const { set } = node;
      const wide = set.wide !== 0 && this.#encoding !== "ascii" ? -1 : 0;
      return [bytesIn([...set.ascii, wide, wide, wide, wide]), wide || node.type === "newline" ? 4 : 1];
    }
    if (node.type === "backref" || node.type === "grapheme") return [bytesWhere(() => true), Infinity];
    const children = node.type === "look" ? [] : childrenOf(node).slice(0, MAX_CONSUMERS + 1).flat();
    const parts = children.slice(0, MAX_CONSUMERS + 1).map((child) => this.#consumed(child));
    const length = parts.reduce((sum, part) => sum + part[1], 0);
    return [unionOf(parts.map((part) => part[0])), node.type === "repeat" ? length * node.max || 0 : length];
  }

  plan(): Fingerprint | undefined {
    const spine = spineOf(this.#tree.branches);
    let best: Fingerprint | undefined;
    let bestCost = Infinity;
    let leadBytes: ByteSet = [];
    let leadLength = 0;
    let points = 0;
    let lastPoint = 0;
    let bytesSincePoint = 0;
    let startProbes: Probe[] = [];
    for (
      let point = 0;
      point < spine.length && this.#work < MAX_WORK &&
      points < (this.#isShort ? MAX_SHORT_POINTS : MAX_POINTS);
      point++
    ) {
      const previous = spine[point - 1];
      // After a character of fixed length, the last point has already seen what follows.
      const isSeen = previous?.type === "char" && (previous.set.wide === 0 || previous.form === "literal");
      if (!isSeen || point - lastPoint >= MAX_PREFIX_LENGTH || bytesSincePoint >= MAX_PROBE_OFFSET) {
        points++;
        bytesSincePoint = 0;
        lastPoint = point;
        const shapes = this.#shapesAt(spine.slice(point));
        // Nothing in this encoding can match, so the search need only get to the end.
        if (shapes.length === 0) shapes.push([[0xff]]);
        // From an inner point, each find costs a walk back and perhaps several tries.
        const walk = Math.min(leadLength, 1 / (1.002 - this.#chance(leadBytes)));
        const tryCost = TRY_COST * (leadLength === 0 ? 1 : 1.5 + walk / 8);
        const before = this.#bytesBefore(spine.slice(0, point));
        const { probes, cost } = this.#bestProbes(this.#merged(shapes), before, tryCost);
        if (leadLength === 0 && cost < 2 * TRY_COST) startProbes = probes;
        if (probes.length > 0 && cost < bestCost) {
          best = { probes, leadBytes, leadLength, startProbes: leadLength > 0 ? startProbes : [] };
          bestCost = cost;
        }
      }
      if (point === spine.length - 1 || (this.#isShort && bestCost < GOOD_SHORT_COST)) break;
      if (mayAct(spine[point], this.#tree)) break;
      const [bytes, length] = this.#consumed(spine[point]);
      if (this.#consumers > MAX_CONSUMERS) break;
      leadBytes = unionOf([leadBytes, bytes]);
      leadLength += length;
      bytesSincePoint += length;
    }
    return best;
  }
}

/** Gives `undefined` if nothing is rare enough to look for. */
export function planFingerprint(tree: Tree, encoding: Encoding, sample: Uint8Array): Fingerprint | undefined {
  return new Planner(tree, encoding, sample).plan();
}
