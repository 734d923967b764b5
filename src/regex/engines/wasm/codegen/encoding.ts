// The bytes that stand for a set's characters in the window.
import { PAIR_END, PAIR_START } from "../../../../kernels/generated/regex_window.ts";
import type { CharSet } from "../../../unicode/char_set.ts";
import { type ByteSet, bytesWhere } from "./byte_sets.ts";

/** For "utf16", the window has a byte for each unit, and the units themselves beside that. */
export type Encoding = "ascii" | "raw" | "utf8" | "utf16";

export function encode(code: number, encoding: Encoding): number[] {
  if (code < 128 || encoding === "raw" || encoding === "ascii") return [code];
  if (encoding === "utf16") return code > 0xffff ? [PAIR_START, PAIR_END] : [0x80 | code & 63];
  const tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const bytes = [(0xff80 >> tail | code >> 6 * tail) & 255];
  for (let i = tail - 1; i >= 0; i--) bytes.push(0x80 | code >> 6 * i & 63);
  return bytes;
}

/** A byte of a literal, and the bit that makes no difference to it. */
export type LiteralByte = [value: number, ignored: number];

/** The bytes of a set that holds one character, or one ASCII letter in both cases, if they tell it from all others. */
export function literalBytesOf(set: CharSet, encoding: Encoding): LiteralByte[] | undefined {
  const { single, ranges: [upper, , lower] } = set;
  if (single >= 0) {
    // A raw 0xFF would also match the padding.
    const isExact = single < 128 || encoding === "utf8" || (encoding === "raw" && single < 255);
    return isExact ? encode(single, encoding).map((byte) => [byte, 0]) : undefined;
  }
  const isLetter = set.explicit && lower < 128 &&
    `${set.ranges}` === `${[upper, upper, upper | 32, upper | 32]}`;
  return isLetter ? [[lower, 32]] : undefined;
}

const leadsByProperty = /* @__PURE__ */ new Map<string, ByteSet>();

/** The first and last character whose UTF-8 begins with a byte from 0xC2 to 0xF4. */
function blockOf(lead: number): [low: number, high: number] {
  const bits = lead < 0xe0 ? 6 : lead < 0xf0 ? 12 : 18;
  const low = (lead & 0x3f >> bits / 6) << bits;
  return [Math.max(low, bits === 6 ? 0x80 : bits === 12 ? 0x800 : 0x10000), low + (1 << bits) - 1];
}

/** Blocks past the BMP are too large to look through, and too rare in text to matter. */
function propertyLeads(property: string): ByteSet {
  if (!leadsByProperty.has(property)) {
    const test = new RegExp(`[${property}]`, "u");
    leadsByProperty.set(
      property,
      bytesWhere((lead) => {
        if (lead < 0xc2 || lead >= 0xf0) return lead >= 0xf0;
        const [low, high] = blockOf(lead);
        const codes: number[] = [];
        for (let code = low; code <= high && code >> 11 !== 0x1b; code++) codes.push(code);
        return test.test(String.fromCharCode(...codes));
      }),
    );
  }
  return leadsByProperty.get(property)!;
}

function mayBeginWith(set: CharSet, lead: number): boolean {
  if (set.negated || set.formula) return true;
  if (set.property) return propertyLeads(set.property).includes(lead);
  const [low, high] = blockOf(lead);
  return set.ranges.some((bound, i, ranges) => i % 2 === 0 && bound <= high && ranges[i + 1] >= low) ||
    set.members.some((member) => mayBeginWith(member, lead));
}

/** The bytes that can begin a set's characters outside ASCII. */
export function leadBytesOf(set: CharSet, encoding: Encoding): ByteSet {
  if (encoding === "utf16") return bytesWhere((byte) => byte >> 6 === 2 || byte === PAIR_START);
  return bytesWhere((lead) => lead >= 0xc2 && lead <= 0xf4 && mayBeginWith(set, lead));
}

/** A set that lacks more wide characters than this is tested one character at a time. */
const MAX_LACKED = 8;

/**
 * If a set holds nearly all characters outside ASCII, as `.` does, the bytes from 128 that are
 * in none of those that it lacks, or only after the first byte.
 */
export function sureBytesOf(set: CharSet, encoding: Encoding): ByteSet | undefined {
  if (!set.explicit) return undefined;
  const { ranges } = set.inverse();
  const lacked: number[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    const high = encoding === "raw" ? Math.min(ranges[i + 1], 255) : ranges[i + 1];
    for (let code = Math.max(ranges[i], 128); code <= high; code++) {
      if (lacked.push(encode(code, encoding)[0]) > MAX_LACKED || code > 0xffff) return undefined;
    }
  }
  return bytesWhere((byte) => byte >= 128 && byte < 255 && !lacked.includes(byte));
}
