// The framing that an S3 client gives a body whose checksum it knows only at the end:
//
//   SIZE[;chunk-signature=…] CRLF  BYTES CRLF    for each chunk, with its size in hex
//   0[;chunk-signature=…] CRLF
//   NAME:VALUE CRLF                              for each trailer
//   CRLF
//
// Signatures are skipped: they belong to authentication.
import { strsplit } from "../../mod.ts";
import { Refusal } from "./refusal.ts";

/** A line with a signature, or with the longest checksum, takes less than half of this. */
const MAX_LINE_BYTES = 512;

const malformed = (fault: string) => new Refusal(400, `The aws-chunked body ${fault}`);

function listIn(headers: Headers, name: string): string[] {
  return strsplit(headers.get(name) ?? "", ",").map((item) => item.trim().toLowerCase());
}

export function isAwsChunked(headers: Headers): boolean {
  return listIn(headers, "content-encoding").includes("aws-chunked") ||
    (headers.get("x-amz-content-sha256") ?? "").startsWith("STREAMING-");
}

export const announcedTrailers = (headers: Headers): string[] => listIn(headers, "x-amz-trailer");

/** Reads by line or by length, and holds only the piece of the body that came last. */
class Reader {
  #rest: Uint8Array = new Uint8Array();

  constructor(private readonly pieces: AsyncIterator<Uint8Array>) {}

  async isAtEnd(): Promise<boolean> {
    while (this.#rest.length === 0) {
      const { done, value } = await this.pieces.next();
      if (done) return true;
      this.#rest = value;
    }
    return false;
  }

  /** At least one byte. */
  async upTo(length: number): Promise<Uint8Array> {
    if (await this.isAtEnd()) throw malformed("was cut short");
    const bytes = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(bytes.length);
    return bytes;
  }

  async line(): Promise<string> {
    let text = "";
    while (!text.endsWith("\r\n")) {
      if (text.length === MAX_LINE_BYTES) throw malformed(`has a line of over ${MAX_LINE_BYTES} bytes`);
      text += String.fromCharCode((await this.upTo(1))[0]);
    }
    return text.slice(0, -2);
  }
}

async function* readChunks(reader: Reader, declared: number | undefined): AsyncGenerator<Uint8Array> {
  for (let total = 0;;) {
    const size = parseInt((await reader.line()).match(/^[0-9a-f]{1,16}(?=;|$)/i)?.[0] ?? "", 16);
    if (!Number.isSafeInteger(total += size)) throw malformed("has a chunk with no usable size");
    if (declared !== undefined && (size === 0 ? total < declared : total > declared)) {
      throw malformed(`does not hold the ${declared} bytes of x-amz-decoded-content-length`);
    }
    if (size === 0) return;
    for (let left = size; left > 0;) {
      const bytes = await reader.upTo(left);
      left -= bytes.length;
      yield bytes;
    }
    if (await reader.line() !== "") throw malformed("has a chunk that is longer than its size");
  }
}

/** Each name may come once, which also bounds how many there are. */
async function readTrailers(reader: Reader, names: string[], trailers: Map<string, string>): Promise<void> {
  for (let line; (line = await reader.line()) !== "";) {
    // Some clients put a line feed after the value.
    const [field, value] = strsplit(line, ":", 2).map((part) => part.trim());
    const name = field.toLowerCase();
    if (value === undefined || !names.includes(name) || trailers.has(name)) {
      throw malformed("has a trailer that is malformed, repeated or not in x-amz-trailer");
    }
    trailers.set(name, value);
  }
}

/** Gives the bytes inside the framing. By the time that it ends, it has filled `trailers`. */
export async function* decodeAwsChunked(
  body: AsyncGenerator<Uint8Array>,
  headers: Headers,
  trailers: Map<string, string>,
): AsyncGenerator<Uint8Array> {
  try {
    const declared = headers.get("x-amz-decoded-content-length");
    if (declared !== null && !/^\d{1,15}$/.test(declared)) {
      throw malformed("has a malformed x-amz-decoded-content-length");
    }
    const reader = new Reader(body);
    yield* readChunks(reader, declared === null ? undefined : Number(declared));
    await readTrailers(reader, [...announcedTrailers(headers), "x-amz-trailer-signature"], trailers);
    if (!await reader.isAtEnd()) throw malformed("goes on after its end");
  } finally {
    await body.return(undefined);
  }
}
