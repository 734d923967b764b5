// Finds every match that starts at the first place where one does, as PCRE2's second algorithm does.
//
// All ways through the pattern, from all starts, go along the subject together. Where two meet, the one with
// the earlier start goes on. A lookaround, an atomic group or a call is a search of its own. Those nest as
// deeply as the subject does, so each is a generator that hands the next to one loop.
import { PARTIAL, PARTIAL_HARD } from "../../common/mode.ts";
import { endlessCall, limitError, RegexError } from "../../common/regex_error.ts";
import { maxPasses, soleSet } from "../../compile/node_facts.ts";
import type { Program } from "../../compile/program.ts";
import type { Condition, Lookaround, Node } from "../../syntax/tree.ts";
import { holds, runsOut, wantsMore } from "../assertions.ts";
import { stepCluster } from "../clusters.ts";
import { type Input, MAX_STRIDE } from "../input.ts";
import { isAnchored, isLastStart, isStart } from "../starts.ts";
import { type State, States } from "./states.ts";

/** Bounds on memory: the states and the threads that wait, and the searches that are open. */
const MAX_HELD = 1_000_000;
const MAX_DEPTH = 50_000;
/** What following one state and opening one search cost, in the backtracker's steps. */
const STATE_STEPS = 3;
const SEARCH_STEPS = 24;

/** `start` is where its match of the whole pattern would start. */
type Thread = [state: State | undefined, start: number];

/** Work that yields the searches that it needs, and is given the ends of their matches. */
interface Work<Result> extends Generator<Work<number[]>, Result, number[]> {}

/** One search, of the whole pattern or of a part. */
class Sweep {
  position: number;
  /** The threads at this position and at the next, in the order of their starts. */
  threads: Thread[] = [];
  following: Thread[] = [];
  /** Those that a search of a part has put further on, by position. */
  waiting: Map<number, Thread[]> | undefined;
  /** The earliest start whose thread ran out of subject. */
  starved = Infinity;
  ends: number[] = [];

  constructor(position: number) {
    this.position = position;
  }
}

const UNSUPPORTED: Partial<Record<Node["type"] | Condition["type"], string>> = {
  backref: "a back reference",
  captured: "a condition on a group",
  inCall: "a condition on a group",
  group: "a script run",
  keep: "\\K",
  look: "a lookaround that is not atomic, or whose length varies",
  scan: "(*scs:…)",
  call: "a call that returns groups",
  verb: "a verb other than (*FAIL)",
};

/** Whether a pattern may have one of those. It is refused only by a try that comes to it. */
export function mayRefuse({ complexity, tree }: Program): boolean {
  return complexity === "exponential" || tree.hasKeep || tree.marks.length > 0;
}

export class AllLengths {
  /** Where the matches start. Threads with later starts are dropped. */
  start = Infinity;
  /** If that start has no answer: why not, or "partial". */
  #obstacle: RegexError | "partial" | undefined;
  readonly #input: Input;
  readonly #states = new States();
  /** Whether a way that does not match can still change the answer, by running out of subject or by a refusal. */
  readonly #showsTries: boolean;
  #waitingCount = 0;
  /** For each group that is being called, where its innermost call began. */
  readonly #calls: (number | undefined)[] = [];
  #callDepth = 0;

  constructor(input: Input) {
    this.#input = input;
    this.#showsTries = (input.flags & PARTIAL) !== 0 || mayRefuse(input.program);
  }

  /** The ends of the matches that start from `Input.at` to `Input.lastStart`, shortest first. */
  search(): number[] {
    const open = [this.#sweep(this.#states.entryOf(this.#input.program.tree.branches), this.#input.at)];
    let ends: number[] = [];
    while (open.length > 0) {
      const step = open.at(-1)!.next(ends);
      if (step.done) {
        ends = step.value;
        open.pop();
      } else if (open.push(step.value) > MAX_DEPTH) throw limitError(`its calls nest over ${MAX_DEPTH} deep`);
    }
    if (this.#obstacle instanceof RegexError) throw this.#obstacle;
    return this.#obstacle ? [] : ends;
  }

  #spend(steps: number, position: number): void {
    if (!this.#input.spend(steps, position)) throw limitError("it took more steps than its matchLimit");
    if (this.#states.count + this.#waitingCount > MAX_HELD) throw limitError("it ran out of memory");
  }

  /** Ends the search from a start. That counts only if no earlier start has a match. */
  #stop(start: number, obstacle: RegexError | "partial"): void {
    if (start > this.start) return;
    this.start = start - 1;
    this.#obstacle = obstacle;
  }

  #refuse({ type }: Node | Condition, start: number): void {
    this.#stop(
      start,
      new RegexError(`Cannot match all lengths: the pattern has ${UNSUPPORTED[type]}`, "match"),
    );
  }

