// The clock here is a fake, so these tests count how often it is read and measure no time.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Regex, RegexError, RegexReplacer, RegexSet } from "../../mod.ts";
import { patternOf } from "../../src/regex/regex.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

/** Runs `body` with a clock that moves on by `tick` each time that it is read, and gives the readings. */
function withClock(tick: number, body: (wait: (ms: number) => void) => void): number {
  let [now, readings] = [0, 0];
  performance.now = () => {
    readings++;
    return now += tick;
  };
  try {
    body((ms) => now += ms);
    return readings;
  } finally {
    Reflect.deleteProperty(performance, "now");
  }
}

function assertTimesOut(run: () => unknown, where?: string) {
  assertEquals(assertThrows(run, RegexError, "timeout of 20 ms", where).code, "timeout");
}

const MILLIONS = 6e6;
/** Each keeps one loop of an engine busy for far longer than twenty readings should allow. */
const SLOW: [pattern: string, subject: string][] = [
  ["^(?:a{1,100}){1,100}b", `${"a".repeat(60000)}b`],
  ["^(?=a)(?:a{1,100}){1,100}b", `${"a".repeat(60000)}b`],
  ["^(a+)+\\1$", `${"a".repeat(60)}!`],
  ["^.*$", "a".repeat(3 * MILLIONS)],
  ["^.*?$", "я".repeat(MILLIONS)],
  ["needle", "я".repeat(3 * MILLIONS)],
  ["^\\X", `e${"\u0301".repeat(MILLIONS)}`],
];

for (const setup of ALL_SETUPS) {
  Deno.test(`timeout stops any pattern under ${setup}`, () => {
    for (const [pattern, subject] of SLOW) {
      const regex = new Regex(pattern, { timeout: 20, matchLimit: Infinity });
      withSetup(setup, () => {
        withClock(1, () => assertTimesOut(() => regex.test(subject), pattern));
        assertEquals(regex.test("ne"), /[$X]/.test(pattern) && !pattern.includes("+"), pattern);
      });
    }
  });
}

Deno.test("timeout covers the check of UTF-8, every match of a call, and all patterns of a set", () => {
  const options = { timeout: 20 };
  withClock(1, () => {
    assertTimesOut(() => new Regex("^a").match(new Uint8Array(MILLIONS), options));
    assertTimesOut(() => new Regex("a").replace("a".repeat(1e5), "b", options));
    assertTimesOut(() => new Regex("a", { match: options }).split("a".repeat(1e5)));
    const set = new RegexSet(Array.from({ length: 100 }, (_, i) => `(.)\\1{${i + 1}}`), options);
    for (const method of ["test", "which", "first", "match"] as const) {
      assertTimesOut(() => set[method]("short"));
    }
  });
});

Deno.test("timeout covers a set's scan, a hit that wakes thousands, and a stream's carried try", () => {
  const options = { timeout: 20 };
  const crowd = new RegexSet(Array.from({ length: 3000 }, (_, i) => `aaa(?=${i})`));
  const replacer = new RegexReplacer<string>(new Regex("(?s)<a>.*?</a>"), "#", options);
  withClock(0.001, () => ["<a>", " ".repeat(9000), " ", " ", " "].forEach((chunk) => replacer.write(chunk)));
  withClock(1, () => {
    assertTimesOut(() => crowd.test("b".repeat(1e6), options));
    assertTimesOut(() => crowd.test("a".repeat(8000), options));
    const matches = crowd.matchAll("a".repeat(8000), options);
    for (const _ of [1, 2]) assertTimesOut(() => matches.next());
    assertTimesOut(() => replacer.write(" ".repeat(8e6)));
  });
});

Deno.test("For matchAll, timeout counts only the time spent searching", () => {
  withClock(0.001, (wait) => {
    const matches = new Regex("a").matchAll("a".repeat(5000), { timeout: 20 });
    wait(1000);
    assertEquals(Array.from(matches, () => wait(1000)).length, 5000);
  });
  withClock(1, () => assertTimesOut(() => [...new Regex("a").matchAll("a".repeat(1e5), { timeout: 20 })]));
});

