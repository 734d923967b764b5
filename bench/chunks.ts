// Cutting a text into chunks, and passing them through a stream.
import { flat } from "./regex_texts.ts";

export type Subject = string | Uint8Array;

export function chunksOf<S extends Subject>(text: S, size: number): S[] {
  const chunks = Array.from(
    { length: Math.ceil(text.length / size) },
    (_, i) => text.slice(i * size, (i + 1) * size),
  );
  return chunks.map((chunk) => typeof chunk === "string" ? flat(chunk) : chunk) as S[];
}

export async function throughWeb<S>(chunks: S[], stream: TransformStream<S, unknown>): Promise<void> {
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  for (const chunk of chunks) writer.write(chunk);
  writer.close();
  while (!(await reader.read()).done);
}
