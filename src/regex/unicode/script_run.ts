// Script runs, as `man pcre2unicode` defines them.
import { once } from "./char_set.ts";
import { digit, hostSet } from "./named_sets.ts";
import { isHostScript, UNKNOWN_SCRIPT } from "./properties.ts";
import { namesIn, SCRIPTS } from "./property_names.ts";

/** Each writing system that mixes Han with other scripts counts as one more script. */
const HAN_SYSTEMS = ["Han Hiragana Katakana", "Han Hangul", "Han Bopomofo"];

const scriptTests = /* @__PURE__ */ once(() =>
  [...namesIn(SCRIPTS).filter(isHostScript), ...HAN_SYSTEMS].map((names) =>
    new RegExp(namesIn(names).map((name) => `\\p{scx=${name}}`).join("|"), "u")
  )
);

const EVERY_SCRIPT = -1n;
const MAX_REMEMBERED = 1 << 16;
const remembered = /* @__PURE__ */ new Map<number, bigint>();

/** One bit for each script that a character can be part of. */
function scriptsOf(code: number): bigint {
  if (hostSet("\\p{scx=Common}\\p{scx=Inherited}").has(code)) return EVERY_SCRIPT;
  if (hostSet(UNKNOWN_SCRIPT).has(code)) return 0n;
  let scripts = remembered.get(code);
  if (scripts === undefined) {
    const character = String.fromCodePoint(Math.min(code, 0x10ffff));
    scripts = scriptTests().reduce((bits, test) => bits << 1n | BigInt(test.test(character)), 0n);
    // Scripts that are newer than the list cannot be told apart, so they count as one more.
    scripts ||= 1n << BigInt(scriptTests().length);
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(code, scripts);
  }
  return scripts;
}

/** Digits come in rows of ten, and some rows adjoin. */
function zeroOf(code: number): number {
  let first = code;
  while (digit().has(first - 1)) first--;
  return code - (code - first) % 10;
}

export function isScriptRun(codes: Iterable<number>): boolean {
  let shared = EVERY_SCRIPT;
  let zero = -1;
  let count = 0;
  for (const code of codes) {
    shared &= scriptsOf(code);
    if (++count > 1 && shared === 0n) return false;
    if (!digit().has(code)) continue;
    if (zero >= 0 && zero !== zeroOf(code)) return false;
    zero = zeroOf(code);
  }
  return true;
}
