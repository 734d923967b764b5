// PCRE2 through FFI, with GLib's settings: asks it about what GLib has no flag or function for.
import type { RegexOptions } from "../../../mod.ts";
import type { Answer, Question, Refusal, RegexCase } from "../../regex_cases.ts";
import { openLibrary, packageVersion } from "../native.ts";
import { flagsOf, textAt } from "./gregex.ts";

const PACKAGE = "libpcre2-8-0";

const pcre2 = openLibrary("libpcre2-8.so.0", PACKAGE, {
  pcre2_compile_context_create_8: { parameters: ["pointer"], result: "pointer" },
  pcre2_set_newline_8: { parameters: ["pointer", "u32"], result: "i32" },
  pcre2_set_bsr_8: { parameters: ["pointer", "u32"], result: "i32" },
  pcre2_compile_8: {
    parameters: ["buffer", "usize", "u32", "buffer", "buffer", "pointer"],
    result: "pointer",
  },
  pcre2_code_free_8: { parameters: ["pointer"], result: "void" },
  pcre2_pattern_info_8: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  pcre2_match_data_create_from_pattern_8: { parameters: ["pointer", "pointer"], result: "pointer" },
  pcre2_match_data_free_8: { parameters: ["pointer"], result: "void" },
  pcre2_match_8: {
    parameters: ["pointer", "buffer", "usize", "usize", "u32", "pointer", "pointer"],
    result: "i32",
  },
  pcre2_dfa_match_8: {
    parameters: ["pointer", "buffer", "usize", "usize", "u32", "pointer", "pointer", "buffer", "usize"],
    result: "i32",
  },
  pcre2_get_ovector_pointer_8: { parameters: ["pointer"], result: "pointer" },
  pcre2_get_mark_8: { parameters: ["pointer"], result: "pointer" },
});

const UTF = 0x80000;
const UCP = 0x20000;
const COMPILE_BITS: Record<string, number> = {
  caseless: 0x8,
  dollarEndonly: 0x10,
  dotall: 0x20,
  dupnames: 0x40,
  extended: 0x80,
  firstline: 0x100,
  multiline: 0x400,
  noAutoCapture: 0x2000,
  ungreedy: 0x40000,
  allowInvalidUtf8: 0x4000000,
  anchored: 0x80000000,
};
const MATCH_BITS: Record<string, number> = {
  "notbol": 0x1,
  "noteol": 0x2,
  "notempty": 0x4,
  "notemptyAtstart": 0x8,
  "partial:soft": 0x10,
  "partial:hard": 0x20,
  "anchored": 0x80000000,
};
const NEWLINES = { cr: 1, lf: 2, crlf: 3, any: 4, anycrlf: 5 };
const INFO = { maxBackref: 2, captureCount: 4, hasCrOrLf: 8, maxLookbehind: 15 };
const NO_MATCH = -1;
const PARTIAL = -2;
const WORKSPACE_FULL = -43;

const context = pcre2.pcre2_compile_context_create_8(null);

function compile(pattern: string, options: RegexOptions): Deno.PointerValue {
  const bytes = new TextEncoder().encode(`${pattern}\0`);
  const flags = flagsOf(options, COMPILE_BITS) | (options.raw ? 0 : UTF) | (options.ascii ? 0 : UCP);
  pcre2.pcre2_set_newline_8(context, NEWLINES[options.newline ?? "any"]);
  pcre2.pcre2_set_bsr_8(context, options.bsr === "anycrlf" ? 2 : 1);
  const [error, offset] = [new Int32Array(1), new BigUint64Array(1)];
  return pcre2.pcre2_compile_8(bytes, BigInt(bytes.length - 1), flags >>> 0, error, offset, context);
}

function info(code: Deno.PointerValue, what: keyof typeof INFO): number {
  const value = new Uint32Array(1);
  pcre2.pcre2_pattern_info_8(code, INFO[what], value);
  return value[0];
}

/** With a NUL after them, so that there is always an address. */
function bytesOf(subject: string, { raw, allowInvalidUtf8 }: RegexOptions): Uint8Array<ArrayBuffer> {
  const text = `${subject}\0`;
  return raw || allowInvalidUtf8
    ? Uint8Array.from(text, (c) => c.charCodeAt(0))
    : new TextEncoder().encode(text);
}

/** The length of the UTF-8 character at an offset, or 1 if there is none. */
function characterLength(bytes: Uint8Array, at: number): number {
  const [first = "\ufffd"] = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(at, at + 4));
  const encoded = new TextEncoder().encode(first);
  return encoded.every((byte, i) => byte === bytes[at + i]) ? encoded.length : 1;
}

