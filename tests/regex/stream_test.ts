import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { toArrayBuffer, toText } from "@std/streams";
import {
  Regex,
  RegexError,
  RegexMatchStream,
  RegexReplacer,
  RegexReplaceStream,
  RegexSet,
  RegexSplitStream,
  type StreamMatch,
} from "../../mod.ts";
import { Budget } from "../../src/regex/search/budget.ts";
import { cutAt } from "./stream_conformance.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const wrong = (value: unknown) => value as never;
const through = <In, Out>(chunks: In[], stream: TransformStream<In, Out>) =>
  ReadableStream.from(chunks).pipeThrough(stream);
const all = <In, Out>(chunks: In[], stream: TransformStream<In, Out>) =>
  Array.fromAsync(through(chunks, stream));

/** What each write gives, and then the end. */
function outputs(pattern: string | string[], chunks: string[], options = {}) {
  const compiled = typeof pattern === "string" ? new Regex(pattern, options) : new RegexSet(pattern, options);
  const replacer = new RegexReplacer<string>(compiled, "#");
  return [...chunks.map((chunk) => replacer.write(chunk)), replacer.end()];
}

Deno.test("Each write gives all that no later text can change, and nothing else", () => {
  const cases: [string | string[], string[], string[]][] = [
    ["sk-\\w+", ["The key is s", "k-12", "3. So"], ["The key is ", "", "#. So", ""]],
    ["key_\\w+", ["key_ab", "cd"], ["", "", "#"]],
    ["secret", ["a secret", "a sec", "ond"], ["a #", "a ", "second", ""]],
    ["\\d{3}", ["12", "345"], ["", "#", "45"]],
    ["(?m)^\\s", ["a\r", "\n"], ["a\r", "\n", ""]],
    ["(?<=[.!])", ["Hi.", " So"], ["Hi.#", " So", ""]],
    ["a$", ["a", "\n", "a\n"], ["", "", "a\n", "#\n"]],
    ["\\bcat\\b", ["cat", "s cat", " "], ["", "cats ", "# ", ""]],
    ["😀", ["a\ud83d", "\ude00\ud83d"], ["a", "#", "\ud83d"]],
    ["<.*?>", ["a<b", ">c<", "\nd"], ["a", "#c", "<\nd", ""]],
    ["\\Ga", ["aa", "ba", "a"], ["##", "ba", "a", ""]],
    ["a(*COMMIT)b", ["ab a", "c ab a"], ["# ", "ac ab a", ""]],
    [["ab", "abc", "b+"], ["xa", "b", "cb", "b"], ["x", "#", "c", "", "#"]],
    [["k=\\K\\w+", "(\\d)\\1"], ["1", "1 k=a", "b 2"], ["", "# ", "k=# ", "2"]],
  ];
  for (const [pattern, chunks, expected] of cases) {
    assertEquals(outputs(pattern, chunks), expected, `${pattern}`);
  }
});

Deno.test("Bytes may be cut inside a character, and a chunk may be reused at once", () => {
  const text = bytes("un café, 😀 cafés");
  const replacer = new RegexReplacer<Uint8Array>(new Regex("café\\b"), "thé");
  const chunk = new Uint8Array(1);
  const parts = Array.from(text, (byte) => replacer.write(chunk.fill(byte)));
  assertEquals(
    Uint8Array.from([...parts, replacer.end()].flatMap((part) => [...part])),
    bytes("un thé, 😀 cafés"),
  );
});

Deno.test("The streams are TransformStreams, and give what the whole text does", async () => {
  const streams = [
    new RegexReplaceStream(new Regex("a"), ""),
    new RegexSplitStream(new Regex("a")),
    new RegexMatchStream(new Regex("a")),
  ];
  assert(
    streams.every((stream) => stream instanceof TransformStream) && streams[1] instanceof RegexSplitStream,
  );
  const key = new Regex("key_\\w+");
  assertEquals(await toText(through(["key_ab", "cd e"], new RegexReplaceStream<string>(key, "#"))), "# e");
  assertEquals(await all(["key_ab", "cd"], new RegexReplaceStream<string>(key, "#")), ["#"]);
  const output = through(cutAt(bytes("é key_é"), [1, 8]), new RegexReplaceStream<Uint8Array>(key, "\\U\\0"));
  assertEquals(new Uint8Array(await toArrayBuffer(output as ReadableStream<Uint8Array>)), bytes("é KEY_É"));
  assertEquals(await all(["a,", ",b,"], new RegexSplitStream<string>(new Regex(",+"))), ["a", "b", ""]);
  assertEquals(await all(["a,b", ",c"], new RegexSplitStream<string>(new Regex("(,)"), { maxTokens: 2 })), [
    "a",
    ",",
    "b,c",
  ]);
  assertEquals(await all([bytes("a\r"), bytes("\nb")], new RegexSplitStream<Uint8Array>(new Regex("\\R"))), [
    bytes("a"),
    bytes("b"),
  ]);
});

