// A lazy DFA: it remembers the Pike VM's steps, so that most characters cost one look-up. It finds
// where a match starts and ends, but not its groups.
import { word } from "../unicode/named_sets.ts";
import type { PikeVm } from "./pike.ts";
import { holds, isLastStart, isStart } from "./positions.ts";
import type { Outcome, Task } from "./task.ts";
import { noWrites, Ways } from "./ways.ts";

/** The ways that wait at a position, less where each started. */
interface State {
  pcs: number[];
  progress: number[];
  mayStart: boolean;
  /** By character, for ASCII and {@link CR_BEFORE_LF}, and for the rest. */
  steps: (Step | undefined)[];
  wideSteps: Map<number, Step> | undefined;
}

/** Ways are named by their index. One past the last is the way that starts at this position. */
interface Step {
  next: State;
  /** The way that each new one comes from, or `undefined` if each keeps its index. */
  parents: number[] | undefined;
  /** The way that matches here, or -1. */
  winner: number;
}

const CR_BEFORE_LF = 128;
/** Within this many units of the end, a newline may be the final one, so a step is not remembered. */
const END_ZONE = 4;
/** In array slots, of 8 bytes or less. When it is used up, the cache starts again. */
export const cacheLimit = { slots: 1 << 20 };
/** A cache that fills in fewer units than this for each step made is slower than the VM alone. */
const MIN_UNITS_PER_STEP = 4;

export class LazyDfa {
  readonly #task: Task;
  readonly #vm: PikeVm;
  readonly #states = new Map<string, State>();
  readonly #writes = noWrites(1);
  #slots = 0;
  #stepsMade = 0;
  #unitsRead = 0;

  constructor(task: Task, vm: PikeVm) {
    this.#task = task;
    this.#vm = vm;
  }

  /** Searches from `task.at`. If the cache does not pay, it gives "outOfMemory" and moves `task.at` on. */
  search(): Outcome {
    const task = this.#task;
    const { text, origin } = task;
    let position = task.at;
    let counted = position;
    let state = this.#stateOf(new Ways(), true, position);
    let [starts, spare]: number[][] = [[], []];
    let outcome: Outcome = "none";
    while (state.mayStart || state.pcs.length > 0) {
      const code = text.codeAt(position);
      const next = position + text.width;
      const key = code >= 128 ? code + 1 : code === 0x0d && text.unitAt(next) === 0x0a ? CR_BEFORE_LF : code;
      // Whether a flag is whole depends on all the regional indicators before it.
      const isTypical = position > origin && position < text.length - END_ZONE && code >> 5 !== 0x1f1e6 >> 5;
      let step = !isTypical ? undefined : key <= CR_BEFORE_LF ? state.steps[key] : state.wideSteps?.get(key);
      if (!step) {
        this.#unitsRead += position - counted;
        counted = position;
        if (this.#slots > cacheLimit.slots && !this.#startAgain()) {
          outcome = "outOfMemory";
          break;
        }
        step = this.#makeStep(state, position, next);
        if (isTypical && key <= CR_BEFORE_LF) state.steps[key] = step;
        else if (isTypical) (state.wideSteps ??= new Map()).set(key, step);
      }
      const { parents, winner } = step;
      if (parents || winner >= 0) starts[state.pcs.length] = position;
      if (winner >= 0) outcome = task.found(starts[winner], position, undefined);
      if (parents) {
        for (let way = 0; way < parents.length; way++) spare[way] = starts[parents[way]];
        [starts, spare] = [spare, starts];
      }
      state = step.next;
      position = next;
    }
    this.#unitsRead += position - counted;
    task.recordLinearWork(position - task.at);
    task.at = state.pcs.length > 0 ? starts[0] : position;
    return outcome;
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

  /** A state also stands for all that an assertion can see of the text before it. */
  #stateOf(ways: Ways, mayStart: boolean, position: number): State {
    const task = this.#task;
    const { text } = task;
    const previous = position > 0 && position <= text.length ? text.codeAt(text.before(position)) : 0;
    const pcs = ways.pcs.slice(0, ways.length);
    const progress = ways.progress.slice(0, ways.length);
    const behind = [word().has(previous), previous === 0x0d, holds("lineStart", task, position), mayStart];
    const key = `${behind.map(Number)} ${pcs} ${progress}`;
    let state = this.#states.get(key);
    if (!state) {
      state = { pcs, progress, mayStart, steps: new Array(CR_BEFORE_LF + 1), wideSteps: undefined };
      this.#states.set(key, state);
      this.#slots += CR_BEFORE_LF + 4 * pcs.length;
    }
    return state;
  }

  #makeStep({ pcs, progress, mayStart }: State, position: number, nextPosition: number): Step {
    const task = this.#task;
    // A way's start stands for its index here. Only the new one may equal the position.
    const ways = new Ways();
    pcs.forEach((pc, way) => ways.add(pc, progress[way], ~way, this.#writes));
    if (mayStart && isStart(task, position)) ways.add(0, 0, position, this.#writes);
    const after = new Ways();
    const winner = this.#vm.advance(ways, after, position);
    const parents = after.starts.map((start) => start < 0 ? ~start : pcs.length);
    this.#slots += 8 + parents.length;
    this.#stepsMade++;
    return {
      next: this.#stateOf(after, mayStart && winner < 0 && !isLastStart(task, position), nextPosition),
      parents: parents.every((parent, way) => parent === way && way < pcs.length) ? undefined : parents,
      winner,
    };
  }
}
