import { assert, assertEquals, assertThrows } from "@std/assert";
import { Ajv } from "ajv";
import cloneDeep from "lodash/cloneDeep.js";
import { z } from "zod";
import { Regex, type RegexOptions } from "../../mod.ts";
import { withSetup } from "./strategies.ts";

/** Patterns that mean the same to both, on these subjects. */
const PATTERNS = [
  "a",
  "",
  "b*",
  "(?<y>[0-9]{2})-(?<m>[0-9])?",
  "(a)|(b)",
  "(?=a)",
  "(?<=a)",
  ".",
  "[^a]+?",
  "^a|b$",
  "(?<__proto__>😀)(,)?",
  "x",
];
const SUBJECTS = ["", "a", "banana", "12-3 45- a,b", "😀a😀,b", "\ud83da\ude00"];
const TEMPLATES = ["<$&>", "$1|$2|$3", "$`$'", "$<y>$<none>$$", "$01$10", "$0$00$03$<$"];

const whole = (match: RegExpMatchArray | null) =>
  match && { ...match, indices: match.indices && { ...match.indices } };

const USES: Record<string, (regExp: RegExp, subject: string) => unknown> = {
  exec: (regExp, subject) => [0, 1, 2, 3].map(() => [whole(regExp.exec(subject)), regExp.lastIndex]),
  test: (regExp, subject) => [0, 1, 2].map(() => [regExp.test(subject), regExp.lastIndex]),
  match: (regExp, subject) => whole(subject.match(regExp)),
  matchAll: (regExp, subject) => regExp.global && Array.from(subject.matchAll(regExp), whole),
  search: (regExp, subject) => subject.search(regExp),
  replace: (regExp, subject) => TEMPLATES.map((template) => subject.replace(regExp, template)),
  "replace by a function": (regExp, subject) => subject.replace(regExp, (...all) => JSON.stringify(all)),
  replaceAll: (regExp, subject) => regExp.global && subject.replaceAll(regExp, "[$1]"),
  split: (regExp, subject) => [undefined, 0, 1, 3, -1].map((limit) => subject.split(regExp, limit)),
};

for (
  const setup of ["the usual choice", "host", "host by its quick entry", "wasm by its quick entry"] as const
) {
  Deno.test(`toRegExp acts as a RegExp does in every method of String, under ${setup}`, () => {
    withSetup(setup, () => {
      for (const pattern of PATTERNS) {
        const regex = new Regex(pattern);
        for (const flags of ["", "g", "y", "dg", "gy"]) {
          for (const [name, use] of Object.entries(USES)) {
            for (const subject of SUBJECTS) {
              for (const lastIndex of [0, subject.startsWith("😀") ? 2 : 1, 99]) {
                const [ours, theirs] = [regex.toRegExp(flags), new RegExp(pattern, `${flags}u`)]
                  .map((regExp) => [use(Object.assign(regExp, { lastIndex }), subject), regExp.lastIndex]);
                assertEquals(ours, theirs, `${name}: /${pattern}/${flags} on ${subject} from ${lastIndex}`);
              }
            }
          }
        }
      }
    });
  });
}

Deno.test("toRegExp runs PCRE2's syntax and the Regex's options, and shows them", () => {
  const regExp = new Regex("(\\((?:[^()]++|(?1))*\\))É", { caseless: true }).toRegExp("g");
  assert(regExp instanceof RegExp);
  assertEquals("f(a(b))é (c)É".match(regExp), ["(a(b))é", "(c)É"]);
  assertEquals([regExp.source, regExp.flags], ["(\\((?:[^()]++|(?1))*\\))É", "giu"]);
  assertEquals(String(new Regex("a+").toRegExp()), "/a+/u");
  assertEquals("key=1".replace(new Regex("\\w+=\\K\\d").toRegExp(), "<$&>"), "key=<1>");
  assertEquals(`${" ".repeat(1e5)}x`.split(new Regex("\\s+$").toRegExp()).length, 1);
});

