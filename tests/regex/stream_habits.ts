// What a program can see of a stream besides its results. Runs on any host.
import { Regex, RegexMatchStream, RegexScanStream, RegexSplitStream } from "../../mod.ts";

type Stream = TransformStream<unknown, unknown>;
type Note = (name: string, promise: Promise<unknown>) => void;
type Script = (stream: Stream, note: Note) => unknown;

const bytes = (text: string) => new TextEncoder().encode(text);
const settle = () => new Promise((resolve) => setTimeout(resolve));
const BAD = Uint8Array.of(0xff);
const HALF = Uint8Array.of(0xc3);
/** Far more tokens than are made at a time. */
const MANY = bytes(Array.from({ length: 1000 }, (_, i) => `${i},`).join(""));

/** Splits at commas, and queues all of a chunk's tokens at once. */
export function model(): Stream {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let rest: string | undefined;
  return new TransformStream({
    transform(chunk, output) {
      const tokens = ((rest ?? "") + decoder.decode(chunk as Uint8Array, { stream: true })).split(",");
      rest = tokens.pop();
      for (const token of tokens) output.enqueue(bytes(token));
    },
    flush(output) {
      decoder.decode();
      if (rest !== undefined) output.enqueue(bytes(rest));
    },
  });
}

export async function readAll<Item>(reader: ReadableStreamDefaultReader<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for (let next; !(next = await reader.read()).done;) items.push(next.value);
  return items;
}

export function sourceOf<Chunk>(chunks: Chunk[], cancel?: (reason: unknown) => void): ReadableStream<Chunk> {
  const rest = chunks.values();
  return new ReadableStream({
    pull(output) {
      const { value, done } = rest.next();
      if (done) output.close();
      else output.enqueue(value);
    },
    cancel,
  });
}

const STEPS = {
  read: (reader: ReadableStreamDefaultReader) => reader.read().then(({ value }) => value),
  drain: readAll,
  cancel: (reader: ReadableStreamDefaultReader) => reader.cancel("cancelled"),
};
const CHUNKS = { none: bytes("a"), one: bytes("b,"), few: bytes("c,d,e"), many: MANY, bad: BAD, half: HALF };

/** Takes some steps, each once all has come to rest. A step that names a chunk writes it. */
const steps = (names: string): Script => async ({ readable, writable }, note) => {
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  note("reader", reader.closed);
  note("writer", writer.closed);
  for (const [index, name] of names.split(" ").entries()) {
    const chunk = CHUNKS[name as keyof typeof CHUNKS]?.slice();
    note(
      `${index} ${name}`,
      chunk
        ? writer.write(chunk).then(() => void chunk.fill(0x3f))
        : name === "close"
        ? writer.close()
        : name === "abort"
        ? writer.abort("aborted")
        : STEPS[name as keyof typeof STEPS](reader),
    );
    await settle();
  }
};

const SCRIPTS: Record<string, Script> = {
  ...Object.fromEntries([
    "close",
    "none none",
    "read one none",
    "read none none one one read",
    "read read read read few few",
    "read many close",
    "read many close drain",
    "read many many few close drain",
    "many few close drain",
    "cancel one",
    "one cancel",
    "read many cancel one",
    "read many few cancel",
    "read many close cancel",
    "abort",
    "read abort",
    "read many abort read",
    "one abort read",
    "read many few abort drain",
    "read none bad one",
    "read many bad drain",
    "read half close",
    "read many half close drain",
  ].map((names) => [names, steps(names)])),

  async "half a character ends a long chunk"({ readable, writable }, note) {
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    note("read", STEPS.read(reader));
    await writer.write(Uint8Array.of(...MANY, ...HALF));
    note("close", writer.close());
    note("reader", reader.closed);
  },

  async "a cancel reaches the source"(stream, note) {
    let reader!: ReadableStreamDefaultReader;
    note(
      "source",
      new Promise((cancel) => reader = sourceOf(Array(9).fill(MANY), cancel).pipeThrough(stream).getReader()),
    );
    await reader.read();
    note("cancel", reader.cancel("cancelled"));
  },

  "an error reaches both ends"({ readable, writable }, note) {
    note(
      "source",
      new Promise((cancel) => note("in", sourceOf([MANY, BAD, MANY, MANY, MANY], cancel).pipeTo(writable))),
    );
    note("out", readable.pipeTo(new WritableStream()));
  },
};

