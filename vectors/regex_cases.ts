// The cases of `regex.json` and `regex_templates.json`. Plain TypeScript, for any runtime.
import type { MatchOptions, RegexOptions } from "../mod.ts";

/** What to do with one subject. Offsets count UTF-8 bytes. Under `raw`, each character is one byte. */
export interface Question {
  subject: string;
  options?: MatchOptions;
  template?: string;
  maxTokens?: number;
}

export interface Answer {
  /** The start and end of each group of the first match, with -1 for one that took no part. */
  match: number[] | "partial" | null;
  count?: number;
  /** The start and end of each named group. */
  named?: Record<string, number[]>;
  /** The start and end of each match. It and the rest are left out where GLib steps wrongly over raw bytes. */
  all?: number[];
  split?: string[];
  replaced?: string;
}

/** What compiling tells about a pattern. */
export interface PatternFacts {
  captureCount: number;
  maxBackref: number;
  maxLookbehind: number;
  hasCrOrLf: boolean;
}

/** `error` is the name of a `GRegexError` in kebab case. */
export type Refusal = { error: string };

export type RegexCase =
  & { pattern: string; options?: RegexOptions }
  & (Refusal | { facts: PatternFacts; runs: (Question & (Answer | Refusal))[] });

export type TemplateCase =
  | ({ template: string } & (Refusal | { hasReferences: boolean }))
  | { text: string; escaped: string };
