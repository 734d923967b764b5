import { Checksum, type ChecksumType, defineCrc } from "../../mod.ts";

/** Takes a type, its name in xxhsum or OpenSSL, or a CRC of the catalogue. */
export function hasherNamed(name: string): Checksum {
  try {
    return new Checksum(name.replace(/^XXH(?=\d)/i, "xxhash").replace(/^SHA2-/i, "sha") as ChecksumType);
  } catch (notAType) {
    try {
      return new Checksum(defineCrc(name));
    } catch (notACrc) {
      throw new Error(`${(notAType as Error).message}\n${(notACrc as Error).message}`);
    }
  }
}
