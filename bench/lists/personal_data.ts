// Made-up rules for personal data. Most are shapes of digits, with no literal to search for.
import { Dice, DIGITS, LOWER } from "./dice.ts";

const dice = new Dice(3);
const raw = String.raw;

const digits = (least: number, most: number): string => raw`\d{${least + dice.below(most - least + 1)}}`;
const capitals = (count: number): string => dice.run(LOWER, count).toUpperCase();
const some = (count: number, make: () => string): string[] => Array.from({ length: count }, make);

function grouped(): string {
  const separator = dice.pick(["-", "[ -]", "[ -]?", raw`[\s.-]?`, raw`\.`, "/"]);
  return some(3 + dice.below(2), () => digits(2, 5)).join(separator);
}

function card(): string {
  const issuers = some(1 + dice.below(5), () => dice.run(DIGITS, 1 + dice.below(4)));
  return raw`\b(?:${issuers.join("|")})${digits(11, 14)}\b`;
}

function document(): string {
  const letters = dice.pick(["[A-Z]", "[A-Z]{2}", raw`\w{2}`, `[${capitals(5)}]`, capitals(2)]);
  return raw`\b${letters}${digits(6, 10)}${dice.pick(["", "[A-Z]", raw`\w{1,2}`])}\b`;
}

export const PERSONAL_DATA_RULES: string[] = [
  raw`[\w.%+-]+@(?:[A-Za-z\d-]+\.)+[A-Za-z]{2,12}`,
  raw`(?:\+\d{1,3}[ .-]?)?(?:\(\d{2,4}\)|\d{3})[ .-]?\d{3}[ .-]\d{4}`,
  raw`(?:(?:1\d\d|2[0-5]\d|\d\d?)\.){3}(?:1\d\d|2[0-5]\d|\d\d?)`,
  raw`(?:[\dA-Fa-f]{2}:){5}[\dA-Fa-f]{2}`,
  raw`\b(?:[0-2]?\d|3[01])[./](?:0?\d|1[0-2])[./](?:19|20)\d\d\b`,
  raw`\b[012]?\d:[0-5]\d(?: ?[AP]M)?`,
  raw`\d{1,5} [A-Za-z ]{2,24} (?:Lane|Road|Row|Street|Way)\b`,
  raw`\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){3,7}`,
  raw`-?\d{1,2}\.\d{4,}, ?-?\d{1,3}\.\d{4,}`,
  raw`(?:\d[ -]?){14}\d`,
  raw`[\da-f]{32,64}`,
  ...some(24, () => raw`\b${grouped()}\b`),
  ...some(8, grouped),
  ...some(8, () => `^${grouped()}$`),
  ...some(18, card),
  ...some(20, document),
  ...[8, 9, 10, 11, 12, 13].map((length) => raw`\b\d{${length}}\b`),
  ...some(25, () => raw`(?i:${dice.name(6)} (?:id|no\.?|number))[:#\s]{1,3}[\w-]{5,20}`),
];
