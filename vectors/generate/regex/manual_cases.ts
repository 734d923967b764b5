// Cases for PCRE2 10.47, whose answers are worked out from its manual, `pcre2pattern`.
import type { RegexOptions } from "../../../mod.ts";
import type { Answer, Question, RegexCase } from "../../regex_cases.ts";
import { CIRCULAR } from "./lookbehind_cases.ts";

const r = String.raw;

/**
 * A pattern, perhaps its options, then subjects with each match between ⟦ and ⟧. A subject may come with what
 * it becomes when each match is replaced by its first two groups, as in `<\1|\2>`.
 */
type Worked = [pattern: string, ...rest: (string | [subject: string, replaced: string] | RegexOptions)[]];

const caseless = { caseless: true };

const MEANINGS: Worked[] = [
  [r`\w+`, "⟦e\u0301a‿b⟧ ⟦c⟧\u20dd"],
  [r`[[:word:]]\p{Xwd}[^\W]`, "⟦\u0301‿\u0301⟧"],
  [r`\b.`, "⟦e⟧\u0301⟦ ⟧⟦x⟧"],
  [r`[[:^alnum:]]+\w`, "a⟦\u0301\u0301⟧"],
  ["[[:xdigit:]]+", "⟦aF０９Ａｆ⟧ｇ"],
  [r`\p{Lu}[\p{Ll}]\p{Lt}`, caseless, "⟦aAa⟧中中中"],
  [r`\P{Lu}|[^\p{Lt}]`, caseless, "aA⟦1⟧"],
  [r`\p{Lu}`, "a⟦A⟧"],
  [r`\X`, "⟦😀⟧⟦😀⟧", "⟦👩🏽\u200d👩\u200d👧⟧⟦a\u200d⟧⟦😀⟧", "⟦😀\u200d\u200d⟧⟦😀\u200d\u0301⟧⟦😀⟧"],
  ["a(?R)b|c??", "⟦acb⟧⟦⟧"],
  ["a{,2}", "⟦aa⟧⟦a⟧⟦⟧"],
  ["a{ 1 ,\t2 }b{ 2 }c{ 1, }", "a⟦aabbcc⟧"],
  ["a{,}b{1 2}c{ }", "⟦a{,}b{1 2}c{ }⟧"],
  [r`\N{,2}x`, "a⟦aax⟧"],
  [r`\x{ 41 }\o{ 102 }\N{ U+43 }\p{ ^ Lu }`, "⟦ABCd⟧ABCD"],
  [r`(?<n>a)\g{ 1 }\g{ -1 }\k{ n }\g{ n }`, "⟦aaaaa⟧"],
  ["(?(VERSION>=10.5)a|b)(?(VERSION=10.47)c|d)(?(VERSION>=10.100)e|f)", "⟦acf⟧"],
  [r`a\z|b\Z`, { allowInvalidUtf8: true }, "a\xffb\xff⟦a⟧"],
  [r`[\k][\d-][\w\E-]`, "⟦k--⟧"],
  [r`(?xx)[\d - ]+`, "⟦1-⟧ "],
  [`(?<${"n".repeat(128)}>a)`, "⟦a⟧"],
  // A group may call itself where it stands, if that comes to an end.
  ["^((?(2)a|(?(3)()|())(?1)))", "⟦a⟧"],
];

const OPTIONS: Worked[] = [
  [r`(?aD)\d\w`, "٣٣⟦3٣⟧"],
  [r`(?aS)\s\d`, "\xa03⟦ ٣⟧"],
  [r`(?aW)\b\w+`, "é⟦a⟧é"],
  [r`(?aT)[[:digit:]][[:xdigit:]][[:alpha:]]\d`, "٣aé٣ 3ａé٣ ⟦3aé٣⟧"],
  [r`(?aP)[[:alpha:]][[:digit:]]\w`, "é3é a٣é ⟦a3é⟧"],
  [r`(?a)\w(?-aW)\w\d(?^)\s`, "éé3 aé٣ aé3\xa0⟦aé3 ⟧"],
  [r`(?a:\d)\d`, "٣⟦3٣⟧"],
  ["(?aPi)[[:upper:]]+", "⟦aA⟧É"],
  ["(?ri)k[r-t]é", "\u212asé kſé ⟦KSÉ⟧"],
  ["(?r)\u212a", caseless, "kK⟦\u212a⟧"],
  [r`(?r)(.)\1`, caseless, "k\u212a ⟦kK⟧ ⟦éÉ⟧"],
  ["(?r)(?^i)k", "⟦\u212a⟧"],
  ["(*CASELESS_RESTRICT)s(?-r)s", caseless, "ſſ ⟦Sſ⟧"],
  ["(*TURKISH_CASING)i", caseless, "⟦i⟧Iı⟦İ⟧"],
  ["(*TURKISH_CASING)[H-J]", caseless, "i⟦I⟧⟦ı⟧İ⟦h⟧"],
  ["(*TURKISH_CASING)İ[ı]", caseless, "⟦iI⟧Ii"],
  [r`(*TURKISH_CASING)(.)\1`, caseless, "iI ⟦iİ⟧ ⟦ıI⟧"],
];

