// A lazy DFA: it remembers the Pike VM's steps, so that most characters cost one look-up. It finds
// where a match starts and ends, but not its groups.
import type { Program } from "../../compile/program.ts";
import type { CharSet } from "../../unicode/char_set.ts";
import { followsNewline, newlineEnd } from "../assertions.ts";
import type { Outcome } from "../engine.ts";
import { MALFORMED } from "../haystack.ts";
import type { Input } from "../input.ts";
import { forbidsLaterStarts, isStart } from "../starts.ts";
import type { PikeVm } from "./pike_vm.ts";
import { noWrites, Threads } from "./threads.ts";

/** The threads that wait at a position, less where each started. */
interface State {
  pcs: number[];
  progress: number[];
  mayStart: boolean;
  /** By character, for ASCII and {@link CR_BEFORE_LF}, and for the rest. */
  steps: (Step | undefined)[];
  wideSteps: Map<number, Step> | undefined;
}

/** Threads are named by their index. One past the last is the thread that starts at this position. */
interface Step {
  next: State;
  /** The thread that each new one comes from, or `undefined` if each keeps its index. */
  parents: number[] | undefined;
  /** The thread that matches here, or -1. */
  winner: number;
}

const CR_BEFORE_LF = 128;
/** Within this many units of the end, a newline may be the final one, so a step is not remembered. */
const END_ZONE = 4;
/** In array slots, of 8 bytes or less. When it is used up, the cache starts again. */
export const cacheLimit = { slots: 1 << 20 };
/** A cache that fills in fewer units than this for each step made is slower than the VM alone. */
const MIN_UNITS_PER_STEP = 4;

export function wordSetsOf({ code }: Program): CharSet[] {
  return [...new Set(code.flatMap(({ op, set }) => op === "assert" && set || []))];
}

/** Whether a flag is whole depends on all the regional indicators before it, so no step over one is remembered. */
export function isFlagHalf(code: number): boolean {
  return code >> 5 === 0x1f1e6 >> 5;
}

/** All that an assertion can see of the text before a position. A state stands for that too. */
export function viewBehind(input: Input, wordSets: readonly CharSet[], position: number): string {
  const isInside = position > 0 && position <= input.length;
  const previous = isInside ? input.codeAt(input.before(position)) : 0;
  const inWord = wordSets.map((word) => word.has(previous));
  const beginsLine = isInside && followsNewline(input, position);
  return `${[...inWord, previous === 0x0d, previous === MALFORMED, beginsLine].map(Number)}`;
}

export class LazyDfa {
  readonly #input: Input;
  readonly #vm: PikeVm;
  readonly #wordSets: CharSet[];
  /** Whether it matters if a bad byte follows a newline. */
  readonly #seesFragments: boolean;
  readonly #states = new Map<string, State>();
  readonly #writes = noWrites(1);
  #slots = 0;
  #stepsMade = 0;
  #unitsRead = 0;

  constructor(input: Input, vm: PikeVm) {
    this.#input = input;
    this.#vm = vm;
    this.#seesFragments = input.program.code.some(({ assertion }) => assertion === "beforeFragmentNewline");
    this.#wordSets = wordSetsOf(input.program);
  }

  /** Searches from `input.at`. If the cache does not pay, it gives "declined" and moves `input.at` on. */
  search(): Outcome {
    const input = this.#input;
    const { origin, length } = input;
    let position = input.at;
    let counted = position;
    let state = this.#stateOf(new Threads(), true, position);
    let [starts, spare]: number[][] = [[], []];
    let [start, end, isDeclined] = [-1, -1, false];
    while (state.mayStart || state.pcs.length > 0) {
      const code = input.codeAt(position);
      const next = position + input.width;
      const key = code >= 128 ? code + 1 : code === 0x0d && input.unitAt(next) === 0x0a ? CR_BEFORE_LF : code;
      const isTypical = position > origin && position < length - END_ZONE && !isFlagHalf(code) &&
        !(this.#seesFragments && newlineEnd(input, position) >= 0);
      let step = !isTypical ? undefined : key <= CR_BEFORE_LF ? state.steps[key] : state.wideSteps?.get(key);
      if (!step) {
        this.#unitsRead += position - counted;
        counted = position;
        if (this.#slots > cacheLimit.slots && !this.#startAgain()) {
          isDeclined = true;
          break;
        }
        step = this.#makeStep(state, position, next);
        if (isTypical && key <= CR_BEFORE_LF) state.steps[key] = step;
        else if (isTypical) (state.wideSteps ??= new Map()).set(key, step);
      }
      const { parents, winner } = step;
      if (parents || winner >= 0) starts[state.pcs.length] = position;
      if (winner >= 0) {
        start = starts[winner];
        end = position;
      }
      if (parents) {
        const old = starts;
        for (let thread = 0; thread < parents.length; thread++) spare[thread] = old[parents[thread]];
        starts = spare;
        spare = old;
      }
      state = step.next;
      input.spend(parents ? 1 + (parents.length >> 2) : 1, position);
      position = next;
    }
    this.#unitsRead += position - counted;
    input.at = state.pcs.length > 0 ? starts[0] : position;
    return isDeclined ? "declined" : start < 0 ? "none" : input.found(start, end);
  }

  /** Empties the cache, unless it has filled too quickly to be worth keeping. */
  #startAgain(): boolean {
    if (this.#unitsRead < MIN_UNITS_PER_STEP * this.#stepsMade) return false;
    for (const state of this.#states.values()) {
      state.steps.fill(undefined);
      state.wideSteps = undefined;
    }
    this.#states.clear();
    this.#slots = this.#stepsMade = this.#unitsRead = 0;
    return true;
  }

  #stateOf(threads: Threads, mayStart: boolean, position: number): State {
    const pcs = threads.pcs.slice(0, threads.length);
    const progress = threads.progress.slice(0, threads.length);
    const key = `${viewBehind(this.#input, this.#wordSets, position)} ${mayStart} ${pcs} ${progress}`;
    let state = this.#states.get(key);
    if (!state) {
      state = { pcs, progress, mayStart, steps: new Array(CR_BEFORE_LF + 1), wideSteps: undefined };
      this.#states.set(key, state);
      this.#slots += CR_BEFORE_LF + 4 * pcs.length;
    }
    return state;
  }

  #makeStep({ pcs, progress, mayStart }: State, position: number, nextPosition: number): Step {
    const input = this.#input;
    // A thread's start stands for its index here. Only the new one may equal the position.
    const threads = new Threads();
    pcs.forEach((pc, thread) => threads.add(pc, progress[thread], ~thread, this.#writes));
    if (mayStart && isStart(input, position)) threads.add(0, 0, position, this.#writes);
    const after = new Threads();
    const winner = this.#vm.advance(threads, after, position, false);
    const parents = after.starts.map((start) => start < 0 ? ~start : pcs.length);
    this.#slots += 8 + parents.length;
    this.#stepsMade++;
    input.spend(64 + 4 * parents.length, position);
    return {
      next: this.#stateOf(
        after,
        mayStart && winner < 0 && position < input.length && !forbidsLaterStarts(input, position),
        nextPosition,
      ),
      parents: parents.every((parent, thread) => parent === thread && thread < pcs.length)
        ? undefined
        : parents,
      winner,
    };
  }
}
