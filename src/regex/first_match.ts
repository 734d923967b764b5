// The first match in a subject. On a short one, setting up a search would cost more than the search
// itself, so the fast strategies get one direct call first. `undefined` says that it settled nothing.
import { RESULTS, STATUS, TEXT } from "../kernels/generated/regex_window.ts";
import { isSuspect, Search } from "./engine/search.ts";
import type { Strategist } from "./engine/strategy.ts";
import type { Mode } from "./engine/task.ts";
import type { Subject } from "./engine/text.ts";
import { flagsOf, NO_MORE, PAST_LIMIT } from "./engine/wasm/frame.ts";
import { pieceSizes } from "./engine/wasm/runner.ts";
import { sharedWindow } from "./engine/wasm/window.ts";
import { Match } from "./match_info.ts";
import { currentMatch } from "./matches.ts";

/** Enough for any ordinary short search. One that needs more starts again, with the usual budget. */
const MAX_DIRECT_STEPS = 1 << 14;

function askHost({ host, program }: Strategist, subject: string): Match<string> | null | undefined {
  host.lastIndex = 0;
  const texts = host.exec(subject);
  if (!texts) return null;
  const { index } = texts;
  if (isSuspect(program, subject, 0, index)) return undefined;
  return new Match(program, subject, index, index + texts[0].length, false, undefined, texts);
}

function askWasm(
  { compiled, program }: Strategist,
  subject: Subject,
  mode: Mode,
): Match<Subject> | null | undefined {
  const window = sharedWindow()!;
  const { kernel } = window;
  const { length } = subject;
  let bytes = length;
  window.claim(3 * length);
  if (typeof subject !== "string") {
    window.text.set(subject);
    if (program.tree.settings.utf && !kernel.isUtf8(length)) return undefined;
  } else if ((bytes = window.encodeIn(subject)) > length && compiled.seesSurrogates) return undefined;
  kernel.open(bytes, 0);
  const end = TEXT + bytes;
  if (
    compiled.search(
      TEXT,
      TEXT,
      TEXT,
      end,
      end,
      flagsOf(mode),
      Math.min(mode.matchLimit, MAX_DIRECT_STEPS),
      1,
    ) === 0
  ) {
    const status = window.words[STATUS / 4];
    return status === NO_MORE || status === PAST_LIMIT ? null : undefined;
  }
  const count = 2 * program.tree.captureCount + 2;
  if (bytes > length) kernel.toUnits(count);
  const registers = window.readResult(RESULTS / 4, count, bytes > length ? 0 : -TEXT);
  return new Match(program, subject, registers[0], registers[1], false, registers, undefined);
}

export function firstMatch(strategist: Strategist, subject: Subject, mode: Mode): Match<Subject> | null {
  const strategy = strategist.choose(subject, mode);
  if (mode.start === 0) {
    const direct = strategy === "host"
      ? askHost(strategist, subject as string)
      : strategy === "wasm" && subject.length <= 4 * pieceSizes.first
      ? askWasm(strategist, subject, mode)
      : undefined;
    if (direct !== undefined) return direct;
  }
  const search = new Search(strategist, subject, mode, strategy);
  return search.next() ? currentMatch(search) : null;
}
