// Patterns and subjects written for each feature of the syntax, and for each option.
import type { MatchOptions, RegexOptions } from "../../../mod.ts";

const r = String.raw;

/** A pattern, perhaps its options, then subjects. Match options apply to the subjects after them. */
export type Written = [pattern: string, ...rest: (string | { compile: RegexOptions } | MatchOptions)[]];

export const compile = (options: RegexOptions) => ({ compile: options });
const LINES = ["a\nb", "a\rb", "a\r\nb", "a\x0bb\x0c", "a\x85b\u2028", "a\n", "a\r\n", "\r\n\r\n"];
export const MIXED = "aZ_09 \t\n\xa0é٣Ⅷ€«—中\u180e\u200b\u2028\ufeff😀";
export const POSIX_NAMES =
  "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit".split(" ");

const ESCAPES: Written[] = [
  [r`\a\e\f\n\r\t\cA\cz\c?\c;`, "\x07\x1b\f\n\r\t\x01\x1a\x7f{"],
  [r`\x41\x9g\x{1F600}\o{101}\101\011\N{U+e9}`, "A\tg😀AA\té"],
  [r`(a)\1\11\18|\400`, "aa\t\x018", "Ā"],
  [r`(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\10`, "abcdefghijj", "abcdefghij\b"],
  [r`\Qa.b\E+\Q\\E\E[\Q]-\E]\Q(`, "a.bb\\-(", "axb\\]("],
  [r`\é\.\ \-`, "é. -"],
  [r`a{,2}b{2}c{1,}d{x}{`, "a{,2}bbccd{x}{", "aabbcd"],
  ["\ufeffa", "\ufeffa", "a"],
  [r`^.`, "\ufeffa"],
  [r`a\Cb`, compile({ raw: true }), "a\xffb", "a\nb"],
  ...[..."dDhHsSvVwWNRX"].map((letter): Written => [`\\${letter}+`, MIXED, "a\r\n\n\rb"]),
];

const CLASSES: Written[] = [
  [r`[]a]+[^]a]+`, "]a]bc]"],
  [r`[a-c-e]+|[--/]+|[x-]+`, "b-ed./x-"],
  [r`[\b\8\g\12]+`, "\b8g\n1"],
  [r`[^\W_]+|[\D\d]`, "a_é1-"],
  [r`[\x{d7ff}-\x{e000}\x{1f600}-\x{1f602}]`, "\ud7ff\ue000😁😃"],
  [r`[W-c]+`, compile({ caseless: true }), "wxC_D"],
  [r`[^k][а-я]+[ſ]`, compile({ caseless: true }), "aПРИвᲀS", "\u212aяs"],
  [r`[\x{100}-\x{2200}]+`, compile({ caseless: true }), "ksåÿµa"],
  [r`(?xx)[a b]+ (?x)[c d]+`, "ab c d"],
  [r`[[:<:]]a+[[:>:]]`, "aa baa aab a"],
  ...POSIX_NAMES
    .flatMap((name): Written[] => [[`[[:${name}:]]+`, `${MIXED}$+\x7f\u061c©`], [`[[:^${name}:]]+`, MIXED]]),
];

const UNICODE: Written[] = [
  ...r`L Lu ^Ll L& Lt Nd Nl P Sc So Z Cf Cn Any Xan Xsp Xps Xwd Xuc Greek Hani sc=Han Script_Extensions:Hira
    Common Inherited Unknown old-italic Alpha White_Space emoji ExtPict ahex PCM GrLink bc=R Bidi_Class:EN bidiAL`
    .split(/\s+/).map((name): Written => [`\\p{${name}}+`, `${MIXED}ǅαΩあ、𐌀\u0378\u20d7\u0600\u094dאا@`]),
  [r`\pL\PL\P{^Lu}`, "a1Bb1c"],
  [r`\p{Lu}[[:upper:]]`, compile({ caseless: true }), "aA", "AA"],
  ...["k", "s", "ß", "ǆ", "σ", "µ", "i", "ı", "İ", "𐐨", "ᾀ", "Ω"].map((letter): Written => [
    letter,
    compile({ caseless: true }),
    "kK\u212a sSſ ßẞss ǆǅǄ σςΣ µμΜ iIıİ 𐐨𐐀 ᾀᾈ ωΩ\u2126",
  ]),
  [r`(\w+) \1`, compile({ caseless: true }), "Ⱥks ⱥ\u212aſ", "éa Éb"],
  [r`\X`, "e\u0301\u0302x\r\n\u0301", "각각ᆨ가ᅡ", "🇫🇷🇩🇪🇮", "👩\u200d👩🏽x😀😀", "\u0600aकि\u0e01\u0e33"],
  [
    r`^(*sr:\S+)$`,
    "paypal.com",
    "pаypal.com",
    "漢字かなカナ",
    "漢한",
    "한ㄅ",
    "a1٣",
    "١٢",
    "𝟎𝟏",
    "𝟎𝟘",
    "\u0378",
    "a\u0378",
  ],
  [r`(*asr:\w+)b|(*script_run:\w+)c`, "aab", "aαc"],
];

