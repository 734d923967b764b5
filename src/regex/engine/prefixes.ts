// What every match of some nodes must begin with. Searching for that is quicker than trying each place.
import type { Branches, Node } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";

const MAX_LENGTH = 16;
const MAX_COUNT = 512;
/** Options multiply the prefixes, but add little to them. */
const MAX_COUNT_FOR_OPTIONS = 16;

/** `open` says that it is all that the nodes so far match, so that what follows may extend it. */
interface Prefix {
  sets: CharSet[];
  open: boolean;
}

function closed(prefixes: Prefix[]): Prefix[] {
  return prefixes.map(({ sets }) => ({ sets, open: false }));
}

function extendByNode(open: Prefix[], node: Node): Prefix[] {
  switch (node.type) {
    case "char":
      return open.map(({ sets }) => ({ sets: [...sets, node.set], open: sets.length + 1 < MAX_LENGTH }));
    case "assert":
    case "look":
    case "keep":
      return open;
    case "group":
      if (open.length * node.branches.length > MAX_COUNT) return closed(open);
      return node.branches.flatMap((branch) => extend(open, branch));
    case "repeat": {
      if (node.max === 0) return open;
      const least = extend(open, new Array(Math.min(node.min, MAX_LENGTH)).fill(node.body));
      if (node.min === node.max && node.min <= MAX_LENGTH) return least;
      if (node.min > 0 || open.length > MAX_COUNT_FOR_OPTIONS) return closed(least);
      const once = extendByNode(open, node.body);
      return [...open, ...node.max === 1 ? once : closed(once)];
    }
    default:
      return closed(open);
  }
}

function extend(prefixes: Prefix[], nodes: Node[]): Prefix[] {
  for (const node of nodes) {
    const open = prefixes.filter((prefix) => prefix.open);
    if (open.length === 0) break;
    const extended = [...prefixes.filter((prefix) => !prefix.open), ...extendByNode(open, node)];
    prefixes = extended.length > MAX_COUNT ? closed(prefixes) : extended;
  }
  return prefixes;
}

/** Sequences of sets, one of which begins every match of the nodes. An empty one rules out nothing. */
export function prefixesOf(nodes: Node[]): CharSet[][] {
  return extend([{ sets: [], open: true }], nodes).map(({ sets }) => sets);
}

/** The nodes that every match goes through in turn, with groups of one branch opened up. */
export function spineOf(branches: Branches): Node[] {
  if (branches.length > 1) return [{ type: "group", kind: "plain", capture: 0, branches }];
  return branches[0].flatMap((node) => node.type === "group" ? spineOf(node.branches) : node);
}
