// Finds the tries that run into the end of a stream's text before they get through any literal. One automaton reads
// back from the end, over the leads and literals of all patterns, so its work does not grow with their number.
// It may name too many places. The interpreter has the last word, on one pattern for all that begin alike.
import { perObject } from "../common/per_object.ts";
import { childrenOf, hasNode, isZeroWidth, minLength } from "../compile/node_facts.ts";
import { Haystack, MALFORMED } from "../engines/haystack.ts";
import { MAX_STRIDE } from "../engines/input.ts";
import type { Cue } from "../sets/literals/cues.ts";
import { LazyAutomaton, type State } from "../sets/literals/lazy_automaton.ts";
import { stretchOf } from "../sets/literals/leads.ts";
import { Alphabet, classesOf, hasSymbol, type Letter, symbolOf } from "../sets/literals/symbols.ts";
import type { Roster } from "../sets/roster.ts";
import type { SetCall, SetMatcher } from "../sets/set_matcher.ts";
import type { EndWatch } from "../sets/set_search.ts";
import type { Node } from "../syntax/tree.ts";
import { CharSet, MAX_CODE_POINT } from "../unicode/char_set.ts";

/** A node of the trie of all beginnings. It stands for one node of a lead, or one letter of a literal. */
interface Step {
  /** The number of the step before, or -1. */
  readonly parent: number;
  /** What it consumes, if anything. */
  readonly letter: Letter | undefined;
  readonly isOptional: boolean;
  readonly repeats: boolean;
  /** The most characters of a try up to its end. */
  readonly longest: number;
  /** In order. While a try is no further than this step, it fares alike in all of these. */
  readonly patterns: number[];
}

/** What the text that has been read may be. */
interface Verdict {
  /** The steps in which it may end, if it is all of a try. */
  readonly ends: readonly number[];
  /** No try is longer than this. */
  readonly longest: number;
}

/** Whether what one node does can depend on others, or cut off a way that they have. */
function reachesOut(node: Node): boolean {
  if (node.type === "group") return node.kind !== "plain";
  if (node.type === "repeat") return node.greed === "possessive" && node.body.type !== "char";
  return ["backref", "call", "conditional", "scan", "verb"].includes(node.type);
}

class Beginnings {
  readonly steps: Step[] = [];
  readonly alphabet = new Alphabet();
  readonly #children = new Map<string, number>();
  readonly #set: SetMatcher;

  constructor(set: SetMatcher) {
    this.#set = set;
    const unsteady = new Set(set.unsteady);
    set.index.cues.forEach((cues, pattern) => {
      if (cues !== undefined && !unsteady.has(pattern)) {
        for (const cue of cues) this.#addCue(pattern, cue);
      }
    });
  }

  /** Equal for nodes that take the same text in the same ways. */
  #keyOf(node: Node): string {
    const own = JSON.stringify(node, (name, value) => {
      if (name === "set" || name === "word") return value && this.alphabet.numberOf(value);
      return ["body", "branches", "capture", "offset", "form"].includes(name) ? undefined : value;
    });
    return own +
      childrenOf(node).map((branch) => `(${branch.map((inner) => this.#keyOf(inner)).join("")})`).join("");
  }

  #follow(
    parent: number,
    key: string,
    pattern: number,
    make: () => Omit<Step, "parent" | "patterns">,
  ): number {
    let number = this.#children.get(key = `${parent} ${key}`);
    if (number === undefined) {
      const { letter, isOptional, repeats, longest } = make();
      const before = parent < 0 ? 0 : this.steps[parent].longest;
      number =
        this.steps.push({ parent, letter, isOptional, repeats, longest: before + longest, patterns: [] }) - 1;
      this.#children.set(key, number);
    }
    const { patterns } = this.steps[number];
    if (patterns.at(-1) !== pattern) patterns.push(pattern);
    return number;
  }

  #addCue(pattern: number, { nodes, leadLength, literals }: Cue): void {
    const { mode, matcher: { tree, chooser } } = this.#set.patterns[pattern];
    const { newline, utf, allowInvalidUtf8 } = tree.settings;
    const isApart = hasNode(tree.branches, reachesOut);
    const kind = isApart
      ? pattern
      : [mode.flags, newline, utf, allowInvalidUtf8, chooser.program.starts.skipsLf];
    let last = this.#follow(
      -1,
      `${kind}`,
      pattern,
      () => ({ letter: undefined, isOptional: true, repeats: false, longest: 0 }),
    );
    for (const node of nodes.slice(0, leadLength)) {
      last = this.#follow(last, isApart ? `#${this.steps.length}` : this.#keyOf(node), pattern, () => {
        const { set, max } = stretchOf([node]);
        // Raw bytes past ASCII are read as any character, and several may be read as one.
        const isBlurred = !utf && set.wide !== 0;
        const number = this.alphabet.numberOf(isBlurred ? CharSet.of([0x80, MAX_CODE_POINT], [set]) : set);
        const letter = isZeroWidth(node) ? undefined : this.alphabet.letters[number];
        const isOptional = minLength(node) === 0 || isBlurred;
        return { letter, isOptional, repeats: max > 1, longest: max };
      });
    }
    const { letters } = this.#set.index.alphabet;
    for (const literal of literals) {
      // With its last letter, a literal is a hit.
      for (let i = 0, step = last, count = 1; i < literal.length - 1; i += count) {
        const letter = letters[literal.charCodeAt(i)];
        // Counting a row of one wide set would give each word a state of its own.
        for (
          count = 1;
          letter.isBroad && i + count < literal.length - 1 && literal[i + count] === literal[i];
        ) count++;
        const make = () => ({ letter, isOptional: false, repeats: count > 1, longest: count });
        step = this.#follow(step, `=${literal[i]}${count}`, pattern, make);
      }
    }
  }
}

