// Statements append themselves to the function being built, so a kernel reads from top to bottom.
import { type I32, i32, type Operand, textOf, type Value, type ValueType } from "./values.ts";

/** A parameter or local variable. As a value, it is what the variable holds at the point of use. */
export interface Local<T extends ValueType = ValueType> extends Value<T> {
  set(value: Operand<T>): void;
}

type Signature = Record<string, ValueType>;

/** A function. List it in its kernel, under `exports` or `internal`. */
export interface Func<Params extends Signature = Signature, Result = unknown> {
  readonly name: string;
  readonly params: Params;
  readonly result: ValueType | undefined;
  readonly text: string;
  /** Never set: it carries the type of the result to `call`. */
  readonly returns?: Result;
}

let current: { locals: string[]; lines: string[]; labels: number } | undefined;

function building(): NonNullable<typeof current> {
  if (!current) throw new Error("Cannot add a statement: no function is being built");
  return current;
}

/** Any statement in the text format, for one that has no helper below. */
export function emit(text: string): void {
  building().lines.push(text);
}

function variable<T extends ValueType>(type: T, name: string): Local<T> {
  return {
    type,
    text: `(local.get $${name})`,
    set: (value) => emit(`(local.set $${name} ${textOf(value)})`),
  };
}

/** Evaluates `initial` here, into a new variable. */
export function local<T extends ValueType>(initial: Value<T>): Local<T> {
  const { locals } = building();
  const name = `.${locals.length}`;
  locals.push(`(local $${name} ${initial.type})`);
  emit(`(local.set $${name} ${initial.text})`);
  return variable(initial.type, name);
}

/** Adds to an i32 variable. */
export function increment(counter: Local<"i32">, step: Operand<"i32">): void {
  counter.set(i32.add(counter, step));
}

/** Stores a whole value at `address + offset`. */
export function store(address: Operand<"i32">, value: Value, offset = 0): void {
  emit(`(${value.type}.store offset=${offset} ${textOf(address)} ${value.text})`);
}

/** Stores the low byte of a value at `address + offset`. */
export function store8(address: Operand<"i32">, value: Operand<"i32">, offset = 0): void {
  emit(`(i32.store8 offset=${offset} ${textOf(address)} ${textOf(value)})`);
}

export function memoryFill(address: Operand<"i32">, byte: Operand<"i32">, length: Operand<"i32">): void {
  emit(`(memory.fill ${[address, byte, length].map(textOf).join(" ")})`);
}

export function memoryCopy(target: Operand<"i32">, source: Operand<"i32">, length: Operand<"i32">): void {
  emit(`(memory.copy ${[target, source, length].map(textOf).join(" ")})`);
}

export function when(condition: I32, then: () => void, otherwise?: () => void): void {
  emit(`(if ${condition.text} (then`);
  then();
  if (otherwise) {
    emit(") (else");
    otherwise();
  }
  emit("))");
}

/** Runs `body` once, and again for as long as `condition` holds. `breakIf` leaves the loop. */
export function doWhile(body: (breakIf: (condition: I32) => void) => void, condition: Operand<"i32">): void {
  const label = building().labels++;
  emit(`(block $break${label} (loop $continue${label}`);
  body((leave) => emit(`(br_if $break${label} ${leave.text})`));
  emit(`(br_if $continue${label} ${textOf(condition)})))`);
}

export function whileLoop(condition: I32, body: (breakIf: (condition: I32) => void) => void): void {
  when(condition, () => doWhile(body, condition));
}

/** Leaves the function early. */
export function returnNow(value?: Value | number | bigint): void {
  emit(`(return ${value === undefined ? "" : textOf(value)})`);
}

/** Builds a function by running `body`, which gets the parameters by name and returns any result. */
export function func<const Params extends Signature, Result extends Value | void>(
  name: string,
  params: Params,
  body: (params: { [Name in keyof Params]: Local<Params[Name]> }) => Result,
): Func<Params, Result> {
  const outer = current;
  const built = current = { locals: [], lines: [], labels: 0 };
  try {
    const entries = Object.entries(params);
    const variables = Object.fromEntries(entries.map(([name, type]) => [name, variable(type, name)]));
    const result = body(variables as Parameters<typeof body>[0]) as Value | undefined;
    const text = [
      `(func $${name}`,
      ...entries.map(([name, type]) => `(param $${name} ${type})`),
      result ? `(result ${result.type})` : "",
      ...built.locals,
      ...built.lines,
      `${result?.text ?? ""})`,
    ].join("\n");
    return { name, params, result: result?.type, text };
  } finally {
    current = outer;
  }
}

/** Calls a function here, and gives its result, if it has one, as a new variable. */
export function call<Params extends Signature, Result>(
  callee: Func<Params, Result>,
  args: { [Name in keyof Params]: Operand<Params[Name]> },
): Result extends Value<infer T> ? Local<T> : void {
  const text = `(call $${callee.name} ${
    Object.keys(callee.params).map((name) => textOf(args[name])).join(" ")
  })`;
  return (callee.result ? local({ type: callee.result, text }) : emit(text)) as never;
}