Deno.test("toRegExp goes on from the end of a match that `\\K` has emptied", () => {
  const regExp = new Regex("..\\K").toRegExp("g");
  assertEquals(["aabbcc".replace(regExp, ":"), "aabbcc".replaceAll(regExp, () => ":")], [
    "aa:bb:cc:",
    "aa:bb:cc:",
  ]);
  assertEquals([..."aabbcc".match(regExp)!], ["", "", ""]);
  assertEquals(Array.from("aabbcc".matchAll(regExp), ({ index }) => index), [2, 4, 6]);
  assertEquals("aabbcc".split(regExp), ["aa", "bb", "cc"]);
});

Deno.test("toRegExp shows its source as a RegExp does, and survives lodash's cloneDeep", () => {
  for (const pattern of ["a/b", "\\/[/]/", "a\nb\r\u2028\u2029", "\\\n", "\\\\/", ""]) {
    assertEquals(new Regex(pattern).toRegExp().source, new RegExp(pattern).source);
  }
  const original = Object.assign(
    new Regex("\\w++ / \\d # note\n", { extended: true, caseless: true }).toRegExp("g"),
    { lastIndex: 1 },
  );
  const { copy } = cloneDeep({ copy: original });
  assert(copy !== original && copy instanceof original.constructor);
  assertEquals([`${copy}`, (copy as RegExp).lastIndex, "é/1 a/2".match(copy as RegExp)], [`${original}`, 1, [
    "é/1",
    "a/2",
  ]]);
});

const copyOf = (regExp: RegExp, from: RegExp | string, flags?: string) =>
  new (regExp.constructor as RegExpConstructor)(from, flags);

Deno.test("A copy does what its flags say, whichever are added or taken away", () => {
  const [pattern, subject] = ["^a.", "ax\nAy\na\nA\n"];
  const all = ["", "i", "m", "s", "im", "is", "ms", "ims"];
  for (const own of all) {
    const [caseless, multiline, dotall] = [..."ims"].map((flag) => own.includes(flag));
    const original = new Regex(pattern, { caseless, multiline, dotall }).toRegExp("g");
    const seen = (regExp: RegExp) => [`${regExp}`, subject.match(regExp), "A\n".match(regExp)];
    for (const flags of all.map((some) => `g${some}u`)) {
      const copies = [original, pattern].map((from) => copyOf(original, from, flags));
      for (const copy of [...copies, cloneDeep(copies[0]), copyOf(original, copies[0])]) {
        assertEquals(seen(copy), seen(new RegExp(pattern, flags)), `from ${own} to ${flags}`);
      }
    }
    assertEquals(seen(original), seen(new RegExp(pattern, `g${own}u`)));
  }
});

Deno.test("A copy keeps the options that are no flags, from the RegExp that it is given", () => {
  const spaced = new Regex("a # note\n b", { extended: true }).toRegExp();
  assertEquals(copyOf(spaced, spaced.source, `${spaced.flags}i`).exec("AB")?.[0], "AB");
  assertEquals(copyOf(spaced, "c d", "iu").exec("C D CD")?.[0], "CD");
  assertEquals(copyOf(spaced, new Regex("c d").toRegExp()).exec("cd c d")?.[0], "c d");
});

Deno.test("A copy refuses flags that it cannot apply, and compile is refused", () => {
  const original = new Regex("a").toRegExp();
  assertEquals([undefined, "", "g"].map((flags) => copyOf(original, "a", flags).flags), ["u", "u", "gu"]);
  for (const flags of ["v", "iv"]) {
    assertThrows(() => copyOf(original, "a", flags), RangeError, `flags is "${flags}"`);
  }
  for (const flags of ["uv", "uu", "ux"]) assertThrows(() => copyOf(original, "a", flags), SyntaxError);
  assertThrows(() => original.compile("a", "i"), TypeError, "never changes");
  assertEquals(`${original}`, "/a/u");
});

