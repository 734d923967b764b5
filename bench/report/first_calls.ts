// The first call in a new process, with compiling included and importing not.
import { outputOf } from "../../tests/support/run.ts";
import { LIST_OPTIONS, LISTS, TEXTS } from "../lists/mod.ts";
import { RULE_WAYS } from "../user_agent_rules.ts";
import { median } from "./statistics.ts";

export interface FirstCall {
  job: string;
  /** Milliseconds. */
  bytekit: number;
  regExp: number;
}

const RUNS = 5;
const ADDRESS = String.raw`\b\d{1,3}(?:\.\d{1,3}){3}\b`;

/** Its input is read from a file, because making it would warm the host's RegExp. */
const programOf = (replace: string): string =>
  `import { readFileSync } from "node:fs";
  import { Regex, RegexSet } from "@bytekit/bytekit";
  const { text, pattern, rules, options } = JSON.parse(readFileSync("input.json", "utf8"));
  const began = performance.now();
  (${replace}).charCodeAt(1000);
  const time = performance.now() - began;
  console.log(String(time));`;

const PROGRAMS = {
  "regex.js": programOf(`new Regex(pattern, options).replace(text, "#")`),
  "reg_exp.js": programOf(`text.replace(new RegExp(pattern, "g"), "#")`),
  "set.js": programOf(`new RegexSet(rules, options).replace(text, "#")`),
  "loop.js": programOf(`rules.reduce((text, rule) => text.replace(new RegExp(rule, "g"), "#"), text)`),
};

/** The median of the times that each program prints. They take turns. */
async function medianTimes([command, ...args]: string[], lasts: string[], cwd?: string): Promise<number[]> {
  const times = lasts.map((): number[] => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [index, last] of lasts.entries()) {
      times[index].push(Number(await outputOf(command, [...args, last], cwd)));
    }
  }
  return times.map(median);
}

/** `folder` has the tarball installed. */
export async function measureFirstCalls(folder: string): Promise<FirstCall[]> {
  const input = {
    text: TEXTS.log.slice(0, 1e5),
    pattern: ADDRESS,
    rules: LISTS["220 secrets"],
    options: LIST_OPTIONS,
  };
  Deno.writeTextFileSync(`${folder}/input.json`, JSON.stringify(input));
  for (const [file, source] of Object.entries(PROGRAMS)) Deno.writeTextFileSync(`${folder}/${file}`, source);

  const deno = [Deno.execPath(), "run", "-R"];
  const replaces: [what: string, command: string[], programs: string[]][] = [
    ["IP addresses", deno, ["regex.js", "reg_exp.js"]],
    ["IP addresses, on Node", ["node"], ["regex.js", "reg_exp.js"]],
    ["220 rules for secrets", deno, ["set.js", "loop.js"]],
  ];
  const calls: FirstCall[] = [];
  for (const [what, command, programs] of replaces) {
    const [bytekit, regExp] = await medianTimes(command, programs, folder);
    calls.push({ job: `\`replace\` in 100 KB of log: ${what}`, bytekit, regExp });
  }

  const ways = Object.keys(RULE_WAYS);
  const [regExp, ...ours] = await medianTimes([...deno, "bench/user_agent_rules.ts"], ways);
  for (const [index, bytekit] of ours.entries()) {
    calls.push({ job: `First of 1,000 rules, 1,000 times: ${ways[index + 1]}`, bytekit, regExp });
  }
  return calls;
}
