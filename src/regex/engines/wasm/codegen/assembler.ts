// Just enough of WASM's binary format to write one search function at run time.

/** Bytes, in nested lists so that joining them copies nothing. Most often, instructions that leave one value. */
export type Code = readonly (number | Code)[];
/** A plain number stands for an i32 constant. */
export type Operand = Code | number;

export const I32 = 0x7f;
export const V128 = 0x7b;
/** Past this, the host's bulk operations are worth their call. */
const MAX_UNROLLED_BYTES = 384;

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [value & 127 | 128, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [value & 127 | 128, ...signed(value >> 7)];
}

function codeOf(operand: Operand): Code {
  return typeof operand === "number" ? [0x41, ...signed(operand | 0)] : operand;
}

function apply(opcode: Code, operands: Operand[]): Code {
  return [operands.map(codeOf), opcode];
}

function flatten(code: Code, into: number[] = []): number[] {
  for (let i = 0; i < code.length; i++) {
    const item = code[i];
    if (typeof item === "number") into.push(item);
    else flatten(item, into);
  }
  return into;
}

/** @__NO_SIDE_EFFECTS__ */
function operator(...opcode: number[]): (...operands: Operand[]) => Code {
  return (...operands) => apply(opcode, operands);
}

/** @__NO_SIDE_EFFECTS__ */
function loader(...opcode: number[]): (address: Operand, offset?: number) => Code {
  return (address, offset = 0) =>
    apply([...opcode, 0, ...unsigned(Math.max(offset, 0))], [offset < 0 ? add(address, offset) : address]);
}

export const select = operator(0x1b);
export const not = operator(0x45);
export const eq = operator(0x46);
export const ne = operator(0x47);
export const lt = operator(0x48);
export const gt = operator(0x4a);
export const le = operator(0x4c);
export const leUnsigned = operator(0x4d);
export const ge = operator(0x4e);
export const clz = operator(0x67);
export const ctz = operator(0x68);
export const add = operator(0x6a);
export const sub = operator(0x6b);
export const mul = operator(0x6c);
export const and = operator(0x71);
export const or = operator(0x72);
export const xor = operator(0x73);
export const shl = operator(0x74);
export const shr = operator(0x76);
export const load32 = loader(0x28);
export const load8 = loader(0x2d);
export const load16 = loader(0x2f);

export const loadVector = loader(0xfd, 0x00);
export const swizzle = operator(0xfd, 0x0e);
export const bytesEq = operator(0xfd, 0x23);
export const bytesGt = operator(0xfd, 0x27);
export const vectorNot = operator(0xfd, 0x4d);
export const vectorAnd = operator(0xfd, 0x4e);
export const vectorOr = operator(0xfd, 0x50);
export const anyTrue = operator(0xfd, 0x53);
export const bitmask = operator(0xfd, 0x64);
export const bytesAdd = operator(0xfd, 0x6e);
export const wordsShr = operator(0xfd, 0x8d, 0x01);

/** Calls the imported function of an index. Each takes two i32 values and gives one. */
export function callImport(index: number, a: Operand, b: Operand): Code {
  return apply([0x10, index], [a, b]);
}

