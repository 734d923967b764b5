// An automaton for a tree, whose states are made as a search first reaches them. It keeps no groups, and no
// order among choices. The program will not do, as PCRE2's second algorithm reads some items differently.
import { factor } from "../../compile/factor.ts";
import { maxPasses, newlineBranches, soleSet } from "../../compile/node_facts.ts";
import { type Branches, type Group, group, type Node, type Repeat } from "../../syntax/tree.ts";

/** A possessive repeat takes its longest match. With no upper bound, so does each of its later passes. */
function atomicFormOf(repeat: Repeat): Group {
  const { body, min } = repeat;
  if (maxPasses(repeat) < Infinity) return group("atomic", [[{ ...repeat, greed: "greedy" }]]);
  const first = Math.max(min - 1, 0);
  return group("atomic", [[
    { ...repeat, min: first, max: first, greed: "greedy" },
    { ...repeat, min: min - first, greed: "greedy", body: group("atomic", [[body]]) },
  ]]);
}

/** A place in a branch. `undefined` is the state at the end of a pattern, or of a part that is searched alone. */
export class State {
  readonly node: Node;
  /** The passes of a repeat that are done, or the state of a grapheme cluster. */
  readonly progress: number;
  readonly #states: States;
  readonly #branch: Node[];
  readonly #index: number;
  readonly #exit: State | undefined;
  #next: State | undefined;
  #ways: (State | undefined)[] | undefined;
  /** The first state of the same node, and all of that node's states by their progress. */
  #origin: State = this;
  #stages: State[] | undefined;

  constructor(states: States, branch: Node[], index: number, exit: State | undefined, progress = 0) {
    const node = branch[index];
    const isAtomic = node.type === "repeat" && node.greed === "possessive" && !soleSet(node.body);
    this.node = isAtomic ? atomicFormOf(node) : node;
    this.progress = progress;
    this.#states = states;
    this.#branch = branch;
    this.#index = index;
    this.#exit = exit;
    states.count++;
  }

  /** The state after its node. */
  get next(): State | undefined {
    if (this.#index + 1 === this.#branch.length) return this.#exit;
    return this.#origin.#next ??= new State(this.#states, this.#branch, this.#index + 1, this.#exit);
  }

  /** The state of the same node that has made some progress. */
  stage(progress: number): State {
    const origin = this.#origin;
    const stages = origin.#stages ??= [origin];
    const stage = stages[progress] ??= new State(
      this.#states,
      this.#branch,
      this.#index,
      this.#exit,
      progress,
    );
    stage.#origin = origin;
    return stage;
  }

  /** The state at the start of each branch of its node, or of one more pass. */
  get ways(): (State | undefined)[] {
    return this.#ways ??= this.#findWays();
  }

  #findWays(): (State | undefined)[] {
    const { node, progress } = this;
    const states = this.#states;
    switch (node.type) {
      case "repeat": {
        const isSteady = progress >= node.min && maxPasses(node) === Infinity;
        return states.enter([[node.body]], isSteady ? this : this.stage(progress + 1));
      }
      case "conditional":
        return states.enter([node.branches[0], node.branches[1] ?? []], this.next);
      case "newline":
        return states.enter(newlineBranches(node.set), this.next);
      default:
        return states.enter(factor((node as Group).branches), this.next);
    }
  }
}

export class States {
  count = 0;
  readonly #entries = new Map<Branches | Node[], State>();

  enter(branches: Branches, exit: State | undefined): (State | undefined)[] {
    return branches.map((branch) => branch.length > 0 ? new State(this, branch, 0, exit) : exit);
  }

  /** The first state of some branches that are searched alone, or of one of them. */
  entryOf(branches: Branches, index?: number): State {
    const key = index === undefined ? branches : branches[index];
    let entry = this.#entries.get(key);
    if (!entry) {
      const whole = group("plain", index === undefined ? branches : [branches[index]]);
      this.#entries.set(key, entry = new State(this, [whole], 0, undefined));
    }
    return entry;
  }
}
