// Code that consumes characters at `position`: one at a time, as a literal, or as a run.
import {
  MEMBERSHIP,
  MEMBERSHIP_ENTRIES,
  PAIR_END,
  PAIR_START,
  UNITS_SHIFT,
} from "../../../../kernels/generated/regex_window.ts";
import { type CharSet, MAX_CODE_POINT } from "../../../unicode/char_set.ts";
import { breakClass, CLUSTER_STATES, extendCluster } from "../../../unicode/graphemes.ts";
import { UNBOUNDED } from "../../../compile/program.ts";
import {
  add,
  and,
  type Assembler,
  callImport,
  clz,
  type Code,
  ctz,
  eq,
  ge,
  gt,
  type Label,
  load16,
  load32,
  load8,
  loadVector,
  lt,
  mul,
  ne,
  not,
  type Operand,
  or,
  shl,
  shr,
  sub,
  V128,
  xor,
} from "./assembler.ts";
import {
  asciiBytesOf,
  bitsOutside,
  type ByteSet,
  type ClassTables,
  isInRanges,
  isInSet,
  type Range,
} from "./byte_sets.ts";
import { type Encoding, type LiteralByte, sureBytesOf } from "./encoding.ts";
import type { Frame } from "./frame.ts";

/** The functions that a compiled pattern imports, in order. */
export const IMPORTS = ["ask", "isSameLetter"];

/** Up to this many ranges outside ASCII are compared in line. Other sets go through the cache. */
const MAX_INLINE_RANGES = 4;
/** A run no longer than this is quicker without vectors. */
const MAX_SCALAR_RUN = 2;

/** What code asks of JavaScript about a character. An answer has four bits. */
export type Question = (code: number) => number | boolean;
const ANSWER_BITS = 4;

// These are made out here, so that they hold on to nothing else.
const askSet = (set: CharSet): Question => (code) => set.has(code);
const askCluster = (state: number, joinsPictographs: boolean): Question => (code) =>
  state === 0 ? breakClass(code) : extendCluster(state, code, joinsPictographs);

let setIds: WeakMap<CharSet, number> | undefined;
let lastSetId = 0;

/** A number that no other set has had, since all patterns share the cache. Those of clusters are negative. */
function idOf(set: CharSet): number {
  if (!(setIds ??= new WeakMap()).has(set)) setIds.set(set, ++lastSetId);
  return setIds.get(set)!;
}

function wideRangesOf({ ranges }: CharSet): Range[] {
  const wide: Range[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    if (ranges[i + 1] > 127) wide.push([Math.max(ranges[i], 128), ranges[i + 1]]);
  }
  return wide;
}

function holdsAllWide(set: CharSet): boolean {
  return set.explicit && set.ranges.at(-1) === MAX_CODE_POINT && set.ranges.at(-2)! <= 128;
}

export class CharacterCode {
  /** What the `ask` import is asked, by index. */
  readonly questions: Question[] = [];
  /** The character that {@link decode} read, and its length in bytes. */
  readonly code: Code;
  readonly width: Code;
  /** How many characters {@link run} took, or how many bytes if it was not asked to count. */
  readonly count: Code;
  readonly encoding: Encoding;
  readonly #indexes = new Map<CharSet | "clusters", number>();
  readonly #asm: Assembler;
  readonly #classes: ClassTables;
  readonly #position: Code;
  readonly #end: Code;
  readonly #scratch: Code;
  readonly #lanes: Code;
  /** Large patterns use a few sets many times, and working out a test takes longer than writing it. */
  readonly #tests = new Map<string, Code>();

  constructor({ asm, position, end, target }: Frame) {
    this.#asm = asm;
    this.encoding = target.encoding;
    this.#classes = target.classes;
    this.#position = position;
    this.#end = end;
    this.code = asm.local();
    this.width = asm.local();
    this.count = asm.local();
    this.#scratch = asm.local();
    this.#lanes = asm.local(V128);
  }

  #remembered(key: string, build: () => Code): Code {
    if (!this.#tests.has(key)) this.#tests.set(key, build());
    return this.#tests.get(key)!;
  }

  /** Whether an address is inside a character, if that can be. */
  isInside(address: Code): Code | undefined {
    if (this.encoding === "raw" || this.encoding === "ascii") return undefined;
    return this.encoding === "utf8" ? eq(and(load8(address), 0xc0), 0x80) : eq(load8(address), PAIR_END);
  }

