export const LOOPBACK = "127.0.0.1";

/** The lines of a stream, as they come. */
async function* linesOf(stream: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<string, undefined> {
  let rest = "";
  for await (const text of stream.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split("\n");
    rest = lines.pop()!;
    yield* lines;
  }
}

/** Starts a program that runs until it is stopped. Hold it with `await using`, which stops it. */
export function startServer(program: string, args: string[], options: Deno.CommandOptions) {
  const child = new Deno.Command(program, { args, ...options, stdout: "piped", stderr: "piped" }).spawn();
  const [stdout, stderr] = [child.stdout, child.stderr].map(linesOf);
  return {
    pid: child.pid,
    /** The next line of output. If the program has ended, throws what it said last. */
    async nextLine(from: "stdout" | "stderr" = "stdout"): Promise<string> {
      const { value } = await { stdout, stderr }[from].next();
      if (value === undefined) {
        throw new Error(`${program} ended:\n${(await Array.fromAsync(stderr)).join("\n")}`);
      }
      return value;
    },
    /** Stops it, and gives the lines of standard error that nobody has read. */
    async stop(): Promise<string[]> {
      await child[Symbol.asyncDispose]();
      await Array.fromAsync(stdout);
      return await Array.fromAsync(stderr);
    },
    async [Symbol.asyncDispose]() {
      await this.stop();
    },
  };
}
