import { seededRandom, type VectorFile } from "../format.ts";
import type { SplitCase, StringToNumberCase, StrtollCase } from "../text_cases.ts";
import { glibSource, openGlib } from "./glib.ts";
import { openLibrary } from "./native.ts";

const glib = openGlib({
  g_strsplit: { parameters: ["buffer", "buffer", "i32"], result: "pointer" },
  g_strsplit_set: { parameters: ["buffer", "buffer", "i32"], result: "pointer" },
  g_strfreev: { parameters: ["pointer"], result: "void" },
  g_ascii_strtoull: { parameters: ["buffer", "buffer", "u32"], result: "u64" },
  g_ascii_strtoll: { parameters: ["buffer", "buffer", "u32"], result: "i64" },
  g_ascii_string_to_unsigned: {
    parameters: ["buffer", "u32", "u64", "u64", "buffer", "buffer"],
    result: "i32",
  },
  g_ascii_string_to_signed: {
    parameters: ["buffer", "u32", "i64", "i64", "buffer", "buffer"],
    result: "i32",
  },
  g_error_free: { parameters: ["pointer"], result: "void" },
});
const libc = openLibrary("libc.so.6", "libc6", {
  __errno_location: { parameters: [], result: "pointer" },
  strlen: { parameters: ["pointer"], result: "usize" },
});

const ERANGE = 34;
const errno = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(libc.__errno_location()!, 4));
const cString = (text: string) => new TextEncoder().encode(`${text}\0`);

const next = seededRandom(4);
const pick = <T>(choices: readonly T[]): T => choices[next() % choices.length];
const randomText = (parts: readonly string[], count: number) =>
  Array.from({ length: count }, () => pick(parts)).join("");

function splitCases(split: typeof glib.g_strsplit, inputs: [string, string, number][]): SplitCase[] {
  return inputs.map(([subject, delimiter, maxTokens]) => {
    const vector = split(cString(subject), cString(delimiter), maxTokens)!;
    const view = new Deno.UnsafePointerView(vector);
    const tokens: number[] = [];
    for (let token; (token = view.getPointer(8 * tokens.length));) tokens.push(Number(libc.strlen(token)));
    glib.g_strfreev(vector);
    return { subject, delimiter, maxTokens, tokens };
  });
}

function splitInputs(delimiters: string[]): [string, string, number][] {
  const subjects = [
    "",
    "a",
    ",",
    ",,",
    "a,",
    ",a",
    "a,b;c",
    ",a,,b;",
    "aaaaa",
    "abababa",
    "é,è😀,→",
    "\ufeff,\r\n",
  ];
  const inputs = subjects.flatMap((subject) =>
    delimiters.flatMap((delimiter) =>
      [0, pick([-1, 1, 2, 3])].map((maxTokens): [string, string, number] => [subject, delimiter, maxTokens])
    )
  );
  for (let maxTokens = -1; maxTokens <= 6; maxTokens++) inputs.push(["a,b,,c,", ",", maxTokens]);
  // Long enough for SIMD, with delimiters and near misses at every alignment.
  const filler = ["a", "b", "ab", ",", ";", "\r", "\n", "é", "è", "😀", "→", "0123456789", "\x01\x7f"];
  for (const count of [...Array.from({ length: 100 }, (_, i) => 10 + i), 500, 501, 502, 7000]) {
    const delimiter = pick(delimiters);
    inputs.push([randomText([...filler, delimiter], count), delimiter, pick([0, 0, 0, 2, 9])]);
  }
  return inputs;
}

