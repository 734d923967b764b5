// A parsed pattern, with all that has been worth making of it, and the quick way to its first match.
// On a short subject, setting up a search would cost more than the search itself.
import { ANCHORED, type Mode, PARTIAL } from "../common/mode.ts";
import type { Found, Subject } from "../common/subject.ts";
import { compile } from "../compile/compile.ts";
import { UNBOUNDED } from "../compile/program.ts";
import type { Tree } from "../syntax/tree.ts";
import { Chooser } from "./chooser.ts";
import { Screen } from "./screen.ts";
import { mayBeInside } from "./subject_checks.ts";

/** No character has more units than this, in any encoding. */
const MAX_CHARACTER_UNITS = 4;
const SEES_EARLY_STARTS = ANCHORED | PARTIAL;

/** A matcher, and what its `Regex` adds to it. */
export interface Pattern {
  readonly matcher: Matcher;
  /** For a call that gives no options. */
  readonly mode: Mode;
  readonly isRaw: boolean;
}

export class Matcher {
  readonly tree: Tree;
  /** In nodes, with repeated groups written out. */
  readonly size: number;
  /** Whether it is known to match only at the start of a subject. */
  onlyAtZero = false;
  readonly #screen: Screen;
  #chooser: Chooser | undefined;
  /** How many units from the end a match can start, once that is known. */
  #maxFromEnd = UNBOUNDED;

  constructor(tree: Tree, size: number) {
    this.tree = tree;
    this.size = size;
    this.#screen = new Screen(tree);
  }

  /** Most rules of a long list never get past their screen, so compiling waits until here. */
  get chooser(): Chooser {
    return this.#chooser ?? this.compile();
  }

  compile(): Chooser {
    const program = compile(this.tree);
    this.#maxFromEnd = Math.min(MAX_CHARACTER_UNITS * (program.starts.maxFromEnd + 1), UNBOUNDED);
    this.onlyAtZero = program.starts.onlyAtZero && this.tree.verbs.size === 0;
    return this.#chooser = new Chooser(program);
  }

  /** Where a search from `start` may as well begin, as no match is long enough to reach the end from before that. */
  firstUsefulStart(subject: Subject, start: number, mode: Mode): number {
    let useful = subject.length - this.#maxFromEnd;
    if (useful <= start || mode.flags & SEES_EARLY_STARTS) return start;
    for (let i = 1; i < MAX_CHARACTER_UNITS && mayBeInside(subject, useful, this.tree.settings); i++) {
      useful++;
    }
    return useful;
  }

  /** The first whole match from `start`. `undefined` says that it takes a full search to tell. */
  find(subject: Subject, start: number, mode: Mode): Found | null | undefined {
    if (start > 0 && mayBeInside(subject, start, this.tree.settings)) return undefined;
    if (this.#screen.rulesOut(subject, mode)) return null;
    const { chooser } = this;
    const from = this.firstUsefulStart(subject, start, mode);
    return chooser.quick(subject, from, mode, true)?.find(subject, from, mode);
  }

  /** Whether {@link find} would give a match. */
  test(subject: Subject, start: number, mode: Mode): boolean | undefined {
    if (start > 0 && mayBeInside(subject, start, this.tree.settings)) return undefined;
    if (this.#screen.rulesOut(subject, mode)) return false;
    // A `\K` can make a match an error, which only its place tells.
    if (this.tree.hasKeep) return undefined;
    const { chooser } = this;
    const from = this.firstUsefulStart(subject, start, mode);
    return chooser.quick(subject, from, mode, false)?.test(subject, from, mode);
  }
}
