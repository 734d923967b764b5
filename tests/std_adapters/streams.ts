// The few functions of @std/streams that the tests use, over node:stream, for machines without JSR.
import { arrayBuffer, text } from "node:stream/consumers";

export function toArrayBuffer(readableStream: ReadableStream<Uint8Array>): Promise<ArrayBuffer> {
  return arrayBuffer(readableStream);
}

export function toText(stream: ReadableStream<string> | ReadableStream<Uint8Array>): Promise<string> {
  return text(stream);
}
