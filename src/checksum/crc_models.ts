/** A CRC in the notation of the usual catalogue, checked and with every value a bigint. */
export interface ExactCrcModel {
  width: number;
  /** In normal form: the highest power is left out, and bit 0 is the constant term. */
  poly: bigint;
  init: bigint;
  refIn: boolean;
  refOut: boolean;
  xorOut: bigint;
}

/** CRC-16/T10-DIF */
export const CRC16: ExactCrcModel = {
  width: 16,
  poly: 0x8bb7n,
  init: 0n,
  refIn: false,
  refOut: false,
  xorOut: 0n,
};

/** CRC-32/ISO-HDLC */
export const CRC32: ExactCrcModel = {
  width: 32,
  poly: 0x04c11db7n,
  init: 0xffffffffn,
  refIn: true,
  refOut: true,
  xorOut: 0xffffffffn,
};

/** CRC-32/ISCSI */
export const CRC32C: ExactCrcModel = {
  width: 32,
  poly: 0x1edc6f41n,
  init: 0xffffffffn,
  refIn: true,
  refOut: true,
  xorOut: 0xffffffffn,
};

/** CRC-64/XZ */
export const CRC64: ExactCrcModel = {
  width: 64,
  poly: 0x42f0e1eba9ea3693n,
  init: 0xffffffffffffffffn,
  refIn: true,
  refOut: true,
  xorOut: 0xffffffffffffffffn,
};

/** CRC-64/NVME */
export const CRC64NVME: ExactCrcModel = {
  width: 64,
  poly: 0xad93d23594c93659n,
  init: 0xffffffffffffffffn,
  refIn: true,
  refOut: true,
  xorOut: 0xffffffffffffffffn,
};
