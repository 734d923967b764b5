// Long lists of words as a trie, so that a try takes time for one word, however many there are.
//
// An alternation prefers the earlier of two words, and one may begin the other. So a node where a
// word ends offers three things in turn: its own edges, which lead to earlier words; ending there;
// and the edges of a second node, its `later`, which lead to words that were listed after it.
import { CharSet, codesOf } from "../unicode/char_set.ts";
import { EdgeTable } from "./edge_table.ts";

export class WordTrie {
  readonly edges: EdgeTable = new EdgeTable();
  /** For each node, its `later` if a word ends there, and otherwise 0. */
  readonly later: number[] = [0];
  readonly hasEdges: boolean[] = [false];
  /** In characters. */
  longest = 0;
  readonly #firstLetters = new Map<number, CharSet>();

  #newNode(): number {
    this.hasEdges.push(false);
    return this.later.push(0) - 1;
  }

  /**
   * Adds a list and gives its root. No word is empty, and any two letters have the same cases or
   * none in common.
   */
  addList(words: Iterable<readonly CharSet[]>): number {
    const root = this.#newNode();
    const firstLetters = new Set<CharSet>();
    for (const word of words) {
      let node = root;
      for (const letter of word) node = this.#follow(this.later[node] || node, letter);
      this.later[node] ||= this.#newNode();
      this.longest = Math.max(this.longest, word.length);
      firstLetters.add(word[0]);
    }
    this.#firstLetters.set(root, CharSet.of([...firstLetters].flatMap(({ ranges }) => ranges)));
    return root;
  }

  #follow(node: number, letter: CharSet): number {
    let child = this.edges.child(node, letter.ranges[0]);
    if (child !== 0) return child;
    child = this.#newNode();
    this.hasEdges[node] = true;
    for (const code of codesOf(letter)) this.edges.add(node, code, child);
    return child;
  }

  firstLetters(root: number): CharSet {
    return this.#firstLetters.get(root)!;
  }
}