const ANCHORS: Written[] = [
  ...(["any", "cr", "lf", "crlf", "anycrlf"] as const).flatMap((newline): Written[] => [
    ["^|$", compile({ newline, multiline: true }), ...LINES],
    [r`.+|$|\Z`, compile({ newline }), ...LINES],
    ["a #c\rb\nc\r\n d", compile({ newline, extended: true }), "abcd", "acd", "ad"],
    ["b", compile({ newline, firstline: true }), ...LINES],
  ]),
  ...["CR", "LF", "CRLF", "ANY", "ANYCRLF", "NUL"].map((name): Written => [`(*${name})(?m)^.$`, ...LINES]),
  [r`\R`, compile({ bsr: "anycrlf" }), ...LINES],
  [r`(*BSR_UNICODE)\R{2}`, compile({ bsr: "anycrlf" }), "\r\n", "\r\n\x85"],
  [r`(*BSR_ANYCRLF)\R`, "\x85\r"],
  ["a$", compile({ dollarEndonly: true }), "a\n", "a", { noteol: true }, "a"],
  [r`\Aa|a\z|\bb\B`, "aba bb b a", { notbol: true, noteol: true }, "aa"],
  [r`^a|b$`, { notbol: true }, "ab", { noteol: true }, "ab"],
  [r`\Ga`, "aaba", { start: 3 }, "aabaa"],
  [r`(?<=é)b|\bc`, { start: 2 }, "éb", "éc"],
  [r`a\Kb|c\K`, "abcab"],
  // PCRE2 does not always try between CR and LF.
  [r`\sx`, "\r\nx"],
  [r`[\t-\f]x`, "\r\nx"],
  [r`[^\s]?[\t-\f]`, "\r\n"],
  [r`.*\n`, "a\r\nb\n"],
  [r`(*NO_DOTSTAR_ANCHOR).*\n`, "a\r\nb\n"],
  [r`(?m)^\n`, "\r\n\n"],
];

const GROUPS: Written[] = [
  ["a*?b+?c??d{1,3}?", "aabbcddd"],
  ["a+b+?", compile({ ungreedy: true }), "aabb"],
  ["a++a|b*+c|(?:de)?+de|(f){1,2}+f", "aaa bbc dede ff fff"],
  ["(?>a+|ab)b|(*atomic:c+)c", "aab ccc"],
  ["(a|ab)(c|bcd)(d*)", "abcd"],
  ["(?:(a)|(b))+", "ab", "ba"],
  ["(a*)*b|(c*)+|(?:|d)*", "aab", "cc", "dd"],
  ["((a?)*?|b){2,}c", "aabc"],
  ["(a)|(b)|(c)", "b", "cab"],
  ["(a)(?<n>b)(?-n)(c)", compile({ noAutoCapture: true }), "abc"],
  ["(?<a>1)(?'b'2)(?P<c>3)(?<é>4)", "1234"],
  [r`(?:(?<n>a)|(?<n>b))\k<n>`, compile({ dupnames: true }), "bb", "aa", "ab"],
  [r`(?|(a)|(b)(c))(d)\1`, "ada", "bcdb"],
  [r`(?<n>a)\1\g1\g{-1}\k<n>\k'n'\k{n}\g{n}(?P=n)`, "aaaaaaaaa", "aaaaaaaa"],
  [r`(a)?\1b|(?:\3c|(d))(e\3?)+`, "b", "aab", "deeee"],
  [r`(a|b\1)+`, "ababba"],
  ["a(?i)b|c(?-i:d)(?^)e(?s).(?U)f+", "aB", "Cde\nff", "CDe\nf"],
  ["a (?#note) + ? b # c\n \\# [ ]", compile({ extended: true }), "aab# "],
  ["a.b", compile({ dotall: true }), "a\nb"],
  ["a", compile({ anchored: true }), "aaba", "ba"],
  ["a*", compile({ match: { notempty: true } }), "baab"],
  ["(*NOTEMPTY)a*", "baab"],
  ["(*NOTEMPTY_ATSTART)a*", "baab"],
  ["(*UTF)(*UCP)(*NO_JIT)(*NO_AUTO_POSSESS)(*LIMIT_MATCH=9000)(*LIMIT_DEPTH=9000)(*LIMIT_HEAP=9000)a", "a"],
  ["(*UTF)^.$", compile({ raw: true }), "\xc3\xa9"],
  [r`é|\xe9\w|\xff+`, compile({ raw: true, caseless: true }), "\xc3\xa9 \xc9\xaa \xff\xff"],
  [`a(?C)b(?C255)c(?C"x""y")(?C{z})d`, "abcd"],
  ["one|only|on|two|three|tw|Two|o", "only on three two tw Two o"],
  ["(?=a)\\w|(?!a)\\d|(?<=b|cd)e|(?<!f)g", "a1be cde fg g"],
  ["(*pla:a)(*nla:ab)(*plb:^|b)(*nlb:bb)a", "a ab ba bba"],
  ["(?=(a+))a*b\\1|(?!(c))d", "aaabaa", "d"],
  [r`^(?*.*(\w))(?=.*\1.*\1).|(?<*(a)|(.))\3`, "abcab", "aa"],
  [r`(?=a)*b|(?=(c))?.`, "bc"],
  [r`(?<=(?1)\2)c(a)?|(x)`, "aac"],
  [r`\((?:[^()]++|(?R))*\)`, "(a(b)c) (d"],
  [r`^((.)(?1)\2|.?)$`, "abcba", "abca"],
  [r`(?<n>a|b)(?&n)(?P>n)\g<n>\g'1'(?-1)(?+1)(c)`, "ababbacc"],
  [r`(?(DEFINE)(?<byte>25[0-5]|1?\d?\d))(?&byte)\.(?&byte)`, "255.10"],
  [r`(a)?(?(1)b|c)(?<n>d)?(?(<n>)e)(?('n')f|)(?(n)g)(?(-1)h)`, "abdefgh", "c"],
  ["(?(?=a)ab|c)(?(?<!b)d|e)(?(?C1)(*nla:(f))g|f)", "abeg", "cdf"],
  ["(?<p><(?(R)\\d|a)(?(R1)!)(?(R&p)!)(?1)?>)", "<a<1!!>>", "<a<a>>"],
  ["(?(VERSION>=10.4)a|b)(?(VERSION=9)c|d)", "ad"],
];

