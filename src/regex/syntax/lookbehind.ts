// A lookbehind steps back a limited number of characters. This finds how many, for each branch.
//
// As in PCRE2, measuring a group measures the lookbehinds in it too, though they add nothing to its length.
// So a lookbehind has no length if it leads back to itself, by whatever calls and references.
import type { GroupTable } from "./groups.ts";
import type { Reader } from "./reader.ts";
import type { Branches, Group, Lookaround, Node, Reference, Repeat, Tree } from "./tree.ts";

const MAX_WIDTH = 65535;
/** References can chain without any nesting. PCRE2 follows no longer a chain than this. */
const MAX_CHAIN = 2000;

/** In characters. */
type Width = readonly [min: number, max: number];

/** Yields each group that a reference leads to, and is sent its width. So a long chain takes no stack. */
type Measuring<Result = Width> = Generator<Group, Result, Width>;

const NONE: Width = [0, 0];

class Measurer {
  readonly #reader: Reader;
  readonly #tree: Tree;
  readonly #table: GroupTable;
  readonly #hasBranchReset: boolean;
  readonly #maxVarying: number;
  readonly #known = new Map<Group, Width | "measuring">();
  readonly #measured = new Set<Lookaround>();
  /** That of the innermost lookbehind, for errors. */
  #offset = 0;

  constructor(reader: Reader, tree: Tree, table: GroupTable, hasBranchReset: boolean) {
    this.#reader = reader;
    this.#tree = tree;
    this.#table = table;
    this.#hasBranchReset = hasBranchReset;
    this.#maxVarying = reader.dialect.maxVariableLookbehind;
  }

  run(): void {
    const chain: Measuring<Width | void>[] = [this.#measureAllWithin(this.#tree.branches)];
    for (let width = NONE; chain.length > 0;) {
      const step = chain[chain.length - 1].next(width);
      if (step.done) {
        chain.pop();
        width = step.value ?? NONE;
      } else if (chain.length > MAX_CHAIN) {
        this.#reader.fail("compile", "this lookbehind is too complicated", this.#offset);
      } else chain.push(this.#groupWidth(step.value));
    }
  }

  #failVariable(): never {
    const problem = this.#maxVarying > 0 ? "no greatest length" : "no fixed length";
    this.#reader.fail(
      "variable-length-lookbehind",
      `a branch of this lookbehind has ${problem}`,
      this.#offset,
    );
  }

