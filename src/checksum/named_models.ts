import { describe } from "../core/describe.ts";
import { CATALOGUE } from "./catalogue.ts";
import type { ExactCrcModel } from "./crc_models.ts";

const MAX_SUGGESTIONS = 4;
/** No name is longer, so more of a wrong one says nothing. */
const MAX_NAME_LENGTH = 32;

const withoutMarks = (name: string) => name.replace(/[^A-Z0-9]/g, "");

/** Levenshtein's distance. */
function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, length) => length);
  for (const character of from) {
    const row = [above[0] + 1];
    for (let i = 0; i < to.length; i++) {
      row.push(Math.min(row[i] + 1, above[i + 1] + 1, above[i] + (character === to[i] ? 0 : 1)));
    }
    above = row;
  }
  return above[to.length];
}

/** The names that are a few slips away from a wrong one, or that hold it; the nearest first. */
function nearNames(wrong: string): string[] {
  const wanted = withoutMarks(wrong.slice(0, MAX_NAME_LENGTH).toUpperCase());
  const distanceTo = (name: string) =>
    Math.min(editDistance(wanted, name), wanted.length > 2 && name.includes(wanted) ? 1 : Infinity);
  return CATALOGUE.flatMap(([names]) => names.split(" "))
    .map((name) => ({ name, distance: distanceTo(withoutMarks(name)) }))
    .filter(({ distance }) => distance <= Math.min(3, wanted.length / 3))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name }) => `"${name}"`);
}

/**
 * Only letter case is ignored. Were the marks too, "crc16" and "crc64" would give other CRCs than the
 * functions of those names. `action` completes the phrase "Cannot …".
 */
export function namedModel(name: string, action: string): ExactCrcModel {
  const wanted = name.slice(0, MAX_NAME_LENGTH).toUpperCase();
  for (const [names, poly, init, refIn, refOut, xorOut] of CATALOGUE) {
    if (names.split(" ").includes(wanted)) {
      const width = parseInt(names.slice("CRC-".length));
      return {
        width,
        poly,
        init: BigInt.asUintN(width, init),
        refIn,
        refOut,
        xorOut: BigInt.asUintN(width, xorOut),
      };
    }
  }
  const near = nearNames(name);
  const advice = near.length > 0 ? `did you mean ${near.join(" or ")}?` : 'a name is like "CRC-16/MODBUS"';
  throw new RangeError(
    `Cannot ${action}: the catalogue has no ${describe(name)} of up to 64 bits; ${advice}`,
  );
}
