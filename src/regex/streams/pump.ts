// The two sides of a stream that makes a chunk's items only as they are read. Like the host's own, it takes a chunk
// once a reader waits, and neither that write nor a close waits for the items to be read.
import type { Feed } from "./feed.ts";
import type { Lists } from "./items.ts";

interface Write {
  readonly chunk: unknown;
  resolve(): void;
  reject(reason: unknown): void;
}

export class Pump<Item> {
  readonly readable: ReadableStream<Item>;
  readonly writable: WritableStream<unknown>;
  readonly #feed: Feed<Lists<Item>>;
  #onFirstWrite: (() => void) | undefined;
  #input!: WritableStreamDefaultController;
  #output!: ReadableStreamDefaultController<Item>;
  /** The items that are left of the last chunk, or of the end. */
  #lists: Lists<Item> | undefined;
  #waiting: Write | undefined;
  #isWanted = false;
  #isPassing = false;
  /** It is closing until the last chunk's items are out, and then ending until those of the end are. */
  #state: "open" | "closing" | "ending" | "over" = "open";

  constructor(feed: Feed<Lists<Item>>, onFirstWrite: () => void) {
    this.#feed = feed;
    this.#onFirstWrite = onFirstWrite;
    this.readable = new ReadableStream<Item>({
      start: (output) => void (this.#output = output),
      pull: () => this.#pull(),
      cancel: (reason) => this.#stop(reason),
    }, { highWaterMark: 0 });
    this.writable = new WritableStream({
      start: (input) => void (this.#input = input),
      write: (chunk) => this.#write(chunk),
      close: () => this.#close(),
      abort: (reason) => this.#fail(reason),
    });
  }

  #write(chunk: unknown): Promise<void> | void {
    this.#onFirstWrite?.();
    this.#onFirstWrite = undefined;
    if (!this.#isWanted) return new Promise((resolve, reject) => this.#waiting = { chunk, resolve, reject });
    try {
      this.#take(chunk);
    } catch (error) {
      this.#fail(error);
      throw error;
    }
  }

  #pull(): void {
    this.#isWanted = true;
    // With several reads waiting, the host pulls from inside `enqueue`.
    if (this.#isPassing) return;
    try {
      this.#passOn();
      const write = this.#waiting;
      if (write === undefined || !this.#isWanted) return;
      // The host tells of an abort only after the write that it overtook. Some hosts have no signal.
      const signal: AbortSignal | undefined = this.#input.signal;
      if (signal?.aborted) write.reject(signal.reason);
      else this.#take(write.chunk);
      write.resolve();
      this.#waiting = undefined;
    } catch (error) {
      this.#fail(error);
    }
  }

  #close(): void {
    this.#state = "closing";
    try {
      if (this.#lists !== undefined) this.#feed.checkEnd();
      this.#passOn();
    } catch (error) {
      this.#fail(error);
      throw error;
    }
  }

  #take(chunk: unknown): void {
    this.#lists = this.#feed.write(chunk);
    this.#passOn();
  }

  /** Gives items for as long as a reader waits, and goes on to the end if that is next. */
  #passOn(): void {
    this.#isPassing = true;
    while (this.#isWanted && this.#lists !== undefined) this.#passList(this.#lists);
    if (this.#lists === undefined && this.#state === "closing") {
      this.#state = "ending";
      this.#lists = this.#feed.end();
      // The first list waits for no reader, so that its error can reject the close.
      if (this.#lists !== undefined) this.#passList(this.#lists);
      return this.#passOn();
    }
    this.#isPassing = false;
    if (this.#lists !== undefined || this.#state !== "ending") return;
    this.#state = "over";
    this.#output.close();
  }

  #passList(lists: Lists<Item>): void {
    const { value: items, done } = lists.next();
    if (done) this.#lists = undefined;
    for (let i = 0; i < items.length && this.#state !== "over"; i++) {
      this.#isWanted = false;
      this.#output.enqueue(items[i]);
    }
  }

  #fail(reason: unknown): void {
    this.#stop(reason);
    this.#output.error(reason);
  }

  #stop(reason: unknown): void {
    this.#state = "over";
    this.#feed.close(reason);
    this.#input.error(reason);
    this.#waiting?.reject(reason);
    this.#lists = this.#waiting = undefined;
  }
}