Deno.test("Where the clock stands still, timeout counts steps", () => {
  withClock(0, () => {
    for (const [pattern, subject] of SLOW.slice(0, 3)) {
      assertTimesOut(() => new Regex(pattern).test(subject, { timeout: 20, matchLimit: Infinity }), pattern);
    }
    assert(new Regex("(\\w+) \\1").test(`${"one two ".repeat(1000)}a a`, { timeout: 20 }));
  });
});

Deno.test("Where the clock stands still, the host's RegExp soon gets no text that it could be slow on", () => {
  const { exec } = RegExp.prototype;
  let units = 0;
  RegExp.prototype.exec = function (text) {
    units += text.includes("a".repeat(200)) ? text.length : 0;
    return exec.call(this, text);
  };
  try {
    const search = () => new Regex("a+b").test(`${"a".repeat(900)}x`.repeat(2e4), { timeout: 20 });
    withClock(0, () => withSetup("host", () => assertTimesOut(search)));
  } finally {
    RegExp.prototype.exec = exec;
  }
  assert(units > 0 && units < 3e4, `it got ${units} units`);
});

Deno.test("With no timeout, the interpreter and the automata never read the clock, and a call can lift one", () => {
  const regex = new Regex("(a+)+b", { timeout: 20 });
  const search = () => assertEquals(regex.test(`${"a".repeat(1e5)}!b`, { timeout: Infinity }), false);
  // Compiling is timed, for the sake of any call around this one.
  withSetup("backtrack", search);
  assertEquals(withClock(1, () => withSetup("backtrack", search)), 0);
});

Deno.test("timeout does not count compiling, and a call begins only so much of it", () => {
  const text = "some text ".repeat(8000);
  withClock(0.001, (wait) => {
    let modules = 0;
    const { Module } = WebAssembly;
    const slowly = (
      target: typeof Module,
      [bytes]: [BufferSource],
    ) => (wait(100), modules++, new target(bytes));
    Object.assign(WebAssembly, { Module: new Proxy(Module, { construct: slowly }) });
    try {
      assertEquals(new Regex("\\w+ slow \\d").test(text, { timeout: 20 }), false);
      assert(modules > 0);
      modules = 0;
      const set = new RegexSet(Array.from({ length: 7 }, (_, i) => `\\w+(?<=\\d{${i + 2}})`), {
        timeout: 20,
      });
      assertEquals(set.which(text), []);
      assert(modules > 0 && modules <= 2, `${modules} modules were compiled`);
    } finally {
      Object.assign(WebAssembly, { Module });
    }
  });
});

Deno.test("A large set, or a long list of words, does not time out on its first call", () => {
  const words = Array.from({ length: 20000 }, (_, i) => `w${i.toString(36)}x`);
  const [set, list] = [
    new RegexSet(words.slice(0, 1270), { timeout: 20 }),
    new Regex(words.join("|"), { timeout: 20 }),
  ];
  // Reading a pattern's tree stands for the time that any work on it takes.
  withClock(0.001, (wait) => {
    for (const { tree } of [list, ...set.regexes].map((regex) => patternOf(regex).matcher)) {
      const { branches } = tree;
      Object.defineProperty(tree, "branches", { get: () => (wait(100), branches) });
    }
    assertEquals([set.test("hello"), set.match("hello w5x")?.index], [false, 5]);
    assertEquals([
      list.match(`w0x${" ".repeat(1e5)}`)?.end,
      list.match(new TextEncoder().encode(`é w1x${" ".repeat(1e5)}`))?.end,
    ], [3, 6]);
  });
});

Deno.test("timeout does not count a callback", () => {
  withClock(0.001, (wait) => {
    const slowly = () => (wait(100), "b");
    for (const pattern of [new Regex("a", { timeout: 20 }), new RegexSet(["a", "(c)\\1"], { timeout: 20 })]) {
      assertEquals((pattern as Regex).replaceEval("a".repeat(3000), slowly), "b".repeat(3000));
    }
  });
});

Deno.test("timeout must be a number above 0", () => {
  for (const timeout of [0, -1, NaN]) {
    assertThrows(() => new Regex("a", { timeout }), RangeError, "timeout is");
  }
  assertThrows(() => new Regex("a").test("a", { timeout: "1" as never }), TypeError, "milliseconds");
});