const VERBS: Written[] = [
  ["(a(b(*ACCEPT)|c)d)e", "ab", "acde"],
  ["(a(*ACCEPT)??b)c", "abc", "ax"],
  ["(?=a(*ACCEPT)b)a|(?1)z(b(*ACCEPT)c){0}", "a", "bz"],
  ["^(?1)$(..(*ACCEPT)|...){0}", "ab", "abc"],
  [r`(*napla:a(*ACCEPT)|(.))\1`, "aab"],
  ["a+(*F)|a(*FAIL:x)|b", "aab"],
  ["a+(*COMMIT)b", "xaab", "aacaab"],
  ["(*COMMIT)ab", "xab", "aab"],
  ["(*NO_START_OPT)(*COMMIT)ab", "xab"],
  ["a+(*PRUNE)b|a", "aac", "aab"],
  ["aa(*SKIP)b|a", "aaac"],
  [`"[^"]*"(*SKIP)(*F)|\\w+`, `a "b c" d`],
  ["a(*:m)a(*SKIP:m)b|.", "aac"],
  ["a(?>(*MARK:m))(*SKIP:m)(*F)|.", "ab", { anchored: true }, "ab"],
  ["a*?(?:a(*THEN)b|ac)", "aac"],
  ["^.*?(a(*THEN)b)c", "aabc"],
  ["(?!a(*COMMIT)b)a|(?=c(*PRUNE)d)c|c", "ac", "cc"],
  ["(?:(?1)|a)c(a(*COMMIT)b){0}", "ac"],
];

const PARTIAL: Written[] = (["soft", "hard"] as const).flatMap((partial) =>
  ([
    ["abc", "ab", "xab", "abc", "abx", ""],
    ["ab+", "ab", "abbc"],
    ["ab(cd)?|x(y)??", "ab", "abc", "x"],
    [r`\bcat\b`, "cat", "the ca", ""],
    [r`a$|b\z|c\Z`, "a", "a\n", "b", "c\n"],
    [r`(?<=ab)c`, "ab"],
    [r`(ab)\1|x\R|y\X`, "aba", "x\r", "ye"],
    [r`(*CRLF)a.|b$`, "a\r", "b\r"],
    [r`a*|(?=bc)`, "", "b"],
    [r`(?<=U)()|\1`, ""],
    [r`\b]`, { anchored: true, partial }, ""],
    [r`(b)?(*ACCEPT)]`, { notemptyAtstart: true, partial }, ""],
  ] satisfies Written[]).map(([pattern, ...rest]): Written => [pattern, { partial }, ...rest])
);

const EMPTY_MATCHES: Written[] = [
  ...["", "a*", r`\b`, "(?=b)", "(?<=a)", "|a", "a|", "(a)|(?=(b))", r`\s*`, ",", "$"]
    .map((pattern): Written => [pattern, "", "ab", "baab, é😀b,", { start: 1 }, "aab"]),
  ["a*", { notemptyAtstart: true }, "ba", { notempty: true }, "ba"],
];

