// Checks the arguments of the API, and turns its options into the forms that the search takes.
import { checkBoolean, checkChoice, checkInteger, checkOptions } from "../core/arguments.ts";
import { checkText } from "../core/data.ts";
import { describe } from "../core/describe.ts";
import {
  ANCHORED,
  joinMode,
  type Mode,
  NOTBOL,
  NOTEMPTY,
  NOTEMPTY_ATSTART,
  NOTEOL,
  PARTIAL_HARD,
  PARTIAL_SOFT,
  PLAIN_MODE,
} from "./common/mode.ts";
import { MAX_SUBJECT_LENGTH, type Subject } from "./common/subject.ts";
import type { MatchOptions, RegexOptions, SpanOptions } from "./options.ts";
import type { RunRules } from "./rewrite/runs.ts";
import type { PatternOptions } from "./search/cache.ts";
import type { Settings } from "./syntax/tree.ts";

export const COMPILING = "compile the pattern";
export const MATCHING = "match";

const PATTERN_FLAGS = [
  "caseless",
  "multiline",
  "dotall",
  "extended",
  "dollarEndonly",
  "ungreedy",
  "raw",
  "ascii",
  "allowInvalidUtf8",
  "noAutoCapture",
  "firstline",
  "dupnames",
] as const;
const NEWLINES = ["any", "cr", "lf", "crlf", "anycrlf"] as const;
const BSRS = ["any", "anycrlf"] as const;
const VERSIONS = ["10.42", "10.47"] as const;
const PATTERN_KEYS =
  /* @__PURE__ */ (() =>
    [...PATTERN_FLAGS, "anchored", "newline", "bsr", "pcre2", "matchLimit", "timeout", "match"] as const)();
export const MATCH_KEYS = [
  "start",
  "anchored",
  "notbol",
  "noteol",
  "notempty",
  "notemptyAtstart",
  "partial",
  "matchLimit",
  "timeout",
] as const;
export const SPLIT_KEYS = /* @__PURE__ */ (() => [...MATCH_KEYS, "maxTokens"])();
export const REPLACE_KEYS = /* @__PURE__ */ (() => [...MATCH_KEYS, "groupsOnly"])();

/** A whole number from `min`, where `Infinity` is as good as any that a call could reach. */
export function checkCount(value: unknown, min: number, action: string, name: string): number {
  const most = Number.MAX_SAFE_INTEGER;
  return value === Infinity ? most : checkInteger(value, min, most, action, name);
}

function checkTimeout(value: unknown, action: string): number {
  if (typeof value === "number" && value > 0) return value;
  const ErrorType = typeof value === "number" ? RangeError : TypeError;
  throw new ErrorType(
    `Cannot ${action}: timeout is ${describe(value)}, not a number of milliseconds above 0`,
  );
}

/** Gives `bit` if an option is true. */
function flag(value: unknown, bit: number, action: string, name: string): number {
  return value !== undefined && checkBoolean(value, action, name) ? bit : 0;
}

/** A copy of the options that are there, with any that the object inherits. */
function copyOptions<T extends object>(given: T | undefined, keys: readonly (keyof T & string)[]): T {
  const options = checkOptions(given, keys, COMPILING);
  const copy: Partial<T> = {};
  for (const key of keys) if (key in options) copy[key] = options[key];
  return copy as T;
}

/** A frozen copy, whose keys are in one order whatever the caller's was. */
export function freezeOptions(given: RegexOptions | undefined): Readonly<RegexOptions> {
  const options = copyOptions(given, PATTERN_KEYS);
  if (options.match !== undefined) options.match = Object.freeze(copyOptions(options.match, MATCH_KEYS));
  return Object.freeze(options);
}

export function readPatternOptions(options: RegexOptions): PatternOptions {
  const { newline = "any", bsr = "any", pcre2 = "10.42" } = options;
  const read = {
    newline: checkChoice(newline, NEWLINES, COMPILING, "newline"),
    bsr: checkChoice(bsr, BSRS, COMPILING, "bsr"),
    pcre2: checkChoice(pcre2, VERSIONS, COMPILING, "pcre2"),
    key: 4 * NEWLINES.indexOf(newline) + 2 * BSRS.indexOf(bsr) + VERSIONS.indexOf(pcre2),
  } as PatternOptions;
  for (const name of PATTERN_FLAGS) {
    const bit = flag(options[name], 1, COMPILING, name);
    read[name] = bit === 1;
    read.key = 2 * read.key + bit;
  }
  return read;
}

