// Matches in the forms that JavaScript's own methods give them: arrays, a callback's arguments, and `$` templates.
import { indexOfAny, indexOfGroup } from "../common/batch.ts";
import type { Row } from "../rewrite/expand.ts";
import type { Writer } from "../rewrite/replace.ts";
import type { TemplatePart } from "../rewrite/template.ts";
import { partsWriter } from "../rewrite/writers.ts";
import type { Tree } from "../syntax/tree.ts";

type Read<T> = (match: Row, index: number) => T;

const textAt: Read<string> = ({ subject, batch }, index) =>
  (subject as string).slice(batch[index], batch[index + 1]);
const placeAt: Read<[number, number]> = ({ batch }, index) => [batch[index], batch[index + 1]];

/** What each group gives, from group 0, or `undefined` for one that took no part. */
function byNumber<T>(match: Row, read: Read<T>): (T | undefined)[] {
  const values: (T | undefined)[] = [read(match, match.row)];
  for (let group = 1; group <= match.tree.captureCount; group++) {
    const index = indexOfGroup(match.batch, match.row, group);
    values.push(index < 0 ? undefined : read(match, index));
  }
  return values;
}

function byName<T>(match: Row, read: Read<T>): Record<string, T> | undefined {
  if (match.tree.names.size === 0) return undefined;
  const groups = Object.create(null);
  for (const [name, numbers] of match.tree.names) {
    const index = indexOfAny(match.batch, match.row, numbers);
    groups[name] = index < 0 ? undefined : read(match, index);
  }
  return groups;
}

export function textsOf(match: Row): string[] {
  return byNumber(match, textAt) as string[];
}

export function execArray(match: Row, hasIndices: boolean): RegExpExecArray {
  const result = textsOf(match) as RegExpExecArray;
  result.index = match.batch[match.row];
  result.input = match.subject as string;
  result.groups = byName(match, textAt);
  if (hasIndices) {
    result.indices = byNumber(match, placeAt) as RegExpIndicesArray;
    result.indices.groups = byName(match, placeAt);
  }
  return result;
}

export function functionWriter(replace: (...values: unknown[]) => unknown): Writer {
  const write: Writer["write"] = (output, cursor) => {
    const values: unknown[] = textsOf(cursor);
    values.push(cursor.start, cursor.subject);
    if (cursor.tree.names.size > 0) values.push(byName(cursor, textAt));
    output.add(`${replace(...values)}`);
  };
  return { write, template: undefined, callsBack: true };
}

function parseDollars(template: string, { captureCount, names }: Tree): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let from = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", Math.max(from, at + 1))) {
    const next = template.charAt(at + 1);
    const close = next === "<" && names.size > 0 ? template.indexOf(">", at) : -1;
    // A second digit counts only if there is such a group.
    const digits = [2, 1].map((length) => template.slice(at + 1, at + 1 + length))
      .find((text) => /^\d+$/.test(text) && +text <= captureCount);
    let [part, end]: [TemplatePart, number] = [{ type: "text", text: "$" }, at + 2];
    if (next === "`" || next === "'") part = { type: next === "`" ? "before" : "after" };
    else if (next === "&") part = { type: "group", group: 0 };
    else if (close >= 0) {
      const name = template.slice(at + 2, close);
      const numbers = names.get(name);
      [part, end] = [{ type: "group", group: numbers?.length === 1 ? numbers[0] : name }, close + 1];
    } else if (digits && +digits > 0) {
      [part, end] = [{ type: "group", group: +digits }, at + 1 + digits.length];
    } else if (next !== "$") continue;
    parts.push({ type: "text", text: template.slice(from, at) }, part);
    from = end;
  }
  parts.push({ type: "text", text: template.slice(from) });
  return parts.filter((part) => part.type !== "text" || part.text !== "");
}

export function dollarWriter(template: string, tree: Tree): Writer {
  return partsWriter(parseDollars(template, tree));
}
