// What the replacer makes of each chunk's matches.
import type { Subject } from "../common/subject.ts";
import { builderFor, ownCopyOf, type TextBuilder } from "../common/text_builder.ts";
import { type Found, rewrite, type Writer } from "../rewrite/replace.ts";
import { type KeptMatch, type Run, type RunRules, Runs, runWriter } from "../rewrite/runs.ts";
import { callbackWriter } from "../rewrite/writers.ts";
import type { SetSearch } from "../sets/set_search.ts";
import type { Consumer } from "./feed.ts";
import { type HeldText, heldTextFor } from "./held_text.ts";
import { detach, streamMatchOf } from "./stream_match.ts";
import type { StreamSearch } from "./stream_search.ts";

/** A string that is mostly gone must not keep the text that it was cut from. */
function finish(output: TextBuilder, { subject, length }: SetSearch, start: number, end: number): Subject {
  const text = output.finishWith(subject, start, end);
  return typeof text === "string" && 2 * text.length < length ? ownCopyOf(text, 0, text.length) : text;
}

function replacingMatches(writer: Writer<SetSearch>): Consumer<Subject> {
  /** How much of the search's text has been given out. */
  let copied = 0;
  return (cursor, search, isLast) => {
    const { subject, length } = cursor;
    const output = builderFor(subject, length);
    copied = rewrite(cursor, writer, output, copied);
    search.pause(cursor);
    const settled = Math.max(search.settled, copied);
    const text = finish(output, cursor, copied, settled);
    if (!isLast) copied = settled - search.release(cursor, 0);
    return text;
  };
}

function replacingRuns(writer: Writer<KeptMatch>, rules: RunRules): Consumer<Subject> {
  const open: Run[] = [];
  /** How much of the search's text has been given out, or has gone into the head. */
  let copied = 0;
  /** What is settled of the first open run. Out of the search's text, it is not read again for each chunk. */
  let head: HeldText | undefined;
  const perRun = runWriter(writer, ({ subject, start, end }) => {
    if (head === undefined) return ownCopyOf(subject, start, end);
    head.add(ownCopyOf(subject, start, end));
    const text = head.finish();
    head = undefined;
    return text;
  });
  return (cursor, search, isLast) => {
    const { subject, length } = cursor;
    const output = builderFor(subject, length);
    const headed = head && open[0];
    const runs = new Runs(cursor, rules, writer, open);
    runs.limit = -1;
    if (headed) runs.floor = copied;
    copied = rewrite(runs, perRun, output, copied);
    search.pause(cursor);
    if (open.length > 0) {
      runs.closeUpTo(search.settled);
      copied = rewrite(runs, perRun, output, copied);
      // A callback may have stopped it.
      search.pause(cursor);
    }
    if (open[0] !== headed) head = undefined;
    const settled = Math.max(search.settled, copied);
    const plain = open.length > 0 ? Math.max(Math.min(open[0].start, settled), copied) : settled;
    const text = finish(output, cursor, copied, plain);
    if (plain < settled) (head ??= heldTextFor(subject)).add(ownCopyOf(subject, plain, settled));
    if (isLast) return text;
    for (const run of open) if (run.match?.subject === subject) run.match = detach(run.match);
    const dropped = search.release(cursor, head?.length ?? 0);
    copied = settled - dropped;
    for (const run of open) {
      run.start -= dropped;
      run.end -= dropped;
      if (run.match !== undefined) run.match.offset -= dropped;
    }
    return text;
  };
}

export function replacing(
  search: StreamSearch,
  replacement: Writer<Found> | ((found: never, run: never) => unknown),
  rules: RunRules | undefined,
): Consumer<Subject> {
  const current = (found: Found & { index: number; offset?: number }): never =>
    streamMatchOf(found, search.base + (found.offset ?? 0), search.isSet) as never;
  const writer = typeof replacement === "function" ? callbackWriter(replacement, current) : replacement;
  return rules === undefined ? replacingMatches(writer) : replacingRuns(writer, rules);
}
