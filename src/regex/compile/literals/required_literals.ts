// The literal texts that every match must hold. A subject that lacks them needs no search.
//
// A literal is kept as a string of symbols. There are 64, and each stands for many characters, such as
// both cases of a letter. So one reading of a subject serves all patterns, caseless or not, and it errs
// only by finding a literal that is not there.
import type { Branches, Node, Repeat, Tree } from "../../syntax/tree.ts";
import type { CharSet } from "../../unicode/char_set.ts";

/** Every match holds at least one of these. */
type Clause = readonly string[];

/** Longer text becomes several literals. Many patterns can share a long beginning, as URLs do. */
const MAX_LITERAL_LENGTH = 64;
/** Small sets and alternations multiply a literal only up to so many, and only while it is short. */
const MAX_PRODUCT = 16;
const MAX_MULTIPLIED_LENGTH = 5;
const MAX_SET_SIZE = 4;
const MAX_CLAUSE_SIZE = 4096;

/** Letters, digits and the commoner marks get a symbol each, in this order. The last is for all other ASCII. */
const OWN_SYMBOLS = "abcdefghijklmnopqrstuvwxyz0123456789 !\"#$%&'()*+,-./:;<=>?@[\\]_";

/** For each character, its symbol plus one, in pages of 256. */
const pages: Uint8Array[] = [];

function newSymbol(code: number): number {
  const folded = String.fromCodePoint(code).toUpperCase().toLowerCase().codePointAt(0)!;
  return folded < 128 ? OWN_SYMBOLS.indexOf(String.fromCharCode(folded)) & 63 : folded & 63;
}

export function symbolOf(code: number): number {
  const page = pages[code >> 8] ??= new Uint8Array(256);
  return (page[code & 255] ||= newSymbol(code) + 1) - 1;
}

/** The symbols of a small set's characters, or "" for any other set. */
function symbolsOf({ explicit, ranges }: CharSet, utf: boolean): string {
  if (!explicit) return "";
  let symbols = "";
  for (let i = 0; i < ranges.length; i += 2) {
    // Raw bytes past ASCII may be read as parts of one character.
    if (ranges[i + 1] - ranges[i] >= MAX_SET_SIZE || (!utf && ranges[i] > 127 && ranges[i] < 256)) return "";
    for (let code = ranges[i]; code <= ranges[i + 1]; code++) {
      const symbol = String.fromCharCode(symbolOf(code));
      if (!symbols.includes(symbol)) symbols += symbol;
    }
    if (symbols.length > MAX_SET_SIZE || (!utf && ranges[i] <= 127 && ranges[i + 1] > 127)) return "";
  }
  return symbols;
}

/** The symbol of an ASCII literal, which all its cases share, or -1 for any other node. */
function plainSymbolOf(node: Node | undefined): number {
  const code = node?.type === "char" && node.form === "literal" ? node.set.ranges[0] : 128;
  return code < 128 ? symbolOf(code) : -1;
}

function shortest(literals: Clause): number {
  let length = MAX_LITERAL_LENGTH;
  for (let i = 0; i < literals.length; i++) length = Math.min(length, literals[i].length);
  return length;
}

/** Roughly how unlikely a subject is to hold a clause by chance. */
function strengthOf(clause: Clause): number {
  return Math.min(shortest(clause), 8) - Math.log2(clause.length) / 4;
}

/** Follows one sequence of nodes. */
class Collector {
  readonly clauses: Clause[] = [];
  /** One of these ends what has been matched so far. */
  open: string[] = [""];
  /** Whether `open` is all that the sequence so far can match. */
  isExact = true;
  readonly #utf: boolean;

  constructor(utf: boolean) {
    this.#utf = utf;
  }

  close(): void {
    if (shortest(this.open) > 0) {
      this.clauses.push(this.open.map((literal) => literal.slice(0, MAX_LITERAL_LENGTH)));
    }
    this.open = [""];
    this.isExact = false;
  }

  /** Goes on with one of some texts. */
  #append(texts: readonly string[]): void {
    if (texts.length > 1) {
      const size = this.open.length * texts.length;
      const isLong = shortest(this.open) >= MAX_MULTIPLIED_LENGTH;
      if (isLong || (size > MAX_PRODUCT && size > texts.length)) this.close();
    }
    if (texts.length > 1) this.open = this.open.flatMap((literal) => texts.map((text) => literal + text));
    else for (let i = 0; i < this.open.length; i++) this.open[i] += texts[0];
    if (this.open[0].length >= MAX_LITERAL_LENGTH) this.close();
  }

  sequence(nodes: readonly Node[]): void {
    for (let i = 0; i < nodes.length; i++) {
      // Most of a pattern is plain text, and this is much the quicker way through it.
      let text = "";
      for (let symbol; (symbol = plainSymbolOf(nodes[i])) >= 0 && text.length < MAX_LITERAL_LENGTH; i++) {
        text += String.fromCharCode(symbol);
      }
      if (text !== "") this.#append([text]);
      if (i === nodes.length) break;
      const node = nodes[i];
      if (node.type === "char") {
        const symbols = symbolsOf(node.set, this.#utf);
        if (symbols === "") this.close();
        else this.#append(symbols.split(""));
      } else if (node.type === "group") this.alternation(node.branches);
      else if (node.type === "repeat") this.#repeat(node);
      else if (
        node.type !== "assert" && node.type !== "look" && node.type !== "keep" && node.type !== "verb"
      ) {
        this.close();
      }
    }
  }

  #repeat({ body, min, max }: Repeat): void {
    if (min === 0) return max === 1 ? this.alternation([[body], []]) : this.close();
    // Only characters are taken more than once, or nested repeats would take exponential time.
    const copies = body.type === "char" ? Math.min(min, MAX_LITERAL_LENGTH) : 1;
    for (let i = 0; i < copies; i++) this.sequence([body]);
    if (copies < max) this.close();
  }

  alternation(branches: Branches): void {
    if (branches.length === 1) return this.sequence(branches[0]);
    if (branches.length > MAX_CLAUSE_SIZE) return this.close();
    const parts = branches.map((branch) => {
      const part = new Collector(this.#utf);
      part.sequence(branch);
      return part;
    });
    if (parts.every(({ isExact }) => isExact)) {
      const texts = [...new Set(parts.flatMap(({ open }) => open))];
      return texts.length > MAX_CLAUSE_SIZE ? this.close() : this.#append(texts);
    }
    this.close();
    const best = parts.map((part) => part.finish()[0]);
    const either = best.every(Boolean) ? [...new Set(best.flat())] : [];
    if (either.length > 0 && either.length <= MAX_CLAUSE_SIZE) this.clauses.push(either);
  }

  /** Gives the clauses, strongest first. */
  finish(): Clause[] {
    this.close();
    return this.clauses.sort((a, b) => strengthOf(b) - strengthOf(a));
  }
}

/** Every match satisfies each of these clauses, at or after where its try starts. The strongest come first. */
export function requiredLiterals({ branches, settings, verbs }: Tree): Clause[] {
  if (verbs.has("accept")) return [];
  const collector = new Collector(settings.utf);
  collector.alternation(branches);
  return collector.finish();
}