const LOOKBEHINDS: Worked[] = [
  ["(?<=colou?r)s", "color⟦s⟧ colour⟦s⟧ colouurs"],
  ["(?<!ab?)c", "ac abc b⟦c⟧"],
  [r`(?<=^\d{1,3}|é(?:a|bb){1,2}),`, "12⟦,⟧ 1, éabb⟦,⟧ éb,", "1234,"],
  [r`(?<=\b(?=a)\w{2,4}(?<!x))!`, "ab⟦!⟧ abcde! bab! ax!"],
  [r`(?<=a\R)b`, "a\r\n⟦b⟧a\n⟦b⟧a\n\nb"],
  // The furthest start comes first.
  [r`(?<=(\d{1,3}))x`, ["1234⟦x⟧", "1234<234|>"], ["1⟦x⟧", "1<1|>"]],
  [r`(?<=(a??)(a{1,2}))x`, ["aaa⟦x⟧", "aaa<a|aa>"]],
  ["(?<=a{1,2}+)a", "aa⟦a⟧", "aa"],
  [r`(a|bb)-.*(?<=\1)!`, "⟦bb-xbb!⟧", "a-b!"],
  ["(?<=(?1))c(a|bb){0}", "a⟦c⟧bb⟦c⟧bc"],
  ["(?(?<=ab?)c|d)", "ab⟦c⟧c⟦d⟧ad"],
  [r`(*naplb:(a{1,2}))b\1$`, ["aa⟦ba⟧", "aa<a|>"]],
  ["(?<=a{0,255})b", "⟦b⟧"],
  ["(?<=a?(*ACCEPT)bc)d", "⟦d⟧"],
  ["(b(?<=(?2)))(a?b)", "⟦bab⟧ ⟦bb⟧"],
];

const CLASSES: Worked[] = [
  [r`(?[ \p{L} - [a-z] ])+`, "a⟦Aé⟧1"],
  [r`(?[ [:alpha:] & \p{Greek} ])`, "a⟦α⟧1"],
  [r`(?[ [a-c] ^ [b-d] | \n ])`, "⟦a⟧bc⟦d⟧⟦\n⟧"],
  [r`(?[ [a] + [b] & [c] ])`, "⟦a⟧bc"],
  [r`(?[ ([a] + [b]) & [b c] ])`, "a⟦b⟧c "],
  [r`(?[ [a-c] - [a] + [a] - [b] ])`, "⟦a⟧b⟦c⟧"],
  [r`(?[ !\d & !![^é] ])`, "1٣é⟦a⟧⟦中⟧"],
  [r`(?[ !(\w - \d) ]){2}`, "aé⟦٣ ⟧"],
  [r`(?[ \x{e9} + [k] - [K] ])`, caseless, "⟦É⟧kK\u212a"],
  [r`(?[ \w - [\x{e9}] ])`, { raw: true }, "\xe9⟦\xe8⟧"],
  [`(?[${"(".repeat(13)}[a]${")".repeat(13)}])`, "⟦a⟧"],
];

