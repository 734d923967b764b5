import { RegexError } from "../../mod.ts";

/** The result, or the code of a RegexError. Any other error fails the test. */
export function outcome<T>(run: () => T): T | string {
  try {
    return run();
  } catch (error) {
    if (error instanceof RegexError) return error.code;
    throw error;
  }
}
