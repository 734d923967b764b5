// Every result that is bytes, given to the platform's functions. This is checked, and never run.
import * as bytekit from "../../mod.ts";

const { Checksum, ChecksumStream, Hmac, MChecksum, Regex, RegexSet } = bytekit;
const { RegexMatchStream, RegexReplacer, RegexReplaceStream, RegexScanStream, RegexSplitStream } = bytekit;

type Own = Uint8Array<ArrayBuffer>;

/** Its parameter is `never` unless `T` is just `Own`, which rules out `any` too. */
declare function isOwn<T>(value: T & (0 extends 1 & T ? never : [T, Own] extends [Own, T] ? T : never)): T;
declare const bytes: Uint8Array;
declare const own: Own;
declare const shared: Uint8Array<SharedArrayBuffer>;
declare const body: ReadableStream<Uint8Array>;
declare const ownBody: ReadableStream<Own>;
declare const controller: ReadableByteStreamController;
const regex = new Regex("a");
const set = new RegexSet(["a"]);

async function first<T>(stream: ReadableStream<T>): Promise<T> {
  return (await stream.getReader().read()).value!;
}

export async function results(): Promise<void> {
  const replacer = new RegexReplacer<Uint8Array>(regex, "");
  const match = await first(body.pipeThrough(new RegexMatchStream<Uint8Array>(regex)));
  const found = await first(body.pipeThrough(new RegexMatchStream<Uint8Array, bytekit.RegexSet>(set)));
  const part = await first(body.pipeThrough(new RegexScanStream<Uint8Array>(set)));
  const all = [
    isOwn(bytekit.md5(bytes, "bytes")),
    isOwn(bytekit.sha1(bytes, "bytes")),
    isOwn(bytekit.sha256(bytes, "bytes")),
    isOwn(bytekit.sha384(bytes, "bytes")),
    isOwn(bytekit.sha512(bytes, "bytes")),
    isOwn(bytekit.checksum("crc32", bytes, "bytes")),
    isOwn(bytekit.checksumMany("md5", [bytes], "bytes")[0]),
    isOwn(await bytekit.checksumOf("md5", body, { encoding: "bytes" })),
    isOwn(bytekit.combine("crc32", bytes, bytes, 1)),
    isOwn(bytekit.hmac("md5", bytes, bytes, "bytes")),
    isOwn(new Checksum("md5").digest("bytes")),
    isOwn(new Checksum("md5").peek("bytes")),
    isOwn(new Checksum("md5").save()),
    isOwn(new Hmac("md5", bytes).digest("bytes")),
    isOwn(new Hmac("md5", bytes).peek("bytes")),
    isOwn(new MChecksum("crc32c").get()),
    isOwn(bytekit.strsplit(own, ",")[0]),
    isOwn(bytekit.strsplitSet(own, ",")[0]),
    isOwn(regex.replace(bytes, "")),
    isOwn(regex.replace(shared, "")),
    isOwn(regex.replaceLiteral(bytes, bytes)),
    isOwn(regex.replaceEval(bytes, ({ text }) => text)),
    isOwn(regex.match(shared)!.expand("")),
    isOwn(set.replace(bytes, "")),
    isOwn(set.replaceLiteral(bytes, bytes)),
    isOwn(set.replaceEval(bytes, ({ match }) => match.text)),
    isOwn(set.first(bytes)!.match.expand("")),
    isOwn(replacer.write(shared)),
    isOwn(replacer.end()),
    isOwn(await first(body.pipeThrough(new RegexReplaceStream<Uint8Array>(regex, "")))),
    isOwn(await first(body.pipeThrough(new RegexSplitStream<Uint8Array>(regex)))),
    isOwn(match.text),
    isOwn(match.groups.name!),
    isOwn(match.fetch(1)!),
    isOwn(match.fetchAll()[0]),
    isOwn(match.expand("")),
    isOwn(found.match.text),
    isOwn(part.text),
    isOwn(part.match!.text),
    isOwn(regex.replace(shared, "", { groupsOnly: true })),
    isOwn(regex.replaceEval(shared, (_, run) => run, { groupsOnly: true })),
    isOwn(set.replaceLiteral(shared, bytes, { overlapping: true })),
    isOwn(set.replaceEval(shared, (_, run) => run, { overlapping: true })),
  ];
  new Blob(all);
  for (const result of all) {
    new Response(result);
    new Request("/", { method: "PUT", body: result });
    new TextDecoder().decode(result);
    await crypto.subtle.digest("SHA-256", result);
    await new CompressionStream("gzip").writable.getWriter().write(result);
    controller.enqueue(result);
    structuredClone(result, { transfer: [result.buffer] });
  }
  new Response(regex.replace(bytes as string | Uint8Array, ""));
}

/** In a stream, a callback's run is a copy. */
export function runs(): void {
  new RegexReplacer<Uint8Array>(regex, (_, run) => isOwn(run), { groupsOnly: true });
  new RegexReplacer<Uint8Array>(set, (_, run) => isOwn(run), { overlapping: true });
  new RegexReplaceStream<Uint8Array>(regex, (_, run) => isOwn(run), { groupsOnly: true });
  new RegexReplaceStream<Uint8Array>(set, (_, run) => isOwn(run), { overlapping: true });
}

export function streams(): void {
  const all = [
    body.pipeThrough(new RegexReplaceStream<Uint8Array>(regex, "")),
    body.pipeThrough(new RegexReplaceStream(set, "")),
    ownBody.pipeThrough(new RegexReplaceStream<Uint8Array>(regex, ({ text }) => text)),
    ownBody.pipeThrough(new RegexReplaceStream(regex, "")),
    body.pipeThrough(new RegexSplitStream<Uint8Array>(regex)),
    body.pipeThrough(new RegexSplitStream(regex)),
    ownBody.pipeThrough(new ChecksumStream(new Checksum("md5"))),
    ownBody.pipeThrough(new DecompressionStream("gzip")).pipeThrough(new RegexSplitStream(regex)),
  ];
  for (const stream of all) {
    new Response(stream);
    stream.pipeThrough(new CompressionStream("gzip"));
    stream.pipeThrough(new DecompressionStream("gzip"));
    stream.pipeThrough(new TextDecoderStream());
    stream.pipeTo(new WritableStream<Own>());
  }
}

/** These lie in the caller's buffer, which may be a shared one. */
export async function views(): Promise<Own[]> {
  return [
    // @ts-expect-error: a view
    bytekit.strsplit(shared, ",")[0],
    // @ts-expect-error: a view
    bytekit.strsplitSet(bytes, ",")[0],
    // @ts-expect-error: a view
    regex.split(shared)[0],
    // @ts-expect-error: a view
    regex.match(shared)!.text,
    // @ts-expect-error: a view
    regex.matchLengths(bytes)[0].fetchAll()[0],
    // @ts-expect-error: a view
    [...regex.matchAll(bytes)][0].subject,
    // @ts-expect-error: a view
    set.match(bytes)!.match.text,
    // @ts-expect-error: the chunk that was written
    await first(body.pipeThrough(new ChecksumStream(new Checksum("md5")))),
    regex.match(shared)!.text.slice(),
  ];
}