function list(items: Code[]): Code {
  return [unsigned(items.length), items];
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

function name(text: string): Code {
  return sized(Array.from(text, (letter) => letter.charCodeAt(0)));
}

/** A block or a loop. Going to a block leaves it, and going to a loop repeats it. */
export type Label = { readonly depth: number };

/** Writes a function of i32 parameters that gives an i32, statement by statement. */
export class Assembler {
  readonly params: Code[];
  readonly #bytes: number[] = [];
  readonly #localTypes: number[] = [];
  /** The bytes of each vector, and its index among the globals. */
  readonly #vectors = new Map<string, [index: number, bytes: readonly number[]]>();
  /** While {@link withVectorsInLocals} is gathering them, the local for each index. */
  #hoisted: Map<number, Code> | undefined;
  #depth = 0;

  constructor(paramCount: number) {
    this.params = Array.from({ length: paramCount }, (_, index) => [0x20, index]);
  }

  #emit(code: Code): void {
    flatten(code, this.#bytes);
  }

  local(type: number = I32): Code {
    return [0x20, ...unsigned(this.params.length + this.#localTypes.push(type) - 1)];
  }

  /**
   * A vector of 16 bytes, or of one byte repeated. It is read from a mutable global, because V8 would
   * build a true constant anew each time.
   */
  vector(value: number | readonly number[]): Code {
    const key = `${value}`;
    if (!this.#vectors.has(key)) {
      const bytes = typeof value === "number" ? new Array(16).fill(value & 255) : value;
      this.#vectors.set(key, [this.#vectors.size, bytes]);
    }
    const [index] = this.#vectors.get(key)!;
    const global = [0x23, unsigned(index)];
    if (!this.#hoisted) return global;
    if (!this.#hoisted.has(index)) {
      this.#hoisted.set(index, this.local(V128));
      this.set(this.#hoisted.get(index)!, global);
    }
    return this.#hoisted.get(index)!;
  }

  /** Builds expressions for a hot loop that comes next. The vectors that they use are loaded here, once. */
  withVectorsInLocals<T>(build: () => T): T {
    this.#hoisted = new Map();
    const built = build();
    this.#hoisted = undefined;
    return built;
  }

  set(local: Code, value: Operand): void {
    this.#emit(apply([0x21, ...local.slice(1)], [value]));
  }

  increase(local: Code, step: Operand): void {
    this.set(local, add(local, step));
  }

  store(address: Operand, offset: number, value: Operand): void {
    this.#emit(apply([0x36, 0, ...unsigned(offset)], [address, value]));
  }

  /** Like {@link copy}, it may go on to the end of a vector. */
  fill(address: Operand, byte: number, length: number): void {
    if (length > MAX_UNROLLED_BYTES) return this.#emit(apply([0xfc, 0x0b, 0], [address, byte, length]));
    for (let offset = 0; offset < length; offset += 16) this.#storeVector(address, offset, this.vector(byte));
  }

  copy(to: Operand, from: Operand, length: number): void {
    if (length > MAX_UNROLLED_BYTES) return this.#emit(apply([0xfc, 0x0a, 0, 0], [to, from, length]));
    for (let offset = 0; offset < length; offset += 16) {
      this.#storeVector(to, offset, loadVector(from, offset));
    }
  }

  #storeVector(address: Operand, offset: number, value: Code): void {
    this.#emit(apply([0xfd, 0x0b, 0, unsigned(offset)], [address, value]));
  }

  /** Opens a block, to be closed by {@link end}. */
  begin(opcode = 0x02): Label {
    this.#bytes.push(opcode, 0x40);
    return { depth: ++this.#depth };
  }

  end(): void {
    this.#bytes.push(0x0b);
    this.#depth--;
  }

  block(body: (done: Label) => void): void {
    body(this.begin());
    this.end();
  }

  /** Runs `body` once, unless it goes to `again`. */
  loop(body: (again: Label, done: Label) => void): void {
    this.block((done) => {
      body(this.begin(0x03), done);
      this.end();
    });
  }

  when(condition: Code, then: () => void, otherwise?: () => void): void {
    this.#emit(condition);
    this.begin(0x04);
    then();
    if (otherwise) {
      this.#bytes.push(0x05);
      otherwise();
    }
    this.end();
  }

  goTo(label: Label, condition?: Code): void {
    this.#emit([condition ? [condition, 0x0d] : 0x0c, unsigned(this.#depth - label.depth)]);
  }

  /** The last label also takes any index past it. */
  goToOneOf(labels: Label[], index: Code): void {
    const depths = labels.map(({ depth }) => unsigned(this.#depth - depth));
    this.#emit([index, 0x0e, unsigned(labels.length - 1), depths]);
  }

  /** A module that exports the function as `search`, and imports `memory` and `functions` from `host`. */
  finish(result: Code, functions: string[]): Uint8Array<ArrayBuffer> {
    const search = [list(this.#localTypes.map((type) => [1, type])), this.#bytes, result, 0x0b];
    const signature = (count: number): Code => [0x60, sized(new Array(count).fill(I32)), 1, I32];
    const imported = (field: string, ...kind: number[]): Code => [name("host"), name(field), kind];
    const section = (id: number, items: Code[]): Code => [id, sized(list(items))];
    return new Uint8Array(flatten([
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [signature(2), signature(this.params.length)]),
      section(2, [imported("memory", 2, 0, 0), ...functions.map((field) => imported(field, 0, 0))]),
      section(3, [[1]]),
      section(6, Array.from(this.#vectors.values(), ([, bytes]) => [V128, 1, 0xfd, 0x0c, bytes, 0x0b])),
      section(7, [[name("search"), 0, functions.length]]),
      section(10, [sized(search)]),
    ]));
  }
}
