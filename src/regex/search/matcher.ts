// A parsed pattern, with all that has been worth making of it, and the quick way to its first match.
// On a short subject, setting up a search would cost more than the search itself.
import { ANCHORED, CHECKED, type Mode, PARTIAL, PLAIN_MODE } from "../common/mode.ts";
import type { Found } from "../common/found.ts";
import { type Subject, unitOf } from "../common/subject.ts";
import { compile } from "../compile/compile.ts";
import { admits } from "../compile/first_sets.ts";
import { UNBOUNDED } from "../compile/program.ts";
import type { Engine } from "../engines/engine.ts";
import { needsUtf8, type Tree } from "../syntax/tree.ts";
import { Chooser, forced } from "./chooser.ts";
import { Screen } from "./screen.ts";
import { Shortcut, SHORTCUT_CALLS } from "./shortcut.ts";
import { mayBeInside } from "./subject_checks.ts";

/** One like `^#` picks out a few lines. A longer one is more often a check that most subjects pass. */
const MAX_TINY_PROGRAM = 6;
/** No character has more units than this, in any encoding. */
const MAX_CHARACTER_UNITS = 4;
const NO_MATCH = -1;
const NEEDS_SEARCH = -2;
const SEES_EARLY_STARTS = ANCHORED | PARTIAL;

/** A matcher, and what its `Regex` adds to it. */
export interface Pattern {
  readonly matcher: Matcher;
  /** For a call that gives no options. */
  readonly mode: Mode;
  readonly start: number;
  readonly isRaw: boolean;
}

export class Matcher {
  readonly tree: Tree;
  /** In nodes, with repeated groups written out. */
  readonly size: number;
  /** Whether it is known to match only at the start of a subject. */
  onlyAtZero = false;
  readonly shortcut: Shortcut = new Shortcut();
  readonly #screen: Screen;
  #chooser: Chooser | undefined;
  /** How many units from the end a match can start, once that is known. */
  #maxFromEnd = UNBOUNDED;
  #firstSets: Int32Array | undefined;
  #isAnchored = false;
  #onePass: Engine | null | undefined;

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
    this.#firstSets = program.firstSets;
    this.#isAnchored = program.starts.anchored;
    if (this.#isAnchored && program.code.length <= MAX_TINY_PROGRAM) {
      this.shortcut.firstSets = program.firstSets;
    }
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
    const from = this.#quickStart(subject, start, mode);
    if (from < 0) return from === NO_MATCH ? null : undefined;
    return this.#choose(subject, from, mode)?.find(subject, from, mode);
  }

  /** Whether {@link find} would give a match. */
  test(subject: Subject, start: number, mode: Mode): boolean | undefined {
    const from = this.#quickStart(subject, start, mode);
    if (from < 0) return from === NO_MATCH ? false : undefined;
    return this.#choose(subject, from, mode)?.test(subject, from, mode);
  }

  /** For a lexer's call, which is anchored at a start inside the subject: like {@link find}, but sooner done. */
  findToken(subject: Subject, start: number, mode: Mode): Found | null | undefined {
    if (this.#onePass === undefined) this.#onePass = this.chooser.engine("onePass", subject) ?? null;
    return forced.by === undefined ? this.#onePass?.find(subject, start, mode) : undefined;
  }

  #choose(subject: Subject, start: number, mode: Mode): Engine | undefined {
    const { chooser, shortcut } = this;
    const engine = chooser.quick(subject, start, mode);
    if (mode === PLAIN_MODE && shortcut.maxLength < 0 && this.#screen.isIdle) {
      const usual = chooser.usualFor(SHORTCUT_CALLS);
      if (usual) shortcut.open(usual, chooser.usualLength);
    }
    return engine;
  }

  /** Hears that callers ask for the places of groups. */
  preferPlaces(): void {
    this.chooser.preferPlaces();
    this.shortcut.close();
  }

  /** Where an engine's quick entry should start, or why none should. */
  #quickStart(subject: Subject, start: number, mode: Mode): number {
    const { flags } = mode;
    const unit = start < subject.length ? unitOf(subject, start) : -1;
    if (flags & PARTIAL || (unit > 127 && mayBeInside(subject, start, this.tree.settings))) {
      return NEEDS_SEARCH;
    }
    // A lexer tries most of its rules in vain, and their first characters tell.
    const firstSets = flags & ANCHORED || this.#isAnchored ? this.#firstSets : undefined;
    if (firstSets !== undefined && !admits(firstSets, 0, unit)) {
      if (typeof subject === "string" || flags & CHECKED || !needsUtf8(this.tree.settings)) return NO_MATCH;
    }
    if (!(flags & ANCHORED) && this.#screen.rulesOut(subject, mode)) return NO_MATCH;
    if (this.#chooser === undefined) this.compile();
    return this.firstUsefulStart(subject, start, mode);
  }
}
