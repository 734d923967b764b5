import type { Kernel } from "./builder/mod.ts";
import { digestKernel } from "./digest/frame.ts";
import { MD5 } from "./digest/md5.ts";
import { SHA1 } from "./digest/sha1.ts";
import { SHA256, SHA512 } from "./digest/sha2.ts";

export default [
  digestKernel(MD5),
  digestKernel(SHA1),
  // The full optimizer reorders the SHA-2 rounds, which measures slower.
  { ...digestKernel(SHA256), optimize: "locals" },
  { ...digestKernel(SHA512), optimize: "locals" },
] satisfies Kernel[];