class Watch implements EndWatch {
  readonly #set: SetMatcher;
  readonly #steps: readonly Step[];
  /** A state's items are pairs: the step that the text ends in, and one that may take the character before. */
  readonly #automaton: LazyAutomaton<Verdict>;
  /** While it reads: the steps that the text may end in, and for each step, the first start of such a try, or -1. */
  readonly #found: number[] = [];
  readonly #starts: Int32Array;

  constructor(set: SetMatcher) {
    const { steps, alphabet } = new Beginnings(set);
    this.#set = set;
    this.#steps = steps;
    this.#starts = new Int32Array(steps.length).fill(-1);
    const root = steps.flatMap(({ letter }, step) => letter === undefined ? [] : [step, step]);
    const classes = classesOf([...alphabet.letters, ...set.index.alphabet.letters]);
    this.#automaton = new LazyAutomaton(classes, root, (items, symbol) => this.#stepBack(items, symbol));
  }

  /** A pair whose second is -1 has got to the start of a try. */
  #stepBack(items: readonly number[], symbol: number): State<Verdict> {
    const steps = this.#steps;
    const next: number[] = [];
    const ends: number[] = [];
    let longest = 0;
    // The pairs for one end are neighbours, from the latest step back, so what they add keeps that order.
    for (let i = 0, end = -1, least = 0; i < items.length; i += 2) {
      let step = items[i + 1];
      if (step < 0 || !hasSymbol(steps[step].letter!, symbol)) continue;
      if (items[i] !== end) least = (end = items[i]) + 1;
      longest = Math.max(longest, steps[end].longest);
      for (let isTaken = true;; isTaken = false, step = steps[step].parent) {
        const isUseful = step < 0 || (isTaken ? steps[step].repeats : steps[step].letter !== undefined);
        if (isUseful && step < least) {
          next.push(end, least = step);
          if (step < 0) ends.push(end);
        }
        if (step < 0 || !(isTaken || steps[step].isOptional)) break;
      }
    }
    return { items: next, output: next.length > 0 ? { ends, longest } : undefined };
  }

  wake(roster: Roster, { subject, clock }: SetCall, firstTry: number): void {
    const found = this.#found;
    const starts = this.#starts;
    const text = new Haystack(subject, true);
    try {
      this.#readBack(text, firstTry, clock);
      for (let i = 0; i < found.length; i++) {
        const { patterns } = this.#steps[found[i]];
        // One that has a match cannot speak for the others.
        for (let j = 0; j < patterns.length; j++) {
          const member = roster.memberOf(this.#set.single(patterns[j]));
          member.regions.add(starts[found[i]], text.length);
          if (!member.mayMatch) break;
        }
      }
    } finally {
      while (found.length > 0) starts[found.pop()!] = -1;
    }
  }

  #readBack(text: Haystack, firstTry: number, clock: SetCall["clock"]): void {
    const automaton = this.#automaton;
    const starts = this.#starts;
    for (let at = text.length, row = automaton.root, length = 1; at > firstTry; length++) {
      at = text.before(at);
      const code = text.codeAt(at);
      row = automaton.follow(row, code === MALFORMED ? 0xff : symbolOf(code));
      if (row >= 0) return;
      const { ends, longest } = automaton.outputAt(row = ~row);
      if (length > longest) return;
      for (let i = 0; i < ends.length; i++) {
        if (length > this.#steps[ends[i]].longest) continue;
        if (starts[ends[i]] < 0) this.#found.push(ends[i]);
        starts[ends[i]] = at;
      }
      if (length % MAX_STRIDE === 0) clock?.check(MAX_STRIDE);
    }
  }
}

export const endWatchOf = /* @__PURE__ */ perObject((set: SetMatcher): EndWatch => new Watch(set));
