// Chooses the literals that wake a pattern. A literal is a row of sets, so `\d{9}` is one as `key=` is.
import { spineOf } from "../../compile/literals/prefixes.ts";
import { isZeroWidth } from "../../compile/node_facts.ts";
import type { Branches, Char, Node, Repeat, Tree } from "../../syntax/tree.ts";
import type { Alphabet } from "./symbols.ts";

/** A way into a pattern: a try goes through the nodes of the lead, and then through one of the literals. */
export interface Cue {
  readonly lead: readonly Node[];
  /** Strings of the numbers of letters. */
  readonly literals: readonly string[];
}

/** Every match takes one of the cues. */
interface Option {
  readonly cues: readonly Cue[];
  /** A guess at the hits for each character of a text. */
  readonly hits: number;
}

/** Many patterns can share a long beginning, as URLs do. */
export const MAX_LITERAL_LENGTH = 64;
/** A row of wide sets is read again from each of its characters, so it is kept shorter. */
const MAX_BROAD_LENGTH = 16;
const MAX_NARROW_SYMBOLS = 4;
/** Choices multiply a literal only while it is short, and only so far. */
const MAX_MULTIPLIED_LENGTH = 8;
const MAX_PRODUCT = 32;
const MAX_BRANCHES = 256;
const MAX_EXTRA_PASSES = 2;
const MAX_LITERALS = 8192;
/** How far into a sequence a literal may begin, in nodes. */
const MAX_LEAD_NODES = 256;
/** However long a word is, some texts have it. */
const MIN_HITS = 1e-6;
/** A pattern with more hits than this is better left to its own search. Tests change it. */
export const cueLimit = { maxHits: 0.05 };

class CueFinder {
  readonly #alphabet: Alphabet;
  readonly #utf: boolean;
  /** Of the literals that are being made, those that cannot go on, and how many more there may be. */
  #closed: string[] = [];
  #room = 0;

  constructor(alphabet: Alphabet, utf: boolean) {
    this.#alphabet = alphabet;
    this.#utf = utf;
  }

