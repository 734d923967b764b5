// A union is the quickest search of a small set, but cannot give matches that overlap. For those, it looks ahead:
// where it has no match, no pattern has one, and that text can be passed over.
import { DONE, OPEN } from "../common/batch.ts";
import { Haystack } from "../engines/haystack.ts";
import type { Part } from "./part.ts";
import { PartSearch } from "./part_search.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";

export class Lookout {
  readonly #search: PartSearch;
  readonly #origin: number;
  /** Of its last match. To look again from inside that could take quadratic time. */
  #end = 0;

  private constructor({ matcher, index }: Part, set: SetMatcher, call: SetCall, origin: number) {
    this.#search = new PartSearch(matcher, call.subject, 0, set.modeOf(index, call), call.clock);
    this.#origin = origin;
  }

  static of(set: SetMatcher, call: SetCall, origin: number): Lookout | undefined {
    const union = set.isAnchored(call) ? undefined : set.onlyPartFor(call);
    // A pattern whose own match ends inside a CRLF goes on from there, where the union would make no try.
    if (union === undefined || union.matcher.chooser.program.starts.skipsLf) return undefined;
    return new Lookout(union, set, call, origin);
  }

  /** The first try from a place on that may come to anything. With none, that is past the end. */
  firstTry(from: number): number {
    if (from < this.#end) return from;
    const { subject, utf, length } = this.#search;
    const batch = this.#search.find(this.#origin, new Haystack(subject, utf).startOf(from), length, 1);
    this.#end = batch[0] < 0 ? length + 1 : batch[1];
    return batch[0] === DONE ? length + 1 : Math.max(batch[0] === OPEN ? batch[1] : batch[0], from);
  }
}
