// Rules a pattern out without running it, when many patterns take turns on one short string, as the
// rules of a list do. The string's trigrams are noted once, and each pattern looks for those of its literals.
import { CHECKED, type Mode } from "../common/mode.ts";
import { settingUp } from "../common/set_up.ts";
import type { Subject } from "../common/subject.ts";
import { requiredLiterals, symbolOf } from "../compile/literals/required_literals.ts";
import type { Tree } from "../syntax/tree.ts";

const SLOT_BITS = 12;
/** Past this, too many slots are taken for the test to tell much. */
const MAX_LENGTH = 1024;
/** Noting the trigrams costs about as much as running this many patterns. */
const MIN_PATTERNS = 6;
const MAX_CLAUSES = 2;
const MAX_LITERALS = 400;

const MAX_VAIN_TURNS = 4;

/** The patterns that have met one string in a row. */
interface Turn {
  patterns: number;
}

/** The screen that was asked last, and the turn of the string that it was asked about. */
const recent = { screen: 0, turn: { patterns: 0 } as Turn, glance: -1, noted: "" };
/** A slot holds the current stamp if the recent string has a trigram for it. */
let slots: Uint16Array | undefined;
let stamp = 0;
let screens = 0;

/** For three symbols of six bits. */
function slotOf(trigram: number): number {
  return Math.imul(trigram & 0x3ffff, 0x9e3779b1) >>> 32 - SLOT_BITS;
}

/** Tells most strings apart, and keeps none: a slice would keep all that it was cut from. */
function glanceAt(text: string): number {
  const { length } = text;
  return length === 0 ? 0 : length << 16 ^ text.charCodeAt(length - 1) << 8 ^ text.charCodeAt(length >> 1);
}

function noteTrigrams(text: string): void {
  // As a key it is copied, and the host then knows the two for the same without reading them.
  [recent.noted] = Object.keys({ __proto__: null, [text]: 0 });
  const noted = slots ??= new Uint16Array(1 << SLOT_BITS);
  if (++stamp > 0xffff) {
    noted.fill(0);
    stamp = 1;
  }
  for (let at = 0, trigram = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    trigram = trigram << 6 | symbolOf(code);
    noted[slotOf(trigram)] = stamp;
  }
}

/** For each clause, its number of literals, then the slots of each one's first, middle and last trigram. */
function probesOf(tree: Tree): number[] {
  const probes: number[] = [];
  const clauses = requiredLiterals(tree).filter((literals) =>
    literals.length <= MAX_LITERALS && literals.every(({ length }) => length >= 3)
  );
  for (const literals of clauses.slice(0, MAX_CLAUSES)) {
    probes.push(literals.length);
    for (const literal of literals) {
      for (const at of [0, literal.length - 3, literal.length - 3 >> 1]) {
        probes.push(
          slotOf(literal.charCodeAt(at) << 12 | literal.charCodeAt(at + 1) << 6 | literal.charCodeAt(at + 2)),
        );
      }
    }
  }
  return probes.slice();
}

export class Screen {
  readonly #id = screens = screens + 1 & 0xfffffff;
  readonly #tree: Tree;
  #probes: number[] | undefined;
  #turn: Turn = recent.turn;
  #vainTurns = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** Whether its pattern seems to be in no list, so that comparing strings would only slow it. */
  get isIdle(): boolean {
    return this.#vainTurns >= MAX_VAIN_TURNS;
  }

  #findProbes(): number[] {
    return settingUp(() => probesOf(this.#tree));
  }

  rulesOut(subject: Subject, { flags }: Mode): boolean {
    if (typeof subject !== "string" || subject.length > MAX_LENGTH || flags & CHECKED) return false;
    this.#vainTurns = this.#turn.patterns > MIN_PATTERNS ? 0 : Math.min(this.#vainTurns + 1, MAX_VAIN_TURNS);
    const isSame = recent.turn.patterns > MIN_PATTERNS
      ? subject === recent.noted
      : glanceAt(subject) === recent.glance;
    if (recent.screen === this.#id || !isSame) {
      recent.turn = { patterns: 0 };
      recent.glance = glanceAt(subject);
    }
    recent.screen = this.#id;
    const { turn } = recent;
    // Storing a young object costs more than the rest of this, and an older long turn says the same.
    if (turn.patterns <= MIN_PATTERNS || this.#vainTurns > 0) this.#turn = turn;
    if (turn.patterns <= MIN_PATTERNS) {
      if (turn.patterns++ < MIN_PATTERNS) return false;
      noteTrigrams(subject);
    }
    const probes = this.#probes ??= this.#findProbes();
    const noted = slots!;
    for (let at = 0; at < probes.length;) {
      const end = at + 1 + 3 * probes[at];
      at++;
      while (
        at < end &&
        (noted[probes[at]] !== stamp || noted[probes[at + 1]] !== stamp || noted[probes[at + 2]] !== stamp)
      ) {
        at += 3;
      }
      if (at === end) return true;
      at = end;
    }
    return false;
  }
}