function numberInputs(): [string, number][] {
  const malformed = [
    "",
    " ",
    "-",
    "+",
    "+-1",
    "--1",
    "- 1",
    "1 ",
    "1\n",
    "1.5",
    "1e3",
    "1_0",
    "1n",
    "٣",
    "１",
    "\u00a01",
  ];
  const padded = [" ", "\t", "\n", "\v", "\f", "\r", "\x1f", "\v "].flatMap((
    space,
  ) => [`${space}1`, `${space}-1`]);
  const plain = [
    "0",
    "-0",
    "+0",
    "+7",
    "-7",
    "007",
    "08",
    "z",
    "Z",
    "9:",
    "/",
    "@",
    "[",
    "`",
    "{",
    `${"0".repeat(70)}1`,
  ];
  const prefixed = [
    "0x",
    "0X",
    "0xg",
    "0x1f",
    "0X1F",
    "+0x1f",
    "-0x1f",
    "-0x",
    "0x-1",
    "00x1",
    "0x0x1",
    "\v0x1",
    "0b1",
    "0o7",
  ];
  const inputs: [string, number][] = [
    ...[...malformed, ...padded, ...plain].flatMap((text) =>
      [0, 10, 36].map((base): [string, number] => [text, base])
    ),
    ...prefixed.flatMap((text) => [0, 2, 10, 16, 34].map((base): [string, number] => [text, base])),
  ];
  for (let base = 2; base <= 36; base++) {
    const limits = [2n ** 53n + 1n, 2n ** 63n - 1n, 2n ** 63n, 2n ** 64n - 1n, 2n ** 64n];
    const values = [...limits, -(2n ** 63n), -(2n ** 63n) - 1n, BigInt(next()) * BigInt(next())];
    for (const value of values) inputs.push([value.toString(base), base]);
    inputs.push([`1${(base - 1).toString(36).toUpperCase()}${base.toString(36)}`, base]);
  }
  for (const huge of [`${2n ** 64n - 1n}`, `${2n ** 64n}`, "9".repeat(100)]) {
    inputs.push([`-${huge}`, 10], [`${huge}x`, 10]);
  }
  for (let i = 0; i < 100; i++) {
    inputs.push([randomText([..." \v+-00x1789afZ", "4294967296"], 1 + next() % 6), pick([0, 8, 10, 16, 36])]);
  }
  return inputs;
}

function strtollCase([text, base]: [string, number]): StrtollCase {
  const [unsigned, signed] = [glib.g_ascii_strtoull, glib.g_ascii_strtoll].map((parse) => {
    const bytes = cString(text);
    const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
    const end = new BigUint64Array(1);
    errno[0] = 0;
    const value = parse(bytes, end, base);
    const overflow = errno[0] === ERANGE;
    return { value: String(value), end: Number(end[0] - start), overflow };
  });
  return { text, base, unsigned, signed };
}

function stringToNumberCase(
  text: string,
  base: number,
  signed: boolean,
  bounds?: [bigint, bigint],
): StringToNumberCase {
  const parse = signed ? glib.g_ascii_string_to_signed : glib.g_ascii_string_to_unsigned;
  const [min, max] = bounds ?? (signed ? [-(2n ** 63n), 2n ** 63n - 1n] : [0n, 2n ** 64n - 1n]);
  const value = signed ? new BigInt64Array(1) : new BigUint64Array(1);
  const errorAddress = new BigUint64Array(1);
  let result: string;
  if (parse(cString(text), base, min, max, value, errorAddress)) {
    result = String(value[0]);
  } else {
    const error = Deno.UnsafePointer.create(errorAddress[0])!;
    // A GError starts with a 32-bit domain, then the code.
    result = ["invalid", "out-of-bounds"][new Deno.UnsafePointerView(error).getInt32(4)];
    glib.g_error_free(error);
  }
  return { text, base, signed, bounds: bounds && [String(min), String(max)], result };
}

function stringToNumberCases(inputs: [string, number][]): StringToNumberCase[] {
  const nearBounds = ["-11", "-10", "-1", "0", "4", "5", "6", "10", "11", "11x", "9".repeat(30)];
  return [false, true].flatMap((signed) => [
    ...inputs.filter(([, base]) => base !== 0).map(([text, base]) => stringToNumberCase(text, base, signed)),
    ...nearBounds.flatMap((text) => [
      stringToNumberCase(text, 10, signed, [signed ? -10n : 0n, 10n]),
      stringToNumberCase(text, 10, signed, [5n, 5n]),
    ]),
  ]);
}

export default function generate(): Record<string, VectorFile> {
  const source = glibSource();
  const delimiters = [",", ",,", "aa", "aba", "\r\n", "é", "😀", `${"ab".repeat(40)}c`];
  const sets = ["", ",", ",;", ",,a", "\r\n\x01\x7f", "^]-\\", "é", ",😀→"];
  const numbers = numberInputs();
  return {
    strsplit: {
      ...source,
      function: "g_strsplit",
      cases: splitCases(glib.g_strsplit, splitInputs(delimiters)),
    },
    strsplit_set: {
      ...source,
      function: "g_strsplit_set",
      note: "GLib splits on each byte of the delimiters, so it cuts characters where they are not ASCII.",
      cases: splitCases(glib.g_strsplit_set, splitInputs(sets)),
    },
    ascii_strtoll: {
      ...source,
      function: "g_ascii_strtoull, g_ascii_strtoll",
      cases: numbers.map(strtollCase),
    },
    ascii_string_to_number: {
      ...source,
      function: "g_ascii_string_to_unsigned, g_ascii_string_to_signed",
      cases: stringToNumberCases(numbers),
    },
  };
}
