// Where a pattern meets JavaScript's own RegExp: as a subclass of it, and as an argument of String's methods.
import { describe } from "../../core/describe.ts";
import { checkString } from "../common/check_string.ts";
import { ANCHORED, type Mode, PARTIAL, withFlags } from "../common/mode.ts";
import { isInsidePair } from "../common/subject.ts";
import { iterate } from "../matches/match_iterator.ts";
import { rewriteAll, type Writer } from "../rewrite/replace.ts";
import { EACH_PLACE, FIRST } from "../search/chooser.ts";
import type { Matcher, Pattern } from "../search/matcher.ts";
import { beginSearch, findFirst, hasMatch, Search } from "../search/search.ts";
import { dollarWriter, execArray, functionWriter, textsOf } from "./results.ts";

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

/** The options that a RegExp shows as flags. */
const FLAGS = { caseless: "i", multiline: "m", dotall: "s" } as const;
type FlagOptions = { [Name in keyof typeof FLAGS]?: boolean };

function flagsOf(options: FlagOptions): string {
  return Object.entries(FLAGS).map(([name, flag]) => options[name as keyof FlagOptions] ? flag : "").join("");
}

/** What an adapter needs of its `Regex`. */
export interface Source extends Pattern {
  readonly text: string;
  readonly options: FlagOptions;
  /** The same for other text, with some options changed. */
  recompile(text: string, changes: FlagOptions): Source;
}

const LINE_ENDS: Record<string, string> = { "\n": "n", "\r": "r", "\u2028": "u2028", "\u2029": "u2029" };

/** As a RegExp shows it, so that it can stand between slashes on one line. */
function escapeSource(text: string): string {
  let isInClass = false;
  return text.replace(/\\[^]|[[\]/\n\r\u2028\u2029]/g, (item) => {
    if (item === "[" || item === "]") isInClass = item === "[";
    const lineEnd = LINE_ENDS[item.at(-1)!];
    return lineEnd ? `\\${lineEnd}` : item === "/" && !isInClass ? "\\/" : item;
  }) || "(?:)";
}

/** What a copy runs, so that it does all that its text and flags say. */
function sourceOfCopy(source: Source, text: string, flags: string): Source {
  // The host refuses flags that are unknown or repeated.
  const { ignoreCase: caseless, multiline, dotAll: dotall } = new RegExp("", flags);
  if (flags.includes("v")) {
    throw new RangeError(
      `Cannot copy the RegExp: flags is ${describe(flags)}, and a Regex has no syntax for "v"`,
    );
  }
  const options = { caseless, multiline, dotall };
  if (text === escapeSource(source.text)) text = source.text;
  const isSame = text === source.text && flagsOf(options) === flagsOf(source.options);
  return isSame ? source : source.recompile(text, options);
}

