/**
 * Makes a `TransformStream` of a class, for its constructor to return. The class gets its parent only now: naming
 * that at import would make the host load its streams, fail where it has none, and keep bundlers from dropping the
 * class. `target` is the constructor's `new.target`.
 */
export function transformStreamFor<In, Out>(
  own: { prototype: object },
  target: NewableFunction,
  transformer: Transformer<In, Out>,
): TransformStream<In, Out> {
  if (!(own.prototype instanceof TransformStream)) {
    Object.setPrototypeOf(own.prototype, TransformStream.prototype);
  }
  // The standard calls `start` before the constructor returns. A host that does not would pass chunks on untouched.
  let hasStarted = false;
  const start = (controller: TransformStreamDefaultController<Out>): unknown => {
    hasStarted = true;
    return transformer.start?.(controller);
  };
  const stream = Reflect.construct(TransformStream, [{ ...transformer, start }], target);
  if (hasStarted) return stream;
  throw new Error(
    "Cannot make the stream: this host's TransformStream ignores its transformer; " +
      "on workerd, set the compatibility date to 2022-11-30 or later",
  );
}
