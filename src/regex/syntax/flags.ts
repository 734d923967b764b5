// The options that a pattern can change as it goes, and what they make of letters and named classes.
import type { Casing } from "../unicode/case_folding.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { asciiClass, unicodeClass } from "../unicode/named_sets.ts";
import type { Settings } from "./tree.ts";

/** Bits of {@link Flags.ascii}. */
export const ASCII_DIGIT = 1; // \d
export const ASCII_SPACE = 2; // \s
export const ASCII_WORD = 4; // \w and \b
export const ASCII_POSIX = 8;
export const ASCII_POSIX_DIGIT = 16; // [:digit:] and [:xdigit:]

export interface Flags {
  caseless: boolean;
  /** No ASCII letter has a case outside ASCII. */
  caselessRestrict: boolean;
  multiline: boolean;
  dotall: boolean;
  extended: boolean;
  extendedMore: boolean;
  ungreedy: boolean;
  noAutoCapture: boolean;
  dupnames: boolean;
  /** The classes that keep to ASCII even under UCP. */
  ascii: number;
}

/** The options in force at one place in a pattern. */
export interface Context {
  readonly settings: Settings;
  readonly flags: Flags;
}

/** Gives `undefined` where case counts. */
export function casingOf({ settings, flags }: Context): Casing | undefined {
  if (!flags.caseless) return undefined;
  if (!settings.utf && !settings.ucp) return "ascii";
  return flags.caselessRestrict ? "restricted" : settings.turkishCasing ? "turkish" : "unicode";
}

/** A class by its POSIX name. Any of `asciiBits` among the flags keeps it to ASCII. */
export function namedClass(
  { settings, flags }: Context,
  name: string,
  asciiBits: number,
): CharSet | undefined {
  if (settings.ucp && !(flags.ascii & asciiBits)) {
    return name === "word" || name === "xdigit" ? settings.dialect[name]() : unicodeClass(name);
  }
  return asciiClass(flags.caseless && (name === "upper" || name === "lower") ? "alpha" : name);
}
