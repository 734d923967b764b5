// Chooses the literals that wake each pattern of a set, by a guess at how often texts have them.
import { innerOf, isZeroWidth } from "../../compile/node_facts.ts";
import { type Branches, group, type Node, type Tree } from "../../syntax/tree.ts";
import { LiteralMaker, MAX_LITERAL_LENGTH } from "./literal_maker.ts";
import type { Alphabet } from "./symbols.ts";

/** A way into a pattern: a try goes through the first `leadLength` nodes, its lead, and then through one of the literals. */
export interface Cue {
  readonly nodes: readonly Node[];
  readonly leadLength: number;
  readonly literals: readonly string[];
}

/** Every match takes one of the cues. */
export interface Option {
  readonly cues: readonly Cue[];
  /** In hits for each character of a text. A lead adds to the work of each hit, and of the end of each chunk. */
  readonly hits: number;
  readonly leadCost: number;
}

export interface Choice {
  /** The option that wakes a pattern, unless it has no literal that is worth looking for. */
  readonly best: Option | undefined;
  /** Its other rare ones. Each can rule it out for a whole subject. */
  readonly needs: readonly Option[];
}

/** A pattern with more hits than this is better left to its own search. Tests change it. */
export const cueLimit = { maxHits: 0.05 };
/** However long a word is, some texts have it, and many are full of numbers and ids of any length. */
const MIN_HITS = 1e-6;
const MIN_BROAD_SHARE = 0.005;
/** No literal that opens with a wide set is as rare as this. */
export const RARE_HITS = 2e-4;
/** What a place costs, as a part of a hit, where a literal's first few letters fit. It is likely to pass the filter. */
const OPENING_LENGTH = 3;
const OPENING_COST = 0.02;
/** For a node that is more than one character. */
const LEAD_COST = 2e-5;
const MAX_RARE_OPTIONS = 4;
const MAX_BRANCHES = 8192;
/** How far into a pattern a literal may begin, in nodes. */
const MAX_LEAD_NODES = 256;

/** Adds the nodes of a sequence, with groups of one branch opened up. */
function addNodes(sequence: readonly Node[], nodes: Node[]): Node[] {
  for (let i = 0; i < sequence.length; i++) {
    const node = sequence[i];
    if (node.type === "group" && node.branches.length === 1) addNodes(node.branches[0], nodes);
    else nodes.push(node);
  }
  return nodes;
}

function leastBy(options: readonly Option[], costOf: (option: Option) => number): Option | undefined {
  if (options.length < 2) return options[0];
  const costs = options.map(costOf);
  return options[costs.lastIndexOf(Math.min(...costs))];
}

class CueFinder {
  readonly #alphabet: Alphabet;
  readonly #maker: LiteralMaker;
  #utf = true;

  constructor(alphabet: Alphabet) {
    this.#alphabet = alphabet;
    this.#maker = new LiteralMaker(alphabet);
  }

  optionsOf({ branches, settings, verbs }: Tree): Option[] {
    this.#utf = settings.utf;
    if (verbs.has("accept")) return [];
    return this.#optionsIn(branches.length === 1 ? addNodes(branches[0], []) : [group("plain", branches)], 0);
  }

  #hitsOf(literal: string): number {
    let narrow = 1;
    let broad = 1;
    let opening = 1;
    for (let i = 0; i < literal.length && narrow > MIN_HITS; i++) {
      const { isBroad, share, runShare } = this.#alphabet.letters[literal.charCodeAt(i)];
      const chance = i > 0 && literal[i] === literal[i - 1] ? runShare : share;
      if (isBroad) broad = Math.max(broad * chance, MIN_BROAD_SHARE);
      else narrow *= chance;
      if (i < OPENING_LENGTH) opening = narrow * broad;
    }
    return Math.max(narrow * broad + OPENING_COST * opening, MIN_HITS);
  }

  /** By the literals that begin at a node, or if it has branches, by the best of each wherever they lie in it. */
  #optionAt(nodes: readonly Node[], at: number): Option {
    const literals = this.#maker.literalsOf(nodes, at, this.#utf);
    let hits = 0;
    let leadCost = 0;
    for (let i = 0; i < literals.length; i++) hits += this.#hitsOf(literals[i]);
    for (let i = 0; i < at; i++) {
      leadCost += nodes[i].type === "char" ? LEAD_COST / 100 : isZeroWidth(nodes[i]) ? 0 : LEAD_COST;
    }
    if (leadCost > 0) leadCost += hits / 2;
    const option = { cues: [{ nodes, leadLength: at, literals }], hits, leadCost };
    const inner = innerOf(nodes[at]);
    if (inner.type !== "group" || hits < RARE_HITS * Math.sqrt(literals.length)) return option;
    const inside = this.#optionOf(nodes.slice(0, at), inner.branches, Math.min(hits, cueLimit.maxHits));
    return inside ?? option;
  }

  #optionOf(lead: readonly Node[], branches: Branches, maxHits: number): Option | undefined {
    if (branches.length > MAX_BRANCHES) return undefined;
    const option = { cues: [] as Cue[], hits: 0, leadCost: 0 };
    for (const branch of branches) {
      const best = leastBy(
        this.#optionsIn(addNodes(branch, lead.slice()), lead.length),
        ({ hits, leadCost }) => hits + leadCost,
      );
      if (best === undefined || (option.hits += best.hits) > maxHits) return undefined;
      option.leadCost = Math.max(option.leadCost, best.leadCost);
      for (const cue of best.cues) option.cues.push(cue);
    }
    return option;
  }

  /** Words come first. Wide sets are worth a look only if no word is rare. */
  #optionsIn(nodes: readonly Node[], from: number): Option[] {
    const options: Option[] = [];
    const end = Math.min(nodes.length, MAX_LEAD_NODES);
    let rare = 0;
    for (let round = 0; round < 2 && rare === 0; round++) {
      for (let at = from, plain = 0, covered = 0; at < end && rare < MAX_RARE_OPTIONS; at++) {
        const node = nodes[at];
        plain = node.type === "char" && node.form === "literal" ? plain + 1 : 0;
        // Inside plain text, a later beginning gives only a part of the same.
        const isWord = plain % MAX_LITERAL_LENGTH === 1 || innerOf(node).type === "group";
        if (at < covered) continue;
        if (round === 0 ? !isWord : isWord || plain > 0 || isZeroWidth(node)) continue;
        if (node.type === "group" && node.branches.at(-1)!.length === 0) continue;
        const option = this.#optionAt(nodes, at);
        if (option.hits <= cueLimit.maxHits) options.push(option);
        if (option.hits >= RARE_HITS) continue;
        rare++;
        // A word that it holds would add nothing.
        if (option.cues[0].nodes === nodes) covered = this.#maker.passed;
      }
    }
    return options;
  }
}

export function chooseOptions(trees: readonly Tree[], alphabet: Alphabet): Choice[] {
  const finder = new CueFinder(alphabet);
  const options = trees.map((tree) => finder.optionsOf(tree));
  // What many patterns of a list have is likely to be in its subjects, and each hit would wake them all.
  const uses = new Map<string, number>();
  const keyOf = ({ cues }: Option): string => cues[0].literals[0];
  for (const own of options) {
    for (const option of own) uses.set(keyOf(option), (uses.get(keyOf(option)) ?? 0) + 1);
  }
  return options.map((own) => {
    const best = leastBy(own, (option) => option.hits * uses.get(keyOf(option))! + option.leadCost);
    return { best, needs: own.filter((option) => option !== best && option.hits < RARE_HITS) };
  });
}
