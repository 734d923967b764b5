// In every check, `action` completes the phrase "Cannot …".
import { describe, describeKind } from "./describe.ts";

function listChoices(choices: readonly string[]): string {
  return choices.map((choice) => `"${choice}"`).join(", ");
}

function refuseChoice(value: unknown, choices: readonly string[], action: string, name: string): never {
  const ErrorType = typeof value === "string" ? RangeError : TypeError;
  throw new ErrorType(`Cannot ${action}: ${name} is ${describe(value)}, not one of ${listChoices(choices)}`);
}

/** Returns `value` if it is exactly one of `choices`. */
export function checkChoice<T extends string>(
  value: unknown,
  choices: readonly T[],
  action: string,
  name: string,
): T {
  return choices.includes(value as T) ? value as T : refuseChoice(value, choices, action, name);
}

/** Returns the one of `types` that `type` spells, ignoring letter case, `-` and `_`. */
export function normalizeType<T extends string>(type: unknown, types: readonly T[], action: string): T {
  if (types.includes(type as T)) return type as T;
  const plain = typeof type === "string" && type.replace(/[-_]/g, "").toLowerCase();
  return types.includes(plain as T) ? plain as T : refuseChoice(type, types, action, "type");
}

/** Returns `value` if it is an integer from `min` to `max`. */
export function checkInteger(value: unknown, min: number, max: number, action: string, name: string): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number;
  const ErrorType = typeof value === "number" ? RangeError : TypeError;
  throw new ErrorType(
    `Cannot ${action}: ${name} is ${describe(value)}, not an integer from ${min} to ${max}`,
  );
}

/** Like {@link checkInteger} for a bigint, or a number small enough not to have been rounded. */
export function checkBigInt(value: unknown, min: bigint, max: bigint, action: string, name: string): bigint {
  const exact = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof exact === "bigint" && exact >= min && exact <= max) return exact;
  const ErrorType = typeof value === "number" || typeof value === "bigint" ? RangeError : TypeError;
  throw new ErrorType(
    `Cannot ${action}: ${name} is ${describe(value)}, not a bigint or safe integer from ${min} to ${max}`,
  );
}

/** Returns `value` if it is a boolean. */
export function checkBoolean(value: unknown, action: string, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`Cannot ${action}: ${name} is ${describe(value)}, not a boolean`);
}

/** Returns an object of options that has no key outside `known`; an empty one for `undefined`. */
export function checkOptions<T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
  action: string,
): Partial<T> {
  if (options === undefined) return {};
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`Cannot ${action}: options is ${describeKind(options)}, not an object`);
  }
  for (const key of Object.keys(options)) checkChoice(key, known, action, "an option");
  return options;
}

/** For a checksum that was given to `map`, and would take each index for an earlier result or a seed. */
export function refuseThirdArgument(name: string): never {
  throw new TypeError(`Cannot take a third argument: write map((data) => ${name}(data))`);
}
