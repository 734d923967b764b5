// Steps through the grapheme clusters of a subject, for `\X`.
import { perObject } from "../common/per_object.ts";
import { breakClass, extendCluster, REGIONAL_INDICATOR } from "../unicode/graphemes.ts";
import { MALFORMED } from "./haystack.ts";
import type { Input } from "./input.ts";

/** The last stretch of regional indicators that was counted in a subject. */
const flagsOf = /* @__PURE__ */ perObject((_: Input) => ({ start: 0, end: 0 }));

/** Whether an even number of regional indicators come just before the one at `position`. */
function endsFlag(input: Input, position: number): boolean {
  const { width } = input;
  const flags = flagsOf(input);
  if (position < flags.start || position >= flags.end) {
    const isIndicator = (at: number): boolean => {
      input.spend(4, position);
      return at >= 0 && input.startOf(at) === at && breakClass(input.codeAt(at)) === REGIONAL_INDICATOR;
    };
    let [start, end] = [position, position];
    while (isIndicator(start - width)) start -= width;
    while (isIndicator(end)) end += width;
    Object.assign(flags, { start, end });
  }
  return (position - flags.start) / width % 2 === 0;
}

/**
 * A cluster's state with the character at `position` added, or 0 if it ends before that one.
 * From the state 0, it begins a cluster.
 */
export function stepCluster(input: Input, state: number, position: number): number {
  const code = input.codeAt(position);
  if (code < 0 || code === MALFORMED) return 0;
  if (state === 0) return breakClass(code);
  const next = extendCluster(state, code, input.program.tree.settings.dialect.joinsPictographs);
  return next === REGIONAL_INDICATOR && state === next && endsFlag(input, position) ? 0 : next;
}
