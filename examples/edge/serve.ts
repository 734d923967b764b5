/**
 * Starts a server, unless `deno serve` does. A module cannot ask which command runs it, but `deno serve`
 * calls Deno.serve as soon as the module has loaded, which is before any timer.
 */
export function serveUnlessServed(handler: Deno.ServeHandler): void {
  const { serve } = Deno;
  let isServed = false;
  Deno.serve = new Proxy(serve, {
    apply(...call) {
      isServed = true;
      return Reflect.apply(...call);
    },
  });
  setTimeout(() => {
    Deno.serve = serve;
    if (!isServed) serve(handler);
  });
}
