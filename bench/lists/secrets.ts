// Made-up rules in the shapes that secret scanners use. Each means the same to Regex, RegExp and Hyperscan.
import { Dice, DIGITS, HEX, LOWER } from "./dice.ts";

export interface SecretRule {
  source: string;
  /** Text that wakes the rule without matching it. */
  keyword: string;
  /** Text that it matches, before a space. */
  secret: string;
}

const dice = new Dice(2);
const raw = String.raw;

const ALPHABETS: [set: string, members: string][] = [
  ["[0-9a-f]", HEX],
  ["[0-9a-z]", DIGITS + LOWER],
  ["[0-9A-Za-z]", DIGITS + LOWER + LOWER.toUpperCase()],
  [raw`[\w+/-]`, `${DIGITS}${LOWER}_+/`],
];

function value(): [source: string, example: string] {
  const [set, members] = dice.pick(ALPHABETS);
  const length = dice.pick([16, 20, 24, 32, 32, 36, 40, 40, 48, 64, 86]);
  return [`${set}{${length}${dice.below(6) ? "" : `,${3 * length}`}}`, dice.run(members, length)];
}

/** A variable whose name holds a keyword. A try can begin at every letter of the text. */
const assignment = (keywords: string, value: string): string =>
  raw`(?i:[\w.-]{0,48}?(?:${keywords})[\w .-]{0,24}["'\s]{0,2}(?:[:=]=?|[=-]>|,)["'\s]{0,4}(${value})(?:["'\s;&]|$))`;

function named(index: number): SecretRule {
  const keyword = dice.name(3 + dice.below(8));
  const others = index % 9 === 0 ? `|${dice.name(4)}[_-]?${dice.name(5)}` : "";
  const [source, example] = value();
  return {
    source: assignment(keyword + others, source),
    keyword,
    secret: `${keyword.toUpperCase()}_ID="${example}"`,
  };
}

/** Vendors have several kinds of token, whose prefixes begin alike. */
const VENDORS = Array.from({ length: 40 }, () => dice.run(LOWER, 2 + dice.below(3)));

function prefixed(index: number): SecretRule {
  const stem = dice.pick(VENDORS) + (index % 12 ? dice.run(LOWER, dice.below(4)) + dice.pick("__-.") : "");
  const keyword = index % 4 ? stem : stem.toUpperCase();
  const [source, example] = value();
  const token = keyword.replace(".", raw`\.`) + source;
  return {
    source: [token, raw`\b(${token})(?:["'\s;&]|$)`, raw`(?i:\b(${token})\b)`][index % 3],
    keyword,
    secret: keyword + example,
  };
}

/** The few that cost the most: they have common keywords or none, or span lines. */
const AWKWARD: SecretRule[] = [
  {
    source: assignment("api|auth|key|login|pass(?:word)?|secret|session|token", raw`[\w+/.=-]{12,120}`),
    keyword: "password",
    secret: `db.password: ${dice.run(LOWER, 18)}`,
  },
  { source: raw`\b(?:tk_)?[0-9A-Fa-f]{44}\b`, keyword: "tk_", secret: dice.run(HEX, 44) },
  {
    source: raw`\b\d{9,12}:[A-Z][\w-]{30}\b`,
    keyword: "1234567890:",
    secret: `${dice.run(DIGITS, 10)}:B${dice.run(LOWER, 30)}`,
  },
  {
    source: raw`\b[a-z]{3,10}://[^\s:/@]{1,40}:([^\s/@]{6,80})@[\w.-]+`,
    keyword: "amqp://",
    secret: `amqp://worker:${dice.run(LOWER, 12)}@queue.example`,
  },
  {
    source: raw`={4} ?OPEN [A-Z ]{0,40}SEAL ?={4}[\s\S]{40,}?={4} ?CLOSE [A-Z ]{0,40}SEAL`,
    keyword: "==== OPEN",
    secret: `==== OPEN HOST SEAL ====\n${`${dice.run(LOWER, 64)}\n`.repeat(6)}==== CLOSE HOST SEAL`,
  },
  {
    source: raw`\bfetch\b.*(?:\n.*){0,3}?\s--login[ =](\S{3,}:\S{3,})`,
    keyword: "fetch",
    secret: `fetch /report \\\n  --login admin:${dice.run(LOWER, 10)}`,
  },
  {
    source: raw`(?i:\btype: ?vault\b[\s\S]{0,160}?\bvalue: ?([\w+/]{12,}=?))`,
    keyword: "type: vault",
    secret: `type: Vault\n  name: mail\n  value: ${dice.run(LOWER, 24)}`,
  },
];

export const SECRET_RULES: SecretRule[] = Array.from(
  { length: 220 },
  (_, i) => i % 32 === 16 ? AWKWARD[i >> 5] : i % 5 < 3 ? named(i) : prefixed(i),
);
