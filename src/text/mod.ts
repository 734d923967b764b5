export { asciiStringToSigned, asciiStringToUnsigned, NumberParserError } from "./ascii_string_to_number.ts";
export { asciiStrtoll, asciiStrtoull, type ParsedInteger } from "./ascii_strtoll.ts";
export { strsplit, strsplitSet } from "./strsplit.ts";
