import type { Checksum } from "../../mod.ts";

/** The bytes of a file, or of standard input for "-". Each piece is the same buffer, filled again. */
export function* piecesOf(path: string, buffer: Uint8Array): Generator<Uint8Array> {
  using file = path === "-" ? undefined : Deno.openSync(path);
  for (let length; (length = (file ?? Deno.stdin).readSync(buffer)) !== null;) {
    yield buffer.subarray(0, length);
  }
}

// One buffer serves every file, because `update` keeps nothing of it.
const buffer = new Uint8Array(256 * 1024);

export function sumOfFile(sum: Checksum, path: string): string {
  sum.reset();
  for (const piece of piecesOf(path, buffer)) sum.update(piece);
  return sum.digest();
}

export function isFile(path: string): boolean {
  try {
    return path === "-" || !Deno.statSync(path).isDirectory;
  } catch (error) {
    // It may be there.
    return error instanceof Deno.errors.PermissionDenied;
  }
}

export function reportUnreadable(path: string, error: unknown): void {
  // Deno appends the system call and the path, which would say the name twice.
  const reason = (error as Error).message.replace(/ \(os error \d+\).*/s, "");
  console.error(`sum: ${JSON.stringify(path)}: ${reason}`);
}
