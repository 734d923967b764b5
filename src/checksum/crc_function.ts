// The function for any model of a CRC.
import { refuseThirdArgument } from "../core/arguments.ts";
import { type Data, toInput } from "../core/data.ts";
import { anyCrcKernel } from "./any_crc_kernel.ts";
import { updateCrc16, updateCrc32, updateCrc32c, updateCrc64, updateCrc64nvme } from "./crc.ts";
import { CRC16, CRC32, CRC32C, CRC64, CRC64NVME, type ExactCrcModel } from "./crc_models.ts";
import { buildTables, narrowStep, toRegister, wideStep } from "./crc_tables.ts";
import type { DefinedCrc } from "./crc_types.ts";
import { ANY_CRC_KERNEL_MIN_LENGTH, choosePath, type Step, type Update } from "./paths.ts";
import { lowHalf, reflect, reverseBits32, swapBytes32, swapBytes64 } from "./polynomial.ts";
import { checkNarrow, checkWide } from "./previous.ts";

const NARROW_KERNELS: [ExactCrcModel, Update<number>][] = [
  [CRC16, updateCrc16],
  [CRC32, updateCrc32],
  [CRC32C, updateCrc32c],
];
const WIDE_KERNELS: [ExactCrcModel, Update<bigint>][] = [[CRC64, updateCrc64], [CRC64NVME, updateCrc64nvme]];

/** The other parameters concern only a register's first and last value, so models can share a kernel. */
const readsAlike = (a: ExactCrcModel, b: ExactCrcModel) =>
  a.width === b.width && a.poly === b.poly && a.refIn === b.refIn;

function updateFor<Register extends number | bigint>(
  model: ExactCrcModel,
  ownKernels: [ExactCrcModel, Update<Register>][],
  stepOn: (tables: Int32Array) => Step<Register>,
): Update<Register> {
  const own = ownKernels.find(([other]) => readsAlike(model, other));
  if (own) return own[1];
  const plain = stepOn(buildTables(model));
  return choosePath(plain, ANY_CRC_KERNEL_MIN_LENGTH, anyCrcKernel(model, plain));
}

function narrowCrc(model: ExactCrcModel): (data: Data, previous?: number) => number {
  const { width, refIn, refOut } = model;
  const update = updateFor(model, NARROW_KERNELS, narrowStep);
  const initial = lowHalf(toRegister(model.init, model));
  const xorOut = lowHalf(model.xorOut);
  // Between a register and the normal form at the top of a word, either way.
  const turn = refIn ? reverseBits32 : swapBytes32;
  return function crc(data, previous) {
    if (arguments.length > 2) refuseThirdArgument("crc");
    let register = initial;
    if (previous !== undefined) {
      const value = checkNarrow(previous, width, "continue a CRC", "previous") ^ xorOut;
      register = turn(refOut ? reverseBits32(value) : value << 32 - width);
    }
    const normal = turn(update(register, toInput(data)));
    return ((refOut ? reverseBits32(normal) : normal >>> 32 - width) ^ xorOut) >>> 0;
  };
}

function wideCrc(model: ExactCrcModel): (data: Data, previous?: bigint) => bigint {
  const { width, refIn, refOut, xorOut } = model;
  const update = updateFor(model, WIDE_KERNELS, wideStep);
  const initial = toRegister(model.init, model);
  const orient = (value: bigint) => refOut ? reflect(value, width) : value;
  // Two reflections cancel, and on bigints they would cost more than a short input does.
  const isReflected = refIn && refOut;
  return function crc(data, previous) {
    if (arguments.length > 2) refuseThirdArgument("crc");
    let register = initial;
    if (previous !== undefined) {
      const value = checkWide(previous, width, "continue a CRC", "previous") ^ xorOut;
      register = isReflected ? value : toRegister(orient(value), model);
    }
    register = update(register, toInput(data));
    if (isReflected) return BigInt.asUintN(64, register ^ xorOut);
    return orient(refIn ? reflect(register, width) : swapBytes64(register) >> BigInt(64 - width)) ^ xorOut;
  };
}

export function crcFunction(model: ExactCrcModel): DefinedCrc {
  return model.width > 32 ? wideCrc(model) : narrowCrc(model);
}
