// Joins many small pieces of text, for `replace`. JavaScript takes ten times as long over each.
import { doWhile, func, i32, increment, type Kernel, local, store, v128 } from "./builder/mod.ts";

/** The address and the length of each piece. */
const PIECES = 0;
const MAX_PIECES = 8192;
/** Where the pieces come from, and where they go. A copy runs on to the end of a vector. */
const SOURCE = PIECES + 8 * MAX_PIECES;
const SOURCE_BYTES = 64 * 1024;
const JOINED = SOURCE + SOURCE_BYTES;
const JOINED_BYTES = 128 * 1024 - 16;

/** Joins one piece or more. */
const gather = func("gather", { count: "i32" }, ({ count }) => {
  const [piece, to] = [local(i32.const(PIECES)), local(i32.const(JOINED))];
  const end = local(i32.add(piece, i32.shl(count, 3)));
  doWhile(() => {
    const [from, length, done] = [local(i32.load(piece)), local(i32.load(piece, 4)), local(i32.const(0))];
    doWhile(() => {
      store(i32.add(to, done), v128.load(i32.add(from, done)));
      increment(done, 16);
    }, i32.ltU(done, length));
    increment(to, length);
    increment(piece, 8);
  }, i32.ltU(piece, end));
});

export default [{
  name: "regex_gather",
  memoryBytes: JOINED + JOINED_BYTES + 16,
  exports: [gather],
  constants: { MAX_PIECES, SOURCE, SOURCE_BYTES, JOINED, JOINED_BYTES },
}] satisfies Kernel[];