function shown(_key: string, value: unknown): unknown {
  return value instanceof Uint8Array
    ? new TextDecoder().decode(value)
    : value instanceof Error
    ? "error"
    : value;
}

/** What has become of each promise that the script notes. */
async function outcomeOf(script: Script, stream: Stream): Promise<string> {
  const outcomes: Record<string, unknown> = {};
  await script(stream, (name, promise) => {
    outcomes[name] = "pending";
    promise.then((value) => outcomes[name] = { value }, (reason) => outcomes[name] = { reason });
  });
  await settle();
  await settle();
  return JSON.stringify(outcomes, shown).replace(/("\d+",){9,}/g, (run) => `${run.length} units,`);
}

/** For each script, what it sees of a split stream, or of the model. */
export async function outcomes(make = () => new RegexSplitStream(new Regex(",")) as Stream) {
  const all = Object.entries(SCRIPTS).map(async ([name, script]) => [name, await outcomeOf(script, make())]);
  return Object.fromEntries(await Promise.all(all)) as Record<string, string>;
}

/** A byte stream takes away the whole buffer of each chunk. */
async function tokensThroughByteStream(): Promise<string> {
  const tokens = sourceOf([bytes("aa,bb,cc,dd")]).pipeThrough(
    new RegexSplitStream<Uint8Array>(new Regex(",")),
  );
  const reader = tokens.getReader();
  const stream = new ReadableStream({
    type: "bytes",
    async pull(output) {
      const { value } = await reader.read();
      if (value !== undefined) return output.enqueue(value);
      output.close();
      output.byobRequest?.respond(0);
    },
  });
  return (await readAll(stream.getReader())).map((chunk) => new TextDecoder().decode(chunk)).join("");
}

/** Gives `undefined` if the host refuses. */
function transfer(stream: object): Stream | undefined {
  try {
    const moved = structuredClone(stream, { transfer: [stream as Transferable] });
    return moved instanceof TransformStream ? moved : undefined;
  } catch {
    return undefined;
  }
}

/** Gives a line for each fault. */
export async function checkHabits(): Promise<string[]> {
  const faults: string[] = [];
  const expect = (name: string, got: unknown, wanted: unknown) => {
    if (got !== wanted) faults.push(`${name}: ${got}, not ${wanted}`);
  };
  expect("a byte stream", await tokensThroughByteStream(), "aabbccdd");
  for (const Class of [RegexSplitStream, RegexMatchStream, RegexScanStream]) {
    class Counting extends (Class as new (regex: Regex) => object) {
      count = 0;
      get readable(): unknown {
        this.count++;
        return Reflect.get(Class.prototype, "readable", this);
      }
    }
    const stream = new Counting(new Regex(","));
    expect("its classes", stream instanceof Class && stream instanceof TransformStream, true);
    const items = await readAll(sourceOf([","]).pipeThrough(stream as unknown as Stream).getReader());
    expect("a subclass's getter", stream.count > 0 && items.length > 0, true);
  }
  return faults;
}

/** The same, for a stream that is sent to another thread. The ports may keep the host running. */
export async function checkTransfer(): Promise<string[]> {
  if (!transfer(new TransformStream())) return [];
  const faults: string[] = [];
  const stream = new RegexSplitStream<Uint8Array>(new Regex(","));
  if (stream.writable.locked) faults.push("it is locked");
  const moved = transfer(stream);
  if (moved === undefined) return ["it cannot be transferred"];
  const { length } = await readAll(sourceOf([MANY, bytes("a,b")]).pipeThrough(moved).getReader());
  if (length !== 1002) faults.push(`it gave ${length} tokens`);

  const begun = new RegexSplitStream<Uint8Array>(new Regex(","));
  const [reader, writer] = [begun.readable.getReader(), begun.writable.getWriter()];
  await Promise.all([reader.read(), writer.write(MANY)]);
  reader.releaseLock();
  writer.releaseLock();
  const late = transfer(begun);
  if (late === undefined) return faults;
  const [rest] = await Promise.all([readAll(late.readable.getReader()), late.writable.close()]);
  if (rest.length !== 1000) faults.push(`a late transfer gave ${rest.length} tokens`);
  return faults;
}
