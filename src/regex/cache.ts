// Programs that make the same pattern again and again, as in a loop, share one compilation.
import { compile } from "./engine/compile.ts";
import { Strategist } from "./engine/strategy.ts";
import type { PatternOptions } from "./options.ts";
import { parse } from "./syntax/parser.ts";

const MAX_ENTRIES = 64;
/** For a pattern's length and its program's. Larger ones are not kept. */
const MAX_SIZE = 1000;

const recent = /* @__PURE__ */ new Map<string, { key: number; strategist: Strategist }>();

export function compileCached(pattern: string, options: PatternOptions): Strategist {
  const known = recent.get(pattern);
  if (known?.key === options.key) return known.strategist;
  const strategist = new Strategist(compile(parse(pattern, options), options.firstline));
  if (pattern.length <= MAX_SIZE && strategist.program.code.length <= MAX_SIZE) {
    if (recent.size >= MAX_ENTRIES) recent.delete(recent.keys().next().value!);
    recent.set(pattern, { key: options.key, strategist });
  }
  return strategist;
}