Deno.test("A stream with no chunk gives nothing, and one with an empty chunk is an empty text", async () => {
  const empty = new Regex("");
  assertEquals([
    await all([], new RegexReplaceStream(empty, "#")),
    await all([], new RegexMatchStream(empty)),
  ], [[], []]);
  assertEquals(await all([], new RegexSplitStream(empty)), []);
  assertEquals(await all([""], new RegexReplaceStream(empty, "#")), ["#"]);
  assertEquals(new RegexReplacer(empty, "#").end(), "");
  assertEquals(new RegexReplacer(new Regex("", { raw: true }), "#").end(), new Uint8Array(0));
});

Deno.test("A stream's match counts its places from the start, stays valid, and has no subject", async () => {
  const regex = new Regex("(?<=(?<sign>[-+]))(\\d+)(x)?(*:number)");
  const [first, second] = await all(
    cutAt(bytes("é -12 +345 "), [4, 5, 9]),
    new RegexMatchStream<Uint8Array>(regex),
  );
  assertEquals([first.text, first.start, first.end, first.count, first.mark], [
    bytes("12"),
    4,
    6,
    3,
    "number",
  ]);
  assertEquals([second.fetchPos("sign"), second.fetchPos(3), second.fetchPos(4)], [
    [7, 8],
    [-1, -1],
    undefined,
  ]);
  assertEquals([second.groups.sign, second.fetch(2), second.expand("\\2\\1")], [
    bytes("+"),
    bytes("345"),
    bytes("345+"),
  ]);
  assertEquals(JSON.stringify(second), '{"start":8,"end":11}');
  const found = await all(
    ["a1", "2b"],
    new RegexMatchStream<string, RegexSet>(new RegexSet(["\\d+", "\\w"])),
  );
  assertEquals(found.map(({ index, match }) => [index, match.text, match.start]), [
    [1, "a", 0],
    [0, "12", 1],
    [1, "b", 3],
  ]);
});

Deno.test("A callback can stop, and the rest then passes at once", () => {
  const replacer = new RegexReplacer(
    new Regex("a+"),
    (match: StreamMatch<string>) => ({ text: `${match.start}`, stop: true }),
  );
  assertEquals([replacer.write("ba"), replacer.write("-aa"), replacer.write("a"), replacer.end()], [
    "b",
    "1-aa",
    "a",
    "",
  ]);
});

Deno.test("RegexSet replaces the matches of matchAll, each by its own groups", () => {
  const set = new RegexSet(["(?<n>\\d+)px", "#(\\w)(?<n>\\w)"]);
  assertEquals(set.replace("12px #ab", "<\\1 \\g<n>>"), "<12 12> <a b>");
  assertEquals(set.replaceLiteral(bytes("12px #ab"), "\\1"), bytes("\\1 \\1"));
  assertEquals(
    set.replaceEval(
      "12px #ab 3px",
      ({ index, match }) => ({ text: `${index}${match.start}`, stop: index > 0 }),
    ),
    "00 15 3px",
  );
  assertEquals(set.replace("1px 2px", "-", { start: 1 }), "1px -");
  assertThrows(() => set.replace("a", "\\q"), RegexError, "escape");
});

Deno.test("After any error, nothing that was held goes out, and every call throws that error", () => {
  const key = new Regex("key_\\w+");
  const failure = new Error("from the callback");
  const slow = new Regex("key_(?:a{1,100}){1,100}b");
  const cases: [RegexReplacer, unknown[], (error: RegexError) => boolean][] = [
    [
      new RegexReplacer(key, "#"),
      [bytes("é key_a"), Uint8Array.of(0x62, 0xff)],
      (e) => e.code === "match" && e.offset === 9,
    ],
    [new RegexReplacer(key, "#"), [bytes("key_a"), Uint8Array.of(0xe0, 0x80)], (e) => e.offset === 5],
    [
      new RegexReplacer(key, "#", { maxBuffer: 6 }),
      ["a key_ab", "c"],
      (e) => e.code === "max-buffer" && e.offset === 2,
    ],
    [
      new RegexReplacer(slow, "#", { timeout: 1e-6 }),
      [`key_${"a".repeat(60000)}`],
      (e) => e.code === "timeout",
    ],
    [
      new RegexReplacer(key, () => {
        throw failure;
      }),
      ["key_a", " "],
      (e) => e === failure,
    ],
    [new RegexReplacer(key, () => wrong(1)), ["key_a", " "], (e) => e instanceof TypeError],
    [
      new RegexReplacer(key, "#"),
      ["key_a", bytes("b")],
      (e) => e instanceof TypeError && /the first was a string/.test(e.message),
    ],
    [new RegexReplacer(key, "#"), [bytes("key_a"), new ArrayBuffer(1)], (e) => e instanceof TypeError],
    [
      new RegexReplacer(new Regex("a", { raw: true }), "#"),
      ["a"],
      (e) => e instanceof TypeError && /raw/.test(e.message),
    ],
  ];
  cases.forEach(([replacer, chunks, isRight], index) => {
    const given: unknown[] = [];
    const error = assertThrows(
      () => chunks.forEach((chunk) => given.push(...replacer.write(wrong(chunk)))),
      Error,
    );
    assert(isRight(error as RegexError), `case ${index}: ${error}`);
    assert(given.length <= 3, `case ${index} gave out ${given}`);
    assertStrictEquals(assertThrows(() => replacer.write(wrong(chunks[0])), Error), error);
    assertStrictEquals(assertThrows(() => replacer.end(), Error), error);
  });
});

