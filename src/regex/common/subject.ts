// The text that a pattern is matched against.
import { wideLength } from "./utf8.ts";

/** A string, or bytes. */
export type Subject = string | Uint8Array;

/** So that every position is a small integer to the host. */
export const MAX_SUBJECT_LENGTH = 2 ** 30 - 2;

/** The host reads a length several times as fast at a place in the code that sees only strings, or only integers. */
export function lengthOf(subject: Subject): number {
  return typeof subject === "string" ? subject.length : (subject as Uint8Array).length | 0;
}

/** Throws if bytes that once held `length` have been resized or detached since. */
export function checkNotShrunk(subject: Subject, length: number): void {
  if (subject.length >= length) return;
  throw new TypeError(
    "Cannot read the subject: its buffer has shrunk or been detached since the search began",
  );
}

/** Part of a string, or a view of part of some bytes. */
export function slice<S extends Subject>(subject: S, start: number, end: number): S {
  return (typeof subject === "string" ? subject.slice(start, end) : view(subject, start, end)) as S;
}

function view(bytes: Uint8Array, start: number, end: number): Uint8Array {
  checkNotShrunk(bytes, end);
  return bytes.subarray(start, end);
}

/** The unit at a position inside the subject. */
export function unitOf(subject: Subject, position: number): number {
  return typeof subject === "string" ? subject.charCodeAt(position) : subject[position];
}

/** Whether a position is between the halves of a surrogate pair. */
export function isInsidePair(text: string, position: number): boolean {
  return position > 0 && position < text.length && (text.charCodeAt(position) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(position - 1) & 0xfc00) === 0xd800;
}

/** GLib goes on from the end of a match, or a character later if that ended where its search began. */
export function nextOrigin(subject: Subject, utf: boolean, origin: number, end: number): number {
  if (end !== origin) return end;
  if (typeof subject === "string") return isInsidePair(subject, end + 1) ? end + 2 : end + 1;
  return end + (utf && subject[end] > 127 && wideLength(subject, end) || 1);
}

export function isInsideCrlf(subject: Subject, position: number): boolean {
  return position > 0 && position < subject.length && unitOf(subject, position) === 0x0a &&
    unitOf(subject, position - 1) === 0x0d;
}

/** Whether a few units of a string suggest that much of it is not ASCII. */
export function looksWide(text: string): boolean {
  let wide = 0;
  for (let at = text.length - 1, step = (at >> 2) + 1; at >= 0; at -= step) {
    if (text.charCodeAt(at) > 127) wide++;
  }
  return wide > 1;
}

/** Whether the last unit ends a line by any convention, or is another control character. */
export function mayEndInNewline(text: string): boolean {
  const last = text.length > 0 ? text.charCodeAt(text.length - 1) : 0x20;
  return last <= 0x0d || last === 0x85 || (last | 1) === 0x2029;
}
