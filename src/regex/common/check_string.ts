// The check of an argument that must be a string.
import { describeKind } from "../../core/describe.ts";

export function checkString(value: unknown, action: string, name: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`Cannot ${action}: ${name} is ${describeKind(value)}, not a string`);
}
