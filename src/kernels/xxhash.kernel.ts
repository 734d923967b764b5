import type { Kernel } from "./builder/mod.ts";
import { XXH128 } from "./xxhash/xxh128.ts";
import { XXH3 } from "./xxhash/xxh3.ts";
import { XXH32 } from "./xxhash/xxh32.ts";
import { XXH64 } from "./xxhash/xxh64.ts";

export default [XXH32, XXH64, XXH3, XXH128] satisfies Kernel[];
