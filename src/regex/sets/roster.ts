// The members of one call, in the order of the places where they may match. The scan wakes them, a block at a time,
// and only the first in that order ever searches. So the work follows the hits, and not the number of patterns.
import { lengthOf } from "../common/subject.ts";
import type { CutShort } from "./cut_short.ts";
import { Heap, precedes, type Ranked } from "./heap.ts";
import { leadStart } from "./literals/leads.ts";
import type { Sleeper } from "./literals/literal_index.ts";
import type { Listener } from "./literals/scanner.ts";
import type { Lookout } from "./lookout.ts";
import { Member } from "./member.ts";
import type { Part } from "./part.ts";
import { NEVER } from "./regions.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";

/**
 * In units. Blocks grow, so that a caller who wants one match pays for little more. They begin again after a
 * long gap that a lookout has passed over. Tests shrink them.
 */
export const blockSizes = { first: 4096, most: 1 << 18, afterGap: 64, minGap: 1024 };

/** Most calls wake too few to be worth a map. */
const MAX_UNMAPPED = 12;

let rosters = 0;

export class Roster implements Listener<Sleeper> {
  /** In the order that they were woken. */
  readonly members: Member[] = [];
  readonly restless: Member[] = [];
  readonly #id = ++rosters;
  /** Where a member's search begins when it is woken, and its first try. */
  #origin: number;
  readonly #firstTry: number;
  readonly #set: SetMatcher;
  readonly #call: SetCall;
  readonly #length: number;
  /** Whether each pattern has its own matches, whatever the others find. */
  readonly #isOverlapping: boolean;
  readonly #steady = new Heap<Member>();
  #restless: Heap<Member> | undefined;
  #cutShort: Heap<CutShort> | undefined;
  #slots: Map<number, number> | undefined;
  /** Hits before this are known, and no try before the frontier can get to any other. */
  #scanned = NEVER;
  #frontier = NEVER;
  #block = blockSizes.first;
  #lookout: Lookout | undefined;

  constructor(set: SetMatcher, call: SetCall, isOverlapping: boolean, origin: number, firstTry: number) {
    this.#set = set;
    this.#call = call;
    this.#length = lengthOf(call.subject);
    this.#isOverlapping = isOverlapping;
    this.#origin = origin;
    this.#firstTry = firstTry;
  }

