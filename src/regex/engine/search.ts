// One call's search of one subject: runs the chosen strategy, and falls back when it gives up.
import { RegexError } from "../regex_error.ts";
import { Backtracker } from "./backtrack.ts";
import { LazyDfa } from "./dfa.ts";
import { PikeVm } from "./pike.ts";
import type { Program } from "./program.ts";
import type { Strategist, Strategy } from "./strategy.ts";
import { limitError, type Mode, type Outcome, Task } from "./task.ts";
import type { Subject } from "./text.ts";
import { checkUtf8 } from "./utf8.ts";
import { Runner } from "./wasm/runner.ts";
import { sharedWindow } from "./wasm/window.ts";

/** Whether RegExp has started a match where PCRE2 would not: inside CRLF or a surrogate pair. */
export function isSuspect({ starts }: Program, subject: string, from: number, index: number): boolean {
  if (index <= from || index >= subject.length) return false;
  const unit = subject.charCodeAt(index);
  return (unit & 0xfc00) === 0xdc00 ||
    (unit === 0x0a && starts.skipsLf && subject.charCodeAt(index - 1) === 0x0d);
}

export class Search extends Task {
  /** The texts of the groups, in place of `captures`, if the host's RegExp found the match. */
  texts: RegExpExecArray | undefined = undefined;
  readonly #strategist: Strategist;
  #strategy: Strategy;
  #backtracker: Backtracker | undefined;
  #pike: PikeVm | undefined;
  #dfa: LazyDfa | undefined;
  #runner: Runner | undefined;
  #stops = 0;
  #hasMatched = false;

  /** Throws if the subject or the start is not on whole characters. */
  constructor(strategist: Strategist, subject: Subject, mode: Mode, strategy: Strategy) {
    super(strategist.program, subject, mode);
    this.#strategist = strategist;
    this.#strategy = strategy;
    if (typeof subject !== "string" && this.program.tree.settings.utf) {
      checkUtf8(subject, strategist.validator(subject));
    }
    if (mode.start > 0 && this.text.isInside(mode.start)) {
      throw new RegexError(
        `Cannot match the subject: start ${mode.start} is inside a character`,
        "match",
        mode.start,
      );
    }
  }

  /**
   * Finds the next match, as `g_match_info_next` does: it goes on from the end of the last one, or a
   * character later if that ended where its search began, and passes over a repeat of the last one.
   */
  next(): boolean {
    const { start, end } = this;
    while (this.origin <= this.text.length) {
      const from = this.at = this.origin;
      const found = this.#find();
      if (!found || this.partial) this.origin = this.text.length + 1;
      else this.origin = this.end === from ? this.text.after(from) : this.end;
      if (!found) break;
      if (this.#hasMatched && this.start === start && this.end === end && !this.partial) continue;
      return this.#hasMatched = true;
    }
    return false;
  }

  #find(): boolean {
    this.texts = undefined;
    let outcome = this.#tryStrategy();
    if (outcome !== "match" && outcome !== "none") {
      outcome = this.program.linear ? this.#findInLinearTime() : this.#findWithinLimits(outcome);
    }
    return outcome === "match";
  }

  #tryStrategy(): Outcome {
    switch (this.#strategy) {
      case "wasm":
        return (this.#runner ??= new Runner(this, this.#strategist.compiled, sharedWindow()!)).search();
      case "host":
        return this.#askHost();
      case "scan":
        return this.#scan();
      case "dfa":
      case "pike":
        return "outOfSteps";
      default:
        return this.#backtrack(this.text.length);
    }
  }

  #backtrack(lastStart: number): Outcome {
    return (this.#backtracker ??= new Backtracker(this)).search(lastStart);
  }

  #findInLinearTime(): Outcome {
    const { captureCount, hasKeep } = this.program.tree;
    const pike = this.#pike ??= new PikeVm(this);
    // Backtracking may have noted a partial match at an earlier start.
    if (this.mode.partial) this.at = this.origin;
    if (this.mode.partial || this.#strategy === "pike") return pike.search(false);
    const outcome = (this.#dfa ??= new LazyDfa(this, pike)).search();
    if (outcome === "outOfMemory") return pike.search(false);
    if (outcome === "none" || (captureCount === 0 && !hasKeep)) return outcome;
    // The groups need another pass over the match. Backtracking is the quicker, if it does not run away.
    const { start } = this;
    this.at = start;
    return this.#backtrack(start) === "match" ? "match" : pike.search(true);
  }

  #findWithinLimits(outcome: Outcome): Outcome {
    // Compiled code has a small stack and window, and counts steps in 32 bits.
    if (this.#strategy === "wasm" && this.fuel >= 0) outcome = this.#backtrack(this.text.length);
    if (outcome === "match" || outcome === "none") return outcome;
    throw limitError(
      outcome === "outOfSteps"
        ? `it backtracked for more than the ${this.mode.matchLimit} steps of its matchLimit`
        : "its backtracking ran out of memory",
    );
  }

  #askHost(): Outcome {
    const subject = this.text.subject as string;
    const { host } = this.#strategist;
    host.lastIndex = this.at;
    const texts = host.exec(subject);
    if (!texts) return "none";
    if (isSuspect(this.program, subject, this.at, texts.index)) return this.#backtrack(subject.length);
    this.texts = texts;
    return this.found(texts.index, texts.index + texts[0].length, undefined);
  }

  #scan(): Outcome {
    const subject = this.text.subject as string;
    const { regExp, isWhole } = this.#strategist.scanner;
    while (true) {
      if (this.#strategist.outgrowsScan(subject, this.mode, ++this.#stops, this.at - this.mode.start)) {
        this.#strategy = "wasm";
        return this.#tryStrategy();
      }
      regExp.lastIndex = this.at;
      const index = regExp.exec(subject)?.index;
      if (index === undefined) return "none";
      if (isWhole) return this.found(index, regExp.lastIndex, undefined);
      const outcome = this.#backtrack(this.at = index);
      if (outcome !== "none" || this.at > subject.length) return outcome;
    }
  }
}
