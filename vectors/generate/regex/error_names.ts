// GLib's `GRegexError`: the name of each value, in kebab case.

/** Runs of names from a first value, with `-` for a gap. */
const ERROR_RUNS: Record<number, string> = {
  0: "compile optimize replace match internal",
  101: `stray-backslash missing-control-char unrecognized-escape quantifiers-out-of-order quantifier-too-big
    unterminated-character-class invalid-escape-in-character-class range-out-of-order nothing-to-repeat`,
  112: `unrecognized-character posix-named-class-outside-class unmatched-parenthesis
    inexistent-subpattern-reference - - unterminated-comment - expression-too-large memory-error`,
  125: `variable-length-lookbehind malformed-condition too-many-conditional-branches assertion-expected -
    unknown-posix-class-name posix-collating-elements-not-supported - - hex-code-too-large invalid-condition
    single-byte-match-in-lookbehind`,
  140: `infinite-loop - missing-subpattern-name-terminator duplicate-subpattern-name - - malformed-property
    unknown-property subpattern-name-too-long too-many-subpatterns - invalid-octal-value`,
  154: `too-many-branches-in-define define-repetion inconsistent-newline-options missing-back-reference
    invalid-relative-reference backtracking-control-verb-argument-forbidden unknown-backtracking-control-verb
    number-too-big missing-subpattern-name missing-digit invalid-data-character extra-subpattern-name
    backtracking-control-verb-argument-required - invalid-control-char missing-name - not-supported-in-class
    too-many-forward-references - - name-too-long character-value-too-large`,
};
export const ERROR_NAMES: ReadonlyMap<number, string> = new Map(
  Object.entries(ERROR_RUNS).flatMap(([first, names]) =>
    names.split(/\s+/).map((name, i) => [Number(first) + i, name])
  ),
);
