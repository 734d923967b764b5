// The type of text that is made for the caller, and is no view of the subject.

/**
 * Text of type `S` that bytekit has allocated. Bytes are a `Uint8Array<ArrayBuffer>`, which `Response`, `Blob`
 * and `crypto.subtle` ask for, and a string stays as it is. It can stand wherever an `S` is wanted.
 *
 * @example
 * ```ts
 * import { type MatchInfo, type Owned, Regex } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const quote = <S extends string | Uint8Array>(match: MatchInfo<S>): Owned<S> => match.expand("<\\0>");
 * const match = new Regex("\\d+").match(new TextEncoder().encode("pin 12"))!;
 * assertEquals(await new Response(quote(match)).text(), "<12>");
 * ```
 */
export type Owned<S> = S extends string ? S
  // Each branch names `S`, so that generic code can see that it is one.
  : Uint8Array<ArrayBuffer> extends S ? Extract<Uint8Array<ArrayBuffer>, S>
  : Uint8Array<ArrayBuffer> & S;
