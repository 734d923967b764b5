// Refuses input in which no rule could see a secret. It may begin anywhere, as after `cat a.log b.log.gz`.
import { BAD_BYTE, encode } from "./lossless_text.ts";

/** Stands before the input and after it. Decoded text has no such character. */
const EDGE = "\udc00";
const BAD = BAD_BYTE.source;
/** Those that terminals have no use for. */
const CONTROL = String.raw`[\0-\x06\x10-\x1a\x1c-\x1f]`;
/** The high byte of Latin, Greek, Cyrillic, Hebrew, Arabic and Thai in UTF-16. */
const HIGH = String.raw`[\0\x03-\x06\x0e]`;
const LOW = String.raw`[^\0\x03-\x06\x0e${EDGE}]`;

/** The usual headers with a window of under 32 KiB. */
const SMALL_ZLIB = String
  .raw`\x18[\udc95\udcd3]|\([\udc91\udccf]|8[\udc8d\udccb]|H[\udc89\udcc7]|X[\udc85\udcc3]|h[\udc81\udcde]`;

const compressed = (name: string): string => `it is compressed (${name}): decompress it first`;
const WIDE = "it is UTF-16 or UTF-32: convert it to UTF-8 first, as with iconv";

/** In lossless text, so `\udc8b` is the byte 8B. */
const SIGNS = Object.entries({
  [compressed("gzip")]: String.raw`\x1f\udc8b`,
  [compressed("zlib")]: String
    .raw`[${EDGE}\n]x[\udc9c\udcda]|${EDGE}x(?:[\x01^].{0,6}${BAD}|[\u0680-\u06bf])|${EDGE}(?:${SMALL_ZLIB}).{0,12}(?:${BAD}|${CONTROL})`,
  [compressed("zstd")]: String.raw`\(\udcb5/\udcfd`,
  [compressed("xz")]: String.raw`\udcfd7zXZ`,
  [compressed("LZMA")]: String.raw`${EDGE}\]\0\0|LZIP\x01`,
  [compressed("bzip2")]: String.raw`BZh[1-9]1AY&SY`,
  [compressed("zip")]: String.raw`PK\x03\x04`,
  [compressed("7z")]: String.raw`7z\udcbc\udcaf'\x1c`,
  [compressed("RAR")]: String.raw`Rar!\x1a\x07`,
  [compressed("LZ4")]: String.raw`\x04"M\x18|\x02!L\x18`,
  [compressed("Snappy")]: String.raw`\0sNaPpY`,
  [compressed("compress")]: String.raw`\x1f\udc9d`,
  // A NUL alone is no sign: `find -print0` writes them, and a truncated log has runs of them.
  [WIDE]: [
    String.raw`[${EDGE}\n](?:\udcff\udcfe|(?:\0\0)?\udcfe\udcff)`,
    `${HIGH}${LOW}${HIGH}${LOW}${HIGH}`,
    String.raw`\0\0(?<=[^\0].\0\0)[^\0].\0\0`,
    // In any other script: two letters with one high byte, and then a space or a line's end.
    String.raw`\0(?<=\1.([^\0])[ \r\n]\0)|\0[ \r\n](?<=\2.([^\0]).\0.)`,
  ].join("|"),
  "it is binary, compressed or UTF-16: make it UTF-8 text first": [
    // Brotli and bare deflate have no signature, but text does not mix control characters with bad bytes.
    `(?:${CONTROL}.{0,7}?${BAD}.{0,40}?){2}${CONTROL}`,
    // In Chinese or Japanese UTF-16, a line's end may have the only NUL.
    String.raw`(?:\n\0[^\0]|\0\n(?<!\0\0\n))(?<=${BAD}.{2,19})`,
  ].join("|"),
}).map(([cause, sign]) => ({ cause, sign: new RegExp(sign, "su") }));
/** No sign is longer. */
const MAX_SIGN = 256;
/** Every sign has one of these, and most text has none. */
const SUSPECT = new RegExp(String.raw`${CONTROL}|[\x0e\udc80-\udcff\u0680-\u06bf]|1AY&SY`, "u");

function causeIn(text: string): string | undefined {
  return SUSPECT.test(text) ? SIGNS.find(({ sign }) => sign.test(text))?.cause : undefined;
}

/** Why a whole text cannot be searched, if it cannot. */
export function causeOfRefusal(text: string): string | undefined {
  return causeIn(EDGE + text + EDGE);
}

function refusal(cause: string): Error {
  return new Error(`Cannot redact the input: ${cause}`);
}

/** Passes on each text that shows no sign. */
export async function* onlySearchable(
  texts: AsyncIterable<string>,
  allowsBadBytes: boolean,
): AsyncGenerator<string> {
  let recent = EDGE;
  let offset = 0;
  /** The text from the first bad byte on. A little more of it may show a better cause. */
  let damaged = "";
  for await (const text of texts) {
    const cause = causeIn(recent += text);
    if (cause) throw refusal(cause);
    // Half of a pair would pass for a bad byte.
    if (recent.length > MAX_SIGN) recent = recent.slice(-MAX_SIGN).replace(/^\p{Cs}/u, "");
    const bad = damaged ? 0 : allowsBadBytes || text.isWellFormed() ? -1 : text.search(BAD_BYTE);
    if (!allowsBadBytes) offset += encode(bad < 0 ? text : text.slice(0, bad)).length;
    if (bad < 0) yield text;
    else if ((damaged += text.slice(bad)).length > 9 || damaged.includes("\n")) break;
  }
  const cause = causeIn(recent + EDGE);
  if (cause) throw refusal(cause);
  if (damaged) {
    throw refusal(
      `it is not UTF-8 at offset ${offset}. With --allow-invalid-utf8, damaged text or text in a code page ` +
        "such as Windows-1252 is redacted too. Anything else must be decoded first",
    );
  }
}
