// Checks the files of a list, with the output and the exit status of `sha256sum -c`.
import { Checksum, checksumLength, type ChecksumType } from "../../mod.ts";
import { reportUnreadable, sumOfFile } from "./files.ts";
import { type Entry, lineAbout, linesOf, parseLine } from "./list.ts";

export interface CheckOptions {
  "ignore-missing"?: boolean;
  quiet?: boolean;
  status?: boolean;
  strict?: boolean;
  warn?: boolean;
}

/** What a line is taken for, by its length, when nothing names its type. */
const USUAL_TYPES: ChecksumType[] = ["crc32c", "md5", "sha1", "sha256", "sha384", "sha512"];

/** Gives nothing for a line of an unknown type, or of another than the one chosen. */
function hasherFor({ tag, hex }: Entry, chosen: ChecksumType | undefined): Checksum | undefined {
  try {
    const usual = USUAL_TYPES.find((type) => 2 * checksumLength(type) === hex.length);
    const sum = new Checksum((tag ?? chosen ?? usual) as ChecksumType);
    return 2 * sum.length === hex.length && sum.type === (chosen ?? sum.type) ? sum : undefined;
  } catch {
    return undefined;
  }
}

const VERDICTS = { matched: "OK", mismatched: "FAILED", unreadable: "FAILED open or read" };

function checkFile(
  sum: Checksum,
  { path, hex }: Entry,
  options: CheckOptions,
): keyof typeof VERDICTS | "ignored" {
  try {
    return sumOfFile(sum, path) === hex ? "matched" : "mismatched";
  } catch (error) {
    if (options["ignore-missing"] && error instanceof Deno.errors.NotFound) return "ignored";
    reportUnreadable(path, error);
    return "unreadable";
  }
}

function warnOf(count: number, one: string, many: string): void {
  if (count > 0) console.error(`sum: WARNING: ${count} ${count === 1 ? one : many}`);
}

/** Whether all is well. Throws if the list itself cannot be read. */
export function checkList(list: string, chosen: ChecksumType | undefined, options: CheckOptions): boolean {
  const complain = (fault: string) => console.error(`sum: ${JSON.stringify(list)}: ${fault}`);
  const counts = { matched: 0, mismatched: 0, unreadable: 0, ignored: 0, malformed: 0 };
  let number = 0;
  for (const line of linesOf(list)) {
    number++;
    if (line === "" || line.startsWith("#")) continue;
    const entry = parseLine(line);
    const sum = entry && !(list === "-" && entry.path === "-") && hasherFor(entry, chosen);
    if (!sum) {
      counts.malformed++;
      if (options.warn) complain(`${number}: improperly formatted checksum line`);
      continue;
    }
    const outcome = checkFile(sum, entry, options);
    counts[outcome]++;
    if (outcome === "ignored" || options.status || (options.quiet && outcome === "matched")) continue;
    const verdict = (name: string) => `${name}: ${VERDICTS[outcome]}`;
    console.log(entry.path.includes("\n") ? lineAbout(entry.path, verdict) : verdict(entry.path));
  }

  const { matched, mismatched, unreadable, ignored, malformed } = counts;
  if (matched + mismatched + unreadable + ignored === 0) {
    complain(
      `no properly formatted checksum lines found${chosen ? "" : "; name their type with --algorithm"}`,
    );
  } else if (!options.status) {
    warnOf(malformed, "line is improperly formatted", "lines are improperly formatted");
    warnOf(unreadable, "listed file could not be read", "listed files could not be read");
    warnOf(mismatched, "computed checksum did NOT match", "computed checksums did NOT match");
    if (options["ignore-missing"] && matched === 0) complain("no file was verified");
  }
  return matched > 0 && mismatched + unreadable === 0 && !(options.strict && malformed > 0);
}
