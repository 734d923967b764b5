// Text with each match replaced.
import { misplacedKeep } from "../common/regex_error.ts";
import { checkNotShrunk, type Subject } from "../common/subject.ts";
import { builderFor, type TextBuilder } from "../common/text_builder.ts";
import type { Cursor } from "../search/cursor.ts";
import type { Row } from "./expand.ts";
import { type PlainTemplate, splice } from "./splice.ts";

/** One match, where a search has left it. */
export interface Found extends Row {
  readonly start: number;
  readonly end: number;
}

export interface Writer<F extends Found = Cursor> {
  /** Adds what takes the place of a match, or of the `run` of text that it heads. It may stop the cursor. */
  write(output: TextBuilder, match: F, cursor: Cursor, run?: Subject): void;
  /** The same as data, if it can be. */
  readonly template: PlainTemplate | undefined;
  /** Whether it runs the caller's code. */
  readonly callsBack: boolean;
}

/** A match must leave alone the text that is used up already. */
export function checkOrder({ start }: Cursor, used: number): void {
  if (start < used) throw misplacedKeep("before the end of the last one", start);
}

/** Adds the text from `copied` to the end of the last match, replaced, and gives that end. */
export function rewrite<C extends Cursor>(
  cursor: C,
  { write, template, callsBack }: Writer<C>,
  output: TextBuilder,
  copied: number,
): number {
  const { subject } = cursor;
  if (callsBack) cursor.runLazily(false);
  let hasSpliced = false;
  while (cursor.next()) {
    checkOrder(cursor, copied);
    output.addPart(subject, copied, cursor.start);
    write(output, cursor, cursor);
    // Once it has failed, it waits for the next batch.
    if (template !== undefined && (hasSpliced || cursor.row === 0)) {
      hasSpliced = splice(cursor, template, output);
    }
    copied = cursor.end;
  }
  return copied;
}

export function rewriteAll<S extends Subject, C extends Cursor>(cursor: C, writer: Writer<C>): S {
  const { subject, length } = cursor;
  const output = builderFor(subject, length);
  const copied = rewrite(cursor, writer, output, 0);
  if (typeof subject !== "string") checkNotShrunk(subject, length);
  return output.finishWith(subject, copied, length) as S;
}
