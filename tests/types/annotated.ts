// Programs that name only plain `Uint8Array`, `S` and `TextOf<S>`. They are checked, and never run.
import {
  Checksum,
  ChecksumStream,
  type MatchInfo,
  Regex,
  RegexMatchStream,
  RegexReplacer,
  RegexReplaceStream,
  RegexScanStream,
  RegexSet,
  RegexSplitStream,
  type Replacement,
  type ScanPart,
  type SetMatch,
  type SetStreamMatch,
  type StreamMatch,
  type TextOf,
} from "../../mod.ts";

type Text = string | Uint8Array;
interface Subclass extends Uint8Array {
  extra(): void;
}

declare function wants<T>(...values: T[]): void;
declare function change(bytes: Uint8Array): Uint8Array;
declare const bytes: Uint8Array;
declare const own: Uint8Array<ArrayBuffer>;
declare const either: Text;
declare const body: ReadableStream<Uint8Array>;
declare const strings: ReadableStream<string>;
declare const sink: WritableStream<Uint8Array>;
const regex = new Regex("a");
const set = new RegexSet(["a"]);

export function annotations(): void {
  wants<TransformStream<Uint8Array, Uint8Array>>(
    new RegexReplaceStream<Uint8Array>(regex, ""),
    new RegexReplaceStream(regex, ""),
    new RegexSplitStream<Uint8Array>(regex),
    new RegexSplitStream(regex),
    new ChecksumStream(new Checksum("md5")),
  );
  wants<TransformStream<string, string>>(new RegexReplaceStream(set, ""), new RegexSplitStream(regex));
  wants<TransformStream<Subclass, Subclass>>(new RegexSplitStream<Subclass>(regex));
  wants<TransformStream<Uint8Array, StreamMatch<Uint8Array>>>(new RegexMatchStream(regex));
  wants<TransformStream<Uint8Array, SetStreamMatch<Uint8Array>>>(new RegexMatchStream(set));
  wants<TransformStream<Uint8Array, ScanPart<Uint8Array>>>(
    new RegexScanStream(regex),
    new RegexScanStream(set),
  );
  wants<ReadableStream<ScanPart<string>>>(strings.pipeThrough(new RegexScanStream(set)));
  wants<ReadableStream<Uint8Array>>(body.pipeThrough(new RegexReplaceStream(regex, "")));
  wants<ReadableStream<string>>(strings.pipeThrough(new RegexSplitStream(regex)));
  strings.pipeThrough(new RegexReplaceStream(regex, "")).pipeThrough(new TextEncoderStream());
  body.pipeThrough(new RegexSplitStream(regex)).pipeTo(sink);
  wants<Text>(regex.replace(either, ""));
}

export function widening(): void {
  const [replaceText, replaceBytes] = [
    new RegexReplaceStream<string>(regex, ""),
    new RegexReplaceStream<Uint8Array>(regex, ""),
  ];
  const [splitText, splitBytes] = [
    new RegexSplitStream<string>(regex),
    new RegexSplitStream<Uint8Array>(regex),
  ];
  const [matchText, matchBytes] = [
    new RegexMatchStream<string>(regex),
    new RegexMatchStream<Uint8Array>(regex),
  ];
  const [text, binary] = [new RegexReplacer<string>(regex, ""), new RegexReplacer<Uint8Array>(regex, "")];
  wants<RegexReplaceStream>(replaceText, replaceBytes);
  wants<RegexSplitStream>(splitText, splitBytes);
  wants<RegexMatchStream>(matchText, matchBytes);
  wants<RegexScanStream>(new RegexScanStream<string>(regex), new RegexScanStream<Uint8Array>(set));
  wants<RegexReplacer>(text, binary);
  wants<MatchInfo | null>(regex.match(""), regex.match(bytes));
  wants<SetMatch | null>(set.match(""), set.match(bytes));
  wants<StreamMatch | null>(regex.match(""), regex.match(bytes));
  wants<SetStreamMatch | null>(set.match(""), set.match(bytes));
}

export function wrappers<S extends Text>(subject: S, match: MatchInfo<S>, source: ReadableStream<S>): void {
  const replacer = new RegexReplacer<S>(regex, (found) => found.start > 0 ? "" : { text: "", stop: true });
  wants<TextOf<S>>(
    regex.replace(subject, ""),
    regex.replaceLiteral(subject, regex.replace(subject, "")),
    regex.replaceEval(subject, (found) => found.expand("")),
    set.replace(subject, ""),
    set.replaceLiteral(subject, ""),
    set.replaceEval(subject, (found) => found.match.text),
    replacer.write(subject),
    replacer.end(),
  );
  wants<Text>(regex.replace(regex.replace(subject, ""), ""));
  wants<number>(regex.replace(subject, "").length, match.expand("").length);
  wants<S>(match.expand(""), regex.replace(subject, "") as S);
  wants<S>(replacer.write(subject) as S, set.replace(subject, "") as S);
  wants<Text>(
    regex.replace(subject, "") as string,
    match.expand("") as string,
    match.expand("") as Uint8Array,
  );
  wants<MatchInfo>(match);
  wants<TransformStream<S, S>>(new RegexReplaceStream<S>(regex, ""), new RegexSplitStream<S>(regex));
  wants<TransformStream<S, StreamMatch<S>>>(new RegexMatchStream<S>(regex));
  wants<TransformStream<S, SetStreamMatch<S>>>(new RegexMatchStream<S, RegexSet>(set));
  wants<TransformStream<S, ScanPart<S>>>(new RegexScanStream<S>(set));
  wants<ReadableStream<S>>(source.pipeThrough(new RegexReplaceStream(regex, "")));
}

