// Match options as the search takes them: checked, and merged with the pattern's own.
// The start is not among them, so that a loop that only moves it needs no new mode for each call.

/** Bits of {@link Mode.flags}. */
export const NOTBOL = 1;
export const NOTEOL = 2;
export const NOTEMPTY = 4;
export const NOTEMPTY_ATSTART = 8;
export const ANCHORED = 16;
export const PARTIAL_SOFT = 32;
/** It overrides {@link PARTIAL_SOFT}. */
export const PARTIAL_HARD = 64;
export const PARTIAL = 96;
/** The subject needs no more checks: its bytes are UTF-8 or need not be, and no screen would rule it out. */
export const CHECKED = 128;
/**
 * With {@link PARTIAL_HARD}, for a stream: a search stops at the first try that more text could change. That is not
 * quite PCRE2's partial match, which has rules of its own for empty matches, for anchors and for where it tries.
 */
export const OPEN_END = 256;

/** Whether a way that is bound to fail may be passed over. PCRE2 reports it if it runs out of subject. */
export function prunes(flags: number): boolean {
  return (flags & PARTIAL) === 0 || (flags & OPEN_END) !== 0;
}

export const DEFAULT_MATCH_LIMIT = 50_000_000;

export interface Mode {
  readonly flags: number;
  readonly matchLimit: number;
  /** In milliseconds, or `Infinity`. */
  readonly timeout: number;
}

export const PLAIN_MODE: Mode = { flags: 0, matchLimit: DEFAULT_MATCH_LIMIT, timeout: Infinity };

export function isSameMode(a: Mode, b: Mode): boolean {
  return a.flags === b.flags && a.matchLimit === b.matchLimit && a.timeout === b.timeout;
}

export function withFlags({ flags, matchLimit, timeout }: Mode, added: number): Mode {
  return { flags: flags | added, matchLimit, timeout };
}

/**
 * Flags add to those of `base`, as in GLib, and values other than -1 replace its own. A pattern's
 * own `matchLimit` cannot be raised.
 */
export function joinMode(base: Mode, given: Mode, pattern: { matchLimit: number }): Mode {
  return {
    flags: base.flags | given.flags,
    matchLimit: given.matchLimit < 0 ? base.matchLimit : Math.min(given.matchLimit, pattern.matchLimit),
    timeout: given.timeout < 0 ? base.timeout : given.timeout,
  };
}
