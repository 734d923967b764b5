// The bodies of atomic groups and lookarounds. Each is a search of its own, which ends at its cut.
import type { Instruction } from "./program.ts";

export interface Scope {
  /** The address of its "cut". */
  end: number;
  /** Whether getting through it leaves a group, a mark or a `\K` behind. */
  writesResult: boolean;
}

/**
 * The innermost scope of each instruction, in code with no verb or call. Gives `undefined` if a scope has
 * no cut, as a non-atomic lookaround has none.
 */
export function findScopes(code: readonly Instruction[]): (Scope | undefined)[] | undefined {
  const open: (Scope & { register: number })[] = [];
  const scopes: (Scope | undefined)[] = [];
  for (const [pc, { op, register }] of code.entries()) {
    const scope = open.at(-1);
    scopes.push(scope);
    if (op === "atomic") open.push({ register, end: -1, writesResult: false });
    else if (scope && (op === "save" || op === "setMark")) scope.writesResult = true;
    else if (op === "cut") {
      if (scope?.register !== register) return undefined;
      open.pop();
      scope.end = pc;
      // A negative lookaround fails once its body has matched, which undoes all writes.
      if (code[pc + 1].op === "fail") scope.writesResult = false;
      if (scope.writesResult && open.length > 0) open.at(-1)!.writesResult = true;
    }
  }
  return open.length === 0 ? scopes : undefined;
}
