// The sets behind `\d`, `\w`, `.`, POSIX classes and the like, as PCRE2 defines them with UCP and without.
import { CharSet, MAX_CODE_POINT, once, WIDE_OTHER, WIDE_SPACE, WIDE_WORD } from "./char_set.ts";

const ASCII_ALNUM = [0x30, 0x39, 0x41, 0x5a, 0x61, 0x7a];

export const anyChar = /* @__PURE__ */ once(() => CharSet.of([0, MAX_CODE_POINT]));

export const digit = /* @__PURE__ */ once(() =>
  CharSet.ofProperty("\\p{Nd}", [0x30, 0x39]).holding(WIDE_WORD)
);

export const alphanumeric = /* @__PURE__ */ once(() =>
  CharSet.ofProperty("\\p{L}\\p{N}", ASCII_ALNUM).holding(WIDE_WORD)
);

function wordOf(property: string): CharSet {
  return CharSet.ofProperty(property, [...ASCII_ALNUM, 0x5f, 0x5f]).holding(
    WIDE_WORD,
    WIDE_SPACE | WIDE_OTHER,
  );
}

/** A pattern has only one of these two, and that one decides what {@link WIDE_WORD} stands for. */
export const word = /* @__PURE__ */ once(() => wordOf("\\p{L}\\p{N}_"));
export const wordWithMarks = /* @__PURE__ */ once(() => wordOf("\\p{L}\\p{N}\\p{Mn}\\p{Pc}"));

export const hexDigit = (): CharSet => asciiClass("xdigit")!;
export const hexDigitOfAnyWidth = /* @__PURE__ */ once(() =>
  CharSet.of([0xff10, 0xff19, 0xff21, 0xff26, 0xff41, 0xff46], [hexDigit()])
);

export const horizontalSpace = /* @__PURE__ */ once(() =>
  CharSet.of([
    ...[0x09, 0x20, 0xa0, 0x1680, 0x180e, 0x202f, 0x205f, 0x3000].flatMap((code) => [code, code]),
    ...[0x2000, 0x200a],
  ]).holding(WIDE_SPACE)
);

export const verticalSpace = /* @__PURE__ */ once(() =>
  CharSet.of([0x0a, 0x0d, 0x85, 0x85, 0x2028, 0x2029]).holding(WIDE_SPACE)
);

/** `\h` and `\v` between them hold all of `\p{Z}`. */
export const space = /* @__PURE__ */ once(() =>
  CharSet.of([], [horizontalSpace(), verticalSpace()]).holding(WIDE_SPACE, WIDE_WORD | WIDE_OTHER)
);

/** Whether PCRE2 holds a set as a list of characters. `\s` is a list here, but a property there. */
export function isListed(set: CharSet): boolean {
  return set.explicit && set !== space() && set !== space().inverse();
}

const crOrLf = /* @__PURE__ */ once(() => CharSet.of([0x0a, 0x0a, 0x0d, 0x0d]));
const only = (code: number): () => CharSet => once(() => CharSet.of([code, code]));
const cr = /* @__PURE__ */ only(0x0d);

/** For each newline convention, the characters that can begin a newline. */
export const NEWLINE_STARTS = {
  any: verticalSpace,
  cr,
  lf: /* @__PURE__ */ only(0x0a),
  crlf: cr,
  anycrlf: crOrLf,
  nul: /* @__PURE__ */ only(0),
} as const;

export type Newline = keyof typeof NEWLINE_STARTS;

const hostSets = /* @__PURE__ */ new Map<string, CharSet>();

/** The set for a property in the host's notation. Throws a SyntaxError if the host lacks it. */
export function hostSet(property: string): CharSet {
  let set = hostSets.get(property);
  if (!set) hostSets.set(property, set = CharSet.ofProperty(property));
  return set;
}

/** What leaves no mark on a page, less the `spaces` that count as printable. */
function unprintable(spaces: string): CharSet {
  return hostSet(`\\p{Cc}\\p{Cn}\\p{Co}\\p{Cs}\\p{Zl}\\p{Zp}\\u061c\\u2066-\\u2069${spaces}`);
}

/** `word` and `xdigit` depend on the version of PCRE2. */
const POSIX_CLASSES: Record<string, () => CharSet> = {
  alnum: alphanumeric,
  alpha: () => hostSet("\\p{L}"),
  ascii: () => CharSet.of([0, 127]),
  blank: horizontalSpace,
  cntrl: () => CharSet.of([0, 0x1f, 0x7f, 0x9f]),
  digit,
  graph: () => unprintable("\\p{Zs}\\u180e").inverse(),
  lower: () => hostSet("\\p{Ll}"),
  print: () => unprintable("").inverse(),
  punct: () => hostSet("\\p{P}$+<=>^`|~"),
  space,
  upper: () => hostSet("\\p{Lu}"),
};

const posixSets = /* @__PURE__ */ new Map<string, CharSet>();

export function unicodeClass(name: string): CharSet | undefined {
  if (!posixSets.has(name) && Object.hasOwn(POSIX_CLASSES, name)) posixSets.set(name, POSIX_CLASSES[name]());
  return posixSets.get(name);
}

const asciiSets = /* @__PURE__ */ new Map<string, CharSet>();

/** The classes of the "C" locale, as pairs of first and last characters. */
const ASCII_CLASSES: Record<string, string> = {
  alnum: "09AZaz",
  alpha: "AZaz",
  ascii: "\0\x7f",
  blank: "\t\t  ",
  cntrl: "\0\x1f\x7f\x7f",
  digit: "09",
  graph: "!~",
  lower: "az",
  print: " ~",
  punct: "!/:@[`{~",
  space: "\t\r  ",
  upper: "AZ",
  word: "09AZ__az",
  xdigit: "09AFaf",
};

export function asciiClass(name: string): CharSet | undefined {
  if (!asciiSets.has(name) && Object.hasOwn(ASCII_CLASSES, name)) {
    asciiSets.set(name, CharSet.of(Array.from(ASCII_CLASSES[name], (bound) => bound.charCodeAt(0))));
  }
  return asciiSets.get(name);
}
