// Left-factoring: draws out the literal beginnings that branches share, so that a try reads them once.
// Branches that begin with different characters can never both match, so bringing those that begin
// alike together keeps the order that matters.
import type { Branches, Char, Node } from "../syntax/tree.ts";
import { type CharSet, codesOf } from "../unicode/char_set.ts";

/** From this many characters on, a list of words runs from a table rather than as code. */
const MIN_TRIE_CHARACTERS = 2048;
const MIN_TRIE_WORDS = 64;

function isLiteral(node: Node | undefined): node is Char {
  return node?.type === "char" && node.form === "literal";
}

function isSameSet(a: CharSet, b: CharSet): boolean {
  return a === b ||
    (a.ranges.length === b.ranges.length && a.ranges.every((code, i) => code === b.ranges[i]));
}

/** Sees that letters are the same or apart. One that is caseless here and not there is neither. */
class Alphabet {
  readonly #byCode = new Map<number, CharSet>();

  admits(letter: CharSet): boolean {
    const known = this.#byCode.get(letter.ranges[0]);
    if (known) return isSameSet(known, letter);
    const codes = codesOf(letter);
    if (codes.some((code) => this.#byCode.has(code))) return false;
    for (const code of codes) this.#byCode.set(code, letter);
    return true;
  }
}

/** Whether the branches are all plain words, and enough of them for a trie. */
export function isWordList(branches: Branches): branches is Char[][] {
  if (branches.length < MIN_TRIE_WORDS) return false;
  const alphabet = new Alphabet();
  const isLetter = (node: Node): boolean => isLiteral(node) && alphabet.admits(node.set);
  return branches.reduce((sum, { length }) => sum + length, 0) >= MIN_TRIE_CHARACTERS &&
    branches.every((branch) => branch.length > 0 && branch.every(isLetter));
}

/** One branch for several that begin with the same letter. */
function merged(alike: Branches): Node[] {
  const [first] = alike;
  if (alike.length === 1) return first;
  let shared = 1;
  const continues = (branch: Node[]): boolean => {
    const node = branch[shared];
    return isLiteral(node) && isSameSet(node.set, (first[shared] as Char).set);
  };
  while (alike.every(continues)) shared++;
  const branches = alike.map((branch) => branch.slice(shared));
  return [...first.slice(0, shared), { type: "group", kind: "plain", capture: 0, branches }];
}

/** Factors each stretch of branches that begin with literals, by one level. */
export function factor(branches: Branches): Branches {
  const factored: Branches = [];
  const byLetter = new Map<number, Branches>();
  let alphabet = new Alphabet();
  const endStretch = (): void => {
    for (const alike of byLetter.values()) factored.push(merged(alike));
    byLetter.clear();
    alphabet = new Alphabet();
  };
  for (const branch of branches) {
    const [first] = branch;
    if (isLiteral(first) && alphabet.admits(first.set)) {
      const alike = byLetter.get(first.set.ranges[0]);
      if (alike) alike.push(branch);
      else byLetter.set(first.set.ranges[0], [branch]);
    } else {
      if (byLetter.size > 0) endStretch();
      factored.push(branch);
    }
  }
  endStretch();
  return factored;
}
