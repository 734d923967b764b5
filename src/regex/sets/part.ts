// What a set's search is made of: single patterns, and for a lexer, unions of them.
import { hasNode } from "../compile/node_facts.ts";
import type { Matcher } from "../search/matcher.ts";
import type { Tree } from "../syntax/tree.ts";

export interface Part {
  readonly matcher: Matcher;
  /** Of its first pattern, whose mode and start are those of all. */
  readonly index: number;
  readonly isUnion: boolean;
  /** Whether what a try finds, or whether it is made, can depend on where the search began. */
  readonly mindsOrigin: boolean;
  /** Whether a `\K` in a call can put the start of a match before that of its try. */
  readonly mayStartEarly: boolean;
  /** The steps for each unit that its own search took last. */
  ownRate: number;
}

function mindsOrigin({ verbs, settings, branches }: Tree): boolean {
  return verbs.size > 0 || settings.firstline ||
    hasNode(branches, (node) => node.type === "assert" && node.assertion === "searchStart");
}

export function partOf(matcher: Matcher, index: number, isUnion: boolean): Part {
  const { tree } = matcher;
  const mayStartEarly = tree.hasKeep && tree.called.size > 0;
  return { matcher, index, isUnion, mindsOrigin: mindsOrigin(tree), mayStartEarly, ownRate: 0 };
}
