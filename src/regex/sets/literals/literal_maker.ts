// The literals that begin at a node. A literal is a row of sets, so `\d{9}` is one as `key=` is. It is kept as a
// string of the numbers of its letters.
import { minLength } from "../../compile/node_facts.ts";
import type { Char, Node, Repeat } from "../../syntax/tree.ts";
import type { Alphabet } from "./symbols.ts";

/** Many patterns can share a long beginning, as URLs do. */
export const MAX_LITERAL_LENGTH = 64;
/** A row of wide sets is read again from each of its characters, so it is kept shorter. */
const MAX_BROAD_LENGTH = 16;
/** With so many narrow letters, a literal takes no more choices or wide sets. They would tell little. */
const ENOUGH_LETTERS = 5;
/** How many literals the choices may make of one, or the first choice alone. */
const MAX_PRODUCT = 32;
const MAX_BRANCHES = 256;
const MAX_EXTRA_PASSES = 2;

export class LiteralMaker {
  /** Of the nodes that it was given last, how many some literal has got through. */
  passed = 0;
  readonly #alphabet: Alphabet;
  #utf = true;
  /** The literals that cannot go on, and how many more there may be. */
  #closed: string[] = [];
  #room = 0;

  constructor(alphabet: Alphabet) {
    this.#alphabet = alphabet;
  }

  /** Whatever the nodes from one on match begins with one of these. */
  literalsOf(nodes: readonly Node[], from: number, utf: boolean): string[] {
    const literals = this.#closed = [];
    this.#utf = utf;
    this.#room = MAX_PRODUCT;
    this.#close(this.#byNodes([""], nodes, from));
    return literals;
  }

  #close(open: string[]): string[] {
    for (let i = 0; i < open.length; i++) this.#closed.push(open[i]);
    return [];
  }

  #isEnough(literal: string): boolean {
    let narrow = 0;
    for (let i = 0; i < literal.length; i++) {
      if (!this.#alphabet.letters[literal.charCodeAt(i)].isBroad) narrow++;
    }
    return narrow >= ENOUGH_LETTERS || literal.length >= MAX_BROAD_LENGTH;
  }

  #byChar(open: string[], { set }: Char): string[] {
    const number = this.#alphabet.numberOf(set);
    // Raw bytes past ASCII may be read as parts of one character.
    if (number > 0xffff || (!this.#utf && set.wide !== 0)) return this.#close(open);
    return this.#byText(open, String.fromCharCode(number), this.#alphabet.letters[number].isBroad);
  }

  #byText(open: string[], text: string, isBroad = false): string[] {
    let count = 0;
    for (let i = 0; i < open.length; i++) {
      if (isBroad && this.#isEnough(open[i])) this.#closed.push(open[i]);
      else if (open[i].length + text.length < MAX_LITERAL_LENGTH) open[count++] = open[i] + text;
      else this.#closed.push((open[i] + text).slice(0, MAX_LITERAL_LENGTH));
    }
    if (count < open.length) open.length = count;
    return open;
  }

  #mayFork(open: string[], ways: number): boolean {
    const more = open.length * (ways - 1);
    const isFirstChoice = this.#room === MAX_PRODUCT && ways <= MAX_BRANCHES;
    if ((more > this.#room && !isFirstChoice) || this.#isEnough(open[0])) return false;
    this.#room -= more;
    return true;
  }

  #byRepeat(open: string[], { body, min, max, greed }: Repeat): string[] {
    // A pass that adds nothing would let nested repeats take exponential time.
    const passes = min > 1 && minLength(body) === 0 ? 1 : min;
    for (let pass = 0; pass < passes && open.length > 0; pass++) open = this.#byNode(open, body);
    if (max === passes || open.length === 0) return open;
    const isSmall = max - passes <= (body.type === "char" ? MAX_EXTRA_PASSES : 1) && passes === min;
    if (!isSmall || greed === "possessive" || !this.#mayFork(open, max - min + 1)) return this.#close(open);
    let all = open;
    for (let pass = min; pass < max && open.length > 0; pass++) {
      all = all.concat(open = this.#byNode(open.slice(), body));
    }
    return all;
  }

  /** Adds a node to some literals, in place, and gives those that may go on. */
  #byNode(open: string[], node: Node): string[] {
    if (node.type === "char") return this.#byChar(open, node);
    if (node.type === "repeat") return this.#byRepeat(open, node);
    if (node.type === "keep") return open;
    if (node.type !== "group") return this.#close(open);
    const { branches } = node;
    if (branches.length === 1) return this.#byNodes(open, branches[0], 0);
    if (!this.#mayFork(open, branches.length)) return this.#close(open);
    const all: string[] = [];
    for (let i = 0; i < branches.length; i++) all.push(...this.#byNodes(open.slice(), branches[i], 0));
    return all;
  }

  #byNodes(open: string[], nodes: readonly Node[], from: number): string[] {
    let passed = from;
    for (let i = from; i < nodes.length && open.length > 0; i++) {
      // Most of a pattern is plain text, and this is much the quicker way through it.
      let text = "";
      for (
        let node;
        (node = nodes[i])?.type === "char" && node.form === "literal" && node.set.wide === 0;
        i++
      ) {
        const number = this.#alphabet.numberOf(node.set);
        if (number > 0xffff || text.length === MAX_LITERAL_LENGTH) break;
        text += String.fromCharCode(number);
      }
      if (text !== "") open = this.#byText(open, text);
      if (open.length > 0) passed = i;
      if (i < nodes.length && open.length > 0) open = this.#byNode(open, nodes[i]);
      if (open.length > 0) passed = i + 1;
    }
    this.passed = passed;
    return open;
  }
}
