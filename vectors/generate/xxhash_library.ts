// xxHash through FFI. The benchmarks use it too, as the ceiling.
import { openLibrary } from "./native.ts";

const HALVES = { struct: ["u64", "u64"] } as const;
const CREATE = { parameters: [], result: "pointer" } as const;
const OF_STATE = { parameters: ["pointer"], result: "i32" } as const;
const UPDATE = { parameters: ["pointer", "buffer", "usize"], result: "i32" } as const;

export function openXxhash() {
  return openLibrary("libxxhash.so.0", "libxxhash0", {
    XXH32: { parameters: ["buffer", "usize", "u32"], result: "u32" },
    XXH64: { parameters: ["buffer", "usize", "u64"], result: "u64" },
    XXH3_64bits_withSeed: { parameters: ["buffer", "usize", "u64"], result: "u64" },
    XXH3_128bits_withSeed: { parameters: ["buffer", "usize", "u64"], result: HALVES },
    XXH32_createState: CREATE,
    XXH32_reset: { parameters: ["pointer", "u32"], result: "i32" },
    XXH32_update: UPDATE,
    XXH32_digest: { parameters: ["pointer"], result: "u32" },
    XXH32_freeState: OF_STATE,
    XXH64_createState: CREATE,
    XXH64_reset: { parameters: ["pointer", "u64"], result: "i32" },
    XXH64_update: UPDATE,
    XXH64_digest: { parameters: ["pointer"], result: "u64" },
    XXH64_freeState: OF_STATE,
    XXH3_createState: CREATE,
    XXH3_64bits_reset_withSeed: { parameters: ["pointer", "u64"], result: "i32" },
    XXH3_64bits_update: UPDATE,
    XXH3_64bits_digest: { parameters: ["pointer"], result: "u64" },
    XXH3_128bits_digest: { parameters: ["pointer"], result: HALVES },
    XXH3_freeState: OF_STATE,
  });
}
