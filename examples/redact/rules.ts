// Reads a file of rules. A rule that is misread would let secrets through, so whatever is in doubt is an error.
import { Regex, type RegexOptions, RegexSet } from "../../mod.ts";

/** Each decoder drops its byte-order mark. */
function decode(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(
    bytes,
  );
}

function ruleOf(line: string, options: RegexOptions): Regex[] {
  if (/[\0\ufffd]/.test(line)) {
    throw new Error("it is neither UTF-8 nor UTF-16 with a byte-order mark: save it as UTF-8");
  }
  // Editors add and drop white space at the ends of a line, so there it counts only after a backslash.
  const text = line.trim();
  const pattern = /(?<!\\)(?:\\\\)*\\$/.test(text) ? line.trimStart().slice(0, text.length + 1) : text;
  if (pattern === "" || pattern.startsWith("#")) return [];
  const rule = new Regex(pattern, options);
  if (rule.test("")) throw new Error("the rule matches empty text");
  return [rule];
}

export function readRules(path: string, options: RegexOptions): RegexSet {
  // A DOS editor may end the file with Ctrl-Z.
  const lines = decode(Deno.readFileSync(path)).replace(/\cZ$/, "").split(/\r\n?|\n/);
  const rules = lines.flatMap((line, index) => {
    try {
      return ruleOf(line, options);
    } catch (error) {
      throw new Error(`${path}, line ${index + 1}: ${(error as Error).message}`);
    }
  });
  if (rules.length === 0) throw new Error(`${path} has no rule`);
  return new RegexSet(rules);
}
