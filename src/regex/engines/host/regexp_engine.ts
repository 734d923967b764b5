// The whole pattern as a RegExp, which reads a short string with no copy.
import { ANCHORED, type Mode } from "../../common/mode.ts";
import type { Found } from "../../common/found.ts";
import { isInsideCrlf, isInsidePair, mayEndInNewline, type Subject } from "../../common/subject.ts";
import { anyMayBeEmpty } from "../../compile/node_facts.ts";
import type { Program } from "../../compile/program.ts";
import type { BareRegExp, Engine, Outcome, Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { longestWithin } from "./step_bound.ts";
import { translate } from "./translate.ts";

/** Well short of where a host finds a RegExp too large. */
const MAX_INSTRUCTIONS = 500;
const MAX_SOURCE_LENGTH = 8000;
/** The most steps that RegExp may take on one subject: about a millisecond. */
const MAX_STEPS = 1 << 20;
const MAX_LENGTH = 2048;
const MIN_LENGTH = 16;

/** It takes strings with no more than `maxLength` units left, and no flag but {@link ANCHORED}. */
export class RegExpEngine implements Engine {
  readonly maxLength: number;
  readonly #usual: RegExp;
  /** For anchored searches, for subjects that may end in a newline, and for both. */
  readonly #others: RegExp[] = [];
  /** If it is another. */
  readonly #sourceForNewline: string | undefined;
  readonly #skipsLf: boolean;
  /** Only an empty match can lie inside a surrogate pair, where some hosts find one. */
  readonly #maySplitPair: boolean;

  readonly #isExact: boolean;
  #bare: BareRegExp | undefined;

  private constructor({ starts, tree }: Program, source: string, maxLength: number) {
    const sourceForNewline = translate(tree, true);
    this.maxLength = maxLength;
    this.#usual = new RegExp(source, "gu");
    this.#sourceForNewline = sourceForNewline === source ? undefined : sourceForNewline;
    this.#skipsLf = starts.skipsLf && !starts.anchored;
    this.#maySplitPair = !starts.anchored && anyMayBeEmpty(tree.branches);
    this.#isExact = !this.#skipsLf && !this.#maySplitPair;
  }

  static of(program: Program): RegExpEngine | undefined {
    if (program.code.length > MAX_INSTRUCTIONS || program.trie || program.starts.firstline) return undefined;
    const source = translate(program.tree, false);
    if (source === undefined || source.length > MAX_SOURCE_LENGTH) return undefined;
    const length = longestWithin(program, MAX_STEPS, MAX_LENGTH);
    return length >= MIN_LENGTH ? new RegExpEngine(program, source, length) : undefined;
  }

  bare(): BareRegExp | undefined {
    if (!this.#isExact) return undefined;
    return this.#bare ??= {
      regExp: new RegExp(this.#usual, "u"),
      mindsNewline: this.#sourceForNewline !== undefined,
    };
  }

  #regExpFor(text: string, flags: number): RegExp {
    const seesNewline = this.#sourceForNewline !== undefined && mayEndInNewline(text);
    if (!(flags & ANCHORED) && !seesNewline) return this.#usual;
    const source = seesNewline ? this.#sourceForNewline! : this.#usual;
    return this.#others[flags & ANCHORED ? 2 * +seesNewline : 1] ??= new RegExp(
      source,
      flags & ANCHORED ? "uy" : "gu",
    );
  }

  /** Whether PCRE2 would not have tried at a place. */
  #isSuspect(text: string, index: number): boolean {
    return (this.#skipsLf && isInsideCrlf(text, index)) || (this.#maySplitPair && isInsidePair(text, index));
  }

  find(subject: Subject, start: number, { flags }: Pick<Mode, "flags">): Found | null | undefined {
    const text = subject as string;
    const regExp = this.#regExpFor(text, flags);
    regExp.lastIndex = start;
    const found = regExp.exec(text);
    if (found === null || this.#isExact) return found;
    return found.index > start && this.#isSuspect(text, found.index) ? undefined : found;
  }

  test(subject: Subject, start: number, mode: Mode): boolean | undefined {
    const text = subject as string;
    const regExp = this.#regExpFor(text, mode.flags);
    regExp.lastIndex = start;
    const matches = regExp.test(text);
    return !matches || this.#isExact ? matches : this.#confirm(text, start, mode, regExp.lastIndex);
  }

  #confirm(text: string, start: number, mode: Mode, end: number): true | undefined {
    const needsPlace = (this.#skipsLf && text.includes("\r")) || isInsidePair(text, end);
    return !needsPlace || this.find(text, start, mode) ? true : undefined;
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
