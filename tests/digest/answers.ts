// bytekit's answer to each kind of digest vector, in the vector's own terms. Runs on any host.
import { Checksum, checksumMany, Hmac, hmac, md5, sha1, sha256, sha384, sha512 } from "../../mod.ts";
import {
  DIGEST_NAMES,
  type DigestCase,
  type DigestName,
  type UpdatesCase,
} from "../../vectors/digest_cases.ts";
import { inputBytes, type VectorInput } from "../../vectors/format.ts";

const FUNCTIONS = { md5, sha1, sha256, sha384, sha512 };

/** Text stays a string, which takes other paths than its bytes. */
const dataOf = (input: VectorInput) => "text" in input ? input.text : inputBytes(input);

function hasherFor(type: DigestName, key: VectorInput | undefined): Checksum | Hmac {
  return key ? new Hmac(type, dataOf(key)) : new Checksum(type);
}

function withResults(vector: DigestCase, result: (type: DigestName) => string): DigestCase {
  const types = DIGEST_NAMES.filter((type) => type in vector.results);
  return { ...vector, results: Object.fromEntries(types.map((type) => [type, result(type)])) };
}

export function answerInOneCall(vector: DigestCase): DigestCase {
  const { key } = vector;
  const data = dataOf(vector.input);
  return withResults(vector, (type) => key ? hmac(type, dataOf(key), data) : FUNCTIONS[type](data));
}

export function answerByHasher(vector: DigestCase): DigestCase {
  const data = dataOf(vector.input);
  return withResults(vector, (type) => hasherFor(type, vector.key).update(data).digest());
}

/** For vectors without a key. */
export function answerAllAtOnce(vectors: DigestCase[]): DigestCase[] {
  const messages = vectors.map(({ input }) => dataOf(input));
  const results = Object.fromEntries(DIGEST_NAMES.map((type) => [type, checksumMany(type, messages)]));
  return vectors.map((vector, index) => withResults(vector, (type) => results[type][index]));
}

export function answerUpdates(vector: UpdatesCase): UpdatesCase {
  const bytes = inputBytes(vector.input);
  const hasher = hasherFor(vector.type, vector.key);
  let end = 0;
  const results = vector.pieces.map((length) =>
    hasher.update(bytes.subarray(end, end += length)).copy().digest()
  );
  return { ...vector, results };
}
