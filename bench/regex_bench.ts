// Each group is one search of one long subject. Given bytes, RegExp and re2js have to decode them first.
import { RE2JS } from "re2js";
import { Regex } from "../mod.ts";
import { compare, compareAgreeing } from "./compare.ts";
import { NEAR_MISSES } from "./near_misses.ts";
import { CYRILLIC, LATIN, SOURCE, TOKENS, WORDS } from "./regex_texts.ts";

type Subject = string | Uint8Array;

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const asString = (subject: Subject): string =>
  typeof subject === "string" ? subject : decoder.decode(subject);

/** re2js has no lookaround and no back references, and takes seconds over a long list. */
function re2Of({ source, ignoreCase }: RegExp): RE2JS | undefined {
  return /\(\?<?[=!]|\\\d/.test(source) || source.length > 1000
    ? undefined
    : RE2JS.compile(source, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
}

function countAll(name: string, regExp: RegExp, text: string): void {
  const regex = new Regex(regExp.source, { caseless: regExp.ignoreCase });
  const re2 = re2Of(regExp);
  for (const [kind, subject] of Object.entries({ string: text, bytes: encoder.encode(text) })) {
    const count = (step: () => unknown): number => {
      let found = 0;
      while (step()) found++;
      return found;
    };
    compareAgreeing(`search ${name}, ${kind}`, {
      bytekit: () => {
        let found = 0;
        for (const _ of regex.matchAll(subject)) found++;
        return found;
      },
      RegExp: () => {
        const string = asString(subject);
        return count(() => regExp.exec(string));
      },
      ...re2 && {
        re2js: () => {
          const matcher = re2.matcher(asString(subject));
          return count(() => matcher.find());
        },
      },
    });
  }
}

countAll("literal", /Captain Wren/g, LATIN);
countAll("caseless literal", /captain wren/gi, LATIN);
countAll("five words", /Marlow|Ashby|Lydgate|Pemberton|Quill/g, LATIN);
countAll("every word", /[A-Za-z]+/g, LATIN);
countAll("bounded repeat", /[a-z]{10,14}/g, LATIN);
countAll("suffix", /[a-z]+tion[ ,.]/g, LATIN);
countAll("absent e-mail", /[a-z0-9.]+@[a-z0-9.]+\.[a-z]{2,}/g, LATIN);
countAll("quoted text", /"[^"]{0,120}[?!]"/g, LATIN);
countAll("lookaround", /(?<=Dr\. )[A-Z][a-z]+(?![a-z])/g, LATIN);
countAll("back reference", / ([a-z]+) \1 /g, LATIN);
countAll("Cyrillic words", /москва|завтра|дорога|вечером/giu, CYRILLIC);
countAll("digits in Cyrillic", /\d{4}/g, CYRILLIC);

countAll(
  "dictionary",
  new RegExp(`\\b(?:${WORDS.filter(({ length }) => length > 6).join("|")})\\b`, "g"),
  LATIN,
);
countAll("tokens as 30 groups", new RegExp(TOKENS.map((token) => `(${token})`).join("|"), "g"), SOURCE);
countAll(
  "literal in a run of its letter",
  new RegExp(`${"e".repeat(20)}d${"e".repeat(9)}`, "g"),
  "e".repeat(1 << 19),
);

const [suffix, suffixRegExp] = [new Regex("\\.(jpe?g|png)$"), /\.(jpe?g|png)$/];
const LONG_NAME = asString(encoder.encode(`${LATIN}${LATIN}.png`));
compareAgreeing("suffix at the end of 1 MB", {
  bytekit: () => +suffix.test(LONG_NAME),
  RegExp: () => +suffixRegExp.test(LONG_NAME),
});

// Ten times the text should take ten times as long. RegExp would not finish most of these.
for (const [pattern, nearMiss] of Object.entries(NEAR_MISSES)) {
  const [regex, re2] = [new Regex(pattern), RE2JS.compile(pattern)];
  for (const [size, length] of Object.entries({ "100 kB": 1e5, "1 MB": 1e6 })) {
    const subject = decoder.decode(encoder.encode(nearMiss(length)));
    compare(`near miss ${pattern}, ${size}`, {
      bytekit: () => regex.test(subject),
      ...length === 1e5 && { re2js: () => re2.matcher(subject).find() },
    });
  }
}
