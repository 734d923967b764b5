// The bodies of atomic groups and lookarounds. Each is a search of its own, which ends at its cut.
import type { Instruction } from "./program.ts";

export interface Scope {
  /** The address of its "cut". */
  end: number;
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
    if (op === "atomic") open.push({ register, end: -1 });
    else if (op === "cut") {
      if (scope?.register !== register) return undefined;
      open.pop();
      scope.end = pc;
    }
  }
  return open.length === 0 ? scopes : undefined;
}