/** The smallest forms of cases that the random comparison has found to be hard. */
const FOUND: Written[] = [
  [r`\d|\W`, "\u2028"],
  ["(.)*?.[a]", compile({ anchored: true }), `${"\u20d7".repeat(11)}Aa`],
  [r`\X`, "🇫\u0300🇫\u200d\u0600😀\u0600🇫🇷\u0600\u1100"],
  [r`\p{L}{2}|(*F)`, "AbA"],
  [r`(?(DEFINE)(*COMMIT))(?:[^b]*+\n|\D{2})`, "\n", "aac"],
  ["a(?R)b|c??", "acb"],
  [r`b*(?=)(*THEN)\w`, "b"],
  [r`((*THEN)\H(*napla:(*PRUNE)))+|`, "a"],
  [r`(?:(*SKIP:x)\Ab)+`, "b"],
  ["(*napla:x(?>a)).|(*napla:(?>b)?)c", "xa", "c"],
  ["(*SKIP:x)U|", compile({ firstline: true }), "\n"],
  [r`\1?()`, { partial: "hard" }, ""],
  ["(?!(ac))+\\v", { partial: "hard" }, "a"],
  ["(?!(.)a)[-я]", { partial: "soft" }, "a"],
];

export const WRITTEN: Written[] = [
  ESCAPES,
  CLASSES,
  UNICODE,
  ANCHORS,
  GROUPS,
  VERBS,
  PARTIAL,
  EMPTY_MATCHES,
  FOUND,
].flat();

/** Faulty patterns: one for each error that GLib can give, and for each way to reach it. */
export const FAULTY: Written[] = [
  ...r`\ [\E \c \cé \i \L \N{a} a{2,1} a{65536} [a [\B] [\k] [\N] [b-a] [\d-a] [a-\d] [(-\K [:-\N [R-\P (?(VERSION=10 * a** ^* \b+ (?i)+ (*F)+
    (?z) (?Pa) [:alpha:] [[.a.]] [[:foo:]] ( ) (?R (?C \2 \g0 (?-1) (?&a) (?(R1)) (?('R')) (?#a (?(1a)) (?<=a*) (?<=\R)
    (?<=a(?:b|cd)) (?<=(?R)) (?<=(a\1)) (?<=\1)(?|(a)) (?<=\C) (?<=a{65535}b) \g{+0} (a)(?(1)a|b|c) (?(DEFINE)a|b)
    (?(DEFINE)|)\2 (?(?:a)) (?(*napla:a)) (?+a) \x{110000} \x{g} \x{} \x{d800} \o \o{8} (?C256) (?C1a) (?Ca) (?C"a
    (?<a (?<>) (?<1a>) (?<a>)(?<a>) (?|(?<a>)|(?<b>)) \p \p{L \p{foo} \p{sc=Lu} \p{Letter} \g \g<1 \k (*FOO) (*foo:a)
    (*MARK) (*LIMIT_MATCH=a) a(*UTF) (?65536) (?(VERSION>1)) (?(VERSION=0( (?i-i-i) (?^-i) (?=\K) (?!\K)\1`
    .split(/\s+/).map((pattern): Written => [pattern]),
  [r`\400`, compile({ raw: true })],
  [r`\x{100}`, compile({ raw: true })],
  [r`\N{U+41}`, compile({ raw: true })],
  [`(?<${"n".repeat(33)}>)`],
  [`(*:${"n".repeat(256)})`],
  ["(".repeat(251) + ")".repeat(251)],
  ["(?:(?:ab){1000}){1000}"],
  [Array.from({ length: 10001 }, (_, i) => `(?<n${i.toString(36)}>)`).join("")],
];

export const TEMPLATES =
  r`plain \0|\1|\2|\3|\9|\10 \g<0>\g<01>\g<word>\g<none>\g<7> \t\n\v\r\f\a\b\\ \x41\x{e9}\x{1F600}
  \101\011\0101\18\81\128 \u\1\l\2 \U\1x\E\2 \L\0ÉΣ\Ux \u\3\1 \U\lAB\uab \U\x61ßᾀǆⅷ \uǆ\lİ\uß\uᾳ`.split(
    /\s+/,
  );

export const FAULTY_TEMPLATES =
  r`\ a\ \q \x \x4 \x{ \x{} \x{4g} \g \g1 \g< \g<> \g<1a> \g<a_b> \g<_> \g<é> \é`.split(" ");

export const TEXTS_TO_ESCAPE = ["", "plain é😀", r`\|()[]{}^$*+?.`, "- #/,:<>=!\n", "a\0b"];
