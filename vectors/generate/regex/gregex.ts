// GRegex through FFI: asks GLib the questions that the regex vectors and the random comparison hold.
import type { MatchOptions, RegexOptions } from "../../../mod.ts";
import type { Answer, PatternFacts, Question, Refusal, RegexCase, TemplateCase } from "../../regex_cases.ts";
import { openGlib } from "../glib.ts";
import { ERROR_NAMES } from "./error_names.ts";

const glib = openGlib({
  g_regex_new: { parameters: ["buffer", "u32", "u32", "buffer"], result: "pointer" },
  g_regex_unref: { parameters: ["pointer"], result: "void" },
  g_regex_get_capture_count: { parameters: ["pointer"], result: "i32" },
  g_regex_get_max_backref: { parameters: ["pointer"], result: "i32" },
  g_regex_get_max_lookbehind: { parameters: ["pointer"], result: "i32" },
  g_regex_get_has_cr_or_lf: { parameters: ["pointer"], result: "i32" },
  g_regex_match_full: {
    parameters: ["pointer", "pointer", "isize", "i32", "u32", "buffer", "buffer"],
    result: "i32",
  },
  g_regex_match_all_full: {
    parameters: ["pointer", "pointer", "isize", "i32", "u32", "buffer", "buffer"],
    result: "i32",
  },
  g_regex_split_full: {
    parameters: ["pointer", "pointer", "isize", "i32", "u32", "i32", "buffer"],
    result: "pointer",
  },
  g_regex_replace: {
    parameters: ["pointer", "pointer", "isize", "i32", "buffer", "u32", "buffer"],
    result: "pointer",
  },
  g_regex_check_replacement: { parameters: ["buffer", "buffer", "buffer"], result: "i32" },
  g_regex_escape_string: { parameters: ["buffer", "i32"], result: "pointer" },
  g_match_info_next: { parameters: ["pointer", "buffer"], result: "i32" },
  g_match_info_is_partial_match: { parameters: ["pointer"], result: "i32" },
  g_match_info_get_match_count: { parameters: ["pointer"], result: "i32" },
  g_match_info_fetch_pos: { parameters: ["pointer", "i32", "buffer", "buffer"], result: "i32" },
  g_match_info_fetch_named_pos: { parameters: ["pointer", "buffer", "buffer", "buffer"], result: "i32" },
  g_match_info_free: { parameters: ["pointer"], result: "void" },
  g_memdup2: { parameters: ["buffer", "usize"], result: "pointer" },
  g_error_free: { parameters: ["pointer"], result: "void" },
  g_strfreev: { parameters: ["pointer"], result: "void" },
  g_free: { parameters: ["pointer"], result: "void" },
});

/** Bits by `option`, or by `option:value`. */
const COMPILE_BITS: Record<string, number> = {
  "caseless": 1,
  "multiline": 2,
  "dotall": 4,
  "extended": 8,
  "anchored": 1 << 4,
  "dollarEndonly": 1 << 5,
  "ungreedy": 1 << 9,
  "raw": 1 << 11,
  "noAutoCapture": 1 << 12,
  "firstline": 1 << 18,
  "dupnames": 1 << 19,
  "newline:cr": 1 << 20,
  "newline:lf": 1 << 21,
  "newline:crlf": 3 << 20,
  "newline:anycrlf": 5 << 20,
  "bsr:anycrlf": 1 << 23,
};
const MATCH_BITS: Record<string, number> = {
  "anchored": 1 << 4,
  "notbol": 1 << 7,
  "noteol": 1 << 8,
  "notempty": 1 << 10,
  "partial:soft": 1 << 15,
  "partial:hard": 1 << 27,
  "notemptyAtstart": 1 << 28,
};

export function flagsOf(
  options: RegexOptions | MatchOptions | undefined,
  bits: Record<string, number>,
): number {
  return Object.entries(options ?? {})
    .reduce((flags, [name, value]) => flags | bits[value === true ? name : `${name}:${value}`], 0);
}

const cString = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(`${text}\0`);

export function textAt(pointer: Deno.PointerValue, raw = false): string {
  const view = new Deno.UnsafePointerView(pointer!);
  let length = 0;
  while (view.getUint8(length) !== 0) length++;
  const bytes = new Uint8Array(length);
  view.copyInto(bytes);
  return decode(bytes, raw);
}

