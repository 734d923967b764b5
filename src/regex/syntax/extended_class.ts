// Perl's extended classes, `(?[…])`: sets joined by operators.
import { literalSet } from "../unicode/case_folding.ts";
import { CharSet } from "../unicode/char_set.ts";
import { CLASS_SIZE, takeClass, takeClassEscape, takePosixClass } from "./classes.ts";
import { casingOf } from "./flags.ts";
import type { Reader } from "./reader.ts";
import type { Char } from "./tree.ts";

/** PCRE2's limit on the parentheses and brackets inside. */
const MAX_NESTING = 14;
/** Testing one character may ask each operand, so this keeps a step of a search short. */
const MAX_OPERANDS = 1024;

type Operation = [operator: string, operand: CharSet];

function apply(isMember: boolean, [operator, operand]: Operation, code: number): boolean {
  if (operator === "&") return isMember && operand.has(code);
  if (operator === "-") return isMember && !operand.has(code);
  return operator === "^" ? isMember !== operand.has(code) : isMember || operand.has(code);
}

/** Applies operations from left to right. */
function combined(first: CharSet, operations: Operation[]): CharSet {
  if (operations.length === 0) return first;
  let { wide } = first;
  for (const [operator, operand] of operations) {
    if (operator === "&") wide &= operand.wide;
    else if (operator !== "-") wide |= operand.wide;
  }
  const formula = (code: number): boolean =>
    operations.reduce((isMember, operation) => apply(isMember, operation, code), first.has(code));
  return CharSet.ofFormula(formula, wide);
}

class Expression {
  readonly #reader: Reader;
  #depth = 0;
  #operands = 0;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** Takes all up to `closer`, and that. `&` binds more tightly than the other operators. */
  takeUpTo(closer: string): CharSet {
    const set = this.#chain("+|-^", () => this.#chain("&", () => this.#operand()));
    if (!this.#reader.take(closer)) this.#failMissing(`an operator or ${closer}`);
    return set;
  }

  #failMissing(what: string): never {
    const code = this.#reader.done ? "unterminated-character-class" : "compile";
    return this.#reader.fail(code, `an extended class needs ${what} here`);
  }

  /** Takes the next character that counts, if it is one of `symbols`. */
  #takeSymbol(symbols: string): string {
    const reader = this.#reader;
    do reader.takeWhile(" \t"); while (reader.take("\\E") || reader.take("\\Q\\E"));
    return reader.takeWhile(symbols, 1);
  }

  #chain(operators: string, takeOperand: () => CharSet): CharSet {
    const first = takeOperand();
    const operations: Operation[] = [];
    for (let operator; (operator = this.#takeSymbol(operators));) operations.push([operator, takeOperand()]);
    return combined(first, operations);
  }

  #operand(): CharSet {
    let isNegated = false;
    while (this.#takeSymbol("!")) isNegated = !isNegated;
    this.#reader.countItems(CLASS_SIZE);
    if (++this.#operands > MAX_OPERANDS) {
      this.#reader.fail("expression-too-large", `an extended class has over ${MAX_OPERANDS} operands`);
    }
    const set = this.#atom();
    return isNegated ? set.inverse() : set;
  }

  #atom(): CharSet {
    const reader = this.#reader;
    const opener = this.#takeSymbol("\\[(") || this.#failMissing("an escape, a class in brackets or a (");
    if (opener === "\\") {
      const member = takeClassEscape(reader, false);
      if (typeof member !== "number") return member;
      reader.mention(member);
      return literalSet(member, casingOf(reader));
    }
    const posix = opener === "[" && takePosixClass(reader);
    if (posix) return posix;
    if (++this.#depth > MAX_NESTING) {
      reader.fail("compile", `an extended class nests over ${MAX_NESTING} deep`);
    }
    const set = opener === "[" ? takeClass(reader, true).set : this.takeUpTo(")");
    this.#depth--;
    return set;
  }
}

/** Takes an extended class, from just after its `(?[`. */
export function takeExtendedClass(reader: Reader): Char {
  const set = new Expression(reader).takeUpTo("]");
  if (!reader.take(")")) reader.failUnclosed();
  return { type: "char", set, form: set.explicit ? "listed" : undefined };
}
