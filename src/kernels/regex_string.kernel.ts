// Copies a string's UTF-16 units into the regex window, on hosts that have WASM's string builtins.
// It is several times as fast as encoding text that is not ASCII, and than any call to the encoder for a short one.
import {
  call,
  doWhile,
  func,
  type I32,
  i32,
  increment,
  instruction,
  type Kernel,
  local,
  range,
  store,
} from "./builder/mod.ts";

/** The most units in one call. */
const MAX_UNITS = 1 << 14;
const UNROLLED = 8;

/** The builtin can write only to a garbage-collected array, so the units go through one. */
const copyUnits = func("copyUnits", { text: "externref", units: "i32" }, ({ text, units }) => {
  const length = local(instruction("i32", `call $intoArray ${text.text} (global.get $array)`, 0));
  const at = local(i32.const(0));
  const unit = (offset: number): I32 =>
    instruction("i32", "array.get_u $Units (global.get $array)", i32.add(at, offset));
  doWhile(() => {
    // From the last, so that the first check of bounds can cover the rest.
    for (const pair of range(UNROLLED / 2).reverse()) {
      store(units, i32.or(i32.shl(unit(2 * pair + 1), 16), unit(2 * pair)), 4 * pair);
    }
    increment(units, 2 * UNROLLED);
    increment(at, UNROLLED);
  }, i32.ltU(at, length));
});

/** `copyUnits`, then the window's `narrow`, in one call. */
const load = func("load", { text: "externref", units: "i32", length: "i32" }, ({ text, units, length }) => {
  call(copyUnits, { text, units });
  return instruction("i32", "call $narrow", units, length);
});

export default [{
  name: "regex_string",
  memoryBytes: "imported",
  declarations: [
    "(type $Units (array (mut i16)))",
    `(import "wasm:js-string" "intoCharCodeArray"
      (func $intoArray (param externref (ref null $Units) i32) (result i32)))`,
    `(import "host" "narrow" (func $narrow (param i32 i32) (result i32)))`,
    `(global $array (ref $Units) (array.new_default $Units (i32.const ${MAX_UNITS})))`,
  ],
  exports: [copyUnits, load],
  constants: { MAX_UNITS },
}] satisfies Kernel[];
