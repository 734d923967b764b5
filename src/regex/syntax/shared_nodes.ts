// Nodes that all patterns share. A tree lives as long as its pattern, and most of it is these.
import { type Casing, literalSet } from "../unicode/case_folding.ts";
import type { CharSet } from "../unicode/char_set.ts";
import type { Char } from "./tree.ts";

export function newLiteral(code: number, casing: Casing | undefined): Char {
  return { type: "char", set: literalSet(code, casing), form: "literal" };
}

const asciiLiterals: Partial<Record<Casing | "exact", Char[]>> = {};

export function asciiLiteral(code: number, casing?: Casing): Char {
  const nodes = casing ? asciiLiterals[casing] ??= new Array(128) : asciiLiterals.exact ??= new Array(128);
  return nodes[code] ??= newLiteral(code, casing);
}

const namedSets = /* @__PURE__ */ new Map<CharSet, Char>();

/** For a set that is itself made only once, such as that of `\d` or `.`. */
export function namedSetNode(set: CharSet, form?: Char["form"]): Char {
  let node = namedSets.get(set);
  if (!node || node.form !== form) namedSets.set(set, node = { type: "char", set, form });
  return node;
}

const MAX_CLASSES = 1024;
const MAX_CLASS_KEY_LENGTH = 100;
const classes = /* @__PURE__ */ new Map<string, Char>();

/** `key` is a class's text, and all the options that bear on it. */
export function classNode(key: string, build: () => Char): Char {
  if (key.length > MAX_CLASS_KEY_LENGTH) return build();
  let node = classes.get(key);
  if (!node) {
    if (classes.size >= MAX_CLASSES) classes.clear();
    classes.set(key, node = build());
  }
  return node;
}
