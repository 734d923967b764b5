/** A fault of the request, which the client is told. `code` is S3's name for it. */
export class Refusal extends Error {
  constructor(readonly status: number, message: string, readonly code = "InvalidRequest") {
    super(message);
  }
}
