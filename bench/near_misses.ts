/** Patterns that make a plain backtracker run away, each with a subject of a length that it nearly matches. */
export const NEAR_MISSES: Record<string, (length: number) => string> = {
  "^(a+)+$": (length) => `${"a".repeat(length)}!`,
  "\\s+$": (length) => `${" ".repeat(length)}x`,
  ".*.*=.*;": (length) => `;${"x=".repeat(length / 2)}`,
  "^(\\w+\\s?)*$": (length) => `${"word ".repeat(length / 5)}!`,
  "[a-z]+@[a-z]+\\.com": (length) => `.com ${"a".repeat(length / 2)}@${"a".repeat(length / 2)}`,
};
