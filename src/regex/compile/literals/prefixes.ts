// What every match of some nodes must begin with. Searching for that is quicker than trying each place.
import type { Branches, Node, Tree } from "../../syntax/tree.ts";
import { CharSet } from "../../unicode/char_set.ts";
import { hasNode } from "../node_facts.ts";

export const MAX_PREFIX_LENGTH = 32;
const MAX_COUNT = 512;
const MAX_CALL_DEPTH = 4;
/** Options multiply the prefixes, but add little to them. */
const MAX_COUNT_FOR_OPTIONS = 32;

/** `open` says that it is all that the nodes so far match, so that what follows may extend it. */
export interface Prefix {
  sets: CharSet[];
  open: boolean;
}

function closed({ sets }: Prefix): Prefix {
  return { sets, open: false };
}

/** One prefix for too many branches: at each place, the characters that any of them has there. */
function blurred(prefix: Prefix, branches: Branches): Prefix {
  const sets = [...prefix.sets];
  for (let i = 0; sets.length < MAX_PREFIX_LENGTH; i++) {
    const alike = new Set<CharSet>();
    for (const { [i]: node } of branches) {
      if (node?.type !== "char" || !node.set.explicit) return { sets, open: false };
      alike.add(node.set);
    }
    sets.push(CharSet.of([...alike].flatMap(({ ranges }) => ranges)));
  }
  return { sets, open: false };
}

/** Whether a try can leave a trace even if it fails in a node: by a verb, or by a call that is endless. */
export function mayAct(node: Node, { verbs, called }: Tree): boolean {
  return verbs.size + called.size > 0 &&
    hasNode([[node]], (inner) => inner.type === "call" || (inner.type === "verb" && inner.verb !== "mark"));
}

function isDefinition(node: Node): boolean {
  return node.type === "conditional" && node.condition.type === "define";
}

class Extender {
  readonly #tree: Tree;
  #callDepth = 0;
  /** How many more prefixes may be made. */
  #room = MAX_COUNT;
  /** Assertions add no length, so the number of steps needs a bound of its own. */
  #work = 2 * MAX_COUNT * MAX_PREFIX_LENGTH;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  #byNode(prefix: Prefix, node: Node): Prefix[] {
    switch (node.type) {
      case "char":
        return [{ sets: [...prefix.sets, node.set], open: prefix.sets.length + 1 < MAX_PREFIX_LENGTH }];
      case "assert":
      case "keep":
        return [prefix];
      case "look":
        return [mayAct(node, this.#tree) ? closed(prefix) : prefix];
      case "conditional":
        return [isDefinition(node) ? prefix : closed(prefix)];
      case "call": {
        if (this.#callDepth === MAX_CALL_DEPTH) return [closed(prefix)];
        const [number] = node.reference.groups;
        this.#callDepth++;
        const prefixes = this.#byBranches(prefix, (this.#tree.groups[number] ?? this.#tree).branches);
        this.#callDepth--;
        return prefixes;
      }
      case "verb":
        return [node.verb === "mark" ? prefix : closed(prefix)];
      case "group":
        return this.#byBranches(prefix, node.branches);
      case "repeat": {
        const { min, max, body } = node;
        if (min > 0 || max === 0) {
          const least = this.extend(prefix, new Array(Math.min(min, MAX_PREFIX_LENGTH)).fill(body));
          return min === max && min <= MAX_PREFIX_LENGTH ? least : least.map(closed);
        }
        if (this.#room-- < MAX_COUNT - MAX_COUNT_FOR_OPTIONS) return [closed(prefix)];
        const taken = this.#byNode(prefix, body).map((once) => max === 1 ? once : closed(once));
        return node.greed === "lazy" ? [prefix, ...taken] : [...taken, prefix];
      }
      default:
        return [closed(prefix)];
    }
  }

  #byBranches(prefix: Prefix, branches: Branches): Prefix[] {
    if (branches.length - 1 > this.#room) {
      this.#work -= branches.length;
      return [blurred(prefix, branches)];
    }
    this.#room -= branches.length - 1;
    return branches.flatMap((branch) => this.extend(prefix, branch));
  }

  extend(first: Prefix, nodes: Node[]): Prefix[] {
    let prefixes = [first];
    for (let i = 0; i < nodes.length && prefixes.some(({ open }) => open); i++) {
      prefixes = prefixes.flatMap((prefix) =>
        !prefix.open ? prefix : --this.#work < 0 ? closed(prefix) : this.#byNode(prefix, nodes[i])
      );
    }
    return prefixes;
  }
}

/** One of these begins every match of the nodes. They come in the order that backtracking tries them. */
export function prefixesOf(nodes: Node[], tree: Tree): Prefix[] {
  return new Extender(tree).extend({ sets: [], open: true }, nodes);
}

/** The nodes that every match goes through in turn, with groups of one branch opened up. */
export function spineOf(branches: Branches): Node[] {
  if (branches.length > 1) return [{ type: "group", kind: "plain", capture: 0, branches }];
  return branches[0].flatMap((node) =>
    node.type === "group" ? spineOf(node.branches) : isDefinition(node) ? [] : node
  );
}
