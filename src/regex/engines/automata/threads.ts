// What the Pike VM carries from one position to the next.

/** The writes that a thread has made, newest first, over a copy of all registers. */
export interface Writes {
  register: number;
  value: number;
  earlier: Writes | number[];
  count: number;
}

export function noWrites(registerCount: number): Writes {
  return { register: 0, value: -1, earlier: new Array(registerCount).fill(-1), count: 0 };
}

export function registersOf(writes: Writes | number[]): number[] {
  const newestFirst: Writes[] = [];
  for (; !Array.isArray(writes); writes = writes.earlier) newestFirst.push(writes);
  const registers = writes.slice();
  for (const { register, value } of newestFirst.reverse()) registers[register] = value;
  return registers;
}

/** Threads through a program, in the order that backtracking would try them, as parallel arrays. */
export class Threads {
  readonly pcs: number[] = [];
  /** Characters taken in a run, the state of a grapheme cluster, or a node of the trie. 0 on arrival. */
  readonly progress: number[] = [];
  readonly starts: number[] = [];
  readonly writes: Writes[] = [];
  length = 0;

  add(pc: number, progress: number, start: number, writes: Writes): void {
    const index = this.length++;
    this.pcs[index] = pc;
    this.progress[index] = progress;
    this.starts[index] = start;
    this.writes[index] = writes;
  }
}
