// The cases of the files named `regex*.json`. Plain TypeScript, for any runtime.
import type { MatchOptions, RegexOptions } from "../mod.ts";

/** What to do with one subject. Offsets count UTF-8 bytes. Under `raw` and `allowInvalidUtf8`, each character is one byte. */
export interface Question {
  subject: string;
  options?: MatchOptions;
  template?: string;
  maxTokens?: number;
  /** Asks for `lengths`, and nothing else. */
  method?: "matchLengths";
}

/** Each field is there only if the source of the answers can give it. */
export interface Answer {
  /** The start and end of each group of the first match, with -1 for one that took no part. */
  match?: number[] | "partial" | null;
  count?: number;
  /** The mark of the first match, or `null` if it has none. */
  mark?: string | null;
  /** The start and end of each named group. */
  named?: Record<string, number[]>;
  /** The start and end of each match. It and the rest are left out where GLib steps wrongly over raw bytes. */
  all?: number[];
  split?: string[];
  replaced?: string;
  /** The start and end of each match from the first place that has one, longest first. */
  lengths?: number[];
}

/** What compiling tells about a pattern. */
export interface PatternFacts {
  captureCount: number;
  maxBackref: number;
  maxLookbehind: number;
  hasCrOrLf: boolean;
}

/** `error` is the name of a `GRegexError` in kebab case, or "any" from a source that has no such names. */
export type Refusal = { error: string };

export type RegexCase =
  & { pattern: string; options?: RegexOptions }
  & (Refusal | { facts?: PatternFacts; runs: (Question & (Answer | Refusal))[] });

export type TemplateCase =
  | ({ template: string } & (Refusal | { hasReferences: boolean }))
  | { text: string; escaped: string };
