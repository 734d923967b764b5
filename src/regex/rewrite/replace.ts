// Text with each match replaced.
import { misplacedKeep } from "../common/regex_error.ts";
import { checkNotShrunk, type Subject } from "../common/subject.ts";
import { builderFor, type TextBuilder } from "../common/text_builder.ts";
import type { Cursor } from "../search/cursor.ts";

/** Adds what takes the place of a cursor's last match. It may stop the cursor. */
export type Writer<C extends Cursor = Cursor> = (output: TextBuilder, cursor: C) => void;

/** A match must leave alone the text that is used up already. */
export function checkOrder({ start }: Cursor, used: number): void {
  if (start < used) throw misplacedKeep("before the end of the last one", start);
}

/** Adds the text from `copied` to the end of the last match, replaced, and gives that end. */
export function rewrite<C extends Cursor>(
  cursor: C,
  write: Writer<C>,
  output: TextBuilder,
  copied: number,
): number {
  const { subject } = cursor;
  while (cursor.next()) {
    checkOrder(cursor, copied);
    output.addPart(subject, copied, cursor.start);
    copied = cursor.end;
    write(output, cursor);
  }
  return copied;
}

export function rewriteAll<S extends Subject, C extends Cursor>(cursor: C, write: Writer<C>): S {
  const { subject, length } = cursor;
  const output = builderFor(subject, length);
  const copied = rewrite(cursor, write, output, 0);
  if (typeof subject !== "string") checkNotShrunk(subject, length);
  output.addPart(subject, copied, length);
  return output.finish() as S;
}
