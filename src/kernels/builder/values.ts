// Typed WASM instructions. Each builds an expression in the text format, for binaryen to assemble.

export type ValueType = "i32" | "i64" | "v128" | "externref";

/** An expression. It is evaluated wherever it is used: put it in a `local` to evaluate it once. */
export interface Value<T extends ValueType = ValueType> {
  readonly type: T;
  readonly text: string;
}

export type I32 = Value<"i32">;
export type I64 = Value<"i64">;
export type V128 = Value<"v128">;

/** A value, or a constant: a number for an i32, a bigint for an i64. */
export type Operand<T extends ValueType> =
  | Value<T>
  | (T extends "i32" ? number : T extends "i64" ? bigint : never);

export function textOf(operand: Value | number | bigint): string {
  if (typeof operand === "number") return `(i32.const ${operand | 0})`;
  if (typeof operand === "bigint") return `(i64.const ${BigInt.asIntN(64, operand)})`;
  return operand.text;
}

/** Any instruction by its name in the text format, for one that has no entry below. */
export function instruction<T extends ValueType>(
  type: T,
  name: string,
  ...operands: (Value | number | bigint)[]
): Value<T> {
  return { type, text: `(${[name, ...operands.map(textOf)].join(" ")})` };
}

function unary<A extends ValueType, R extends ValueType>(name: string, _operand: A, result: R) {
  return (a: Operand<A>) => instruction(result, name, a);
}

function binary<A extends ValueType, R extends ValueType>(name: string, _operands: A, result: R) {
  return (a: Operand<A>, b: Operand<A>) => instruction(result, name, a, b);
}

/** An associative instruction, applied from left to right over any number of operands. */
function chain<T extends ValueType>(name: string, type: T) {
  return (...operands: Operand<T>[]): Value<T> => ({
    type,
    text: operands.map(textOf).reduce((left, right) => `(${name} ${left} ${right})`),
  });
}

function load<T extends ValueType>(name: string, type: T) {
  return (address: Operand<"i32">, offset = 0) => instruction(type, `${name} offset=${offset}`, address);
}

function integer<T extends "i32" | "i64">(type: T) {
  const arithmetic = (name: string) => binary(`${type}.${name}`, type, type);
  const comparison = (name: string) => binary(`${type}.${name}`, type, "i32");
  const shift = (name: string) => (value: Operand<T>, count: Value<T> | number) =>
    instruction(
      type,
      `${type}.${name}`,
      value,
      type === "i64" && typeof count === "number" ? BigInt(count) : count,
    );
  return {
    const: (value: Exclude<Operand<T>, Value>): Value<T> => ({ type, text: textOf(value) }),
    add: chain(`${type}.add`, type),
    and: chain(`${type}.and`, type),
    or: chain(`${type}.or`, type),
    xor: chain(`${type}.xor`, type),
    sub: arithmetic("sub"),
    mul: arithmetic("mul"),
    divU: arithmetic("div_u"),
    remU: arithmetic("rem_u"),
    shl: shift("shl"),
    shrU: shift("shr_u"),
    shrS: shift("shr_s"),
    rotl: shift("rotl"),
    rotr: shift("rotr"),
    clz: unary(`${type}.clz`, type, type),
    ctz: unary(`${type}.ctz`, type, type),
    popcnt: unary(`${type}.popcnt`, type, type),
    eqz: unary(`${type}.eqz`, type, "i32"),
    eq: comparison("eq"),
    ne: comparison("ne"),
    ltU: comparison("lt_u"),
    leU: comparison("le_u"),
    gtU: comparison("gt_u"),
    geU: comparison("ge_u"),
    ltS: comparison("lt_s"),
    leS: comparison("le_s"),
    gtS: comparison("gt_s"),
    geS: comparison("ge_s"),
    load: load(`${type}.load`, type),
    load8U: load(`${type}.load8_u`, type),
    load16U: load(`${type}.load16_u`, type),
    select: (condition: I32, ifTrue: Operand<T>, ifFalse: Operand<T>) =>
      instruction(type, "select", ifTrue, ifFalse, condition),
  };
}

const vectorUnary = (name: string) => unary(name, "v128", "v128");
const vectorBinary = (name: string) => binary(name, "v128", "v128");

function lanes<Lane extends "i32" | "i64">(shape: string, lane: Lane, extractSuffix = "") {
  const shift = (name: string) => (vector: V128, count: Operand<"i32">) =>
    instruction("v128", `${shape}.${name}`, vector, count);
  return {
    const: (values: readonly Exclude<Operand<Lane>, Value>[]) =>
      instruction("v128", `v128.const ${shape} ${values.join(" ")}`),
    splat: unary(`${shape}.splat`, lane, "v128"),
    extractLane: (vector: V128, index: number) =>
      instruction(lane, `${shape}.extract_lane${extractSuffix} ${index}`, vector),
    replaceLane: (vector: V128, index: number, value: Operand<Lane>) =>
      instruction("v128", `${shape}.replace_lane ${index}`, vector, value),
    add: chain(`${shape}.add`, "v128"),
    sub: vectorBinary(`${shape}.sub`),
    eq: vectorBinary(`${shape}.eq`),
    shl: shift("shl"),
    shrU: shift("shr_u"),
    shrS: shift("shr_s"),
    bitmask: unary(`${shape}.bitmask`, "v128", "i32"),
    allTrue: unary(`${shape}.all_true`, "v128", "i32"),
  };
}

export const i32 = { ...integer("i32"), wrap: unary("i32.wrap_i64", "i64", "i32") };

export const i64 = {
  ...integer("i64"),
  extendU: unary("i64.extend_i32_u", "i32", "i64"),
  load32U: load("i64.load32_u", "i64"),
};

export const v128 = {
  zero: instruction("v128", "v128.const i64x2 0 0"),
  and: chain("v128.and", "v128"),
  or: chain("v128.or", "v128"),
  xor: chain("v128.xor", "v128"),
  not: vectorUnary("v128.not"),
  /** `a & ~b` */
  andNot: vectorBinary("v128.andnot"),
  bitselect: (ifSet: V128, ifClear: V128, mask: V128) =>
    instruction("v128", "v128.bitselect", ifSet, ifClear, mask),
  anyTrue: unary("v128.any_true", "v128", "i32"),
  load: load("v128.load", "v128"),
  load32Splat: load("v128.load32_splat", "v128"),
  load64Splat: load("v128.load64_splat", "v128"),
};

export const i8x16 = {
  ...lanes("i8x16", "i32", "_u"),
  /** Indices 0 to 15 pick bytes of `a`, and 16 to 31 bytes of `b`. */
  shuffle: (a: V128, b: V128, indices: readonly number[]) =>
    instruction("v128", `i8x16.shuffle ${indices.join(" ")}`, a, b),
  swizzle: vectorBinary("i8x16.swizzle"),
};

export const i16x8 = {
  ...lanes("i16x8", "i32", "_u"),
  extaddPairwiseU: vectorUnary("i16x8.extadd_pairwise_i8x16_u"),
};

export const i32x4 = {
  ...lanes("i32x4", "i32"),
  mul: vectorBinary("i32x4.mul"),
  dotS: vectorBinary("i32x4.dot_i16x8_s"),
  extaddPairwiseS: vectorUnary("i32x4.extadd_pairwise_i16x8_s"),
};

export const i64x2 = {
  ...lanes("i64x2", "i64"),
  mul: vectorBinary("i64x2.mul"),
  extmulLowU: vectorBinary("i64x2.extmul_low_i32x4_u"),
  extmulHighU: vectorBinary("i64x2.extmul_high_i32x4_u"),
};
