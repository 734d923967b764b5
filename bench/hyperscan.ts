// Hyperscan's stream mode, through FFI.

const SYMBOLS = {
  hs_compile_multi: {
    parameters: ["buffer", "pointer", "buffer", "u32", "u32", "pointer", "buffer", "buffer"],
    result: "i32",
  },
  hs_alloc_scratch: { parameters: ["pointer", "buffer"], result: "i32" },
  hs_open_stream: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  hs_scan_stream: {
    parameters: ["pointer", "buffer", "u32", "u32", "pointer", "pointer", "pointer"],
    result: "i32",
  },
  hs_reset_stream: { parameters: ["pointer", "u32", "pointer", "pointer", "pointer"], result: "i32" },
} as const;

const HS_MODE_STREAM = 2;

function open(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined {
  try {
    return Deno.dlopen("libhs.so.5", SYMBOLS).symbols;
  } catch {
    return undefined;
  }
}

const hs = open();

function check(status: number): void {
  if (status !== 0) throw new Error(`Cannot run Hyperscan: its status is ${status}`);
}

/** The pointer that a call writes to its argument. */
function pointerFrom(call: (out: BigUint64Array<ArrayBuffer>) => number): Deno.PointerValue {
  const out = new BigUint64Array(1);
  check(call(out));
  return Deno.UnsafePointer.create(out[0]);
}

/** All rules in one buffer, after the table of their addresses, so that none is freed before the table is. */
function cStrings(rules: string[]): BigUint64Array<ArrayBuffer> {
  const encoded = rules.map((rule) => new TextEncoder().encode(`${rule}\0`));
  let offset = 8 * rules.length;
  const memory = new Uint8Array(encoded.reduce((sum, { length }) => sum + length, offset));
  const table = new BigUint64Array(memory.buffer, 0, rules.length);
  const base = Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory));
  for (const [index, bytes] of encoded.entries()) {
    table[index] = base + BigInt(offset);
    memory.set(bytes, offset);
    offset += bytes.length;
  }
  return table;
}

export type Scan = (chunks: Uint8Array<ArrayBuffer>[]) => void;

/** A scan that reports no match, which is Hyperscan at its fastest, or `undefined` where it is not installed. */
export function hyperscanOf(rules: string[]): Scan | undefined {
  if (hs === undefined) return undefined;
  const [ids, error] = [Uint32Array.from(rules.keys()), new BigUint64Array(1)];
  const database = pointerFrom((out) =>
    hs.hs_compile_multi(cStrings(rules), null, ids, rules.length, HS_MODE_STREAM, null, out, error)
  );
  const scratch = pointerFrom((out) => hs.hs_alloc_scratch(database, out));
  const stream = pointerFrom((out) => hs.hs_open_stream(database, 0, out));
  return (chunks) => {
    for (const chunk of chunks) check(hs.hs_scan_stream(stream, chunk, chunk.length, 0, scratch, null, null));
    check(hs.hs_reset_stream(stream, 0, scratch, null, null));
  };
}