  /** Searches a part for the thread from `owner`, or with none, the whole pattern from each start. */
  *#sweep(entry: State, from: number, owner?: number, needsAll = true): Work<number[]> {
    const input = this.#input;
    const sweep = new Sweep(from);
    const seen = new Set<State | undefined>();
    let mayStart = owner === undefined && from <= input.lastStart;
    if (owner !== undefined) sweep.threads.push([entry, owner]);
    this.#spend(SEARCH_STEPS, from);
    while (true) {
      const { position, threads } = sweep;
      if (mayStart && isStart(input, position, this.#showsTries)) threads.push([entry, position]);
      for (const [first, start] of threads) {
        const states = [first];
        while (states.length > 0 && start <= this.start) {
          const state = states.pop();
          this.#spend(STATE_STEPS, position);
          if (seen.has(state)) continue;
          seen.add(state);
          if (state) {
            if (!this.#follow(state, start, sweep, states)) {
              yield* this.#searchPart(state, start, sweep, states);
            }
          } else if (owner !== undefined) sweep.ends.push(position);
          else if (!input.refuses(start, position)) this.#noteMatch(start, sweep);
        }
      }
      if (seen.size > 0) seen.clear();
      this.#notePartial(sweep, owner);
      mayStart &&= this.start === Infinity && !isLastStart(input, position);
      const isOver = (sweep.ends.length > 0 && !needsAll) || (owner ?? -1) > this.start;
      if (isOver || !this.#advance(sweep, mayStart)) break;
    }
    sweep.waiting?.forEach(({ length }) => this.#waitingCount -= length);
    return sweep.ends;
  }

  #noteMatch(start: number, sweep: Sweep): void {
    if (start < this.start || this.#obstacle) sweep.ends = [];
    this.start = start;
    this.#obstacle = undefined;
    sweep.ends.push(sweep.position);
  }

  #notePartial({ starved, ends }: Sweep, owner: number | undefined): void {
    if (starved === Infinity) return;
    const hasMatch = ends.length > 0 && (owner !== undefined || (starved === this.start && !this.#obstacle));
    if (!hasMatch || this.#input.flags & PARTIAL_HARD) this.#stop(starved, "partial");
  }

  /** Goes to the next position that has anything to do, and says whether there is one. */
  #advance(sweep: Sweep, mayStart: boolean): boolean {
    const input = this.#input;
    const { following, waiting, position } = sweep;
    const isIdle = following.length === 0 && !waiting?.size;
    if (position >= input.length || (isIdle && !mayStart)) return false;
    sweep.position = input.after(position);
    const { firstSets, starts } = input.program;
    if (isIdle && !this.#showsTries && !isAnchored(input) && !starts.firstline) {
      const limit = Math.min(input.lastStart, position + MAX_STRIDE);
      sweep.position = input.skipAscii(firstSets, 1, sweep.position, limit);
    }
    this.#spend((sweep.position - position + 3) >> 2, sweep.position);
    if (following.length === 0 && !mayStart && waiting?.size === 1) [sweep.position] = waiting.keys();
    const arrivals = waiting?.get(sweep.position);
    waiting?.delete(sweep.position);
    this.#waitingCount -= arrivals?.length ?? 0;
    sweep.threads = arrivals ? following.concat(arrivals).sort((a, b) => a[1] - b[1]) : following;
    sweep.following = [];
    return true;
  }

  #noteMissing(start: number, sweep: Sweep): void {
    if (runsOut(this.#input, start, sweep.position)) sweep.starved = Math.min(sweep.starved, start);
  }

  /** Adds to `states` those that come next at this position. Says false if that takes a search of a part. */
  #follow(state: State, start: number, sweep: Sweep, states: (State | undefined)[]): boolean {
    const input = this.#input;
    const { node, progress } = state;
    const { position } = sweep;
    switch (node.type) {
      case "char":
        if (input.take(node.set, position) >= 0) sweep.following.push([state.next, start]);
        else this.#noteMissing(start, sweep);
        return true;
      case "grapheme": {
        const cluster = stepCluster(input, progress, position);
        if (cluster !== 0) sweep.following.push([state.stage(cluster), start]);
        else if (progress !== 0) states.push(state.next);
        this.#noteMissing(start, sweep);
        return true;
      }
      case "assert": {
        const test = { assertion: node.assertion, set: node.word };
        const isInDoubt = (input.flags & PARTIAL) !== 0 && wantsMore(test, input, start, position);
        if (isInDoubt && (node.word || input.flags & PARTIAL_HARD)) {
          sweep.starved = Math.min(sweep.starved, start);
        }
        if (holds(test, input, position)) states.push(state.next);
        return true;
      }
      case "repeat": {
        const mayGoOn = progress < maxPasses(node);
        const mustGoOn = mayGoOn && node.greed === "possessive" &&
          input.take(soleSet(node.body)!, position) >= 0;
        if (progress >= node.min && !mustGoOn) states.push(state.next);
        if (mayGoOn) states.push(state.ways[0]);
        return true;
      }
      case "newline":
      case "group":
        if (node.type === "group" && node.kind !== "plain") return false;
        for (const way of state.ways) states.push(way);
        return true;
      default:
        return node.type === "verb" && node.verb === "fail" && node.name === "";
    }
  }

  *#searchPart(state: State, start: number, sweep: Sweep, states: (State | undefined)[]): Work<void> {
    const { node } = state;
    const { position } = sweep;
    let ends: number[] = [];
    if (node.type === "conditional") {
      states.push(state.ways[(yield* this.#test(node.condition, position, start)) ? 0 : 1]);
    } else if (node.type === "look") {
      if (yield* this.#look(node, position, start)) ends = [position];
    } else if (node.type === "group" && node.kind === "atomic") {
      ends = (yield this.#sweep(this.#states.entryOf(node.branches), position, start)).slice(-1);
    } else if (node.type === "call" && !node.returned) {
      ends = yield* this.#call(node.reference.groups[0], position, start);
    } else this.#refuse(node, start);
    for (const end of ends) {
      if (end === position) states.push(state.next);
      else {
        const waiting = sweep.waiting ??= new Map();
        if (!waiting.get(end)?.push([state.next, start])) waiting.set(end, [[state.next, start]]);
        this.#waitingCount++;
      }
    }
  }

  *#test(condition: Condition, position: number, start: number): Work<boolean> {
    if (condition.type === "look") return yield* this.#look(condition, position, start);
    if ("reference" in condition) this.#refuse(condition, start);
    return condition.type === "true" || (condition.type === "inAnyCall" && this.#callDepth > 0);
  }

  *#look(look: Lookaround, position: number, start: number): Work<boolean> {
    const input = this.#input;
    if (!look.atomic || look.minWidth !== undefined) this.#refuse(look, start);
    for (let i = 0; i < (look.behind ? look.branches.length : 1); i++) {
      let from = position;
      for (let back = 0; look.behind && back < look.widths[i] && from >= 0; back++) from = input.before(from);
      this.#spend(1 + (position - from >> 1), position);
      const entry = this.#states.entryOf(look.branches, look.behind ? i : undefined);
      if (from >= 0 && (yield this.#sweep(entry, from, start, this.#showsTries)).length > 0) {
        return !look.negative;
      }
    }
    return look.negative;
  }

  *#call(group: number, position: number, start: number): Work<number[]> {
    const { tree } = this.#input.program;
    const outer = this.#calls[group];
    if (outer === position) this.#stop(start, endlessCall(group));
    this.#calls[group] = position;
    this.#callDepth++;
    const ends = yield this.#sweep(
      this.#states.entryOf((tree.groups[group] ?? tree).branches),
      position,
      start,
    );
    this.#callDepth--;
    this.#calls[group] = outer;
    return ends;
  }
}
