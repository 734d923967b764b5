// A TransformStream that makes a chunk's items only as they are read.
//
// A transformer hears nothing of reads, so the stream shows the two sides of a pump in place of the host's. Those
// serve only a stream that is transferred whole, and give all of a chunk's items at once.
import { transformStreamFor } from "../../core/transform_stream.ts";
import type { Feed } from "./feed.ts";
import type { Lists } from "./items.ts";
import { Pump } from "./pump.ts";

const pumps = /* @__PURE__ */ new WeakMap<object, Pump<unknown>>();

/** They are getters of the class, as the host's are, so that a subclass can override them. */
function showSidesOfPumps(prototype: object): void {
  for (const side of ["readable", "writable"] as const) {
    Object.defineProperty(prototype, side, {
      get(this: object): unknown {
        return pumps.get(this)?.[side];
      },
      enumerable: true,
      configurable: true,
    });
  }
}

function passAll<Item>(lists: Lists<Item> | undefined, output: TransformStreamDefaultController<Item>): void {
  while (lists !== undefined) {
    const { value: items, done } = lists.next();
    for (const item of items) output.enqueue(item);
    if (done) return;
  }
}

/** `own` is the stream's class, and `target` its constructor's `new.target`. */
export function itemStreamOf<In, Item>(
  own: { prototype: object },
  target: NewableFunction,
  feed: Feed<Lists<Item>>,
): TransformStream<In, Item> {
  const stream = transformStreamFor<In, Item>(own, target, {
    transform: (chunk, output) => passAll(feed.write(chunk), output),
    flush: (output) => passAll(feed.end(), output),
  });
  if (!Object.hasOwn(own.prototype, "readable")) showSidesOfPumps(own.prototype);
  // A transfer would leave the pump's items behind. The host refuses one if a side is locked.
  const forbidTransfer = (): void => {
    const writable: WritableStream<In> = Reflect.get(TransformStream.prototype, "writable", stream);
    writable.getWriter();
  };
  pumps.set(stream, new Pump(feed, forbidTransfer));
  return stream;
}
