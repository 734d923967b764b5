// bytekit's answer to each kind of string vector, in the vector's own terms. Runs on any host.
import {
  asciiStringToSigned,
  asciiStringToUnsigned,
  asciiStrtoll,
  asciiStrtoull,
  NumberParserError,
  strsplit,
  strsplitSet,
} from "../../mod.ts";
import type { SplitCase, StringToNumberCase, StrtollCase } from "../../vectors/text_cases.ts";

/** A vector's text is tried in both of the forms that the functions take. */
export type Form = "string" | "bytes";

const utf8 = (text: string) => new TextEncoder().encode(text);
const inForm = (text: string, form: Form) => form === "string" ? text : utf8(text);

function tokenLengths(
  split: typeof strsplit,
  { subject, delimiter, maxTokens }: SplitCase,
  form: Form,
): number[] {
  const tokens = form === "string"
    ? split(subject, delimiter, maxTokens).map(utf8)
    : split(utf8(subject), utf8(delimiter), maxTokens);
  return tokens.map((token) => token.length);
}

export function answerStrsplit(vector: SplitCase, form: Form): SplitCase {
  return { ...vector, tokens: tokenLengths(strsplit, vector, form) };
}

/** GLib cuts characters at delimiters that are not ASCII, which bytekit does only to bytes. */
export function answerStrsplitSet(vector: SplitCase, form: Form): SplitCase {
  const isAscii = utf8(vector.delimiter).length === vector.delimiter.length;
  return { ...vector, tokens: tokenLengths(strsplitSet, vector, isAscii ? form : "bytes") };
}

export function answerStrtoll({ text, base }: StrtollCase, form: Form): StrtollCase {
  const [unsigned, signed] = [asciiStrtoull, asciiStrtoll].map((parse) => {
    const parsed = parse(inForm(text, form), base);
    return { ...parsed, value: String(parsed.value) };
  });
  return { text, base, unsigned, signed };
}

export function answerStringToNumber(vector: StringToNumberCase, form: Form): StringToNumberCase {
  const parse = vector.signed ? asciiStringToSigned : asciiStringToUnsigned;
  const [min, max] = vector.bounds?.map(BigInt) ?? [];
  try {
    return { ...vector, result: String(parse(inForm(vector.text, form), vector.base, min, max)) };
  } catch (error) {
    if (error instanceof NumberParserError) return { ...vector, result: error.code };
    throw error;
  }
}
