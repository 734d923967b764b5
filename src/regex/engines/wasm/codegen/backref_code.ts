// Code for a back reference to one group.
import type { LetterTest } from "../../../syntax/tree.ts";
import { and, callImport, eq, ge, le, load32, load8, lt, ne, not, or, shl } from "./assembler.ts";
import { registerAddress } from "./control_flow.ts";
import type { CodeParts } from "./run_code.ts";

/** It adds any test that it needs to `letterTests`. */
export function emitBackref(parts: CodeParts, pc: number, letterTests: LetterTest[]): void {
  const { program, frame: { asm, position, end }, flow, characters } = parts;
  const { groups: [group], isSameLetter } = program.code[pc].operands;
  const { code, width } = characters;
  const [from, wanted, to] = [flow.extra, asm.local(), load32(registerAddress(2 * group + 1))];
  asm.set(from, load32(registerAddress(2 * group)));
  asm.goTo(flow.fail, lt(from, 0));
  asm.loop((again, done) => {
    asm.goTo(done, ge(from, to));
    if (isSameLetter || characters.encoding === "utf16") {
      characters.decode(from, flow.fail);
      asm.set(wanted, code);
      asm.increase(from, width);
      characters.decode(position, flow.fail);
      asm.when(ne(code, wanted), () => {
        if (!isSameLetter) return asm.goTo(flow.fail);
        asm.goTo(flow.fail, and(le(or(code, wanted), 127), ne(or(code, 32), or(wanted, 32))));
        if (!letterTests.includes(isSameLetter)) letterTests.push(isSameLetter);
        // A character has 21 bits, so the test's index can share its argument.
        const indexed = or(code, shl(letterTests.indexOf(isSameLetter), 24));
        asm.goTo(flow.fail, not(callImport(1, indexed, wanted)));
      });
      asm.increase(position, width);
    } else {
      asm.goTo(flow.fail, or(ne(load8(from), load8(position)), eq(position, end)));
      asm.increase(from, 1);
      asm.increase(position, 1);
    }
    flow.checkpoint(1);
    asm.goTo(again);
  });
}