/** The mode of a call that gives no options of its own. */
export function defaultMode(options: RegexOptions, settings: Settings): Mode {
  const { anchored, matchLimit, timeout, match } = options;
  const flags = (settings.notempty ? NOTEMPTY : 0) | (settings.notemptyAtstart ? NOTEMPTY_ATSTART : 0);
  const isPlain = anchored === undefined && matchLimit === undefined && timeout === undefined && !match;
  if (isPlain && flags === 0 && settings.matchLimit === Infinity) return PLAIN_MODE;
  const own = {
    flags,
    matchLimit: Math.min(settings.matchLimit, PLAIN_MODE.matchLimit),
    timeout: Infinity,
  };
  const mode = joinMode(own, readMatchOptions({ anchored, matchLimit, timeout }, COMPILING), settings);
  return match ? joinMode(mode, readMatchOptions(match, COMPILING), settings) : mode;
}

/** Match options but for `start`, checked. A value that is not given is -1. */
export function readMatchOptions(
  options: MatchOptions,
  action: string,
  keys: readonly string[] = MATCH_KEYS,
): Mode {
  checkOptions(options, keys as typeof MATCH_KEYS, action);
  const { partial, matchLimit, timeout } = options;
  if (partial !== undefined) checkChoice(partial, ["soft", "hard"], action, "partial");
  return {
    flags: flag(options.anchored, ANCHORED, action, "anchored") |
      flag(options.notbol, NOTBOL, action, "notbol") |
      flag(options.noteol, NOTEOL, action, "noteol") | flag(options.notempty, NOTEMPTY, action, "notempty") |
      flag(options.notemptyAtstart, NOTEMPTY_ATSTART, action, "notemptyAtstart") |
      (partial === undefined ? 0 : partial === "hard" ? PARTIAL_HARD : PARTIAL_SOFT),
    matchLimit: matchLimit === undefined ? -1 : checkCount(matchLimit, 1, action, "matchLimit"),
    timeout: timeout === undefined ? -1 : checkTimeout(timeout, action),
  };
}

/** Whether some options are a plain object with no more than `start` and `anchored: true`, as a lexer gives. */
export function onlyPlaces(options: MatchOptions): boolean {
  if (
    typeof options !== "object" || options === null || options.constructor !== Object
  ) {
    return false;
  }
  for (const key in options) {
    if (key !== "start" && (key !== "anchored" || options.anchored !== true)) return false;
  }
  return true;
}

/** For options that are known to be an object. */
export function readStart({ start }: MatchOptions, fallback: number, action?: string): number {
  if (typeof start === "number" && (start & 0x3fffffff) === start) return start;
  return start === undefined
    ? fallback
    : checkInteger(start, 0, Number.MAX_SAFE_INTEGER, action ?? MATCHING, "start");
}

/** For options that are known to be an object. */
export function readOverlapping({ overlapping }: SpanOptions, action: string): boolean {
  return flag(overlapping, 1, action, "overlapping") === 1;
}

/** Gives `undefined` where replacing goes by matches. The options are known to be an object, if there are any. */
export function readRunRules(options: SpanOptions | undefined, action: string): RunRules | undefined {
  if (options === undefined) return undefined;
  const isOverlapping = readOverlapping(options, action);
  const isGroupsOnly = flag(options.groupsOnly, 1, action, "groupsOnly") === 1;
  return isOverlapping || isGroupsOnly ? { isOverlapping, isGroupsOnly } : undefined;
}

/** Gives 0 for no limit. */
export function readMaxTokens(options: { maxTokens?: number } | undefined): number {
  const given = options?.maxTokens;
  return given === undefined
    ? 0
    : Math.max(checkCount(given, Number.MIN_SAFE_INTEGER, "split", "maxTokens"), 0);
}

/** V8 reads an imported constant from memory at each use. */
const MAX_LENGTH = MAX_SUBJECT_LENGTH;

/** Checks a subject, and that a search of it can start at `start`. */
export function checkSubject(subject: unknown, start: number, isRaw: boolean): Subject {
  const isSound = typeof subject === "string" && !isRaw && start <= subject.length &&
    subject.length <= MAX_LENGTH;
  return isSound ? subject : checkOtherSubject(subject, start, isRaw);
}

function checkOtherSubject(subject: unknown, start: number, isRaw: boolean): Subject {
  const text = subject instanceof Uint8Array && subject.length > 0
    ? subject
    : checkText(subject, MATCHING, "subject");
  if (isRaw && typeof text === "string") {
    throw new TypeError("Cannot match: subject is a string, and a raw pattern takes only a Uint8Array");
  }
  if (start > text.length) checkInteger(start, 0, text.length, MATCHING, "start");
  if (text.length <= MAX_SUBJECT_LENGTH) return text;
  throw new RangeError(
    `Cannot match: subject is ${text.length} units long, not under ${MAX_SUBJECT_LENGTH + 1}`,
  );
}