function decode(bytes: Uint8Array, raw: boolean): string {
  return raw
    ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")
    : new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

class GError extends Error {}

/** Calls a function with a place for its `GError`, and throws the name of any that it sets. */
function checked<T>(call: (error: BigUint64Array<ArrayBuffer>) => T): T {
  const slot = new BigUint64Array(1);
  const result = call(slot);
  const error = Deno.UnsafePointer.create(slot[0]);
  if (!error) return result;
  const code = new Deno.UnsafePointerView(error).getInt32(4);
  glib.g_error_free(error);
  throw new GError(ERROR_NAMES.get(code));
}

function orRefusal<T>(ask: () => T): T | Refusal {
  try {
    return ask();
  } catch (error) {
    if (error instanceof GError) return { error: error.message };
    throw error;
  }
}

function span(fetch: (start: Int32Array<ArrayBuffer>, end: Int32Array<ArrayBuffer>) => number): number[] {
  const [start, end] = [Int32Array.of(-1), Int32Array.of(-1)];
  fetch(start, end);
  return [start[0], end[0]];
}

/** The names that a pattern seems to define. One that it does not gives no place, here and in bytekit. */
export function groupNamesIn(pattern: string): string[] {
  return [...new Set(Array.from(pattern.matchAll(/\(\?(?:P?<|')([A-Za-z_]\w*)/g), ([, name]) => name))];
}

type Span = [start: number, end: number];

/**
 * What GLib's manual says that a split gives, from the matches that GLib finds and their groups. Where a
 * separator is empty, GLib's own split can lose or repeat text.
 */
function tokensBetween(separators: Span[][], [from, length]: Span, maxTokens: number): Span[] {
  const spans: Span[] = [];
  let tokens = 0;
  if (from === length) return spans;
  for (const [[start, end], ...groups] of separators) {
    if (tokens + 1 === maxTokens) break;
    if (end > from) {
      spans.push([from, start], ...groups);
      tokens++;
    }
    from = end;
  }
  const [[lastStart, lastEnd]] = separators.at(-1)!;
  const endsEmpty = lastStart < lastEnd && tokens + 1 !== maxTokens;
  return from < length || endsEmpty ? [...spans, [from, length]] : spans;
}

class GRegex {
  readonly #regex: Deno.PointerValue;
  readonly #raw: boolean;
  readonly #names: string[];
  readonly facts: PatternFacts;

  constructor(pattern: string, options: RegexOptions = {}) {
    const [compileFlags, matchFlags] = [flagsOf(options, COMPILE_BITS), flagsOf(options.match, MATCH_BITS)];
    const regex = this.#regex = checked((error) =>
      glib.g_regex_new(cString(pattern), compileFlags, matchFlags, error)
    );
    this.#raw = options.raw === true;
    this.#names = groupNamesIn(pattern);
    this.facts = {
      captureCount: glib.g_regex_get_capture_count(regex),
      maxBackref: glib.g_regex_get_max_backref(regex),
      maxLookbehind: glib.g_regex_get_max_lookbehind(regex),
      hasCrOrLf: glib.g_regex_get_has_cr_or_lf(regex) !== 0,
    };
  }

  [Symbol.dispose](): void {
    glib.g_regex_unref(this.#regex);
  }

  answer({ subject, options, template, maxTokens = 0, method }: Question): Answer {
    const bytes = this.#raw ? Uint8Array.from(`${subject}\0`, (c) => c.charCodeAt(0)) : cString(subject);
    // GLib keeps the address between calls, so the collector must not be able to move the bytes.
    const copy = glib.g_memdup2(bytes, BigInt(bytes.length));
    const where = [this.#regex, copy, BigInt(bytes.length - 1), options?.start ?? 0] as const;
    const flags = flagsOf(options, MATCH_BITS);
    const info = new BigUint64Array(1);
    try {
      if (method) {
        checked((error) => glib.g_regex_match_all_full(...where, flags, info, error));
        return { lengths: this.#lengths(Deno.UnsafePointer.create(info[0])) };
      }
      const found = checked((error) => glib.g_regex_match_full(...where, flags, info, error));
      const { separators, ...matches } = this.#matches(Deno.UnsafePointer.create(info[0]), found !== 0);
      // After an empty match, GLib 2.74 steps over raw bytes as if they were UTF-8, and can leave the subject.
      const hasEmptyMatch = matches.all!.some((end, i, all) => i % 2 === 1 && end === all[i - 1]);
      if (this.#raw && hasEmptyMatch && bytes.some((byte) => byte > 127)) {
        return { ...matches, all: undefined };
      }
      const tokens = checked((error) => glib.g_regex_split_full(...where, flags, maxTokens, error));
      const answer: Answer & { split: string[] } = { ...matches, split: [] };
      for (let token; (token = new Deno.UnsafePointerView(tokens!).getPointer(8 * answer.split.length));) {
        answer.split.push(textAt(token, this.#raw));
      }
      glib.g_strfreev(tokens);
      if (hasEmptyMatch) {
        const range: Span = [options?.start ?? 0, bytes.length - 1];
        const textOf = ([start, end]: Span): string => decode(bytes.subarray(start, end), this.#raw);
        const derived = tokensBetween(separators, range, maxTokens).map(textOf);
        // GLib's own answer stands wherever it loses and repeats nothing. Doubled characters could hide that it does.
        if (derived.join("") !== answer.split.join("") || /(.)\1/su.test(subject)) answer.split = derived;
      }
      if (template === undefined) return answer;
      const replaced = checked((error) => glib.g_regex_replace(...where, cString(template), flags, error));
      answer.replaced = textAt(replaced, this.#raw);
      glib.g_free(replaced);
      return answer;
    } finally {
      glib.g_match_info_free(Deno.UnsafePointer.create(info[0]));
      glib.g_free(copy);
    }
  }

  #lengths(info: Deno.PointerValue): number[] {
    return Array.from(
      { length: Math.max(glib.g_match_info_get_match_count(info), 0) },
      (_, index) => span((start, end) => glib.g_match_info_fetch_pos(info, index, start, end)),
    ).flat();
  }

  #matches(info: Deno.PointerValue, found: boolean): Answer & { separators: Span[][] } {
    if (!found) {
      return { match: glib.g_match_info_is_partial_match(info) ? "partial" : null, all: [], separators: [] };
    }
    const place = (group: number): number[] =>
      span((start, end) => glib.g_match_info_fetch_pos(info, group, start, end));
    const named = this.#names.map((name) => [
      name,
      span((start, end) => glib.g_match_info_fetch_named_pos(info, cString(name), start, end)),
    ]);
    const matches = {
      match: Array.from({ length: this.facts.captureCount + 1 }, (_, group) => place(group)).flat(),
      count: glib.g_match_info_get_match_count(info),
      ...named.length > 0 && { named: Object.fromEntries(named) },
      all: [] as number[],
      separators: [] as Span[][],
    };
    do {
      matches.all.push(...place(0));
      const length = glib.g_match_info_get_match_count(info);
      matches.separators.push(
        Array.from({ length }, (_, group) => place(group).map((at) => Math.max(at, 0)) as Span),
      );
    } while (checked((error) => glib.g_match_info_next(info, error)));
    return matches;
  }
}

export function askGlib(
  pattern: string,
  options: RegexOptions | undefined,
  questions: Question[],
): RegexCase {
  return {
    pattern,
    options,
    ...orRefusal(() => {
      using regex = new GRegex(pattern, options);
      const runs = questions.map((question) => ({ ...question, ...orRefusal(() => regex.answer(question)) }));
      return { facts: regex.facts, runs };
    }),
  };
}

export function checkTemplate(template: string): TemplateCase {
  const hasReferences = new Int32Array(1);
  return {
    template,
    ...orRefusal(() => {
      checked((error) => glib.g_regex_check_replacement(cString(template), hasReferences, error));
      return { hasReferences: hasReferences[0] !== 0 };
    }),
  };
}

export function escapeText(text: string): TemplateCase {
  const bytes = cString(text);
  const pointer = glib.g_regex_escape_string(bytes, bytes.length - 1);
  const escaped = textAt(pointer);
  glib.g_free(pointer);
  return { text, escaped };
}
