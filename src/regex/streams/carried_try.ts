// Follows the one try that a stream waits for, from chunk to chunk. While that stays open, nothing more is settled,
// so the stream need not search what it holds again. It remembers the Pike VM's steps, as the lazy DFA does.
import type { Mode } from "../common/mode.ts";
import { perObject } from "../common/per_object.ts";
import type { Subject } from "../common/subject.ts";
import type { Program } from "../compile/program.ts";
import { cacheLimit, isFlagHalf, viewBehind, wordSetsOf } from "../engines/automata/lazy_dfa.ts";
import { PikeVm } from "../engines/automata/pike_vm.ts";
import { noWrites, Threads } from "../engines/automata/threads.ts";
import { Input, MAX_STRIDE } from "../engines/input.ts";
import { Budget } from "../search/budget.ts";
import { type Clock, clockFor } from "../search/clock.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { verticalSpace } from "../unicode/named_sets.ts";
import type { Context } from "./context.ts";
import { type HeldText, heldTextFor, wholeCharacters } from "./held_text.ts";

/** The threads that wait at a position. */
interface State {
  readonly pcs: readonly number[];
  readonly progress: readonly number[];
  /** By character, in two ways as in the lazy DFA. */
  steps: (State | undefined)[];
  wideSteps: Map<number, State> | undefined;
  /** Whether the try is open if the text ends here. */
  isOpenAtEnd: boolean | undefined;
}

/** Within this many units of the end, what a newline comes to depends on text that is still to come. */
const END_ZONE = 4;
/** What a CR and a newline count as before an LF and a bad byte, which assertions see. */
const PAIRED = 0x200000;

class Cache {
  readonly wordSets: readonly CharSet[];
  readonly #states = new Map<string, State>();
  #slots = 0;

  constructor(program: Program) {
    this.wordSets = wordSetsOf(program);
  }

  stateOf({ pcs, progress, length }: Threads, behind: string): State {
    const key = `${behind} ${pcs.slice(0, length)} ${progress.slice(0, length)}`;
    let state = this.#states.get(key);
    if (this.#slots > cacheLimit.slots) {
      for (const old of this.#states.values()) [old.steps, old.wideSteps] = [[], undefined];
      this.#states.clear();
      this.#slots = 0;
    }
    this.#slots += state === undefined ? 128 + 4 * length : 4;
    state ??= {
      pcs: pcs.slice(0, length),
      progress: progress.slice(0, length),
      steps: [],
      wideSteps: undefined,
      isOpenAtEnd: undefined,
    };
    this.#states.set(key, state);
    return state;
  }
}

/** For each program, one for each set of flags. */
const cachesOf = /* @__PURE__ */ perObject((_: Program) => new Map<number, Cache>());

export class CarriedTry {
  readonly #program: Program;
  readonly #mode: Mode;
  readonly #context: Context;
  readonly #cache: Cache;
  /** What it has not read, after what its assertions can see of the rest, and the places in that. */
  readonly #text: HeldText;
  #origin: number;
  #start: number;
  #position: number;
  /** It has none until it has read a character. */
  #state: State | undefined;
  /** For the text that it is reading. */
  #vm: PikeVm | undefined;

  /** For a regular program, whose try from `start` in a text is open. */
  constructor(program: Program, mode: Mode, context: Context, text: Subject, origin: number, start: number) {
    const caches = cachesOf(program);
    if (!caches.has(mode.flags)) caches.set(mode.flags, new Cache(program));
    this.#program = program;
    this.#mode = mode;
    this.#context = context;
    this.#cache = caches.get(mode.flags)!;
    const from = context.startFor(text, start);
    this.#text = heldTextFor(text);
    this.#text.addPart(text, from, text.length);
    this.#origin = origin - from;
    this.#start = this.#position = start - from;
  }

  /** Reads on, and says whether more text could still change what the try comes to. */
  staysOpen(chunk: Subject, clock: Clock | undefined = clockFor(this.#mode.timeout)): boolean {
    this.#text.add(chunk);
    const text = wholeCharacters(this.#text.view(), this.#program.tree.settings.utf);
    const input = new Input(this.#program, text, this.#origin, this.#mode);
    if (clock === undefined) input.fuel = MAX_STRIDE;
    else new Budget(input, Infinity, clock).allow("unlimited");
    const isOpen = this.#read(input) && this.#isOpenAtEnd(input);
    this.#vm = undefined;
    const dropped = this.#context.startFor(text, this.#position);
    this.#text.drop(dropped);
    this.#position -= dropped;
    this.#start = Math.max(this.#start - dropped, -1);
    this.#origin = Math.max(this.#origin - dropped, -2);
    return isOpen;
  }

  /** Takes the steps that no later text can change. Says whether any thread is left. */
  #read(input: Input): boolean {
    const { length } = input;
    const newlines = verticalSpace();
    let state = this.#state;
    let position = this.#position;
    while (position < length) {
      let key = input.codeAt(position);
      const next = position + input.width;
      if ((key < 0x0e || key > 0x7f) && (key === 0 || newlines.has(key))) {
        if (position >= length - END_ZONE) break;
        key += PAIRED * (input.unitAt(next) === 0x0a ? 1 : input.codeAt(next) > 0x10ffff ? 2 : 0);
      }
      let after = key < 128 ? state?.steps[key] : state?.wideSteps?.get(key);
      if (after === undefined) {
        const threads = new Threads();
        this.#advance(input, this.#threadsOf(state), threads, position);
        after = this.#cache.stateOf(threads, viewBehind(input, this.#cache.wordSets, next));
        if (state !== undefined && key < 128) state.steps[key] = after;
        else if (state !== undefined && !isFlagHalf(key)) (state.wideSteps ??= new Map()).set(key, after);
      }
      if (after.pcs.length === 0) return false;
      input.spend(1, position);
      state = after;
      position = next;
    }
    this.#state = state;
    this.#position = position;
    return true;
  }

  #isOpenAtEnd(input: Input): boolean {
    const state = this.#state;
    if (state === undefined || this.#position < input.length) return this.#runToEnd(input);
    return state.isOpenAtEnd ??= this.#runToEnd(input);
  }

  /** As in a search by the VM, the last thread to win has the say. */
  #runToEnd(input: Input): boolean {
    let isOpen = false;
    for (
      let threads = this.#threadsOf(this.#state), at = this.#position;
      threads.length > 0;
      at = input.after(at)
    ) {
      const next = new Threads();
      if (this.#advance(input, threads, next, at) >= 0) isOpen = this.#vm!.hasWonPartially;
      threads = next;
    }
    return isOpen;
  }

  #threadsOf(state: State | undefined): Threads {
    const threads = new Threads();
    const writes = noWrites(1);
    if (state === undefined) threads.add(0, 0, this.#start, writes);
    else state.pcs.forEach((pc, i) => threads.add(pc, state.progress[i], this.#start, writes));
    return threads;
  }

  #advance(input: Input, threads: Threads, next: Threads, position: number): number {
    return (this.#vm ??= new PikeVm(input)).advance(threads, next, position, false);
  }
}
