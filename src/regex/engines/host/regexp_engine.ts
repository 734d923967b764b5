// The whole pattern as a RegExp, which reads a short string with no copy.
import { ANCHORED, type Mode } from "../../common/mode.ts";
import type { Found } from "../../common/found.ts";
import { isInsideCrlf, isInsidePair, type Subject } from "../../common/subject.ts";
import { anyMayBeEmpty } from "../../compile/node_facts.ts";
import type { Program } from "../../compile/program.ts";
import type { Engine, Outcome, Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { worstSteps } from "./step_bound.ts";
import { translate } from "./translate.ts";

/** Well short of where a host finds a RegExp too large. */
const MAX_INSTRUCTIONS = 500;
const MAX_SOURCE_LENGTH = 8000;
/** The most steps that RegExp may take on one subject: under a millisecond. */
const MAX_STEPS = 1 << 19;
const MAX_LENGTH = 2048;
const MIN_LENGTH = 16;

/** It takes strings with no more than `maxLength` units left, and no flag but {@link ANCHORED}. */
export class RegExpEngine implements Engine {
  readonly maxLength: number;
  readonly #searching: RegExp;
  #anchored: RegExp | undefined;
  readonly #skipsLf: boolean;
  /** Only an empty match can lie inside a surrogate pair, where some hosts find one. */
  readonly #maySplitPair: boolean;

  private constructor({ starts, tree }: Program, source: string, maxLength: number) {
    this.maxLength = maxLength;
    this.#searching = new RegExp(source, "gu");
    this.#skipsLf = starts.skipsLf && !starts.anchored;
    this.#maySplitPair = !starts.anchored && anyMayBeEmpty(tree.branches);
  }

  static of(program: Program): RegExpEngine | undefined {
    if (program.code.length > MAX_INSTRUCTIONS || program.trie || program.starts.firstline) return undefined;
    const source = translate(program.tree);
    if (source === undefined || source.length > MAX_SOURCE_LENGTH) return undefined;
    let length = 0;
    for (let step = MAX_LENGTH; step >= MIN_LENGTH && length < MAX_LENGTH; step >>= 1) {
      if (worstSteps(program, length + step) <= MAX_STEPS) length += step;
    }
    return length > 0 ? new RegExpEngine(program, source, length) : undefined;
  }

  #regExpAt(start: number, flags: number): RegExp {
    const regExp = flags & ANCHORED ? this.#anchored ??= new RegExp(this.#searching, "uy") : this.#searching;
    regExp.lastIndex = start;
    return regExp;
  }

  find(subject: Subject, start: number, { flags }: Pick<Mode, "flags">): Found | null | undefined {
    const text = subject as string;
    const found = this.#regExpAt(start, flags).exec(text);
    if (found === null || found.index === start) return found;
    // PCRE2 would not have tried there.
    const isSuspect = (this.#skipsLf && isInsideCrlf(text, found.index)) ||
      (this.#maySplitPair && isInsidePair(text, found.index));
    return isSuspect ? undefined : found;
  }

  test(subject: Subject, start: number, mode: Mode): boolean | undefined {
    const text = subject as string;
    const regExp = this.#regExpAt(start, mode.flags);
    if (!regExp.test(text)) return false;
    const isSuspect = (this.#skipsLf && text.includes("\r")) ||
      (this.#maySplitPair && isInsidePair(text, regExp.lastIndex));
    return !isSuspect || (this.find(text, start, mode) ? true : undefined);
  }

  open(input: Input): Searcher {
    return {
      search: (): Outcome => {
        const found = this.find(input.subject, input.at, input) as RegExpExecArray | null | undefined;
        if (!found) return found === null ? "none" : "declined";
        return input.found(found.index, found.index + found[0].length, found);
      },
    };
  }
}