function answer(
  code: Deno.PointerValue,
  own: RegexOptions,
  { subject, options }: Question,
): Answer | Refusal {
  const bytes = bytesOf(subject, own);
  const length = bytes.length - 1;
  const flags = flagsOf(options, MATCH_BITS) >>> 0;
  const data = pcre2.pcre2_match_data_create_from_pattern_8(code, null);
  const offsets = new Deno.UnsafePointerView(pcre2.pcre2_get_ovector_pointer_8(data)!);
  const place = (index: number): number => Number(offsets.getBigInt64(8 * index));
  const search = (from: number): number =>
    pcre2.pcre2_match_8(code, bytes, BigInt(length), BigInt(from), flags, data, null);
  try {
    let from = options?.start ?? 0;
    let count = search(from);
    if (count === NO_MATCH || count === PARTIAL) {
      return { match: count === PARTIAL ? "partial" : null, all: [] };
    }
    const mark = pcre2.pcre2_get_mark_8(data);
    const first = {
      match: Array.from(
        { length: 2 * info(code, "captureCount") + 2 },
        (_, i) => i < 2 * count ? place(i) : -1,
      ),
      count,
      mark: count > 0 && mark ? textAt(mark) : null,
    };
    // From match to match, as g_match_info_next goes.
    const all: number[] = [];
    while (count > 0) {
      const [start, end] = [place(0), place(1)];
      if (start !== all.at(-2) || end !== all.at(-1)) all.push(start, end);
      from = end > from ? end : from + (own.raw ? 1 : characterLength(bytes, from));
      count = from > length ? NO_MATCH : search(from);
    }
    return count < PARTIAL ? { error: "any" } : { ...first, all };
  } finally {
    pcre2.pcre2_match_data_free_8(data);
  }
}

export function askPcre2(
  pattern: string,
  options: RegexOptions | undefined,
  questions: Question[],
): RegexCase {
  const code = compile(pattern, options ?? {});
  if (!code) return { pattern, options, error: "any" };
  const facts = {
    captureCount: info(code, "captureCount"),
    maxBackref: info(code, "maxBackref"),
    maxLookbehind: info(code, "maxLookbehind"),
    hasCrOrLf: info(code, "hasCrOrLf") !== 0,
  };
  const runs = questions.map(({ subject, options: matchOptions }) => {
    const question = { subject, options: matchOptions };
    return { ...question, ...answer(code, options ?? {}, question) };
  });
  pcre2.pcre2_code_free_8(code);
  return { pattern, options, facts, runs };
}

/** Whether the second algorithm fills a large workspace. GLib would go on doubling its own until it aborts. */
export function fillsWorkspace(pattern: string, own: RegexOptions, { subject, options }: Question): boolean {
  const code = compile(`(*NO_AUTO_POSSESS)${pattern}`, own);
  if (!code) return false;
  const bytes = bytesOf(subject, own);
  const where = [code, bytes, BigInt(bytes.length - 1), BigInt(options?.start ?? 0)] as const;
  const data = pcre2.pcre2_match_data_create_from_pattern_8(code, null);
  const workspace = new Int32Array(20_000);
  const flags = flagsOf(options, MATCH_BITS) >>> 0;
  const result = pcre2.pcre2_dfa_match_8(...where, flags, data, null, workspace, BigInt(workspace.length));
  pcre2.pcre2_match_data_free_8(data);
  pcre2.pcre2_code_free_8(code);
  return result === WORKSPACE_FULL;
}

/** The fields that name PCRE2 as the source of a vector file. */
export function pcre2Source(): { library: string; version: string } {
  return { library: "PCRE2", version: packageVersion(PACKAGE) };
}

/** For a benchmark: counts the matches of a pattern that is never empty, without the JIT. */
export function matchCounter(pattern: string): (subject: Uint8Array) => number {
  const NO_UTF_CHECK = 0x40000000;
  const source = new TextEncoder().encode(pattern);
  const [error, offset] = [new Uint8Array(8), new Uint8Array(8)];
  const code = pcre2.pcre2_compile_8(source, BigInt(source.length), UTF | UCP, error, offset, null);
  const data = pcre2.pcre2_match_data_create_from_pattern_8(code, null);
  const places = new BigUint64Array(
    Deno.UnsafePointerView.getArrayBuffer(pcre2.pcre2_get_ovector_pointer_8(data)!, 16),
  );
  return (subject) => {
    const [bytes, length] = [subject as Uint8Array<ArrayBuffer>, BigInt(subject.length)];
    let count = 0;
    for (
      let at = 0n;
      pcre2.pcre2_match_8(code, bytes, length, at, at > 0 ? NO_UTF_CHECK : 0, data, null) > 0;
      at = places[1]
    ) count++;
    return count;
  };
}
