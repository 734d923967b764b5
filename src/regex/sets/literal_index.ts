// Narrows many patterns down to the candidates for a subject: those whose required literals it holds.
// Each pattern waits on its rarest clause alone, so a literal that hundreds of them share costs nothing.
import type { Subject } from "../common/subject.ts";
import { type Clause, requiredLiterals, shortest } from "../compile/literals/required_literals.ts";
import type { Tree } from "../syntax/tree.ts";
import type { Clock } from "../search/clock.ts";
import { AhoCorasick } from "./aho_corasick.ts";

const MAX_CLAUSES = 4;

/** Nearly every subject has the shortest literals, and finding them would take more time than it saves. */
function usefulClauses(clauses: Clause[]): Clause[] {
  return clauses.filter((clause, i) => i === 0 || shortest(clause) > 1).slice(0, MAX_CLAUSES);
}

/** Sorts in place. Most lists are a few long, and the host's sort takes far longer to start. */
function sortNumbers(numbers: number[]): void {
  if (numbers.length > 32) return void numbers.sort((a, b) => a - b);
  for (let i = 1; i < numbers.length; i++) {
    const value = numbers[i];
    let at = i;
    for (; at > 0 && numbers[at - 1] > value; at--) numbers[at] = numbers[at - 1];
    numbers[at] = value;
  }
}

export class LiteralIndex {
  readonly #automaton: AhoCorasick;
  /** The patterns that need no literal. */
  readonly #always: number[] = [];
  /** For each literal, the patterns that wait on it. */
  readonly #waiting: (number[] | undefined)[];
  /** For each pattern, its other clauses, and the last scan that looked at it. */
  readonly #others: number[][][];
  readonly #seenIn: number[];

  constructor(trees: readonly Tree[]) {
    const texts = trees.map((tree) => usefulClauses(requiredLiterals(tree)));
    const numbers = new Map<string, number>();
    const uses: number[] = [];
    const use = (text: string): number => {
      let literal = numbers.get(text);
      if (literal === undefined) numbers.set(text, literal = uses.push(0) - 1);
      uses[literal]++;
      return literal;
    };
    const numbered = texts.map((clauses) => clauses.map((clause) => clause.map(use)));
    this.#automaton = new AhoCorasick(numbers);
    // A literal is likely to be common in subjects if it is short, or if many patterns have it.
    const commonness = (clause: Clause, literals: number[]): number =>
      literals.reduce((sum, literal, i) => sum + uses[literal] / 4 ** Math.min(clause[i].length, 6), 0);

    this.#waiting = uses.map(() => undefined);
    this.#seenIn = trees.map(() => 0);
    this.#others = numbered.map((clauses, pattern) => {
      if (clauses.length === 0) this.#always.push(pattern);
      const costs = clauses.map((literals, i) => commonness(texts[pattern][i], literals));
      const [rarest = []] = clauses.splice(costs.indexOf(Math.min(...costs)), 1);
      for (const literal of rarest) (this.#waiting[literal] ??= []).push(pattern);
      return clauses;
    });
  }

  #hasOtherClauses(pattern: number): boolean {
    const { foundIn, scans } = this.#automaton;
    const clauses = this.#others[pattern];
    for (let clause = 0; clause < clauses.length; clause++) {
      const literals = clauses[clause];
      let i = 0;
      while (i < literals.length && foundIn[literals[i]] !== scans) i++;
      if (i === literals.length) return false;
    }
    return true;
  }

  /** In order. */
  candidates(subject: Subject, start: number, clock: Clock | undefined): number[] {
    const found = this.#automaton.scan(subject, start, clock);
    const { scans } = this.#automaton;
    const candidates = this.#always.slice();
    for (let hit = 0; hit < found.length; hit++) {
      const waiting = this.#waiting[found[hit]];
      for (let i = 0; waiting !== undefined && i < waiting.length; i++) {
        const pattern = waiting[i];
        if (this.#seenIn[pattern] !== scans && this.#hasOtherClauses(pattern)) candidates.push(pattern);
        this.#seenIn[pattern] = scans;
      }
    }
    sortNumbers(candidates);
    return candidates;
  }
}
