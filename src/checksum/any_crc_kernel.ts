// Drives the kernel that serves every CRC without one of its own. It only shrinks: TypeScript reads what is left.
import { lazyKernel } from "../core/wasm.ts";
import {
  ANY_CRC_WASM,
  type AnyCrcExports,
  BLOCK_BYTES,
  WINDOW,
  WINDOW_BYTES,
} from "../kernels/generated/any_crc.ts";
import type { ExactCrcModel } from "./crc_models.ts";
import { multiplesOf } from "./multiples.ts";
import type { ChecksumKernel, Step } from "./paths.ts";

const getKernel = /* @__PURE__ */ lazyKernel(ANY_CRC_WASM, ({ memory, shrink }: AnyCrcExports) => ({
  shrink,
  view: new DataView(memory.buffer),
  window: new Uint8Array(memory.buffer, WINDOW, WINDOW_BYTES),
}));

type Kernel = NonNullable<ReturnType<typeof getKernel>>;

/** Starting from a register is the same as adding it to the first bytes, and starting from the zero given back. */
function addToWindow<Register extends number | bigint>(view: DataView, register: Register): Register {
  if (typeof register === "bigint") {
    view.setBigUint64(WINDOW, view.getBigUint64(WINDOW, true) ^ register, true);
    return 0n as Register;
  }
  view.setInt32(WINDOW, view.getInt32(WINDOW, true) ^ (register as number), true);
  return 0 as Register;
}

function withModel<Register extends number | bigint>(
  { shrink, view, window }: Kernel,
  model: ExactCrcModel,
  plain: Step<Register>,
): ChecksumKernel<Register> {
  // A division passes over its remainder too, so it pays only if it leaves a small part.
  const stages = multiplesOf(model).map(([degree, ...terms]) => ({
    degree,
    terms,
    minLength: 2 * degree + BLOCK_BYTES,
  }));
  return {
    window,
    update(register, length) {
      for (const { degree, terms, minLength } of stages) {
        if (length < minLength) continue;
        register = addToWindow(view, register);
        for (let i = 0; i < terms.length; i++) view.setUint16(2 * i, terms[i], true);
        length = shrink(length, degree, terms.length);
      }
      return plain(register, window, length);
    },
  };
}

/** A getter for the kernel, as one model uses it. */
export function anyCrcKernel<Register extends number | bigint>(
  model: ExactCrcModel,
  plain: Step<Register>,
): () => ChecksumKernel<Register> | undefined {
  let bound: ChecksumKernel<Register> | undefined;
  return () => {
    const kernel = getKernel();
    return kernel && (bound ??= withModel(kernel, model, plain));
  };
}
