export type { MatchInfo } from "./match_info.ts";
export type { MatchOptions, RegexOptions, SplitOptions } from "./options.ts";
export { Regex, type Replacement, type TextOf } from "./regex.ts";
export { RegexError } from "./regex_error.ts";
