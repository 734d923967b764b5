// Searches for the sparse multiples in ./multiples.ts and ../../checksum/multiples.ts, and prints each with
// its degree first.
//
//   deno run src/kernels/crc/find_multiples.ts CRC SHAPE MAX_DEGREE MIN_GAP [SECONDS] | sort -n
//
// CRC is a name in the catalogue, such as CRC-32/ISCSI.
// SHAPE has a letter for each load of the kernel's loop: S for a single term, P for a pair and T
// for a triple of terms a few vectors apart. A slash divides it in halves, the larger first, and each
// lists its largest clusters first: PSS/PSS.
// MIN_GAP is the least distance, in bytes, between a store and a load of what it wrote.
//
// The terms are a multiple when both halves have the same remainder, so this is a birthday search.
// Each round keeps only the remainders that end in some chosen bits, which bounds its memory.
import { namedModel } from "../../checksum/named_models.ts";
import { multiplyModulo } from "../../checksum/polynomial.ts";
import { range } from "../builder/mod.ts";
import { planLoads, SPARE_REGISTERS, VECTOR_BYTES } from "./shrink.ts";

const [name, shape, ...numbers] = Deno.args;
const [maxDegree, minGap, seconds = 60] = numbers.map(Number);
const model = namedModel(name, "find multiples");
const [left, right] = shape.split("/");

const SLOT_BITS = 25;

const reaches = range(SPARE_REGISTERS - 1).map((steps) => (steps + 1) * VECTOR_BYTES);
const CLUSTERS: Record<string, number[][]> = {
  S: [[0]],
  P: reaches.map((reach) => [0, reach]),
  T: reaches.flatMap((far, index) => reaches.slice(0, index).map((near) => [0, near, far])),
};

// An atom is a cluster at some exponent. Those of one kind have consecutive numbers.
const atoms: number[][] = [];
const atomsOfKind: Record<string, [first: number, end: number]> = {};
for (const kind of Object.keys(CLUSTERS).filter((kind) => shape.includes(kind))) {
  const first = atoms.length;
  for (const cluster of CLUSTERS[kind]) {
    for (const exponent of range(maxDegree)) atoms.push(cluster.map((offset) => exponent + offset));
  }
  atomsOfKind[kind] = [first, atoms.length];
}

const powers = [1n];
while (powers.length < maxDegree + reaches.at(-1)!) {
  powers.push(multiplyModulo(powers.at(-1)!, 1n << 8n, model));
}
const remainders = atoms.map((terms) => terms.reduce((sum, exponent) => sum ^ powers[exponent], 0n));
const atomLow = Int32Array.from(remainders, (remainder) => Number(BigInt.asIntN(32, remainder)));
const atomHigh = Int32Array.from(remainders, (remainder) => Number(BigInt.asIntN(32, remainder >> 32n)));

/** Gets a sum's remainder, its atoms as the digits of one number, and the last of them. */
type Visitor = (low: number, high: number, digits: number, last: number) => void;

/** Visits each sum of atoms of these kinds once, by taking its atoms in falling order. */
function eachSum(kinds: string, visit: Visitor, low = 0, high = 0, digits = 0, last = atoms.length): void {
  if (kinds === "") return visit(low, high, digits, last);
  const [first, end] = atomsOfKind[kinds[0]];
  const rest = kinds.slice(1);
  for (let atom = first; atom < end && atom < last; atom++) {
    eachSum(rest, visit, low ^ atomLow[atom], high ^ atomHigh[atom], digits * atoms.length + atom, atom);
  }
}

function countSums(kinds: string): number {
  return [...kinds].reduce((count, kind, index) => {
    const [first, end] = atomsOfKind[kind];
    return count * (end - first) / (index - kinds.indexOf(kind) + 1);
  }, 1);
}

const endingBits = Math.max(0, Math.ceil(Math.log2(countSums(left))) - (SLOT_BITS - 1));
const endingMask = 2 ** endingBits - 1;

/** Indexes a half's last atoms by their ending, to visit only the sums that end as chosen. */
function indexHalf(kinds: string): (ending: number, visit: Visitor) => void {
  const indexed = kinds.length > 2 && kinds.endsWith("SS") ? 2 : 1;
  const buckets = Array.from({ length: endingMask + 1 }, (): number[] => []);
  eachSum(kinds.slice(-indexed), (low, high, digits) => buckets[low & endingMask].push(low, high, digits));
  const scale = atoms.length ** indexed;
  return (ending, visit) =>
    eachSum(kinds.slice(0, -indexed), (low, high, digits, last) => {
      const bucket = buckets[(low ^ ending) & endingMask];
      const limit = last * scale / atoms.length;
      for (let i = 0; i < bucket.length && bucket[i + 2] < limit; i += 3) {
        visit(low ^ bucket[i], high ^ bucket[i + 1], digits * scale + bucket[i + 2], 0);
      }
    });
}

function termsOfSum(digits: number, count: number): number[] {
  if (count === 0) return [];
  return [...atoms[digits % atoms.length], ...termsOfSum(Math.floor(digits / atoms.length), count - 1)];
}

const seen = new Set<string>();

function report(terms: number[]): void {
  if (new Set(terms).size < terms.length) return;
  const lowest = Math.min(...terms);
  const exponents = terms.map((exponent) => exponent - lowest).sort((a, b) => b - a);
  const line = exponents.join(", ");
  if (seen.has(line)) return;
  seen.add(line);
  const [, ...loads] = planLoads(exponents);
  if (loads.length >= left.length + right.length || loads[0].distance < minGap) return;
  const unaligned = loads.filter(({ distance }) => distance % VECTOR_BYTES !== 0).length;
  console.log(`${line}  (${unaligned} unaligned)`);
}

const eachLeft = indexHalf(left);
const eachRight = right === left ? eachLeft : indexHalf(right);
const slotKey = new Int32Array(2 << SLOT_BITS);
const slotDigits = new Float64Array(1 << SLOT_BITS);
const slotOf = (low: number, high: number) => Math.imul(low ^ high, 0x9e3779b1) >>> (32 - SLOT_BITS);

// A slot keeps only its latest sum. Storing the smaller half loses the fewest.
for (let ending = endingMask; ending >= 0 && performance.now() < seconds * 1000; ending--) {
  eachRight(ending, (low, high, digits) => {
    const slot = slotOf(low, high);
    slotKey[2 * slot] = low;
    slotKey[2 * slot + 1] = high;
    slotDigits[slot] = digits;
  });
  eachLeft(ending, (low, high, digits) => {
    const slot = slotOf(low, high);
    if (slotKey[2 * slot] !== low || slotKey[2 * slot + 1] !== high || slotDigits[slot] === digits) return;
    report([...termsOfSum(slotDigits[slot], right.length), ...termsOfSum(digits, left.length)]);
  });
}
