// Numbers and names of groups, and the references to them, which can be tied only once the whole
// pattern is read.
import { MAX_GROUP_NUMBER, type Reader } from "./reader.ts";
import {
  type Condition,
  type Group,
  type Node,
  type Reference,
  type ReferenceNode,
  type Tree,
  withEntry,
  withItem,
} from "./tree.ts";

const MAX_NAMES = 10000;

type Conditional = Node & { type: "conditional" };

export class GroupTable {
  readonly #reader: Reader;
  readonly #tree: Tree;
  readonly #namesByNumber: string[] = [];
  /** Where the body of the first group with each number starts and ends in the pattern. */
  readonly #spans: [start: number, end: number][] = [];
  /** In the order that PCRE2 makes them, since that decides which fault a pattern is refused for. */
  readonly #lateChecks: (() => void)[] = [];
  /** A name can stand for thousands of groups, and be used thousands of times. */
  #namesRead: Set<number[]> | undefined;

  constructor(reader: Reader, tree: Tree) {
    this.#reader = reader;
    this.#tree = tree;
  }

  /** Gives the next capturing group, with no branches yet. */
  open(name: string | undefined, allowsDuplicates: boolean): Group {
    const reader = this.#reader;
    const tree = this.#tree;
    if (reader.lastGroup >= MAX_GROUP_NUMBER) {
      reader.fail("compile", `there are over ${MAX_GROUP_NUMBER} groups`);
    }
    const number = ++reader.lastGroup;
    const group: Group = { type: "group", kind: "plain", capture: number, branches: [] };
    tree.captureCount = Math.max(tree.captureCount, number);
    tree.groups[number] ??= group;
    if (name === undefined || this.#namesByNumber[number] === name) return group;

    const numbers = tree.names.get(name) ?? [];
    if (numbers.length > 0 && !allowsDuplicates) {
      reader.fail("duplicate-subpattern-name", `two groups are named ${name}, which needs dupnames`);
    }
    if (this.#namesByNumber[number]) reader.fail("extra-subpattern-name", `group ${number} has two names`);
    if (numbers.length === 0 && tree.names.size >= MAX_NAMES) {
      reader.fail("too-many-subpatterns", `there are over ${MAX_NAMES} names`);
    }
    numbers.push(number);
    tree.names = withEntry(tree.names, name, numbers);
    this.#namesByNumber[number] = name;
    return group;
  }

  /** Notes that a group, whose body began at `start`, ends here. */
  close(group: Group, start: number): void {
    this.#spans[group.capture] ??= [start, this.#reader.position];
  }

  /** Whether a reference is written inside the group that it leads to. */
  isInsideTarget({ groups: [group], offset }: Reference): boolean {
    return group === 0 || (offset >= this.#spans[group][0] && offset < this.#spans[group][1]);
  }

  /** Notes a fault that counts only if the rest of the pattern reads well. */
  failLater(code: string, problem: string, offset: number): void {
    this.#lateChecks.push(() => this.#reader.fail(code, problem, offset));
  }

  /** Notes a fault that counts only if every reference is good as well. */
  failLast(code: string, problem: string, offset: number): void {
    this.#lateChecks.push(() => this.failLater(code, problem, offset));
  }

  /** Has a back reference or a call checked at the end. */
  use(node: ReferenceNode): Node {
    this.#lateChecks.push(() => {
      this.#check(node.reference, node.type === "backref");
      if (node.type === "call") this.#tree.called = withItem(this.#tree.called, node.reference.groups[0]);
    });
    return node;
  }

  /** Has a list of groups checked at the end, and gives the array that their numbers will then be in. */
  useList(references: Reference[]): readonly number[] {
    const numbers: number[] = [];
    this.#lateChecks.push(() => {
      for (const reference of references) {
        this.#check(reference, true);
        this.#reader.countItems(reference.groups.length);
        for (const group of reference.groups) numbers.push(group);
      }
    });
    return numbers;
  }

  /** Has a condition checked at the end. */
  useCondition(node: Conditional): void {
    this.#lateChecks.push(() => {
      const callTest = this.#asCallTest(node.condition);
      const condition = node.condition = callTest ?? node.condition;
      if ("reference" in condition) this.#check(condition.reference, !callTest);
    });
  }

  /** Fills in the groups of each reference. A reference to nothing gets none. */
  lookUpReferences(): void {
    for (const reference of this.#reader.references) reference.groups = this.#lookUp(reference.target);
  }

  runLateChecks(): void {
    for (const check of this.#lateChecks) check();
  }

  #lookUp(target: number | string): number[] {
    if (typeof target === "string") return this.#tree.names.get(target) ?? [];
    return target <= this.#tree.captureCount ? [target] : [];
  }

  /** `(?(R)…)` and `(?(R2)…)` test for a call, unless a group has that very name. */
  #asCallTest(condition: Condition): Condition | undefined {
    if (condition.type !== "captured" || !condition.isBareName) return undefined;
    const { target, groups, offset } = condition.reference;
    if (groups.length > 0 || !/^R\d*$/.test(target as string)) return undefined;
    const number = Number((target as string).slice(1));
    if (number > MAX_GROUP_NUMBER) this.#reader.failNumberTooBig(offset);
    if (number === 0) return { type: "inAnyCall" };
    return { type: "inCall", reference: { target, offset, groups: this.#lookUp(number) } };
  }

  #check({ groups, offset }: Reference, readsCapture: boolean): void {
    if (groups.length === 0) this.#reader.failNoSuchGroup(offset);
    if (!readsCapture || (this.#namesRead ??= new Set()).has(groups)) return;
    this.#namesRead.add(groups);
    for (const group of groups) {
      this.#tree.referenced = withItem(this.#tree.referenced, group);
      this.#tree.maxBackref = Math.max(this.#tree.maxBackref, group);
    }
  }
}
