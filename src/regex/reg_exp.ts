// Where a pattern meets JavaScript's own RegExp: as a subclass of it, and as an argument of String's methods.
import { describe } from "../core/describe.ts";
import { checkString, checkSubject } from "./arguments.ts";
import { ANCHORED, PARTIAL } from "./common/mode.ts";
import { isInsidePair } from "./common/subject.ts";
import { firstMatch, type MatchInfo } from "./match_info.ts";
import type { RegexOptions } from "./options.ts";
import type { Pattern } from "./search/matcher.ts";

/** Without these, `String` would take a `Regex` for its text, and make a RegExp of that. */
export function refuseStringMethods(prototype: object): void {
  const refuse = (): never => {
    throw new TypeError(
      "Cannot use a Regex as a RegExp: pass regex.toRegExp(), or call the Regex's own methods",
    );
  };
  // A getter, since `replaceAll` and `includes` would throw errors of their own once they had read it.
  Object.defineProperty(prototype, Symbol.match, { get: refuse, configurable: true });
  for (const symbol of [Symbol.matchAll, Symbol.replace, Symbol.search, Symbol.split]) {
    Object.defineProperty(prototype, symbol, { value: refuse, configurable: true, writable: true });
  }
}

interface Source extends Pattern {
  readonly text: string;
}

/** What each group gives, or `undefined` for one that took no part, with the same by name as `groups`. */
function byGroup<T>(
  { matcher: { tree } }: Source,
  match: MatchInfo<string>,
  read: (place: [number, number]) => T,
) {
  const valueOf = (group: number | string): T | undefined => {
    const place = match.fetchPos(group)!;
    return place[0] < 0 ? undefined : read(place);
  };
  const values: (T | undefined)[] = [];
  for (let group = 0; group <= tree.captureCount; group++) values.push(valueOf(group));
  const groups = tree.names.size > 0 ? Object.create(null) as Record<string, T | undefined> : undefined;
  for (const name of tree.names.keys()) groups![name] = valueOf(name);
  return { values, groups };
}

function execArray(source: Source, match: MatchInfo<string>, hasIndices: boolean): RegExpExecArray {
  const { subject: input, start: index } = match;
  const { values, groups } = byGroup(source, match, ([start, end]) => input.slice(start, end));
  const result = Object.assign(values, { index, input, groups }) as RegExpExecArray;
  if (hasIndices) {
    const places = byGroup(source, match, (place) => place);
    result.indices = Object.assign(places.values, { groups: places.groups }) as RegExpIndicesArray;
  }
  return result;
}

function matchFrom(
  { matcher, mode }: Source,
  text: string,
  start: number,
  flags: number,
): MatchInfo<string> | null {
  checkSubject(text, start, false);
  return firstMatch(matcher, text, start, { ...mode, flags: mode.flags & ~PARTIAL | flags });
}

/** The class is made on first use, so that a bundler can drop it. */
function defineAdapter(): new (source: Source, flags: string) => RegExp {
  return class Adapter extends RegExp {
    readonly #source: Source;

    /** `matchAll` makes a copy by passing the adapter itself. The host's own pattern never matches. */
    constructor(source: Source | Adapter, flags: string) {
      super("(?!)", flags);
      this.#source = source instanceof Adapter ? source.#source : source;
    }

    override get source(): string {
      return this.#source.text || "(?:)";
    }

    override exec(subject: string): RegExpExecArray | null {
      const text = `${subject}`;
      const keepsPlace = this.global || this.sticky;
      const index = keepsPlace ? Math.max(Math.trunc(Number(this.lastIndex)) || 0, 0) : 0;
      const start = isInsidePair(text, index) ? index - 1 : index;
      const match = start > text.length
        ? null
        : matchFrom(this.#source, text, start, this.sticky ? ANCHORED : 0);
      if (keepsPlace) this.lastIndex = match?.end ?? 0;
      return match && execArray(this.#source, match, this.hasIndices);
    }

    /** The host's way is to try at each place in turn, which can take quadratic time. */
    override [Symbol.split](subject: string, limit = -1): string[] {
      const text = `${subject}`;
      const most = limit >>> 0;
      if (text === "") return most === 0 || matchFrom(this.#source, text, 0, 0) ? [] : [text];
      const pieces: string[] = [];
      let tokenStart = 0;
      for (let from = 0; from < text.length && pieces.length < most;) {
        const match = matchFrom(this.#source, text, from, 0);
        if (!match || match.start === text.length) break;
        if (match.end === tokenStart) from += text.codePointAt(from)! > 0xffff ? 2 : 1;
        else {
          pieces.push(text.slice(tokenStart, match.start));
          for (const group of execArray(this.#source, match, false).slice(1)) pieces.push(group);
          from = tokenStart = match.end;
        }
      }
      pieces.push(text.slice(tokenStart));
      return pieces.slice(0, most);
    }
  };
}

let Adapter: ReturnType<typeof defineAdapter> | undefined;

export function asRegExp(
  { pattern: text, options }: { pattern: string; options: RegexOptions },
  pattern: Pattern,
  flags: string,
): RegExp {
  if (!/^[dgy]*$/.test(checkString(flags, "make a RegExp", "flags")) || new Set(flags).size < flags.length) {
    throw new RangeError(
      `Cannot make a RegExp: flags is ${
        describe(flags)
      }, not some of "d", "g" and "y". The rest are options of the Regex`,
    );
  }
  if (pattern.isRaw) throw new TypeError("Cannot make a RegExp: the pattern is raw, and so takes no string");
  const shown = (options.caseless ? "i" : "") + (options.multiline ? "m" : "") + (options.dotall ? "s" : "");
  return new (Adapter ??= defineAdapter())({ ...pattern, text }, `${flags}${shown}u`);
}
