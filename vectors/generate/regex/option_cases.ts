// Patterns and subjects written for `ascii`, `allowInvalidUtf8`, marks and `matchLengths`.
import { compile, MIXED, POSIX_NAMES, type Written } from "./written_cases.ts";

const r = String.raw;
const LATIN_1 = "aZ_9 \t\x0b\x85\xa0\xaa\xb2\xb5\xc9\xe9\xff";

/** Each of these is compiled with `ascii`, besides its own options. */
export const ASCII: Written[] = [
  ...[..."dDsSwWhHvV"].flatMap((letter): Written[] => [
    [`\\${letter}+|[^\\${letter}é]`, MIXED],
    [`\\${letter}+`, compile({ raw: true }), LATIN_1],
  ]),
  ...POSIX_NAMES.flatMap((name): Written[] => [
    [`[[:${name}:]]+`, `${MIXED}$+\x7f\x0b©`],
    [`[[:^${name}:]]+`, compile({ caseless: true }), `${MIXED}\u212aſ`],
    [`[[:${name}:]]+`, compile({ raw: true, caseless: true }), LATIN_1],
  ]),
  [r`\b.|.\B`, "aé éa é_"],
  [r`[[:<:]].|.[[:>:]]`, "éab aé"],
  [r`(*UCP)\b\w+[[:alpha:]]\d`, "éaé٣"],
  [r`\p{L}\p{Xwd}\p{Xsp}\X`, "éé\xa0e\u0301"],
  ["é[à-ÿ]k", compile({ caseless: true }), "ÉÀ\u212a"],
  [r`(.)\1`, compile({ caseless: true }), "éÉ aA k\u212a"],
  [r`\xe9|[\xe0-\xe3]|k`, compile({ raw: true, caseless: true }), "\xc9\xe9\xc0\xe0K"],
  [r`(*UCP)\xe9\w`, compile({ raw: true, caseless: true }), "\xc9\xaa"],
  [r`(.)\1`, compile({ raw: true, caseless: true }), "\xe9\xc9 aA \xe9\xe9"],
  // Where a match is tried between CR and LF depends on how PCRE2 holds the set.
  [r`\sx|\Dy`, "\r\nx\r\ny"],
  [r`(*COMMIT)\d`, "a1"],
];

const SPOILED = [
  "a\xffb",
  "\xc3\xa9\xc3b\xc3\xa9",
  "a\xe4\xb8b",
  "a\xc0\xafb",
  "a\xed\xa0\x80b",
  "a\xf4\x90\x80\x80b",
];

/** Each of these is compiled with `allowInvalidUtf8`. */
export const BAD_BYTES: Written[] = [
  ...r`.+ [^x]+ \W \X \bb a\b \B (?<=a)b (?<=.)b (?<!.)b a(?!.) a.?b ^b a$ a\z a\Z \Ab (?m)^.|.$ \p{Any}+ (*sr:.+)`
    .split(" ").map((pattern): Written => [pattern, ...SPOILED]),
  [r`a\Z`, "a\n\xffa\n"],
  ["x*", "a\xff\xffb\xff", "\xff"],
  [r`(\w)\1`, compile({ caseless: true }), "\xc3\xa9\xff\xc3\x89 \xc3\xa9\xc3\x89"],
  [
    ".",
    { start: 1 },
    "\xc3\xa9a",
    "\xe4\xb8\xada",
    "\xf0\x9f\x98\x80a",
    "a\x80\x80b",
    { start: 2 },
    "\xe4\xb8\xada",
  ],
  [r`\Ga`, { start: 2 }, "b\xffa"],
  ["a", { anchored: true }, "a\xff", "b\xffb"],
  ...(["soft", "hard"] as const).map((
    partial,
  ): Written => ["abc", { partial }, "ab\xffc", "\xffab", "a\xffabc"]),
  [r`\xff.`, "\xffa\xc3\xbfa"],
];

export const MARKS: Written[] = [
  ["x(*:one)y|x(*MARK:two)z|w", "xy", "xz", "w", "x"],
  ["(*:first)a(*:last)b?", "a", "ab"],
  ["(?:a(*:a)|b(*:b))+", "ab", "ba"],
  ["(*:kept)(?:a(*:undone)x|ab)", "ab"],
  ["a(*PRUNE:p)b|c(*THEN:t)d|e(*COMMIT:c)f|g(*ACCEPT:a)h", "ab", "cd", "ef", "g"],
  ["(*:m)a(*SKIP:m)b|(*F:f)|c", "ab", "c"],
  ["(?=a(*:ahead))a|(?!b(*:not)x)b|(?<=c(*:behind))d", "a", "b", "cd"],
  ["(?>a(*:atomic))b|a", "ab", "ac"],
  ["(?1)c(a(*:called)b){0}", "abc"],
  ["(?(?=a(*:condition))a|b)", "a", "b"],
  ["(*:é 中😀)a", "a"],
  ["(*:é 中😀)a", compile({ raw: true }), "a"],
  ["(*:\ufeffx)a", compile({ raw: true }), "a"],
];

export const LENGTHS: Written[] = [
  ["<.*>", "x <a> <b> <c> y", "none"],
  ["cat(er(pillar)?)?|c", "the caterpillar"],
  ["a+?|b", "baaa", "aaa", { start: 1 }, "baaa", { anchored: true }, "xa"],
  ["a*", "aa", "", "ba", { notempty: true }, "baa", { notemptyAtstart: true }, "aa", "b"],
  ["(a|ab)(c|bcd)?", "abcd"],
  ["é{2,4}|中+", "xééééé"],
  [r`\xe9+`, compile({ raw: true, caseless: true }), "\xc9\xe9"],
  ["a++|b?+b|c{1,2}+c?", "aaa", "b", "bb", "ccc"],
  // Atomic groups take their longest match here, not their first.
  ["(?>a|ab)c?", "abc"],
  ["(?:a|ab|bc)++", "abc"],
  ["(?:a|ab){1,2}+b?", "abab"],
  ["(?:a|ab){2,}+c?", "ababac"],
  [r`\w+(?=\d)|(?<=-|,,)\W+(?!!)`, "ab12", "x-..!"],
  [r`\w+\b|^\W+$`, "ab cd", "..\n", { notbol: true }, "..", { noteol: true }, ".."],
  [r`\R+|\X+`, "\r\n\n", "e\u0301🇫🇷🇩🇪"],
  [r`\((?:[^()]|(?R))*\)+`, "(a(b)c))", "((a)"],
  [r`(a|b(?1)?)(?1)*`, "bbab"],
  ["(?(?=a)a+|b+)(?(DEFINE)x)", "aa", "bb"],
  ["(<(?(R)a|b)(?1)?>)", "<b<a>>"],
  ["a+(*F)|b+", "aabb"],
  ["a+", compile({ firstline: true }), "b\naa", "baa"],
  ["ab+", { partial: "soft" }, "abb", "a", { partial: "hard" }, "abb", "abbc"],
  // A pattern is refused only by a try that comes to the item.
  ...r`(a)\1 (a)(?(1)a) (a(?(R1)a)) a\Ka a(*COMMIT)a a(*:m)a a(*ACCEPT) a(*sr:a) a(*napla:a)`.split(" ")
    .map((pattern): Written => [`b+|${pattern}`, "aa", "bbaa"]),
];
