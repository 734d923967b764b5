// Holds `Regex` to recorded answers, as bytes and as a string. Free of Deno's APIs.
import { type MatchInfo, Regex, RegexError } from "../../mod.ts";
import type { Answer, Question, RegexCase, TemplateCase } from "../../vectors/regex_cases.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function orRefusal<T>(ask: () => T) {
  try {
    return ask();
  } catch (error) {
    if (error instanceof RegexError) return { error: error.code };
    throw error;
  }
}

/** Whether a refusal is the recorded one, where that has no name. */
function isAnyRefusal(actual: object, recorded: object): boolean {
  return "error" in actual && "error" in recorded && recorded.error === "any";
}

function expectSame(where: string, actual: unknown, expected: unknown) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`${where}\n  bytekit ${got}\n  wanted  ${wanted}`);
}

/** For each UTF-16 offset, the offset in UTF-8. */
function byteOffsets(text: string): number[] {
  const offsets = [0];
  for (const character of text) {
    const code = character.codePointAt(0)!;
    const before = offsets.at(-1)!;
    if (code > 0xffff) offsets.push(NaN);
    offsets.push(before + (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4));
  }
  return offsets;
}

/** Gives the fields that `recorded` has. */
function answer(regex: Regex, question: Question, recorded: Answer, form: "string" | "utf8" | "raw"): Answer {
  const { subject: text, template, maxTokens } = question;
  const offsets = form === "string" ? byteOffsets(text) : undefined;
  const subject = offsets
    ? text
    : form === "raw"
    ? Uint8Array.from(text, (c) => c.charCodeAt(0))
    : encoder.encode(text);
  const toText = (piece: string | Uint8Array) =>
    typeof piece === "string"
      ? piece
      : form === "raw"
      ? Array.from(piece, (byte) => String.fromCharCode(byte)).join("")
      : decoder.decode(piece);
  const place = (match: MatchInfo, group: number | string) =>
    (match.fetchPos(group) ?? [-1, -1]).map((offset) => offsets?.[offset] ?? offset);
  const start = question.options?.start;
  const options = offsets && start
    ? { ...question.options, start: offsets.indexOf(start) }
    : question.options;

  if (question.method) {
    return { lengths: regex.matchLengths(subject, options).flatMap((each) => place(each, 0)) };
  }

  const names = Object.keys(recorded.named ?? {});
  const match = regex.match(subject, options);
  const first = !match || match.partial ? { match: match && "partial" as const } : {
    match: Array.from({ length: regex.captureCount + 1 }, (_, group) => place(match, group)).flat(),
    count: match.count,
    ...recorded.mark !== undefined && { mark: match.mark ?? null },
    ...names.length > 0 && { named: Object.fromEntries(names.map((name) => [name, place(match, name)])) },
  };
  return {
    ...recorded.match !== undefined && first,
    ...recorded.all && { all: [...regex.matchAll(subject, options)].flatMap((each) => place(each, 0)) },
    ...recorded.split && { split: regex.split(subject, { ...options, maxTokens }).map(toText) },
    ...recorded.replaced !== undefined && { replaced: toText(regex.replace(subject, template!, options)) },
  };
}

/** Throws at the first difference. */
export function checkRegexCase(entry: RegexCase): void {
  const { pattern, options } = entry;
  const where = `${JSON.stringify(pattern)} ${JSON.stringify(options ?? {})}`;
  const regex = orRefusal(() => new Regex(pattern, options));
  if (isAnyRefusal(regex, entry)) return;
  if ("error" in entry || "error" in regex) {
    return expectSame(where, "error" in regex && regex.error, "error" in entry && entry.error);
  }
  const { captureCount, maxBackref, maxLookbehind, hasCrOrLf } = regex;
  if (entry.facts) expectSame(where, { captureCount, maxBackref, maxLookbehind, hasCrOrLf }, entry.facts);
  for (const { subject, options: matchOptions, template, maxTokens, method, ...recorded } of entry.runs) {
    const question = { subject, options: matchOptions, template, maxTokens, method };
    const isBytes = options?.raw || options?.allowInvalidUtf8;
    for (const form of isBytes ? ["raw"] as const : ["utf8", "string"] as const) {
      const actual = orRefusal(() => answer(regex, question, "error" in recorded ? {} : recorded, form));
      if (isAnyRefusal(actual, recorded)) continue;
      expectSame(`${where} on ${form} ${JSON.stringify(question)}`, actual, recorded);
    }
  }
}

export function checkTemplateCase(entry: TemplateCase): void {
  const actual = "text" in entry
    ? { text: entry.text, escaped: Regex.escape(entry.text) }
    : { template: entry.template, ...orRefusal(() => Regex.checkReplacement(entry.template)) };
  expectSame("template", actual, entry);
}
