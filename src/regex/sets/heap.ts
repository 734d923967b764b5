// A binary heap, for taking the least of many items again and again.

export interface Ranked {
  readonly key: number;
  /** It breaks a tie. */
  readonly index: number;
}

export function precedes(a: Ranked, b: Ranked): boolean {
  return a.key < b.key || (a.key === b.key && a.index < b.index);
}

export class Heap<T extends Ranked> {
  #items: T[] = [];

  get least(): T | undefined {
    return this.#items.length > 0 ? this.#items[0] : undefined;
  }

  clear(): void {
    if (this.#items.length > 0) this.#items = [];
  }

  add(item: T): void {
    this.#raise(item, this.#items.length);
  }

  /** For an item that it may have already, with a key that was no less. */
  promote(item: T): void {
    const at = this.#items.indexOf(item);
    this.#raise(item, at < 0 ? this.#items.length : at);
  }

  #raise(item: T, at: number): void {
    const items = this.#items;
    for (; at > 0 && precedes(item, items[at - 1 >> 1]); at = at - 1 >> 1) items[at] = items[at - 1 >> 1];
    items[at] = item;
  }

  removeLeast(): void {
    const item = this.#items.pop()!;
    if (this.#items.length > 0) this.replaceLeast(item);
  }

  replaceLeast(item: T): void {
    const items = this.#items;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && precedes(items[child + 1], items[child])) child++;
      if (!precedes(items[child], item)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
  }
}