export function anyPattern<S extends Text, P extends Regex | RegexSet>(
  pattern: P,
): TransformStream<S, P extends RegexSet ? SetStreamMatch<S> : StreamMatch<S>> {
  return new RegexMatchStream<S, P>(pattern);
}

export function reassigning(): void {
  let text = regex.replace("a", "");
  text = "b";
  let output = regex.replace(bytes, "");
  output = set.replace(output, "").subarray(1);
  output = own;
  let annotated: Uint8Array = regex.replace(bytes, "");
  annotated = change(annotated);
  let token = regex.split(own)[0];
  token = change(token);
  let match = regex.match(own);
  match = regex.match(bytes);
  let stream = body;
  stream = stream.pipeThrough(new RegexReplaceStream<Uint8Array>(regex, ""));
  let piped = body.pipeThrough(new RegexSplitStream<Uint8Array>(regex));
  piped = piped.pipeThrough(new ChecksumStream(new Checksum("md5")));
  wants<unknown>(text, output, annotated, token, match, stream, piped);
}

export function callbacks(): void {
  const shared = (match: StreamMatch<Uint8Array>): Replacement<Uint8Array> => change(match.text);
  regex.replaceEval(own, shared);
  regex.replaceLiteral(own, bytes);
  wants<Uint8Array>(new RegexReplacer(regex, shared).write(bytes));
  wants<string>(new RegexReplacer(set, ({ match }: SetStreamMatch<string>) => match.text).end());
  new RegexReplaceStream<Uint8Array>(regex, (match) => {
    let { text } = match;
    text = change(text);
    return { text };
  });
  wants<(subject: Uint8Array, template: string) => Uint8Array>(regex.replace.bind(regex));
}

export function spans(): void {
  const both = { overlapping: true, groupsOnly: true };
  wants<string>(
    regex.replace("", "", { groupsOnly: true }),
    regex.replaceLiteral("", "", { groupsOnly: true }),
    regex.replaceEval("", (match, run) => match.text + run.toUpperCase(), { groupsOnly: true }),
    set.replace("", "", both),
    set.replaceLiteral("", "", both),
    set.replaceEval("", ({ index }, run) => run.repeat(index), both),
    new RegexReplacer<string>(regex, (match, run) => run.repeat(match.start), { groupsOnly: true }).end(),
    new RegexReplacer<string>(set, ({ index }, run) => run.repeat(index), both).end(),
  );
  wants<Uint8Array>(set.replaceEval(bytes, (_, run) => change(run), both));
  wants<Iterable<SetMatch<string>>>(set.matchAll("", { overlapping: true }));
  wants<TransformStream<string, string>>(
    new RegexReplaceStream<string>(regex, (match, run) => run.repeat(match.start), { groupsOnly: true }),
    new RegexReplaceStream<string>(set, ({ index }, run) => run.repeat(index), both),
    new RegexReplaceStream<string>(set, ({ match }) => match.text, both),
    new RegexReplaceStream<string>(set, "", both),
  );
  new RegexMatchStream<string, RegexSet>(set, { overlapping: true });
}

export function misplacedSpans(): void {
  const keep = (_: unknown, run: string) => run;
  // @ts-expect-error: only a set's matches overlap
  regex.replace("", "", { overlapping: true });
  // @ts-expect-error: only a set's matches overlap
  regex.matchAll("", { overlapping: true });
  // @ts-expect-error: nothing is replaced
  set.matchAll("", { groupsOnly: true });
  // @ts-expect-error: nothing is replaced
  new RegexMatchStream(set, { groupsOnly: true });
  // @ts-expect-error: parts cannot overlap
  new RegexScanStream(set, { overlapping: true });
  // @ts-expect-error: nothing is replaced
  new RegexSplitStream(regex, { groupsOnly: true });
  // @ts-expect-error: the run is bytes
  set.replaceEval(bytes, keep, { overlapping: true });
}

export class Redactor extends RegexReplacer<Uint8Array> {
  override write(chunk: Uint8Array) {
    return super.write(change(chunk));
  }
}

export class Lines<S extends Text> extends RegexSplitStream<S> implements TransformStream<S, S> {}
