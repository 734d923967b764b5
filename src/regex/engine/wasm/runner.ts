// Runs a compiled pattern over a subject: fills the window piece by piece, and hands out the
// matches that each call finds. Pieces and batches start small and grow, so that the work done
// ahead is never much more than the work already asked for.
import { FUEL, MEMBERSHIP, RESULTS, STATUS, TEXT } from "../../../kernels/generated/regex_window.ts";
import type { Outcome, Task } from "../task.ts";
import { BATCH_FULL, flagsOf, NO_MORE, OUT_OF_STEPS, PAST_LIMIT } from "./frame.ts";
import type { CompiledPattern } from "./generate.ts";
import type { Window } from "./window.ts";

/** In the subject's units. Tests shrink the first two, to put edges inside short subjects. */
export const pieceSizes = {
  first: 512,
  /** It fits the CPU's first cache. */
  usual: 16384,
  /** For one try that runs a long way. Past this, the interpreter reads the subject in place. */
  most: 16 * 1024 * 1024,
};

const RESULT_WORDS = (MEMBERSHIP - RESULTS) / 4 - 1;
const MAX_FUEL = 0x3fffffff;
/** Not a status of the function: the window holds nothing that this search can use. */
const STALE = -1;

export class Runner {
  readonly #task: Task;
  readonly #pattern: CompiledPattern;
  readonly #window: Window;
  /** The words in one result. */
  readonly #stride: number;
  #size = pieceSizes.first;
  #batch = 1;
  #status = STALE;
  #fill = 0;

  /** The part of the subject in the window, and the place in it where searching began. */
  #from = 0;
  #to = 0;
  #firstStart = 0;
  #endAddress = 0;
  /** Whether the text has more bytes than the subject has units. */
  #isExpanded = false;
  /** What turns a result into an offset in the subject. */
  #shift = 0;

  #nextResult = 0;
  #resultsEnd = 0;
  #resumeAddress = 0;

  constructor(task: Task, pattern: CompiledPattern, window: Window) {
    this.#task = task;
    this.#pattern = pattern;
    this.#window = window;
    this.#stride = 2 * task.program.tree.captureCount + 2;
  }

  /** Searches from `task.at`. "outOfMemory" means only that this search needs another engine. */
  search(): Outcome {
    if (this.#fill !== this.#window.fills) this.#forget();
    while (this.#nextResult === this.#resultsEnd) {
      const outcome = this.#nextBatch();
      if (outcome) {
        this.#forget();
        return outcome;
      }
    }
    const task = this.#task;
    const { words } = this.#window;
    const first = this.#nextResult;
    const shift = this.#shift;
    task.found(words[first] + shift, words[first + 1] + shift, undefined);
    if (this.#stride > 2) task.captures = this.#window.readResult(first, this.#stride, shift);
    this.#nextResult += this.#stride;
    return "match";
  }

  #forget(): void {
    this.#status = STALE;
    this.#nextResult = this.#resultsEnd;
    this.#size = pieceSizes.first;
    this.#batch = 1;
  }

  /** Acts on why the last call stopped. Gives an outcome, or calls the function again. */
  #nextBatch(): Outcome | undefined {
    const task = this.#task;
    const status = this.#status;
    if (status === BATCH_FULL) {
      this.#batch = Math.min(4 * this.#batch, Math.floor(RESULT_WORDS / this.#stride));
      return void this.#call(this.#resumeAddress);
    }
    if (status === NO_MORE || (status === PAST_LIMIT && this.#to === task.text.length)) return "none";
    if (status !== STALE) {
      task.at = this.#window.words[this.#resultsEnd] + this.#shift;
      if (status !== PAST_LIMIT) return status === OUT_OF_STEPS ? "outOfSteps" : "outOfMemory";
      const isStuck = task.at - this.#firstStart < this.#size / 2;
      if (isStuck && this.#size >= pieceSizes.most) return "outOfMemory";
      this.#size = Math.min(4 * this.#size, isStuck ? pieceSizes.most : pieceSizes.usual);
    }
    const address = this.#load(task.at);
    if (address < 0) return "outOfMemory";
    task.refuel(this.#to);
    this.#call(address);
  }

  /** Fills the window, and gives the address of `at`, or -1 if the pattern cannot search this piece. */
  #load(at: number): number {
    const window = this.#window;
    const { subject, length } = this.#task.text;
    const { reach, lookbehind, seesSurrogates } = this.#pattern;
    const from = this.#from = Math.max(0, at - 4 * lookbehind);
    const to = this.#to = Math.min(length, at + this.#size + reach);
    if (!window.claim((to - from) * (typeof subject === "string" ? 3 : 1))) return -1;
    this.#fill = window.fills;
    this.#firstStart = at;
    let bytes = to - from;
    let bytesBefore = at - from;
    if (typeof subject !== "string") window.copyIn(subject, from, to);
    else {
      const piece = subject.slice(from, to);
      bytes = window.encodeIn(piece);
      if (bytes > piece.length) {
        if (seesSurrogates && hasLoneSurrogate(this.#task, from, to)) return -1;
        bytesBefore = 0;
        for (let units = from; units < at;) {
          const lead = window.text[bytesBefore];
          units += lead < 0xf0 ? 1 : 2;
          bytesBefore += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        }
      }
    }
    window.kernel.open(bytes, from);
    this.#endAddress = TEXT + bytes;
    this.#isExpanded = bytes > to - from;
    this.#shift = this.#isExpanded ? 0 : from - TEXT;
    return TEXT + bytesBefore;
  }

  #call(start: number): void {
    const task = this.#task;
    const { kernel, words } = this.#window;
    const end = this.#endAddress;
    const fuel = Math.min(task.fuel, MAX_FUEL);
    const matches = this.#pattern.search(
      start,
      task.at === task.origin ? start : -1,
      this.#from === 0 ? TEXT : -1,
      end,
      this.#to === task.text.length ? end : end - this.#pattern.reach,
      flagsOf(task.mode),
      fuel,
      this.#batch,
    );
    task.fuel -= fuel - words[FUEL / 4];
    this.#status = words[STATUS / 4];
    this.#nextResult = RESULTS / 4;
    this.#resultsEnd = RESULTS / 4 + matches * this.#stride;
    this.#resumeAddress = words[this.#resultsEnd];
    if (this.#isExpanded) kernel.toUnits(matches * this.#stride + 1);
  }
}

/** A pair that the piece cuts in two lies outside what a try can see, so it does not count. */
function hasLoneSurrogate({ text }: Task, from: number, to: number): boolean {
  const piece = (text.subject as string).slice(from + +text.isInside(from), to - +text.isInside(to));
  return piece.isWellFormed ? !piece.isWellFormed() : /\p{Cs}/u.test(piece);
}
