// A TransformStream that makes a chunk's items only as they are read.
//
// A transformer hears nothing of reads, and the host asks it only for a chunk's whole output. But the host does hold
// back each write until a reader waits. So the stream gets a writable side of our own, and its own one takes only
// empty writes, which tell when more is wanted.
import { transformStreamFor } from "../../core/transform_stream.ts";
import type { Feed } from "./feed.ts";
import type { Lists } from "./items.ts";

class Pump<Item> {
  readonly #feed: Feed<Lists<Item>>;
  readonly #output: TransformStreamDefaultController<Item>;
  readonly #demand: WritableStreamDefaultWriter<void>;
  /** While a chunk has items left: what settles once they are all out, or the stream has failed. */
  #rest: Promise<void> | undefined;

  constructor(
    feed: Feed<Lists<Item>>,
    output: TransformStreamDefaultController<Item>,
    demand: WritableStreamDefaultWriter<void>,
  ) {
    this.#feed = feed;
    this.#output = output;
    this.#demand = demand;
  }

  /** The feed has its own copy of the chunk by the time that this settles. */
  write(chunk: unknown): Promise<void> | void {
    if (this.#rest !== undefined) return this.#rest.then(() => this.write(chunk));
    if (this.#output.desiredSize! >= 0) return this.#begin(() => this.#feed.write(chunk));
    return this.#demand.write().then(() => this.#begin(() => this.#feed.write(chunk)));
  }

  /** Like the host's own, it waits for no reader. */
  close(): Promise<void> | void {
    if (this.#rest === undefined) this.#begin(() => this.#feed.end());
    else return void this.#rest.then(() => this.close()).catch(() => {});
    if (this.#rest === undefined) return this.#demand.close();
    (this.#rest as Promise<void>).then(() => this.#demand.close()).catch(() => {});
  }

  #begin(search: () => Lists<Item> | undefined): void {
    try {
      const lists = search();
      if (lists !== undefined && this.#passOn(lists)) this.#rest = this.#passOnRest(lists);
    } catch (error) {
      this.#output.error(error);
      throw error;
    }
  }

  /** Says whether there are more. */
  #passOn(lists: Lists<Item>): boolean {
    const { value, done } = lists.next();
    for (let i = 0; i < value.length; i++) this.#output.enqueue(value[i]);
    return !done;
  }

  async #passOnRest(lists: Lists<Item>): Promise<void> {
    try {
      do await this.#demand.write(); while (this.#passOn(lists));
    } catch (error) {
      this.#feed.close(error);
      this.#output.error(error);
    }
    this.#rest = undefined;
  }
}

/** `own` is the stream's class, and `target` its constructor's `new.target`. */
export function itemStreamOf<In, Item>(
  own: { prototype: object },
  target: NewableFunction,
  feed: Feed<Lists<Item>>,
): TransformStream<In, Item> {
  let output!: TransformStreamDefaultController<Item>;
  const stream = transformStreamFor<void, Item>(own, target, {
    start: (given) => void (output = given),
    transform() {},
  });
  const demand = stream.writable.getWriter();
  const pump = new Pump(feed, output, demand);
  const writable = new WritableStream<In>({
    start(input): void {
      // A reader that cancels, or an error, ends the host's writable side.
      demand.closed.catch((reason) => {
        feed.close(reason);
        input.error(reason);
      });
    },
    write: (chunk) => pump.write(chunk),
    close: () => pump.close(),
    abort: (reason) => output.error(reason),
  });
  return Object.defineProperty(stream as TransformStream<never, Item>, "writable", {
    value: writable,
    configurable: true,
  });
}