  #close(open: string[]): string[] {
    for (let i = 0; i < open.length; i++) this.#closed.push(open[i]);
    return [];
  }

  #byChar(open: string[], { set }: Char): string[] {
    const number = this.#alphabet.numberOf(set);
    const isNarrow = this.#alphabet.letters[number].symbols.length <= MAX_NARROW_SYMBOLS;
    // Raw bytes past ASCII may be read as parts of one character.
    if (number > 0xffff || (!this.#utf && set.wide !== 0)) return this.#close(open);
    const longer: string[] = [];
    for (let i = 0; i < open.length; i++) {
      const isFull = open[i].length >= (isNarrow ? MAX_LITERAL_LENGTH : MAX_BROAD_LENGTH);
      if (isFull) this.#closed.push(open[i]);
      else longer.push(open[i] + String.fromCharCode(number));
    }
    return longer;
  }

  #mayFork(open: string[], ways: number): boolean {
    const more = open.length * (ways - 1);
    const isFirstChoice = this.#room === MAX_PRODUCT && ways <= MAX_BRANCHES;
    if (open[0].length >= MAX_MULTIPLIED_LENGTH || (more > this.#room && !isFirstChoice)) return false;
    this.#room -= more;
    return true;
  }

  #byRepeat(open: string[], { body, min, max, greed }: Repeat): string[] {
    // A pass that adds nothing would let nested repeats take exponential time.
    const passes = body.type === "char" ? min : Math.min(min, 1);
    for (let pass = 0; pass < passes && open.length > 0; pass++) open = this.#byNode(open, body);
    if (max === passes || open.length === 0) return open;
    const isSmall = max - passes <= (body.type === "char" ? MAX_EXTRA_PASSES : 1) && passes === min;
    if (!isSmall || greed === "possessive" || !this.#mayFork(open, max - min + 1)) return this.#close(open);
    let all = open;
    for (let pass = min; pass < max && open.length > 0; pass++) {
      all = all.concat(open = this.#byNode(open, body));
    }
    return all;
  }

  /** Adds a node to some literals, and gives those that may go on. */
  #byNode(open: string[], node: Node): string[] {
    if (node.type === "char") return this.#byChar(open, node);
    if (node.type === "repeat") return this.#byRepeat(open, node);
    if (node.type === "keep") return open;
    if (node.type !== "group" || (node.branches.length > 1 && !this.#mayFork(open, node.branches.length))) {
      return this.#close(open);
    }
    return node.branches.flatMap((branch) => this.#byNodes(open, branch, 0));
  }

  #byNodes(open: string[], nodes: readonly Node[], from: number): string[] {
    for (let i = from; i < nodes.length && open.length > 0; i++) open = this.#byNode(open, nodes[i]);
    return open;
  }

  #hitsOf(literal: string): number {
    let hits = 1;
    for (let i = 0; i < literal.length && hits > MIN_HITS; i++) {
      const { share, runShare } = this.#alphabet.letters[literal.charCodeAt(i)];
      hits *= i > 0 && literal[i] === literal[i - 1] ? runShare : share;
    }
    return Math.max(hits, MIN_HITS);
  }

  /** By the literals that begin at a node. A lead makes more work of each hit. */
  #optionAt(before: readonly Node[], nodes: readonly Node[], at: number): Option {
    this.#closed = [];
    this.#room = MAX_PRODUCT;
    this.#close(this.#byNodes([""], nodes, at));
    const literals = this.#closed.length > 1 ? [...new Set(this.#closed)] : this.#closed;
    const lead = before.concat(nodes.slice(0, at));
    const hits = literals.reduce((sum, literal) => sum + this.#hitsOf(literal), 0);
    return { cues: [{ lead, literals }], hits: lead.every(isZeroWidth) ? hits : 2 * hits };
  }

  /** By the best literals of each branch, wherever they lie in it. */
  #optionIn(before: readonly Node[], branches: Branches): Option {
    const cues: Cue[] = [];
    let hits = branches.length > MAX_LITERALS ? Infinity : 0;
    for (let i = 0; i < branches.length && hits <= cueLimit.maxHits; i++) {
      const best = fewestHits(this.optionsOf(before, spineOf([branches[i]])), ({ hits }) => hits);
      for (const cue of best?.cues ?? []) cues.push(cue);
      hits += best?.hits ?? Infinity;
    }
    return { cues, hits };
  }

  optionsOf(before: readonly Node[], nodes: readonly Node[]): Option[] {
    const options: Option[] = [];
    for (let at = 0, plain = 0; at < nodes.length && before.length + at < MAX_LEAD_NODES; at++) {
      const node = nodes[at];
      // Inside plain text, a later beginning gives only a part of the same.
      const isPlain = node.type === "char" && node.form === "literal";
      plain = isPlain ? plain + 1 : 0;
      if (isZeroWidth(node) || (isPlain && plain % MAX_LITERAL_LENGTH !== 1)) continue;
      const option = this.#optionAt(before, nodes, at);
      options.push(option);
      const inner = node.type === "repeat" && node.min > 0 ? node.body : node;
      if (inner.type === "group" && option.hits > 2 * MIN_HITS * option.cues[0].literals.length) {
        options.push(this.#optionIn(option.cues[0].lead, inner.branches));
      }
    }
    return options.filter(({ hits }) => hits <= cueLimit.maxHits);
  }
}

function fewestHits(options: Option[], hitsOf: (option: Option) => number): Option | undefined {
  if (options.length < 2) return options[0];
  const hits = options.map(hitsOf);
  return options[hits.indexOf(Math.min(...hits))];
}

/** For each pattern, cues of which every match takes one, or none if it has no literal that is worth looking for. */
export function chooseCues(trees: readonly Tree[], alphabet: Alphabet): (readonly Cue[] | undefined)[] {
  const options = trees.map(({ branches, settings, verbs }) =>
    verbs.has("accept") ? [] : new CueFinder(alphabet, settings.utf).optionsOf([], spineOf(branches))
  );
  // What many patterns of a list have is likely to be in its subjects, and each hit would wake them all.
  const uses = new Map<string, number>();
  for (const { cues } of options.flat()) {
    for (const { literals } of cues) for (const text of literals) uses.set(text, (uses.get(text) ?? 0) + 1);
  }
  const crowdOf = ({ cues }: Option): number =>
    cues.reduce(
      (most, { literals }) => literals.reduce((most, text) => Math.max(most, uses.get(text)!), most),
      1,
    );
  return options.map((own) => fewestHits(own, (option) => option.hits * crowdOf(option))?.cues);
}