Deno.test("A replacer refuses a character that the end cuts short, calls after its end, and its own callback", () => {
  const cut = new RegexReplacer<Uint8Array>(new Regex("a"), "#");
  assertEquals(cut.write(Uint8Array.of(0x61, 0xc3)), bytes("#"));
  assertThrows(() => cut.end(), RegexError, "not UTF-8 at offset 1");
  const ended = new RegexReplacer(new Regex("a"), "#");
  ended.end();
  assertThrows(() => ended.write("a"), TypeError, "it has ended");
  const nested: RegexReplacer<string> = new RegexReplacer<string>(new Regex("a"), () => nested.write("b"));
  assertThrows(() => nested.write("a"), TypeError, "its own callback");
});

Deno.test("The constructors name the argument that is wrong", () => {
  const a = new Regex("a");
  assertThrows(() => new RegexReplacer(wrong(/a/), "#"), TypeError, "pattern is a RegExp");
  assertThrows(() => new RegexReplacer(a, wrong(1)), TypeError, "replacement is a number");
  assertThrows(() => new RegexReplaceStream(a, "\\q"), RegexError, "escape");
  assertThrows(() => new RegexSplitStream(wrong(new RegexSet(["a"]))), TypeError, "not a Regex");
  for (
    const options of [{ start: 1 }, { partial: "hard" }, { maxTokens: 1 }, { maxBuffer: -1 }, { timeout: 0 }]
  ) {
    assertThrows(() => new RegexMatchStream(a, wrong(options)), RangeError, Object.keys(options)[0]);
  }
  assertThrows(() => new RegexMatchStream(new Regex("a", { match: { start: 1 } })), RangeError, "own start");
});

Deno.test("maxBuffer bounds a token, and is not passed by a search that has only been put off", async () => {
  const lines = new RegexSplitStream<string>(new Regex("\\n"), { maxBuffer: 5 });
  await assertRejects(() => all(["abc\nabc", "de", "f"], lines), RegexError, "maxBuffer");
  const replacer = new RegexReplacer<string>(new Regex("<[^>]*>"), "#", { maxBuffer: 6000 });
  assertEquals(
    [`<${"a".repeat(5000)}`, ">", "b".repeat(1000)].map((chunk) => replacer.write(chunk)).join(""),
    `#${"b".repeat(1000)}`,
  );
  assertThrows(() => outputs("<[^>]*>", ["<", "a".repeat(2 ** 24)]), RegexError, "16777216");
});

Deno.test("A long token goes out as soon as its separator has come", async () => {
  const stream = new RegexSplitStream<string>(new Regex("\\n\\n"));
  const writer = stream.writable.getWriter();
  for (const chunk of ["a".repeat(20000), "a", "\n", "\n"]) writer.write(chunk);
  assertEquals((await stream.readable.getReader().read()).value?.length, 20001);
});

/** The steps of all the searches that `body` makes. */
function stepsOf(body: () => void): number {
  const budgets = new Set<Budget>();
  const { refuel } = Budget.prototype;
  Budget.prototype.refuel = function (position) {
    budgets.add(this);
    refuel.call(this, position);
  };
  try {
    body();
  } finally {
    Budget.prototype.refuel = refuel;
  }
  return [...budgets].reduce((sum, { steps }) => sum + steps, 0);
}

Deno.test("An open match in small chunks takes steps in proportion to its length", () => {
  for (
    const pattern of ["(?s)BEGIN.*?END", "BEGIN(?:\\w|\\s)+END", ["BEGIN[^!]*END", "(q)\\1", "k=\\K\\d"]]
  ) {
    const [short, long] = [1 << 17, 1 << 20].map((length) =>
      stepsOf(() => {
        const chunks = ["BEGIN", ...new Array(length / 64).fill("some words ".padEnd(64)), "END"];
        assertEquals(outputs(pattern, chunks).join(""), "#");
      })
    );
    // Searching it all again for each chunk would take 64 times as many.
    assert(short > 1e4 && long < 12 * short, `${pattern}: ${short} steps, then ${long}`);
  }
});

Deno.test("A stream reads no faster than it is read, and a cancel reaches its source", async () => {
  const regex = new Regex(",");
  for (
    const stream of [
      new RegexReplaceStream(regex, ";"),
      new RegexSplitStream(regex),
      new RegexMatchStream(regex),
    ]
  ) {
    let pulls = 0;
    const { promise: cancelled, resolve: cancel } = Promise.withResolvers();
    const source = new ReadableStream<string>({
      pull: (controller) => controller.enqueue(`${pulls++},`),
      cancel,
    });
    const reader = source.pipeThrough(stream as TransformStream<string, unknown>).getReader();
    await reader.read();
    await new Promise((resolve) => setTimeout(resolve));
    assert(pulls < 6, `${pulls} chunks were read`);
    await reader.cancel("enough");
    assertEquals(await cancelled, "enough");
  }
});
