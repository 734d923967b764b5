// The cases of the string files. Integers are decimal strings, as JSON numbers cannot hold 64 bits.

/** `strsplit.json` and `strsplit_set.json`. */
export interface SplitCase {
  subject: string;
  delimiter: string;
  maxTokens: number;
  /** The length of each token in bytes of UTF-8. The delimiters lie between them. */
  tokens: number[];
}

/** `ascii_strtoll.json`. */
export interface StrtollCase {
  text: string;
  base: number;
  unsigned: { value: string; end: number; overflow: boolean };
  signed: { value: string; end: number; overflow: boolean };
}

/** `ascii_string_to_number.json`. */
export interface StringToNumberCase {
  text: string;
  base: number;
  signed: boolean;
  /** The limits of the 64-bit type, if absent. */
  bounds?: [min: string, max: string];
  /** The value, `invalid` or `out-of-bounds`. */
  result: string;
}
