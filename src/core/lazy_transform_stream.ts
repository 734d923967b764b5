function defineLazyTransformStream(): typeof TransformStream {
  function Lazy(transformer: Transformer): TransformStream {
    if (!(Lazy.prototype instanceof TransformStream)) {
      Object.setPrototypeOf(Lazy.prototype, TransformStream.prototype);
    }
    return Reflect.construct(TransformStream, [transformer], new.target);
  }
  return Lazy as unknown as typeof TransformStream;
}

/**
 * A parent class whose instances are the host's `TransformStream`s. Naming that at import would make the host load its
 * streams, fail where there are none, and keep bundlers from dropping the class.
 */
export const LazyTransformStream: typeof TransformStream = /* @__PURE__ */ defineLazyTransformStream();
