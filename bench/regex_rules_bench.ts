// For each of 1,000 subjects, the first of 1,000 rules that matches.
import { compareAgreeing } from "./compare.ts";
import { passOver, RULE_WAYS } from "./user_agent_rules.ts";

const [[, byRegExp], ...ours] = Object.entries(RULE_WAYS).map(([way, compile]) => [way, compile()] as const);
for (const [way, find] of ours) {
  compareAgreeing(`1,000 rules, ${way}, warm`, {
    bytekit: () => passOver(find),
    RegExp: () => passOver(byRegExp),
  });
}
