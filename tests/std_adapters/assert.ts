// The few functions of @std/assert that the tests use, over node:assert, for machines without JSR.
import nodeAssert from "node:assert";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(expr: unknown, msg = ""): asserts expr {
  nodeAssert.ok(expr, msg || "Expected a truthy value");
}

export function assertFalse(expr: unknown, msg = ""): void {
  nodeAssert.ok(!expr, msg || "Expected a falsy value");
}

/** node:assert drops the values when given a message, while std shows both. */
function withMessage(check: () => void, msg?: string): void {
  try {
    check();
  } catch (error) {
    if (msg === undefined) throw error;
    nodeAssert.fail(`${msg}: ${(error as Error).message}`);
  }
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  withMessage(() => nodeAssert.deepStrictEqual(actual, expected), msg);
}

export function assertStrictEquals<T>(actual: unknown, expected: T, msg?: string): asserts actual is T {
  withMessage(() => nodeAssert.strictEqual(actual, expected), msg);
}

export function assertStringIncludes(actual: string, expected: string, msg?: string): void {
  withMessage(() => assert(actual.includes(expected), `Expected "${actual}" to contain "${expected}"`), msg);
}

function checkError<E extends Error>(error: unknown, errorClass: ErrorClass<E>, msgIncludes = ""): E {
  assert(error instanceof errorClass, `Expected a ${errorClass.name}, got ${error}`);
  assertStringIncludes(error.message, msgIncludes);
  return error;
}

export function assertThrows<E extends Error = Error>(
  fn: () => unknown,
  errorClass: ErrorClass<E>,
  msgIncludes?: string,
  msg?: string,
): E {
  try {
    fn();
  } catch (error) {
    return checkError(error, errorClass, msgIncludes);
  }
  nodeAssert.fail(`Expected the function to throw${msg ? `: ${msg}` : ""}`);
}

export async function assertRejects<E extends Error = Error>(
  fn: () => PromiseLike<unknown>,
  errorClass: ErrorClass<E>,
  msgIncludes?: string,
  msg?: string,
): Promise<E> {
  // Outside the try, because std fails a function that throws instead of rejecting.
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return checkError(error, errorClass, msgIncludes);
  }
  nodeAssert.fail(`Expected the function to reject${msg ? `: ${msg}` : ""}`);
}
