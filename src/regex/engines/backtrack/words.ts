// Walks the trie of a long list of words.
import type { Input } from "../input.ts";
import { FAIL, type Machine } from "./machine.ts";

/**
 * Goes on from a node. A choice that it leaves holds a node to go on from, or that node inverted
 * if the word that ends there is still to be tried.
 */
export function followWords(input: Input, machine: Machine, pc: number, from: number): number {
  const { edges, later, hasEdges } = input.program.trie!;
  let { position } = machine;
  let node = Math.max(from, ~from);
  let child = from < 0 ? 0 : edges.child(node, input.codeAt(position));
  while (child !== 0) {
    if (later[node] !== 0) machine.push(pc, position, ~node);
    node = child;
    position += input.width;
    input.fuel--;
    // Leaves the loop, to come straight back, so that the stack and the fuel are checked.
    if (machine.top > machine.safeTop || input.fuel < 0) {
      machine.push(pc, position, node);
      return FAIL;
    }
    child = edges.child(node, input.codeAt(position));
  }
  if (from >= 0 && hasEdges[node]) machine.missed(input, position);
  if (later[node] === 0) return FAIL;
  if (hasEdges[later[node]]) machine.push(pc, position, later[node]);
  machine.position = position;
  return pc + 1;
}
