// The edges of a trie, in one flat hash table: a step costs one probe, whatever the alphabet.

/** An entry is a node, a character and the child. A child of 0 marks it empty, so nodes count from 1. */
export const EDGE_WORDS = 3;
export const NODE_FACTOR = 0x9e3779b1 | 0;
export const CODE_FACTOR = 0x85ebca6b | 0;

export class EdgeTable {
  /** Probing is linear, and wraps. */
  entries: Int32Array = new Int32Array(64 * EDGE_WORDS);
  /** What a 32-bit hash is shifted by to give an entry's index. */
  shift = 26;
  #count = 0;

  /** Where the entry for an edge is, or the empty one where it would go. */
  #find(node: number, code: number): number {
    const { entries } = this;
    let at = ((Math.imul(node, NODE_FACTOR) + Math.imul(code, CODE_FACTOR)) >>> this.shift) * EDGE_WORDS;
    while (entries[at + 2] !== 0 && (entries[at] !== node || entries[at + 1] !== code)) {
      at += EDGE_WORDS;
      if (at === entries.length) at = 0;
    }
    return at;
  }

  /** The child along a character, or 0. */
  child(node: number, code: number): number {
    return this.entries[this.#find(node, code) + 2];
  }

  /** Adds an edge that is not there yet. */
  add(node: number, code: number, child: number): void {
    if (2 * ++this.#count * EDGE_WORDS > this.entries.length) this.#grow();
    this.#put(node, code, child);
  }

  #put(node: number, code: number, child: number): void {
    const at = this.#find(node, code);
    this.entries[at] = node;
    this.entries[at + 1] = code;
    this.entries[at + 2] = child;
  }

  #grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 * old.length);
    this.shift--;
    for (let at = 0; at < old.length; at += EDGE_WORDS) {
      if (old[at + 2] !== 0) this.#put(old[at], old[at + 1], old[at + 2]);
    }
  }
}
