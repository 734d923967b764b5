// The error that every layer throws.

/**
 * Why a pattern, a template or a search failed.
 *
 * @example
 * ```ts
 * import { Regex, RegexError } from "@bytekit/bytekit";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => new Regex("a(b"), RegexError);
 * assertEquals([error.code, error.offset], ["unmatched-parenthesis", 3]);
 * ```
 */
export class RegexError extends Error {
  /** Always `"RegexError"`. */
  override name = "RegexError";
  /** GLib's `GRegexError` name in kebab case, such as `"nothing-to-repeat"`, or `"match-limit"`. */
  readonly code: string;
  /** Where the fault is in the pattern, the template or the subject, if it has a place. */
  readonly offset?: number;

  /** Makes an error with a message, a code and perhaps an offset. */
  constructor(message: string, code: string, offset?: number) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}

const SHOWN_BEFORE = 40;
const SHOWN_AFTER = 20;

/** An error in a pattern or a template, whose message marks the place. */
export function errorAt(action: string, problem: string, code: string, text: string, at: number): RegexError {
  const before = (at > SHOWN_BEFORE ? "…" : "") + text.slice(Math.max(0, at - SHOWN_BEFORE), at);
  const after = text.slice(at, at + SHOWN_AFTER) + (text.length > at + SHOWN_AFTER ? "…" : "");
  const place = `${before} <-- HERE ${after}`.trim().replace(/\p{Cc}/gu, "·");
  return new RegexError(`Cannot ${action}: ${problem}, at offset ${at}: ${place}`, code, at);
}

export function limitError(problem: string): RegexError {
  return new RegexError(`Cannot finish the search: ${problem}`, "match-limit");
}

/** A call can take `\K` into a lookaround, where the pattern itself cannot have it. */
export function misplacedKeep(where: string, start: number): RegexError {
  return new RegexError(
    `Cannot match the subject: \\K in a lookaround put the start of a match ${where}`,
    "match",
    start,
  );
}

export function endlessCall(group: number): RegexError {
  return limitError(`group ${group} calls itself without consuming anything`);
}
