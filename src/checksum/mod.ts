export type { Data } from "../core/data.ts";
export type { Encoded, Encoding } from "../core/encoding.ts";
