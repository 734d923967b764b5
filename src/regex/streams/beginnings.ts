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
  readonly letter: Letter;
  readonly isOptional: boolean;
  /** In characters. */
  readonly max: number;
}

/** A node of the trie. */
export interface Step {
  /** The number of the step before, or -1. */
  readonly parent: number;
  readonly letter: Letter;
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

/** Whether what one node does can depend on others, or cut off a way that they have. */
function reachesOut(node: Node): boolean {
  if (node.type === "group") return node.kind !== "plain";
  if (node.type === "repeat") return node.greed === "possessive" && node.body.type !== "char";
  return ["backref", "call", "conditional", "scan", "verb"].includes(node.type);
}

export class Beginnings {
  readonly steps: Step[] = [];
  /** Of the leads. */
  readonly alphabet: Alphabet = new Alphabet();
  readonly #stepNumbers = new Map<string, number>();
  readonly #teamNumbers = new Map<string, number>();
  readonly #teams: number[][] = [];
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

  /** With no key, it makes a team that no other pattern joins. */
  #teamAfter(team: number, key: string | undefined): number {
    key &&= `${team} ${key}`;
    let next = key === undefined ? undefined : this.#teamNumbers.get(key);
    if (next !== undefined) return next;
    next = this.#teams.push([]) - 1;
    if (key !== undefined) this.#teamNumbers.set(key, next);
    return next;
  }

  /** `name` stands for the shape's letter. */
  #follow(path: Path, team: number, pattern: number, name: string, { letter, isOptional, max }: Shape): Path {
    const repeats = max > 1;
    const key = `${path.step} ${name} ${isOptional} ${repeats}`;
    let number = this.#stepNumbers.get(key);
    if (number === undefined) {
      number = this.steps.push({ parent: path.step, letter, isOptional, repeats, longest: 0, teams: [] }) - 1;
      this.#stepNumbers.set(key, number);
    }
    const [step, patterns, longest] = [this.steps[number], this.#teams[team], path.longest + max];
    step.longest = Math.max(step.longest, longest);
    if (patterns.length === 0) step.teams.push(patterns);
    if (patterns.at(-1) !== pattern) patterns.push(pattern);
    return { step: number, team, longest };
  }

  #addPattern(pattern: number, cues: readonly Cue[]): void {
    const { mode, matcher: { tree, chooser } } = this.#set.patterns[pattern];
    const { newline, utf, allowInvalidUtf8 } = tree.settings;
    const kind = `${[mode.flags, newline, utf, allowInvalidUtf8, chooser.program.starts.skipsLf]}`;
    const isApart = hasNode(tree.branches, reachesOut);
    /** The last cue's nodes, and the path up to each. Those of an alternation's branches begin alike. */
    let known: readonly Node[] = [];
    const paths: Path[] = [{ step: -1, team: this.#teamAfter(-1, isApart ? undefined : kind), longest: 0 }];
    for (const { nodes, leadLength, literals } of cues) {
      let at = 0;
      while (at < leadLength && at < paths.length - 1 && nodes[at] === known[at]) at++;
      for (paths.length = at + 1; at < leadLength; at++) {
        const team = this.#teamAfter(paths[at].team, isApart ? undefined : this.#keyOf(nodes[at]));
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
    const shape = {
      letter: this.alphabet.letters[number],
      isOptional: minLength(node) === 0 || isBlurred,
      max,
    };
    return this.#follow(path, team, pattern, `${number}`, shape);
  }

  #addLiteral(path: Path, pattern: number, literal: string): void {
    // With its last letter, a literal is a hit.
    for (let i = 0, max = 1; i < literal.length - 1; i += max) {
      const letter = this.#set.index.alphabet.letters[literal.charCodeAt(i)];
      // Counting a row of one wide set would give each word a state of its own.
      for (max = 1; letter.isBroad && i + max < literal.length - 1 && literal[i + max] === literal[i];) max++;
      const team = this.#teamAfter(path.team, `=${literal[i]}${max}`);
      path = this.#follow(path, team, pattern, `=${literal[i]}`, { letter, isOptional: false, max });
    }
  }
}