Deno.test("toRegExp refuses other flags, and a raw pattern", () => {
  for (const flags of ["i", "gg", "gu"]) {
    assertThrows(() => new Regex("a").toRegExp(flags), RangeError, flags);
  }
  assertThrows(() => new Regex("a").toRegExp(1 as never), TypeError, "flags is a number");
  assertThrows(() => new Regex("a", { raw: true }).toRegExp(), TypeError, "raw");
});

Deno.test("A Regex given to a method of String throws a TypeError that names toRegExp", () => {
  const regex = new Regex("\\d") as never;
  const methods = "match matchAll replace replaceAll search split includes startsWith endsWith".split(" ");
  for (const method of methods) {
    assertThrows(
      () => Reflect.apply(Reflect.get(String.prototype, method), "cat", [regex]),
      TypeError,
      "toRegExp",
    );
  }
  assertThrows(() => new RegExp(regex), TypeError, "toRegExp");
});

Deno.test("toString differs whenever the pattern or the options do, and only then", () => {
  const options: RegexOptions[] = [
    {},
    { caseless: true },
    { multiline: true },
    { newline: "lf" },
    { pcre2: "10.47" },
    { matchLimit: 9 },
    { matchLimit: Infinity },
    { timeout: Infinity },
    { match: { start: 1 } },
    { match: { notbol: true } },
  ];
  const texts = ["a", "b", 'a", {"caseless":true}', "\ud800", "\ud801"].flatMap((pattern) =>
    options.map((each) => String(new Regex(pattern, each)))
  );
  assertEquals(new Set(texts).size, texts.length);
  assertEquals(
    `${new Regex("a", { dotall: true, ascii: true })}`,
    `${new Regex("a", { ascii: true, dotall: true })}`,
  );
  assertEquals(`${new Regex("\\d", { caseless: true })}`, 'Regex("\\\\d", {"caseless":true})');
});

Deno.test("Regex.options is a frozen copy of what was given", () => {
  const given = { caseless: true, match: { notbol: true } };
  const { options } = new Regex("a", given);
  given.match.notbol = false;
  assertEquals(options, { caseless: true, match: { notbol: true } });
  assertEquals([options, options.match, given].map(Object.isFrozen), [true, true, false]);
  assertEquals(new Regex("a").options, {});
});

Deno.test("ajv checks each field by its own pattern, with Regex as its engine", () => {
  const regExp = Object.assign(
    (pattern: string) => new Regex(pattern, { ascii: true, dollarEndonly: true }),
    {
      code: "(pattern) => new Regex(pattern, { ascii: true, dollarEndonly: true })",
    },
  );
  const validate = new Ajv({ code: { regExp }, allErrors: true }).compile({
    type: "object",
    properties: {
      zip: { type: "string", pattern: "^\\d{5}$" },
      name: { type: "string", pattern: "^(\\w+\\s?)+$" },
    },
    patternProperties: { "^x-[a-z]+$": { type: "number" } },
  });
  const faultsOf = (value: object) =>
    validate(value) ? [] : validate.errors!.map(({ instancePath }) => instancePath);
  assertEquals(faultsOf({ zip: "12345", name: "Ada Lovelace", "x-a": 1 }), []);
  assertEquals(faultsOf({ zip: "12345\n", name: "12345", "x-a": "" }), ["/zip", "/x-a"]);
  assertEquals(faultsOf({ zip: "Ada", name: `${"a".repeat(5000)}!` }), ["/zip", "/name"]);
});

Deno.test("zod takes toRegExp, and names the pattern in its errors", () => {
  const schema = z.string().regex(new Regex("^(\\w++\\s?)+\\z").toRegExp());
  const results = ["größe zwei", "größe zwei", `${"a".repeat(5000)}!`].map((text) => schema.safeParse(text));
  assertEquals(results.map(({ success }) => success), [true, true, false]);
  assert(results[2].error!.issues[0].message.includes("/^(\\w++\\s?)+\\z/"));
});
