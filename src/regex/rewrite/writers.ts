// The three things that can take the place of a match: a template, plain text, and what a callback gives.
import { checkBoolean } from "../../core/arguments.ts";
import { checkText, toBytes } from "../../core/data.ts";
import { describeKind } from "../../core/describe.ts";
import { checkString } from "../common/check_string.ts";
import { checkNotShrunk, type Subject } from "../common/subject.ts";
import type { TextBuilder } from "../common/text_builder.ts";
import type { Cursor } from "../search/cursor.ts";
import { expandInto } from "./expand.ts";
import type { Found, Writer } from "./replace.ts";
import { parseTemplate, type TemplatePart } from "./template.ts";

/** A loop over lines gives the same few templates again and again. */
const MAX_REMEMBERED = 32;
const MAX_REMEMBERED_LENGTH = 256;
const remembered = /* @__PURE__ */ new Map<string, Writer<Found>>();

/** Bytes take a string as its UTF-8. */
function textWriter(text: Subject): Writer<Found> {
  let bytes: Uint8Array | undefined;
  return {
    write: (output, { subject }) => output.add(typeof subject === "string" ? text : bytes ??= toBytes(text)),
    template: [text],
    callsBack: false,
  };
}

export function partsWriter(parts: TemplatePart[]): Writer<Found> {
  const plain = parts.flatMap((part) =>
    part.type === "text"
      ? part.text
      : part.type === "group" && typeof part.group === "number"
      ? part.group
      : []
  );
  if (parts.every(({ type }) => type === "text")) return textWriter(plain.join(""));
  return {
    write: (output, match) => expandInto(output, parts, match),
    template: plain.length === parts.length ? plain : undefined,
    callsBack: false,
  };
}

export function templateWriter(template: unknown): Writer<Found> {
  const text = checkString(template, "replace", "template");
  let writer = remembered.get(text);
  if (writer !== undefined) return writer;
  writer = partsWriter(parseTemplate(text));
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  if (text.length <= MAX_REMEMBERED_LENGTH) remembered.set(text, writer);
  return writer;
}

/** Checks text that is to go into a subject. Bytes also take a string, as its UTF-8. */
function textFor(subject: Subject, text: unknown, name: string): Subject {
  return typeof subject === "string"
    ? checkString(text, "replace", name)
    : toBytes(checkText(text, "replace", name));
}

export function literalWriter(subject: Subject, text: unknown): Writer<Found> {
  return textWriter(textFor(subject, text, "text"));
}

/** `current` gives the callback's argument. */
export function callbackWriter<F extends Found, Argument>(
  evaluate: (argument: Argument, run: never) => unknown,
  current: (match: F) => Argument,
): Writer<F> {
  if (typeof evaluate !== "function") {
    throw new TypeError(`Cannot replace: the callback is ${describeKind(evaluate)}, not a function`);
  }
  const write = (output: TextBuilder, match: F, cursor: Cursor, run?: Subject): void => {
    const { subject } = cursor;
    const result =
      (run === undefined
        ? (evaluate as (argument: Argument) => unknown)(current(match))
        : evaluate(current(match), run as never)) as { text: unknown; stop?: unknown };
    if (typeof subject !== "string") checkNotShrunk(subject, cursor.length);
    else if (typeof result === "string") return output.add(result);
    const isWrapped = typeof result === "object" && result !== null && "text" in result;
    output.add(textFor(subject, isWrapped ? result.text : result, "the callback's text"));
    if (isWrapped && result.stop !== undefined && checkBoolean(result.stop, "replace", "stop")) cursor.stop();
  };
  return { write, template: undefined, callsBack: true };
}