/** The class is made on first use, so that a bundler can drop it. */
function defineAdapter(): new (source: Source, flags: string) => RegExp {
  // GLib's way from one match to the next gives the matches that JavaScript's does. It also moves on rightly from
  // a match that `\K` has emptied, which the host's own methods take for one that has consumed nothing.
  class Adapter extends RegExp {
    readonly #source: Source;
    readonly #matcher: Matcher;
    /** Without and with the `y` flag. */
    readonly #searching: Mode;
    readonly #mode: Mode;
    readonly #isGlobal = this.global;
    readonly #keepsPlace = this.global || this.sticky;
    readonly #hasIndices = this.hasIndices;
    #template: string | undefined;
    #templateWriter: Writer | undefined;

    /** The host's own pattern never matches. */
    constructor(source: Source, flags: string) {
      super("(?!)", flags);
      this.#source = source;
      this.#matcher = source.matcher;
      this.#searching = { ...source.mode, flags: source.mode.flags & ~PARTIAL };
      this.#mode = withFlags(this.#searching, this.sticky ? ANCHORED : 0);
    }

    /** Libraries copy a RegExp by giving its constructor either itself or its source, which does not say all. */
    static copierOf(this: void, adapter: Adapter): unknown {
      if (!(#source in adapter)) return Adapter;
      function copy(from: RegExp | string, given?: string): RegExp {
        const isText = typeof from === "string";
        const source = (!isText && #source in from ? from : adapter).#source;
        // lodash gives its flags in an array.
        const flags = `${given ?? (isText ? "" : from.flags)}`;
        return new Adapter(
          sourceOfCopy(source, isText ? from : from.source, flags),
          flags.includes("u") ? flags : `${flags}u`,
        );
      }
      return Object.assign(copy, { prototype: Adapter.prototype });
    }

    override get source(): string {
      return escapeSource(this.#source.text);
    }

    /** The host's would change the flags that are shown, and not what runs. */
    override compile(): never {
      throw new TypeError("Cannot compile the RegExp anew: it runs a Regex, which never changes");
    }

    /** Where `lastIndex` says that a search starts. */
    #startIn(text: string): number {
      const index = this.#keepsPlace ? Math.max(Math.trunc(Number(this.lastIndex)) || 0, 0) : 0;
      return isInsidePair(text, index) ? index - 1 : index;
    }

    #search(text: string, start: number, isAll = this.#isGlobal, mode: Mode = this.#mode): Search {
      return start > text.length
        ? new Search(this.#matcher, text, text.length + 1, mode)
        : beginSearch(this.#matcher, text, start, mode, isAll ? EACH_PLACE : FIRST);
    }

    override exec(subject: string): RegExpExecArray | null {
      const text = `${subject}`;
      const start = this.#startIn(text);
      const batch = start > text.length ? undefined : findFirst(this.#matcher, text, start, this.#mode);
      const isFound = batch !== undefined && batch[0] >= 0;
      if (this.#keepsPlace) this.lastIndex = isFound ? batch[1] : 0;
      return isFound
        ? execArray({ subject: text, tree: this.#matcher.tree, batch, row: 0 }, this.#hasIndices)
        : null;
    }

    override test(subject: string): boolean {
      return this.#keepsPlace
        ? this.exec(subject) !== null
        : hasMatch(this.#matcher, `${subject}`, 0, this.#mode);
    }

    override [Symbol.match](subject: string): RegExpMatchArray | null {
      if (!this.#isGlobal) return this.exec(subject);
      const text = `${subject}`;
      const texts: string[] = [];
      this.lastIndex = 0;
      for (const search = this.#search(text, 0); search.next();) {
        texts.push(text.slice(search.start, search.end));
      }
      return texts.length > 0 ? texts as RegExpMatchArray : null;
    }

    override [Symbol.matchAll](subject: string): ReturnType<RegExp[typeof Symbol.matchAll]> {
      const text = `${subject}`;
      return iterate(this.#search(text, this.#startIn(text)), (search) => {
        const result = execArray(search, this.#hasIndices);
        if (!this.#isGlobal) search.stop();
        return result;
      }) as ReturnType<RegExp[typeof Symbol.matchAll]>;
    }

    override [Symbol.replace](subject: string, replacement: unknown): string {
      const text = `${subject}`;
      const isCalled = typeof replacement === "function";
      const writer = isCalled
        ? functionWriter(replacement as () => unknown)
        : this.#writerFor(`${replacement}`);
      const search = this.#search(text, this.#isGlobal ? 0 : this.#startIn(text));
      if (this.#keepsPlace) this.lastIndex = 0;
      if (this.#isGlobal) return rewriteAll(search, writer);
      search.wanted = 1;
      return rewriteAll(search, {
        write: (output, cursor) => {
          if (this.#keepsPlace) this.lastIndex = cursor.end;
          writer.write(output, cursor, cursor);
          cursor.stop();
        },
        template: undefined,
        callsBack: writer.callsBack,
      });
    }

    #writerFor(template: string): Writer {
      if (template !== this.#template) this.#templateWriter = dollarWriter(template, this.#matcher.tree);
      this.#template = template;
      return this.#templateWriter!;
    }

    override [Symbol.split](subject: string, limit = -1): string[] {
      const text = `${subject}`;
      const most = limit >>> 0;
      const search = this.#search(text, 0, true, this.#searching);
      if (text === "") return most === 0 || search.next() ? [] : [text];
      const pieces: string[] = [];
      let tokenStart = 0;
      while (pieces.length < most && search.next() && search.start < text.length) {
        if (search.end === tokenStart) continue;
        pieces.push(text.slice(tokenStart, search.start));
        if (search.tree.captureCount > 0) {
          for (const group of textsOf(search).slice(1)) pieces.push(group);
        }
        tokenStart = search.end;
      }
      pieces.push(text.slice(tokenStart));
      return pieces.length > most ? pieces.slice(0, most) : pieces;
    }
  }
  // On an instance, that property would make V8 give up the fast paths of every RegExp.
  Object.defineProperty(Adapter.prototype, "constructor", {
    get(): unknown {
      return Adapter.copierOf(this);
    },
  });
  return Adapter;
}

let Adapter: ReturnType<typeof defineAdapter> | undefined;

export function asRegExp(source: Source, flags: string): RegExp {
  if (!/^[dgy]*$/.test(checkString(flags, "make a RegExp", "flags")) || new Set(flags).size < flags.length) {
    throw new RangeError(
      `Cannot make a RegExp: flags is ${
        describe(flags)
      }, not some of "d", "g" and "y". The rest are options of the Regex`,
    );
  }
  if (source.isRaw) throw new TypeError("Cannot make a RegExp: the pattern is raw, and so takes no string");
  return new (Adapter ??= defineAdapter())(source, `${flags}${flagsOf(source.options)}u`);
}
