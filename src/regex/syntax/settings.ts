// The `(*…)` items that may open a pattern.
import { DIALECTS, type Version } from "./dialect.ts";
import type { Reader } from "./reader.ts";
import type { Settings } from "./tree.ts";

const ITEMS: Record<string, Partial<Settings>> = {
  UTF: { utf: true },
  UTF8: { utf: true },
  UCP: { ucp: true },
  NOTEMPTY: { notempty: true },
  NOTEMPTY_ATSTART: { notemptyAtstart: true },
  NO_AUTO_POSSESS: {},
  NO_DOTSTAR_ANCHOR: { dotStarAnchored: false },
  NO_JIT: {},
  NO_START_OPT: { startOptimized: false },
  CR: { newline: "cr" },
  LF: { newline: "lf" },
  CRLF: { newline: "crlf" },
  ANY: { newline: "any" },
  NUL: { newline: "nul" },
  ANYCRLF: { newline: "anycrlf" },
  BSR_ANYCRLF: { bsr: "anycrlf" },
  BSR_UNICODE: { bsr: "any" },
};

const NEWER_ITEMS: Record<string, Partial<Settings>> = {
  CASELESS_RESTRICT: { caselessRestrict: true },
  TURKISH_CASING: { turkishCasing: true },
};

/** PCRE2 reads no larger limit. */
const MAX_LIMIT = 4294967289;

/** The caller's options that become settings. */
export interface SettingOptions extends Pick<Settings, "newline" | "bsr" | "firstline" | "allowInvalidUtf8"> {
  raw: boolean;
  ascii: boolean;
  pcre2: Version;
}

export function defaultSettings(
  { pcre2, raw, ascii, allowInvalidUtf8, firstline, newline, bsr }: SettingOptions,
): Settings {
  return {
    dialect: DIALECTS[pcre2],
    utf: !raw,
    ucp: !ascii,
    allowInvalidUtf8,
    turkishCasing: false,
    caselessRestrict: false,
    firstline,
    newline,
    bsr,
    notempty: false,
    notemptyAtstart: false,
    startOptimized: true,
    dotStarAnchored: true,
    matchLimit: Infinity,
    heapLimitKib: Infinity,
  };
}

/** Takes the leading items into the reader's settings. A malformed one is left, to fail as an unknown verb. */
export function takeSettings(reader: Reader): void {
  const { settings } = reader;
  while (reader.sees("(*")) {
    const start = reader.position;
    const [, limit, digits, name] =
      reader.takeMatch(/\(\*(?:LIMIT_(HEAP|MATCH|DEPTH|RECURSION)=(\d+)|([A-Z][A-Z_8]*))\)/y) ?? [];
    if (name in ITEMS) Object.assign(settings, ITEMS[name]);
    else if (name in NEWER_ITEMS && settings.dialect.hasNewerItems) {
      Object.assign(settings, NEWER_ITEMS[name]);
    } else if (!(Number(digits) <= MAX_LIMIT)) {
      reader.position = start;
      break;
    } else if (limit === "MATCH") settings.matchLimit = Math.min(settings.matchLimit, Number(digits));
    else if (limit === "HEAP") settings.heapLimitKib = Math.min(settings.heapLimitKib, Number(digits));
  }
  if (settings.turkishCasing && (!settings.utf || settings.caselessRestrict)) {
    reader.fail("compile", "(*TURKISH_CASING) goes with neither raw nor (*CASELESS_RESTRICT)");
  }
  reader.flags.caselessRestrict = settings.caselessRestrict;
}
