// How a set's tries can begin, up to the end of their literals: one trie for all patterns, by the shapes of their nodes.
import { childrenOf, hasNode, isZeroWidth, minLength } from "../compile/node_facts.ts";
import type { Team } from "../sets/cut_short.ts";
import type { Cue } from "../sets/literals/cues.ts";
import { stretchOf } from "../sets/literals/leads.ts";
import { Alphabet, type Letter } from "../sets/literals/symbols.ts";
import type { SetMatcher } from "../sets/set_matcher.ts";
import type { Node } from "../syntax/tree.ts";
import { CharSet, MAX_CODE_POINT } from "../unicode/char_set.ts";

/** What a node of a lead, or a letter of a literal, may consume. */
interface Shape {
  /** Equal for those that may share a step. */
  readonly name: string;
  readonly letter: Letter;
  readonly isOptional: boolean;
  /** In characters. */
  readonly max: number;
}

/** A node of the trie. */
export interface Step {
  /** The number of the step before, or -1. */
  readonly parent: number;
  readonly isOptional: boolean;
  readonly repeats: boolean;
  /** The most characters of a try up to its end. */
  longest: number;
  /** In the order of their first patterns. */
  readonly teams: Team[];
}

/** How far one pattern has got: its step, the number of its team, and the most characters so far. */
interface Path {
  readonly step: number;
  readonly team: number;
  readonly longest: number;
}

/** Numbers the nodes of a trie. A long list has a million of them, but few names for their edges. */
class Numbering {
  readonly #edges = new Map<string, Map<number, number>>();
  #count = 0;

  /** With no name, it is a node that nothing else leads to. */
  after(node: number, name: string | undefined): number {
    if (name === undefined) return this.#count++;
    let edges = this.#edges.get(name);
    if (edges === undefined) this.#edges.set(name, edges = new Map());
    let next = edges.get(node);
    if (next === undefined) edges.set(node, next = this.#count++);
    return next;
  }
}

/** Whether what one node does can depend on others, or cut off a way that they have. */
function reachesOut(node: Node): boolean {
  if (node.type === "group") return node.kind !== "plain";
  if (node.type === "repeat") return node.greed === "possessive" && node.body.type !== "char";
  return ["backref", "call", "conditional", "scan", "verb"].includes(node.type);
}

export class Beginnings {
  readonly steps: Step[] = [];
  /** What each step takes. They are kept apart, as the automaton's first steps read all of them. */
  readonly letters: Letter[] = [];
  /** Of the leads. */
  readonly alphabet: Alphabet = new Alphabet();
  readonly #stepNumbers = new Numbering();
  readonly #teamNumbers = new Numbering();
  readonly #teams: (number[] | undefined)[] = [];
  readonly #set: SetMatcher;

  constructor(set: SetMatcher) {
    this.#set = set;
    const unsteady = new Set(set.unsteady);
    set.index.choices.forEach(({ best }, pattern) => {
      if (best !== undefined && !unsteady.has(pattern)) this.#addPattern(pattern, best.cues);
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

  #follow(path: Path, team: number, pattern: number, { name, letter, isOptional, max }: Shape): Path {
    const longest = path.longest + max;
    const number = this.#stepNumbers.after(path.step, name);
    const patterns = this.#teams[team];
    if (patterns === undefined) {
      const own = this.#teams[team] = [pattern];
      if (number < this.steps.length) this.steps[number].teams.push(own);
      else {
        this.steps.push({ parent: path.step, isOptional, repeats: max > 1, longest, teams: [own] });
        this.letters.push(letter);
      }
    } else if (patterns.at(-1) !== pattern) patterns.push(pattern);
    this.steps[number].longest = Math.max(this.steps[number].longest, longest);
    return { step: number, team, longest };
  }

  #addPattern(pattern: number, cues: readonly Cue[]): void {
    const { mode, matcher: { tree, chooser } } = this.#set.patterns[pattern];
    const { newline, utf, allowInvalidUtf8 } = tree.settings;
    const kind = `${[mode.flags, newline, utf, allowInvalidUtf8, chooser.program.starts.skipsLf]}`;
    const isApart = hasNode(tree.branches, reachesOut);
    /** The last cue's nodes, and the path up to each. Those of an alternation's branches begin alike. */
    let known: readonly Node[] = [];
    const paths: Path[] = [{
      step: -1,
      team: this.#teamNumbers.after(-1, isApart ? undefined : kind),
      longest: 0,
    }];
    for (const { nodes, leadLength, literals } of cues) {
      let at = 0;
      while (at < leadLength && at < paths.length - 1 && nodes[at] === known[at]) at++;
      for (paths.length = at + 1; at < leadLength; at++) {
        const team = this.#teamNumbers.after(paths[at].team, isApart ? undefined : this.#keyOf(nodes[at]));
        paths.push(this.#addNode(paths[at], team, pattern, nodes[at], utf));
      }
      known = nodes;
      for (const literal of literals) this.#addLiteral(paths[leadLength], pattern, literal);
    }
  }

  #addNode(path: Path, team: number, pattern: number, node: Node, utf: boolean): Path {
    if (isZeroWidth(node)) return { ...path, team };
    const { set, max } = stretchOf(node);
    // Raw bytes past ASCII are read as any character, and several may be read as one.
    const isBlurred = !utf && set.wide !== 0;
    const number = this.alphabet.numberOf(isBlurred ? CharSet.of([0x80, MAX_CODE_POINT], [set]) : set);
    const isOptional = minLength(node) === 0 || isBlurred;
    const name = `${number} ${isOptional} ${max > 1}`;
    return this.#follow(path, team, pattern, {
      name,
      letter: this.alphabet.letters[number],
      isOptional,
      max,
    });
  }

  #addLiteral(path: Path, pattern: number, literal: string): void {
    // With its last letter, a literal is a hit.
    for (let i = 0, max = 1; i < literal.length - 1; i += max) {
      const letter = this.#set.index.alphabet.letters[literal.charCodeAt(i)];
      // Counting a row of one wide set would give each word a state of its own.
      for (max = 1; letter.isBroad && i + max < literal.length - 1 && literal[i + max] === literal[i];) max++;
      const team = this.#teamNumbers.after(path.team, literal.slice(i, i + max));
      const name = literal.slice(i, i + Math.min(max, 2));
      path = this.#follow(path, team, pattern, { name, letter, isOptional: false, max });
    }
  }
}
