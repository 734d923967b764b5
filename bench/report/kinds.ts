// The kinds of work that the page sums up, by the block that shows them.

export interface Kind {
  label: string;
  /** The NAME of `bench/NAME_bench.ts`. */
  file: string;
  /** A job belongs to the first kind of its file that matches. What matches is left out of its name. */
  jobs?: RegExp;
}

export const KINDS: Record<string, Kind[]> = {
  hashing: [
    { label: "CRCs, Adler-32", file: "checksum" },
    { label: "xxHash", file: "xxhash" },
    { label: "Digests, no WASM", file: "digest", jobs: / without WASM/ },
    { label: "Digests, HMAC", file: "digest" },
    { label: "Strings, numbers", file: "text" },
  ],
  regex: [
    { label: "Long bytes", file: "regex", jobs: /, bytes$/ },
    { label: "Near misses", file: "regex", jobs: /^near miss / },
    { label: "Long strings", file: "regex" },
    { label: "Lexers", file: "regex_calls", jobs: /^lexer of / },
    { label: "Short calls", file: "regex_calls" },
    { label: "Line by line", file: "regex_ways", jobs: / by lines/ },
    { label: "No WASM", file: "regex_ways", jobs: / with no WASM/ },
    { label: "Beyond `RegExp`", file: "regex_ways", jobs: /^beyond RegExp: / },
    { label: "Other methods", file: "regex_ways" },
    { label: "First of 1,000 rules", file: "regex_rules" },
  ],
  streams: [
    { label: "List, whole", file: "regex_lists", jobs: /^(whole text|32 KiB string): / },
    { label: "List, 64 KiB", file: "regex_lists", jobs: /^64 KiB chunks: / },
    { label: "List, lines", file: "regex_lists", jobs: /^lines: / },
    { label: "List, chunks of 4", file: "regex_lists", jobs: /^chunks of 4: / },
    { label: "List, no WASM", file: "regex_lists", jobs: /^64 KiB chunks with no WASM: / },
    { label: "Few patterns, 64 KiB", file: "regex_streams", jobs: /, 64 KiB chunks$/ },
    { label: "Few patterns, chunks of 4", file: "regex_streams", jobs: /, chunks of 4$/ },
    { label: "Options for redacting", file: "regex_redaction" },
  ],
};
