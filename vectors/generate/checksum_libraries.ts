// zlib and ISA-L through FFI. The benchmarks use ISA-L too, as the ceiling.
import { openLibrary, packageVersion } from "./native.ts";

const CRC64 = { parameters: ["u64", "buffer", "u64"], result: "u64" } as const;

export function openIsal() {
  return openLibrary("libisal.so.2", "libisal2", {
    crc16_t10dif: { parameters: ["u16", "buffer", "u64"], result: "u16" },
    crc32_gzip_refl: { parameters: ["u32", "buffer", "u64"], result: "u32" },
    crc32_ieee: { parameters: ["u32", "buffer", "u64"], result: "u32" },
    crc32_iscsi: { parameters: ["buffer", "i32", "u32"], result: "u32" },
    crc64_ecma_refl: CRC64,
    crc64_ecma_norm: CRC64,
    crc64_iso_refl: CRC64,
    crc64_iso_norm: CRC64,
    crc64_jones_refl: CRC64,
    crc64_jones_norm: CRC64,
    isal_adler32: { parameters: ["u32", "buffer", "u64"], result: "u32" },
  });
}

export function isalOrigin(): { library: string; version: string } {
  return { library: "ISA-L", version: packageVersion("libisal2") };
}

const UPDATE = { parameters: ["u64", "buffer", "u32"], result: "u64" } as const;
const COMBINE = { parameters: ["u64", "u64", "i64"], result: "u64" } as const;

export function openZlib() {
  return openLibrary("libz.so.1", "zlib1g", {
    zlibVersion: { parameters: [], result: "pointer" },
    crc32: UPDATE,
    adler32: UPDATE,
    crc32_combine64: COMBINE,
    adler32_combine64: COMBINE,
  });
}

export function zlibOrigin(): { library: string; version: string } {
  return { library: "zlib", version: Deno.UnsafePointerView.getCString(openZlib().zlibVersion()!) };
}