  /** Moves an address by a byte, forward or back, and on until it is at the start of a character. */
  step(address: Code, direction: 1 | -1): void {
    const isInside = this.isInside(address);
    if (!isInside) return this.#asm.increase(address, direction);
    this.#asm.loop((again) => {
      this.#asm.increase(address, direction);
      this.#asm.goTo(again, isInside);
    });
  }

  /** Fails unless some bytes come next. It does not move on. */
  literal(bytes: LiteralByte[], fail: Label): void {
    for (let offset = 0; offset < bytes.length;) {
      const size = [4, 2, 1].find((size) => offset + size <= bytes.length)!;
      const [value, ignored] = [0, 1].map((part) =>
        bytes.slice(offset, offset + size).reduce((word, byte, i) => word | byte[part] << 8 * i, 0)
      );
      const loaded = (size === 4 ? load32 : size === 2 ? load16 : load8)(this.#position, offset);
      this.#asm.goTo(fail, ne(ignored ? or(loaded, ignored) : loaded, value));
      offset += size;
    }
  }

  /** Finishes reading a character whose first byte, from 128, is in `code`. Padding goes to `outside`. */
  #decodeWide(address: Code, outside: Label): void {
    const asm = this.#asm;
    const { code, width } = this;
    if (this.encoding === "ascii") return asm.goTo(outside);
    if (this.encoding === "raw") {
      asm.goTo(outside, ge(address, this.#end));
      return asm.set(width, 1);
    }
    if (this.encoding === "utf16") return this.#decodeUnits(address, outside);
    const read = (bytes: number): void => {
      let value = and(code, 0x7f >> bytes);
      for (let i = 1; i < bytes; i++) value = or(shl(value, 6), and(load8(address, i), 63));
      asm.set(code, value);
      asm.set(width, bytes);
    };
    asm.when(lt(code, 0xe0), () => read(2), () =>
      asm.when(lt(code, 0xf0), () => read(3), () => {
        asm.goTo(outside, eq(code, 0xff));
        read(4);
      }));
  }

  #decodeUnits(address: Code, outside: Label): void {
    const asm = this.#asm;
    const { code, width } = this;
    const unit = (offset: number): Code => load16(add(shl(address, 1), load32(UNITS_SHIFT)), offset);
    asm.when(lt(code, PAIR_START), () => {
      asm.set(code, unit(0));
      asm.set(width, 1);
    }, () => {
      asm.goTo(outside, eq(code, 0xff));
      asm.set(code, add(add(shl(unit(0), 10), unit(2)), 0x10000 - (0xd800 << 10) - 0xdc00));
      asm.set(width, 2);
    });
  }

  /** Reads the character at an address, which must be inside the text or at its end. */
  decode(address: Code, outside: Label): void {
    this.#asm.set(this.code, load8(address));
    this.#asm.set(this.width, 1);
    this.#asm.when(ge(this.code, 128), () => this.#decodeWide(address, outside));
  }

  /** Fails unless the set holds the character whose first byte, from 128, is in `code`. Sets `width`. */
  #testWide(set: CharSet, address: Code, fail: Label): void {
    const asm = this.#asm;
    const { code } = this;
    if (this.encoding === "utf8" && holdsAllWide(set)) {
      asm.goTo(fail, eq(code, 0xff));
      return asm.set(this.width, clz(shl(xor(code, 255), 24)));
    }
    this.#decodeWide(address, fail);
    const ranges = wideRangesOf(set);
    if (set.explicit && ranges.length <= MAX_INLINE_RANGES) {
      return asm.goTo(fail, not(isInRanges(code, ranges)));
    }
    if (!this.#indexes.has(set)) this.#indexes.set(set, this.questions.push(askSet(set)) - 1);
    asm.goTo(fail, not(this.#ask(idOf(set), this.#indexes.get(set)!)));
  }

  /** The answer to a question about `code`. An entry of the cache is the question's id, then the character and the answer. */
  #ask(id: Operand, index: Operand): Code {
    const asm = this.#asm;
    const { code } = this;
    const entry = this.#scratch;
    const known = load32(entry, MEMBERSHIP + 4);
    asm.set(entry, shl(and(add(code, mul(id, 2531)), MEMBERSHIP_ENTRIES - 1), 3));
    asm.when(or(ne(load32(entry, MEMBERSHIP), id), ne(shr(known, ANSWER_BITS), code)), () => {
      asm.store(entry, MEMBERSHIP + 4, or(shl(code, ANSWER_BITS), callImport(0, index, code)));
      asm.store(entry, MEMBERSHIP, id);
    });
    return and(known, (1 << ANSWER_BITS) - 1);
  }

  /** The state of a cluster with `code` added, or 0 if it ends before that. From the state 0, it begins one. */
  stepCluster(state: Code, joinsPictographs: boolean): Code {
    if (!this.#indexes.has("clusters")) {
      this.#indexes.set("clusters", this.questions.length);
      for (let each = 0; each < CLUSTER_STATES; each++) {
        this.questions.push(askCluster(each, joinsPictographs));
      }
    }
    return this.#ask(
      sub(state, CLUSTER_STATES * (joinsPictographs ? 2 : 1)),
      add(state, this.#indexes.get("clusters")!),
    );
  }

  /** Fails unless the set holds the character at an address. With `advances`, moves the address past it. */
  test(set: CharSet, address: Code, fail: Label, advances: boolean): void {
    const asm = this.#asm;
    const testAscii = (): void => {
      const holds = this.#remembered(
        set.ascii.join(),
        () => isInSet(this.code, asciiBytesOf(set), this.#classes),
      );
      asm.goTo(fail, not(holds));
      if (advances) asm.increase(address, 1);
    };
    asm.set(this.code, load8(address));
    if (set.wide === 0) return testAscii();
    asm.when(lt(this.code, 128), testAscii, () => {
      this.#testWide(set, address, fail);
      if (advances) asm.increase(address, this.width);
    });
  }

  /** Moves `position` back over bytes of a set, with all or none from 128. It may pass `floor`, but stops soon. */
  backOver(set: ByteSet, floor: Code): void {
    const asm = this.#asm;
    const position = this.#position;
    if (set.length === 0) return;
    if (set.length === 256) return asm.set(position, floor);
    asm.loop((again) => {
      asm.set(this.#lanes, loadVector(position, -16));
      asm.set(
        this.#scratch,
        this.#remembered(`back ${String.fromCharCode(...set)}`, () => bitsOutside(asm, this.#lanes, set)),
      );
      asm.when(this.#scratch, () => asm.set(position, sub(position, sub(clz(this.#scratch), 16))), () => {
        asm.increase(position, -16);
        asm.goTo(again, gt(position, floor));
      });
    });
  }

  /** Takes as many characters of a set as it can, up to `max`. */
  run(set: CharSet, max: number, countsCharacters: boolean): void {
    const asm = this.#asm;
    const { count, code } = this;
    const position = this.#position;
    if (max <= MAX_SCALAR_RUN) {
      asm.set(count, 0);
      return asm.block((done) => {
        for (let taken = 1; taken <= max; taken++) {
          this.test(set, position, done, true);
          asm.set(count, taken);
        }
      });
    }
    const isBounded = max !== UNBOUNDED;
    const isCounted = isBounded || countsCharacters;
    // Where characters are counted, a vector may pass only those of one byte.
    const sureBytes = set.wide === 0 || (isCounted && this.encoding === "utf8")
      ? undefined
      : sureBytesOf(set, this.encoding)?.filter((byte) =>
        !isCounted || this.encoding === "raw" || byte < PAIR_END
      );
    const stops = this.#remembered(
      `run ${set.ascii} ${String.fromCharCode(...sureBytes ?? [])}`,
      () => bitsOutside(asm, this.#lanes, [...asciiBytesOf(set), ...sureBytes ?? []]),
    );
    if (set.wide === 0 && max <= 16) {
      // One vector covers it, with no branch.
      asm.set(this.#lanes, loadVector(position));
      asm.set(count, ctz(or(stops, 1 << max)));
      return asm.increase(position, count);
    }
    asm.set(count, 0);
    asm.loop((again, done) => {
      const advance = (bytes: Code | number): void => {
        asm.increase(position, bytes);
        asm.increase(count, bytes);
      };
      asm.loop((nextVector) => {
        asm.set(this.#lanes, loadVector(position));
        asm.set(this.#scratch, stops);
        asm.when(this.#scratch, () => advance(ctz(this.#scratch)), () => {
          advance(16);
          asm.goTo(nextVector, isBounded ? lt(count, max) : undefined);
        });
      });
      if (isBounded) {
        asm.when(ge(count, max), () => {
          advance(sub(max, count));
          asm.goTo(done);
        });
      }
      if (set.wide === 0 || (sureBytes?.length === 127 && this.encoding !== "raw")) return;
      asm.set(code, load8(position));
      asm.goTo(done, lt(code, 128));
      asm.loop((nextWide) => {
        this.#testWide(set, position, done);
        asm.increase(position, this.width);
        asm.increase(count, 1);
        if (isBounded) asm.goTo(done, eq(count, max));
        if (sureBytes) return;
        asm.set(code, load8(position));
        asm.goTo(nextWide, ge(code, 128));
      });
      asm.goTo(again);
    });
  }
}
