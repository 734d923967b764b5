// The lines of a list of checksums, as sha256sum and its kin write and read them.
import { isFile, piecesOf } from "./files.ts";

export interface Entry {
  /** The algorithm, in a line of `sha256sum --tag`, xxhsum or OpenSSL. */
  tag?: string;
  hex: string;
  path: string;
  /** Whether it could as well be prose that starts with a date or a commit: it has few digits, or one space. */
  isLikeProse: boolean;
}

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r" };

/** A backslash before the line says that the name in it is escaped. */
export function lineAbout(path: string, line: (name: string) => string): string {
  const name = path.replace(/[\\\n\r]/g, (character) => ESCAPES[character]);
  return (name === path ? "" : "\\") + line(name);
}

const PLAIN_LINE =
  /^[ \t]*(?<isEscaped>\\?)(?:(?<tag>XXH3)_)?(?<hex>[0-9a-f]+)[ \t](?<mode>[ *])?(?<name>.+)$/is;
const TAGGED_LINE = /^[ \t]*(?<isEscaped>\\?)(?<tag>[\w/-]+) ?\((?<name>.+)\) ?= ?(?<hex>[0-9a-f]+)[ \t]*$/is;

/** No system has a path this long, so a longer line is not read to its end. */
const MAX_LINE_LENGTH = 128 * 1024;

/** Gives nothing for a line that is improperly formatted. */
export function parseLine(line: string): Entry | undefined {
  const fields = line.length < MAX_LINE_LENGTH && (TAGGED_LINE.exec(line) ?? PLAIN_LINE.exec(line))?.groups;
  if (!fields) return undefined;
  const { isEscaped, tag, hex, mode, name } = fields;
  // No path holds a NUL, so that marks an unknown escape.
  const unescape = (escape: string) => Object.keys(ESCAPES).find((key) => ESCAPES[key] === escape) ?? "\0";
  const path = isEscaped ? name.replace(/\\.?/gs, unescape) : name;
  if (path.includes("\0")) return undefined;
  // A tag such as XXH64_LE is of xxhsum --little-endian.
  const [type, byteOrder] = tag?.split(/_(?=LE$)/) ?? [];
  return {
    tag: type,
    hex: (byteOrder ? hex.match(/..?/g)!.reverse().join("") : hex).toLowerCase(),
    // Spaces after a name are part of it only if there is such a file.
    path: /\s$/.test(path) && !isFile(path) ? path.trimEnd() : path,
    isLikeProse: !tag && (hex.length <= 8 || !mode),
  };
}

/** Windows PowerShell saves text as UTF-16. Each decoder drops its byte-order mark. */
function decoderFor([first]: Uint8Array): TextDecoder {
  return new TextDecoder(first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8");
}

/** The lines of a file, without their LF or CRLF. */
export function* linesOf(path: string): Generator<string> {
  const withoutCr = (line: string) => line.replace(/\r$/, "");
  let decoder: TextDecoder | undefined;
  let rest = "";
  for (const piece of piecesOf(path, new Uint8Array(64 * 1024))) {
    const lines = (rest + (decoder ??= decoderFor(piece)).decode(piece, { stream: true })).split("\n");
    rest = lines.pop()!.slice(0, MAX_LINE_LENGTH + 1);
    yield* lines.map(withoutCr);
  }
  yield withoutCr(rest + (decoder?.decode() ?? ""));
}