const GROUPS: Worked[] = [
  [r`\b(\w++)(*scs:(1).+rh)`, "rhyme ⟦myrrh⟧"],
  [r`(\w+)-(*scan_substring:(-1)\d+$)\w`, "1a-b ⟦12-b⟧"],
  [r`(?<n>\w+) (*scs:(<n>)(.)\w*\b\z)`, ["⟦ab ⟧c", "<ab|a>c"]],
  [r`(?:(a)|(?<n>b))(*scs:(1,'n')b)`, "a⟦b⟧"],
  [r`(?:(?<n>a)|(?<n>b))(*scs:(<n>)b)`, { dupnames: true }, "a⟦b⟧"],
  ["(a)?(*scs:(1))b", "b⟦ab⟧"],
  ["x(a)(*scs:(1)(?<=x)a)|(b)(*scs:(2)^)", "⟦b⟧b⟦xa⟧"],
  [r`(\w+)=(\w+)(*scs:(1).*\2$)`, "⟦abc=bc⟧ abc=x"],
  // It can be gone back into, unless an (*ACCEPT) has ended it.
  [r`(\w+):(*scs:(1)(\w+))\2$`, ["⟦abc:a⟧", "<abc|a>"]],
  [r`^(\w+):(*scs:(1)(\w+)(*ACCEPT))\2$`, "abc:a", "⟦abc:abc⟧"],
  ["(ab)(*scs:(1)(a)(*scs:(2)a$)b$)c", "⟦abc⟧"],
  ["(a)(*scs:(1)a(*PRUNE)x)|bc", "a⟦bc⟧"],
  ["(a)(?!(*scs:(1)a(*COMMIT)x))bc", "⟦abc⟧"],
  ["(a)(*scs:(1)a)*(*scs:(1)b)?b", "⟦ab⟧"],
  [
    r`(?(DEFINE)(?<day>(?|(?<short>Sat)urday|(?<short>Sun)day)))(?&day(<short>)),\k<short>`,
    "⟦Sunday,Sun⟧ Sunday,Sat",
  ],
  ["(?1(2))(?(DEFINE)((a)(b)))", ["⟦ab⟧", "<|a>"]],
  ["(?+1(+1,+2))(?(DEFINE)((a)b))", ["⟦ab⟧", "<|a>"]],
  ["(?>(?1(2)))x(?(DEFINE)((a)))|a", ["⟦a⟧", "<|>"]],
  [r`<(?R(1))\1>|(\w)`, ["⟦<aa>⟧", "<a|>"]],
  [r`(?P>n(2))\2(?<n>(a+)){0}$`, ["⟦aaaa⟧", "<|aa>"]],
];

const FAULTY = [
  ...r`\x \xg a+{,2} \800000000 [\d\E-a] [\d--] (?<=a*) (?<=a{1,}) (?<=a{0,256}) (?<=a?|b{256}) (?<=\X) \N{U+\x20}
    (?[]) (?[a]) (?[[a][b]]) (?[[a]+]) (?[+[a]]) (?[[a]![b]]) (?[([a]]) (?[[a])]) (?[[a]] (?[\Qa\E]) (?[\R]) (?[()])
    (*scs:a) (*scs:()a) (*scs:(0)a) (*scs:(1)a) (a)(*scs:(1,)a) (?<n>a)(*scs:(n)a) (a)(*scs:(1)\K) (a)(?(*scs:(1)a)b)
    (a)(?1(2)) (a)(?1()) (a)(?1(1) (?aX) (*TURKISH_CASING)(*CASELESS_RESTRICT) (?(VERSION=10.1001))`.split(
    /\s+/,
  ),
  ...CIRCULAR,
  "(a(?<=(?2)))(b(*scs:(1)(?<=(?1))))",
  `(?<${"n".repeat(129)}>a)`,
  `(?[${"(".repeat(14)}[a]${")".repeat(14)}])`,
];

function runOf(marked: string, replaced: string | undefined, isBytes: boolean): Question & Answer {
  const unmarked = (text: string): string => text.replace(/[⟦⟧]/g, "");
  const all = Array.from(marked.matchAll(/[⟦⟧]/g), ({ index }) => {
    const before = unmarked(marked.slice(0, index));
    return isBytes ? before.length : new TextEncoder().encode(before).length;
  });
  return { subject: unmarked(marked), template: replaced && r`<\1|\2>`, all, replaced };
}

function workedCase([pattern, ...items]: Worked): RegexCase {
  const options: RegexOptions = { pcre2: "10.47" };
  const runs: (Question & Answer)[] = [];
  for (const item of items) {
    const isBytes = Boolean(options.raw || options.allowInvalidUtf8);
    if (typeof item === "string") runs.push(runOf(item, undefined, isBytes));
    else if (Array.isArray(item)) runs.push(runOf(...item, isBytes));
    else Object.assign(options, item);
  }
  return { pattern, options, runs };
}

export function manualCases(): RegexCase[] {
  return [
    ...[MEANINGS, OPTIONS, LOOKBEHINDS, CLASSES, GROUPS].flat().map(workedCase),
    ...FAULTY.map((pattern): RegexCase => ({ pattern, options: { pcre2: "10.47" }, error: "any" })),
    { pattern: "(*TURKISH_CASING)", options: { pcre2: "10.47", raw: true }, error: "any" },
  ];
}
