// Reads a file of rules or literals. A line that is misread would let secrets through, so whatever is in doubt is an error.
import { causeOfRefusal } from "./formats.ts";
import { decode } from "./lossless_text.ts";

const MISREAD = "it is neither UTF-8 nor UTF-16 with a byte-order mark: save it as UTF-8";

function textOf(bytes: Uint8Array): string {
  const isLittle = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (!isLittle && !(bytes[0] === 0xfe && bytes[1] === 0xff)) return decode(bytes);
  const text = new TextDecoder(isLittle ? "utf-16le" : "utf-16be").decode(bytes);
  // Lines that `echo >>` added in UTF-8 decode without a fault, as Chinese.
  return bytes.at(-1) === 0x0a && !text.endsWith("\n") ? `${text}\ufffd` : text;
}

/** Gives what `read` makes of each line that is not blank. An error names the line, and never shows it. */
export function readLines<T>(path: string, read: (line: string) => T[]): T[] {
  // A DOS editor may end the file with Ctrl-Z.
  const lines = textOf(Deno.readFileSync(path)).replace(/\cZ$/, "").split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    try {
      if (/[\0\ufffd\p{Cs}]/u.test(line) || causeOfRefusal(line)) throw new Error(MISREAD);
      // Files that were joined have a mark each.
      return line.trim() === "" ? [] : read(line.replace(/^\ufeff+/, ""));
    } catch (error) {
      throw new Error(`${path}, line ${index + 1}: ${(error as Error).message}`);
    }
  });
}
