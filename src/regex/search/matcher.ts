// A parsed pattern, with all that has been worth making of it.
import type { Mode } from "../common/mode.ts";
import type { Tree } from "../syntax/tree.ts";
import { Chooser } from "./chooser.ts";

export interface Matcher {
  readonly tree: Tree;
  /** In nodes, with repeated groups written out. */
  readonly size: number;
  readonly chooser: Chooser;
}

export function matcherOf(tree: Tree, size: number): Matcher {
  return { tree, size, chooser: new Chooser(tree) };
}

/** A matcher, and what its `Regex` adds to it. */
export interface Pattern {
  readonly matcher: Matcher;
  /** For a call that gives no options. */
  readonly mode: Mode;
  readonly start: number;
  readonly isRaw: boolean;
}
