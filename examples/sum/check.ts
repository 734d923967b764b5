// Checks the files of a list, with the output and the exit status of `sha256sum -c`.
import { type Checksum, checksumLength, type ChecksumType } from "../../mod.ts";
import { hasherNamed } from "./algorithms.ts";
import { isFile, reportUnreadable, sumOfFile } from "./files.ts";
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

/** All lines of a tag share one hasher, as a list can be long. An unknown tag has none. */
const hashers = new Map<string, Checksum | undefined>();

function sharedHasher(name: string): Checksum | undefined {
  try {
    if (!hashers.has(name)) hashers.set(name, hasherNamed(name));
  } catch {
    hashers.set(name, undefined);
  }
  return hashers.get(name);
}

/** Gives nothing for a line of an unknown type, or of another than the one chosen. */
function hasherFor({ tag, hex }: Entry, chosen: Checksum | undefined): Checksum | undefined {
  const usual = USUAL_TYPES.find((type) => 2 * checksumLength(type) === hex.length);
  const sum = tag ? sharedHasher(tag) : chosen ?? (usual && sharedHasher(usual));
  return sum && 2 * sum.length === hex.length && sum.type === (chosen ?? sum).type ? sum : undefined;
}

type Job = Entry & { sum: Checksum };

/** By the number of each line that is not blank or a comment: its job, unless it is improperly formatted. */
function jobsOf(list: string, chosen: Checksum | undefined): Map<number, Job | undefined> {
  const jobs = new Map<number, Job | undefined>();
  const sureTypes = new Set<ChecksumType>();
  let number = 0;
  for (const line of linesOf(list)) {
    number++;
    if (line.trim() === "" || line.startsWith("#")) continue;
    const entry = parseLine(line);
    const sum = entry && !(list === "-" && entry.path === "-") && hasherFor(entry, chosen);
    jobs.set(number, sum ? { ...entry, sum } : undefined);
    if (sum && (!entry.isLikeProse || isFile(entry.path))) sureTypes.add(sum.type);
  }
  // A type that only lines like prose have, with no file among them, is not the list's.
  for (const [number, job] of jobs) {
    if (job && sureTypes.size > 0 && !sureTypes.has(job.sum.type)) jobs.set(number, undefined);
  }
  return jobs;
}

const VERDICTS = { matched: "OK", mismatched: "FAILED", unreadable: "FAILED open or read" };

function checkFile(
  { sum, path, hex }: Job,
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
export function checkList(list: string, chosen: Checksum | undefined, options: CheckOptions): boolean {
  const complain = (fault: string) => console.error(`sum: ${JSON.stringify(list)}: ${fault}`);
  const counts = { matched: 0, mismatched: 0, unreadable: 0, ignored: 0, malformed: 0 };
  const doubtedGuesses = new Set<string>();
  for (const [number, job] of jobsOf(list, chosen)) {
    if (!job) {
      counts.malformed++;
      if (options.warn) complain(`${number}: improperly formatted checksum line`);
      continue;
    }
    const outcome = checkFile(job, options);
    counts[outcome]++;
    if (outcome === "mismatched" && !chosen && !job.tag) doubtedGuesses.add(job.sum.type);
    if (outcome === "ignored" || options.status || (options.quiet && outcome === "matched")) continue;
    const verdict = (name: string) => `${name}: ${VERDICTS[outcome]}`;
    console.log(job.path.includes("\n") ? lineAbout(job.path, verdict) : verdict(job.path));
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
    for (const type of doubtedGuesses) {
      complain(
        `${type} was guessed from the length of the checksums; if that is wrong, name their type with --algorithm`,
      );
    }
    if (options["ignore-missing"] && matched === 0) complain("no file was verified");
  }
  return matched > 0 && mismatched + unreadable === 0 && !(options.strict && malformed > 0);
}
