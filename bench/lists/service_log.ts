// A made-up log. Its ids and numbers do not repeat, most rules' keywords turn up, and few secrets do.
import { Dice, DIGITS, HEX } from "./dice.ts";
import { SECRET_RULES } from "./secrets.ts";

const dice = new Dice(5);

const uuid = (): string => [8, 4, 4, 4, 12].map((length) => dice.run(HEX, length)).join("-");
const address = (): string => Array.from({ length: 4 }, () => dice.below(256)).join(".");
const service = (): string => dice.pick(["billing", "gateway", "indexer", "mailer", "scheduler", "storage"]);

const MESSAGES: (() => string)[] = [
  () => `GET /api/v2/orders/${dice.below(1e7)} from ${address()} status=200 bytes=${dice.below(90000)}`,
  () => `cache miss for key ${service()}.${dice.below(1e5)}, reading from replica-${dice.below(12)}`,
  () => `upload complete, etag ${dice.run(HEX, 32)} size ${dice.below(1e9)}`,
  () => `retrying ${service()}.internal:${1024 + dice.below(60000)} after ${dice.below(5000)} ms`,
  () => `notice queued for ${dice.name(6)}.${dice.name(7)}@${dice.name(5)}.example`,
  () => `span ${dice.run(HEX, 16)} closed at com.example.${service()}.RequestHandler.run:${dice.below(900)}`,
  () => `committed offset ${dice.run(DIGITS, 14)} of partition ${dice.below(64)}`,
  () => `auth check passed, token expires in ${dice.below(3600)} s`,
];

function message(line: number): string {
  if (line % 200 === 20) return `loaded ${dice.pick(SECRET_RULES).secret} from the environment`;
  if (line % 6 !== 0) return dice.pick(MESSAGES)();
  const { keyword } = SECRET_RULES[line / 6 % SECRET_RULES.length];
  return `setting ${dice.pick([`${keyword} = none`, `${service()}.${keyword}_url: "default"`])}`;
}

let time = Date.UTC(2024, 2, 9);

export const SERVICE_LOG: string = Array.from({ length: 2400 }, (_, line) => {
  time += dice.below(900);
  const level = dice.pick(["INFO", "INFO", "DEBUG", "WARN"]);
  return `${new Date(time).toISOString()} ${level} ${service()}[${dice.below(65536)}] ${uuid()} ${
    message(line)
  }\n`;
}).join("");