  /** A part's member, which is made if it has none. */
  memberOf(part: Part): Member {
    return this.members[this.#slotOf(part)];
  }

  #slotOf(part: Part): number {
    const { members } = this;
    if (this.#slots !== undefined) return this.#slots.get(part.index) ?? this.#add(part);
    for (let slot = 0; slot < members.length; slot++) if (members[slot].index === part.index) return slot;
    return this.#add(part);
  }

  #add(part: Part): number {
    const set = this.#set;
    const call = this.#call;
    const member = new Member(part, call.subject, set.modeOf(part.index, call), call.clock);
    const isRestless = set.isRestless(part, call);
    member.isAwake = isRestless || part.mayStartEarly;
    member.isRestless = isRestless && !this.#isOverlapping;
    if (isRestless && !call.isStream) member.begin(set.startOf(call, part.index), 0);
    else member.begin(this.#origin, this.#firstTry);
    if (member.isRestless) this.restless.push(member);
    const slot = this.members.push(member) - 1;
    if (slot === MAX_UNMAPPED) this.#slots = new Map(this.members.map(({ index }, slot) => [index, slot]));
    else this.#slots?.set(part.index, slot);
    return slot;
  }

  /** Has a part try every place. */
  wakeFully(part: Part): void {
    this.memberOf(part).isAwake = true;
  }

  /** Wakes the patterns that have no need of the scan, and has it begin if there are others. */
  beginScan(awake: readonly number[], scansAll: boolean, lookout?: Lookout): void {
    const set = this.#set;
    const call = this.#call;
    for (let i = 0; i < awake.length; i++) this.wakeFully(set.single(awake[i]));
    if (awake.length === set.patterns.length) return;
    this.#scanned = this.#frontier = this.#firstTry;
    this.#lookout = lookout;
    const isWhole = scansAll || set.mustScanAll(call);
    if (lookout !== undefined) this.#block = blockSizes.afterGap;
    else if (isWhole) this.#block = this.#length;
    while (isWhole && this.#frontier < NEVER) this.#scanBlock();
  }

  /** Whether some patterns may still be woken. */
  get isScanning(): boolean {
    return this.#scanned < NEVER;
  }

  hit(sleepers: readonly Sleeper[], place: number): void {
    for (let i = 0; i < sleepers.length; i++) {
      const sleeper = sleepers[i];
      if (sleeper.search !== this.#id) {
        sleeper.search = this.#id;
        sleeper.slot = this.#slotOf(this.#set.single(sleeper.index));
        sleeper.lastHit = 0;
      }
      const member = this.members[sleeper.slot];
      member.mayMatch = true;
      if (member.isAwake || place < member.at) continue;
      // What lies before the last hit has been gone back over already.
      const floor = Math.max(member.at, this.#frontier, sleeper.lastHit);
      member.regions.add(leadStart(sleeper.lead, this.#call.subject, place, floor), sleeper.lastHit = place);
    }
  }

  #scanBlock(): void {
    const { subject, clock } = this.#call;
    const { index } = this.#set;
    const length = this.#length;
    const end = Math.min(this.#scanned + this.#block, length);
    index.scanner.scan(subject, this.#scanned, end, clock, this);
    const next = this.#scanned = (end < length ? this.#lookout?.firstTry(end) : undefined) ?? end;
    this.#frontier = next < length ? index.frontier(subject, next, this.#frontier) : NEVER;
    const { afterGap, minGap, most } = blockSizes;
    this.#block = next - end >= minGap ? afterGap : Math.min(4 * this.#block, most);
  }

  /** Once all of a stream's text has been scanned. */
  expect(tries: readonly CutShort[]): void {
    for (let i = 0; i < tries.length; i++) (this.#cutShort ??= new Heap()).add(tries[i]);
  }

  /** The first try that may be worth making of those that no member knows of. */
  get horizon(): number {
    return Math.min(this.#frontier, this.#cutShort?.least?.key ?? NEVER);
  }

  #wakeTeam(heap: Heap<CutShort>): void {
    const tries = heap.least!;
    const team = tries.takeTeam();
    if (tries.index < 0) heap.removeLeast();
    else heap.replaceLeast(tries);
    for (let i = 0; i < team.length; i++) {
      const member = this.memberOf(this.#set.single(team[i]));
      const { key } = member;
      member.regions.add(tries.key, this.#length);
      member.rank();
      if (member.key < key) this.#steady.promote(member);
      // One that may have a match cannot speak for the rest.
      if (!member.mayMatch) return;
    }
  }

  /** Puts the steady members in order again, once any has been changed from outside. */
  rank(): void {
    this.#steady.clear();
    for (const member of this.members) {
      member.rank();
      if (!member.isRestless) this.add(member);
    }
  }

  /** Takes the restless members that may match from an origin, once they have begun there. */
  rankRestless(members: readonly Member[]): void {
    (this.#restless ??= new Heap()).clear();
    for (const member of members) this.add(member);
  }

  /** Takes back the member that {@link takeBest} gave. */
  add(member: Member): void {
    if (member.key < NEVER) (member.isRestless ? this.#restless! : this.#steady).add(member);
  }

  get #firstHeap(): Heap<Member> {
    const other = this.#restless?.least;
    const steady = this.#steady.least;
    return other !== undefined && (steady === undefined || precedes(other, steady))
      ? this.#restless!
      : this.#steady;
  }

  /**
   * Takes back the last best, and takes out the next if it has a match already, before the end. Where matches are
   * dense most do, and this is the quicker way.
   */
  exchange(last: Member): Member | undefined {
    const least = this.#steady.least;
    const first = least === undefined || precedes(last, least) ? last : least;
    const isReady = first.hasOffer && !first.isOpen && first.start === first.key &&
      first.key < Math.min(this.horizon, this.#length);
    if (!isReady || last.key === NEVER) return void this.add(last);
    if (first !== last) this.#steady.replaceLeast(last);
    return first;
  }

  /** Takes out the member whose offer starts first. Those whose tries lie before an origin must move on to it. */
  takeBest(origin: number): Member | undefined {
    this.#origin = Math.max(this.#origin, origin);
    // A `\K` lets a later try have the earlier match, so an offer can be passed over after it was the best.
    let best: Member | undefined;
    let passed: Member[] | undefined;
    for (;;) {
      const heap = this.#firstHeap;
      const first = heap.least;
      const tries = this.#cutShort?.least;
      if (tries && !(first && precedes(first, tries)) && (!best || isBefore(tries.key, tries, best))) {
        this.#wakeTeam(this.#cutShort!);
        continue;
      }
      const limit = Math.min(first?.key ?? NEVER, best?.start ?? NEVER);
      const needsScan = this.#frontier <= limit && this.#frontier < NEVER;
      if (needsScan || first === undefined || (best !== undefined && !isBefore(first.key, first, best))) {
        if (passed !== undefined) { for (const member of passed) this.add(member); }
        if (!needsScan) return best;
        if (best !== undefined) this.add(best);
        best = passed = undefined;
        this.#scanBlock();
        this.rank();
        continue;
      }
      heap.removeLeast();
      const { key, hasOffer } = first;
      if (!first.isRestless && (hasOffer ? first.at : first.origin) < origin) first.moveTo(origin);
      if (first.key === key && !first.hasOffer) first.advance(this.#enoughFor(first, best));
      if (first.key !== key || !first.hasOffer) this.add(first);
      else {
        const loser = best === undefined || isBefore(first.start, first, best) ? best : first;
        if (loser !== first) best = first;
        if (loser !== undefined) (passed ??= []).push(loser);
      }
    }
  }

  /** The last place where a member's match would come before all that the others may have. */
  #enoughFor(member: Member, best: Member | undefined): number {
    if (this.#isOverlapping) return NEVER;
    const next = this.#firstHeap.least;
    return Math.min(
      next === undefined ? NEVER : next.key - +(next.index < member.index),
      best === undefined ? NEVER : best.start - +(best.index < member.index),
      this.#frontier,
    );
  }
}

/** Whether a member's match at a place would come before another's offer. */
function isBefore(place: number, member: Ranked, other: Member): boolean {
  return place < other.start || (place === other.start && member.index < other.index);
}
