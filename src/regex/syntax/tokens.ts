// What stands between and after items: comments, quoting marks, white space and quantifiers.
import type { Newline } from "../unicode/named_sets.ts";
import { DIGITS, type Reader } from "./reader.ts";

const MAX_REPEAT = 65535;

const LINE_COMMENTS: Record<Newline, RegExp> = {
  any: /#[^\n-\r\x85\u2028\u2029]*/y,
  anycrlf: /#[^\n\r]*/y,
  cr: /#[^\r]*/y,
  lf: /#[^\n]*/y,
  crlf: /#[^]*?(?:\r\n|$)/y,
  nul: /#[^\0]*\0?/y,
};
const WHITE_SPACE = " \t\n\v\f\r\x85\u200e\u200f\u2028\u2029";

/** Skips all that is no item, and says whether what comes next is between `\Q` and `\E`. */
export function skipIgnored(reader: Reader, quoting: boolean): boolean {
  while (true) {
    const next = reader.peek();
    if (next === "\\" && reader.take("\\E")) quoting = false;
    else if (quoting) return true;
    else if (next === "\\" && reader.take("\\Q")) quoting = true;
    else if (next === "(" && reader.sees("(?#")) {
      const end = reader.text.indexOf(")", reader.position);
      if (end < 0) reader.fail("unterminated-comment", "the ) of a comment is missing", reader.text.length);
      reader.position = end + 1;
    } else if (!reader.flags.extended) return false;
    else if (next === "#") reader.takeMatch(LINE_COMMENTS[reader.settings.newline]);
    else if (!reader.takeWhile(WHITE_SPACE)) return false;
  }
}

function takeCount(reader: Reader): string {
  reader.skipPadding();
  const digits = reader.takeWhile(DIGITS);
  reader.skipPadding();
  return digits;
}

/** Takes counts in braces, as they are written. One that is left out is empty. */
function takeBraces(reader: Reader): [min: string, max: string] | undefined {
  const start = reader.position;
  if (!reader.take("{")) return undefined;
  const min = takeCount(reader);
  const max = reader.take(",") ? takeCount(reader) : min;
  if ((min || (max && reader.dialect.hasLooseBraces)) && reader.take("}")) return [min, max];
  reader.position = start;
}

/** Whether `N{` comes next, with braces that are no quantifier. */
export function seesNamedCharacter(reader: Reader): boolean {
  if (!reader.sees("N{")) return false;
  const start = reader.position++;
  const counts = takeBraces(reader);
  reader.position = start;
  return counts === undefined;
}

/** Takes a quantifier, without any `?` or `+` after it. Braces of any other form are plain text. */
export function takeCounts(reader: Reader): [min: number, max: number] | undefined {
  if (reader.take("*")) return [0, Infinity];
  if (reader.take("+")) return [1, Infinity];
  if (reader.take("?")) return [0, 1];
  const counts = takeBraces(reader);
  if (!counts) return undefined;
  const [min, max] = counts;
  if (Math.max(Number(min), Number(max)) > MAX_REPEAT) {
    reader.fail("quantifier-too-big", `a count is over ${MAX_REPEAT}`);
  }
  if (max && Number(max) < Number(min)) reader.fail("quantifiers-out-of-order", "counts are out of order");
  return [Number(min), max ? Number(max) : Infinity];
}
