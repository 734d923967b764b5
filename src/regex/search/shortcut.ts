// The commonest call is of a hot pattern on a short string, with no options, and its search may take only ten
// nanoseconds. So a choice of engine stands for many such calls. Private members and helper methods would
// each add about a nanosecond to them.
import type { Found } from "../common/found.ts";
import { PLAIN_MODE } from "../common/mode.ts";
import { mayEndInNewline } from "../common/subject.ts";
import { admits } from "../compile/first_sets.ts";
import type { Engine } from "../engines/engine.ts";
import { forced } from "./chooser.ts";

export const SHORTCUT_CALLS = 1000;

/** Each method gives `undefined` where the call must go the long way. */
export class Shortcut {
  engine: Engine | undefined = undefined;
  /** It is -1 once the calls are used up. */
  maxLength = -1;
  callsLeft = 0;
  regExp: RegExp | undefined = undefined;
  mindsNewline = false;
  /** Of a tiny anchored pattern. Most subjects fail by their first unit, and that takes less than a call of an engine. */
  firstSets: Int32Array | undefined = undefined;

  open(engine: Engine, maxLength: number): void {
    const bare = engine.bare?.();
    this.engine = engine;
    this.regExp = bare?.regExp;
    this.mindsNewline = bare?.mindsNewline ?? false;
    this.maxLength = maxLength;
    this.callsLeft = SHORTCUT_CALLS;
  }

  close(): void {
    this.maxLength = -1;
  }

  test(subject: string): boolean | undefined {
    if (subject.length > this.maxLength || forced.by !== undefined) return undefined;
    if (--this.callsLeft === 0) this.maxLength = -1;
    const { regExp, firstSets } = this;
    if (firstSets !== undefined && subject !== "" && !admits(firstSets, 0, subject.charCodeAt(0))) {
      return false;
    }
    if (regExp !== undefined && !(this.mindsNewline && mayEndInNewline(subject))) return regExp.test(subject);
    return this.engine!.test(subject, 0, PLAIN_MODE);
  }

  /** `start` is not inside a character. */
  find(subject: string, start: number): Found | null | undefined {
    if (subject.length > this.maxLength || forced.by !== undefined) return undefined;
    if (--this.callsLeft === 0) this.maxLength = -1;
    const { firstSets } = this;
    if (
      firstSets !== undefined && start < subject.length && !admits(firstSets, 0, subject.charCodeAt(start))
    ) return null;
    const regExp = start === 0 ? this.regExp : undefined;
    if (regExp !== undefined && !(this.mindsNewline && mayEndInNewline(subject))) return regExp.exec(subject);
    return this.engine!.find(subject, start, PLAIN_MODE);
  }
}