  #failCircular(): never {
    const problem = "this lookbehind has no length, as a call or reference in it leads back to itself";
    this.#reader.fail("variable-length-lookbehind", problem, this.#offset);
  }

  #varying(min: number, max: number): Width {
    return min === max || this.#maxVarying > 0 ? [min, max] : this.#failVariable();
  }

  *#commonWidth(branches: Branches): Measuring {
    let width = yield* this.#branchWidth(branches[0]);
    for (let i = 1; i < branches.length; i++) {
      const [min, max] = yield* this.#branchWidth(branches[i]);
      width = this.#varying(Math.min(min, width[0]), Math.max(max, width[1]));
    }
    return width;
  }

  *#groupWidth(group: Group): Measuring {
    let width = this.#known.get(group);
    if (width === "measuring") this.#failCircular();
    if (width === undefined) {
      this.#known.set(group, "measuring");
      this.#known.set(group, width = yield* this.#commonWidth(group.branches));
    }
    return width;
  }

  *#referenceWidth(reference: Reference): Measuring {
    if (reference.groups.length === 0) this.#reader.failNoSuchGroup(reference.offset);
    return this.#table.isInsideTarget(reference)
      ? this.#failCircular()
      : yield this.#tree.groups[reference.groups[0]];
  }

  *#backrefWidth(reference: Reference): Measuring {
    const { target, groups } = reference;
    const isUnknownName = typeof target === "string" && groups.length === 0;
    return !isUnknownName && (this.#hasBranchReset || groups.length > 1)
      ? this.#failVariable()
      : yield* this.#referenceWidth(reference);
  }

  *#repeatWidth({ body, min, max }: Repeat): Measuring {
    const [least, most] = yield* this.#nodeWidth(body);
    if (body.type === "scan" || (body.type === "look" && !body.behind)) return NONE;
    if (max === Infinity) this.#failVariable();
    const [fewestPasses, mostPasses] = this.#varying(min, max);
    return [fewestPasses * least, mostPasses * most];
  }

  *#nodeWidth(node: Node): Measuring {
    switch (node.type) {
      case "char":
        if (node.form !== "codeUnit" || !this.#reader.utf) return [1, 1];
        return this.#reader.fail("single-byte-match-in-lookbehind", "\\C is in a lookbehind", this.#offset);
      case "group":
        return yield* this.#groupWidth(node);
      case "conditional":
        if (node.condition.type === "look") yield* this.#measureWithin(node.condition);
        return node.condition.type === "define" ? NONE : yield* this.#commonWidth(node.branches);
      case "look":
      case "scan":
        yield* this.#measureWithin(node);
        return NONE;
      case "repeat":
        return yield* this.#repeatWidth(node);
      case "backref":
        return yield* this.#backrefWidth(node.reference);
      case "call":
        return yield* this.#referenceWidth(node.reference);
      case "newline":
        return this.#varying(1, 2);
      case "grapheme":
        return this.#failVariable();
      default:
        return NONE;
    }
  }

  *#branchWidth(branch: Node[]): Measuring {
    let [min, max] = NONE;
    for (const node of branch) {
      if (node.type === "verb" && (node.verb === "accept" || node.verb === "fail")) break;
      const [least, most] = yield* this.#nodeWidth(node);
      min += least;
      max += most;
      if (max > MAX_WIDTH) {
        this.#reader.fail("compile", `a lookbehind is over ${MAX_WIDTH} characters`, this.#offset);
      }
    }
    return [min, max];
  }

  *#measure(lookbehind: Lookaround): Measuring<void> {
    const widths: Width[] = [];
    for (const branch of lookbehind.branches) widths.push(yield* this.#branchWidth(branch));
    const longest = widths.reduce((most, [, max]) => Math.max(most, max), 0);
    lookbehind.widths = widths.map(([, max]) => max);
    this.#tree.maxLookbehind = Math.max(this.#tree.maxLookbehind, longest);
    if (widths.every(([min, max]) => min === max)) return;
    lookbehind.minWidth = widths.reduce((least, [min]) => Math.min(least, min), longest);
    if (longest > this.#maxVarying) {
      this.#reader.fail(
        "compile",
        `a lookbehind whose length varies is over ${this.#maxVarying} characters`,
        this.#offset,
      );
    }
  }

  /** Measures the outermost lookbehinds in a node whose own length does not matter. */
  *#measureWithin(node: Node): Measuring<void> {
    if (node.type === "repeat") return yield* this.#measureWithin(node.body);
    if (!("branches" in node)) return;
    if (node.type !== "look" || !node.behind) {
      if (node.type === "conditional" && node.condition.type === "look") {
        yield* this.#measureWithin(node.condition);
      }
      yield* this.#measureAllWithin(node.branches);
    } else if (!this.#measured.has(node)) {
      const outerOffset = this.#offset;
      this.#offset = node.offset;
      yield* this.#measure(node);
      this.#measured.add(node);
      this.#offset = outerOffset;
    }
  }

  *#measureAllWithin(branches: Branches): Measuring<void> {
    for (const branch of branches) {
      for (const node of branch) if (node.type !== "char") yield* this.#measureWithin(node);
    }
  }
}

/** Sets the `widths` and `minWidth` of each lookbehind, and the tree's `maxLookbehind`. */
export function measureLookbehinds(
  reader: Reader,
  tree: Tree,
  table: GroupTable,
  hasBranchReset: boolean,
): void {
  new Measurer(reader, tree, table, hasBranchReset).run();
}
