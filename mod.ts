export * from "./src/checksum/mod.ts";
export * from "./src/hashing/mod.ts";
export * from "./src/text/mod.ts";
export * from "./src/regex/mod.ts";
