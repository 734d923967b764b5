/** A fault of the request, which the client is told. */
export class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}
