// What is built from all the matches of a search: tokens, or text with replacements.
import { misplacedKeep } from "./common/regex_error.ts";
import { checkNotShrunk, slice, type Subject } from "./common/subject.ts";
import { currentMatch } from "./match_info.ts";
import { type Output, outputFor } from "./replace/output.ts";
import type { Search } from "./search/search.ts";

/** Finds the next match, which must leave alone the text that is used up already. */
function nextAfter(search: Search, used: number): boolean {
  if (!search.next()) return false;
  if (search.start < used) throw misplacedKeep("before the end of the last one", search.start);
  return true;
}

/** `write` adds what takes the place of the current match, and says whether to stop. */
export function replaceMatches<S extends Subject>(
  search: Search,
  write: (output: Output) => boolean | void,
): S {
  const { subject, length } = search;
  const output = outputFor(subject);
  let copied = 0;
  while (nextAfter(search, copied)) {
    output.add(subject, copied, search.start);
    copied = search.end;
    if (write(output)) break;
  }
  checkNotShrunk(subject, length);
  output.add(subject, copied, length);
  return output.finish() as S;
}

/**
 * Splits as the manual of `g_regex_split_full` says. An empty separator ends no empty token, and
 * has none after it.
 */
export function splitAtMatches<S extends Subject>(search: Search, maxTokens: number): S[] {
  const subject = search.subject as S;
  const pieces: S[] = [];
  let tokenStart = search.origin;
  let mayEndEmpty = false;
  if (tokenStart === search.length) return pieces;
  for (let tokens = 1; tokens !== maxTokens;) {
    if (!nextAfter(search, tokenStart)) {
      if (mayEndEmpty && tokenStart === search.length) pieces.push(slice(subject, tokenStart, tokenStart));
      break;
    }
    if (search.end > tokenStart) {
      pieces.push(slice(subject, tokenStart, search.start));
      tokens++;
      if (search.matcher.tree.captureCount > 0) {
        for (const group of currentMatch<S>(search).fetchAll().slice(1)) pieces.push(group);
      }
    }
    mayEndEmpty = search.start < search.end;
    tokenStart = search.end;
  }
  if (tokenStart < search.length) pieces.push(slice(subject, tokenStart, search.length));
  return pieces;
}
