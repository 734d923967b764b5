// A list of 3,000 words to block. Some are in the prose, and the others begin or end like words that are.
import { WORDS } from "../regex_texts.ts";
import { Dice } from "./dice.ts";

const dice = new Dice(4);
const long = WORDS.filter(({ length }) => length >= 8);
const words = new Set(long.filter((_, index) => index % 2 === 0));
while (words.size < 3000) words.add(dice.pick(long).slice(0, 4) + dice.pick(long).slice(3));

export const WORD_RULES: string[] = Array.from(words, (word) => String.raw`\b${word}\b`);
