// What a name in `\p{…}` stands for.
import { CharSet, MAX_CODE_POINT, once } from "./char_set.ts";
import {
  BIDI_CLASS_RUNS,
  BIDI_CLASSES,
  GRAPHEME_LINK_RUNS,
  PREPENDED_CONCATENATION_MARK,
} from "./generated.ts";
import { alphanumeric, anyChar, hostSet, space } from "./named_sets.ts";
import { BINARY_PROPERTIES, CATEGORIES, namesIn } from "./property_names.ts";

/** Unicode's loose matching: case, spaces, hyphens and underscores do not count. */
export function loose(name: string): string {
  return name.replace(/[-_ \t-\r]/g, "").replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** A run is its length in decimal, then one letter for its index in a list of values. */
function runsOf(runs: string, index: number): CharSet {
  const ranges: number[] = [];
  let code = 0;
  for (const [, length, letter] of runs.matchAll(/(\d*)(\D)/g)) {
    const next = code + Number(length || 1);
    if (letter.charCodeAt(0) - 0x61 === index) ranges.push(code, next - 1);
    code = next;
  }
  return CharSet.of(ranges);
}

const propertiesByName = /* @__PURE__ */ once(() => {
  const sets = new Map<string, () => CharSet>();
  const add = (names: string, build: () => CharSet): void => {
    const get = once(build);
    for (const name of names.split(",")) sets.set(loose(name), get);
  };
  for (const names of namesIn(`${CATEGORIES} LC,L& ${BINARY_PROPERTIES}`)) {
    add(names, () => hostSet(`\\p{${names.split(",")[0]}}`));
  }
  BIDI_CLASSES.forEach((name, index) => add(`bidi${name}`, () => runsOf(BIDI_CLASS_RUNS, index)));
  add("any", anyChar);
  add("xan", alphanumeric);
  add("xps,xsp", space);
  add("xuc", () => CharSet.of([0x24, 0x24, 0x40, 0x40, 0x60, 0x60, 0xa0, 0xd7ff, 0xe000, MAX_CODE_POINT]));
  add("graphemelink,grlink", () => runsOf(GRAPHEME_LINK_RUNS, 1));
  add("prependedconcatenationmark,pcm", () => CharSet.of(PREPENDED_CONCATENATION_MARK));
  return sets;
});

/** Characters of no script. Not every host has a name for them. */
export const UNKNOWN_SCRIPT = "\\p{Cn}\\p{Co}\\p{Cs}";

export function isHostScript(name: string): boolean {
  try {
    new RegExp(`\\p{sc=${name}}`, "u");
    return true;
  } catch {
    return false;
  }
}

/** No script's name has more letters or words than these. */
const MAX_SCRIPT_LETTERS = 24;
const MAX_SCRIPT_WORDS = 3;

/** The host cannot list its scripts, and wants their exact names, so this gives each way to write one. */
function spellingsOf(letters: string, maxWords: number): string[] {
  const word = letters[0].toUpperCase() + letters.slice(1);
  const spellings = [word];
  for (let end = 1; end < word.length && maxWords > 1; end++) {
    for (const rest of spellingsOf(word.slice(end), maxWords - 1)) {
      spellings.push(`${word.slice(0, end)}_${rest}`);
    }
  }
  return spellings;
}

/** The exact names of the scripts that patterns have asked for, by their loose names. */
const hostScripts = /* @__PURE__ */ new Map<string, string>();

function hostScriptName(looseName: string): string | undefined {
  if (hostScripts.has(looseName)) return hostScripts.get(looseName);
  if (!/^[a-z]+$/.test(looseName) || looseName.length > MAX_SCRIPT_LETTERS) return undefined;
  // Only this one has a capital letter inside a word.
  if (looseName === "signwriting") return "SignWriting";
  const name = spellingsOf(looseName, MAX_SCRIPT_WORDS).sort((a, b) => a.length - b.length).find(
    isHostScript,
  );
  if (name) hostScripts.set(looseName, name);
  return name;
}

function script(looseName: string, withExtensions: boolean): CharSet | undefined {
  if (looseName === "unknown" || looseName === "zzzz") return hostSet(UNKNOWN_SCRIPT);
  const name = hostScriptName(looseName);
  return name ? hostSet(`\\p{sc=${name}}${withExtensions ? `\\p{scx=${name}}` : ""}`) : undefined;
}

/** For a name in its {@link loose} form. */
export function unicodeProperty(name: string): CharSet | undefined {
  const colon = name.search(/[:=]/);
  if (colon < 0) return propertiesByName().get(name)?.() ?? script(name, true);
  const kind = name.slice(0, colon);
  const value = name.slice(colon + 1);
  if (kind === "bc" || kind === "bidiclass") return propertiesByName().get(`bidi${value}`)?.();
  if (kind === "sc" || kind === "script") return script(value, false);
  if (kind === "scx" || kind === "scriptextensions") return script(value, true);
}
