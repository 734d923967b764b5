// S3 tells its operations apart by the query and the headers, as well as by the method and the path.
import { Refusal } from "./refusal.ts";

/** What a presigned URL holds, and the name of the operation, which AWS's clients add. */
const UPLOAD_PARAMETER = /^(x-amz-|(awsaccesskeyid|expires|signature)=|x-id=putobject$)/i;

/** These make a PUT copy, append or depend on the stored object. A presigned URL has them in its query. */
const OTHER_MEANINGS = ["x-amz-copy-source", "x-amz-write-offset-bytes", "if-match", "if-none-match"];

export function isForS3({ url, headers }: Request): boolean {
  const { pathname, search } = new URL(url);
  return /^\/[^/]+\/./.test(pathname) || search !== "" || headers.has("x-amz-date");
}

export function notImplemented(what: string): Refusal {
  return new Refusal(501, `Only a plain upload in one request is implemented, not ${what}`, "NotImplemented");
}

/** Refuses a PUT whose body is not simply the whole object, such as a part of it, or its tags. */
export function checkPlainUpload({ url, headers }: Request): void {
  for (const [name, value] of new URL(url).searchParams) {
    if (!UPLOAD_PARAMETER.test(`${name}=${value}`) || OTHER_MEANINGS.includes(name.toLowerCase())) {
      throw notImplemented(`the query ${JSON.stringify(name)}`);
    }
  }
  const header = OTHER_MEANINGS.find((name) => headers.has(name));
  if (header) throw notImplemented(`the header ${header}`);
}

/** An S3 client reads only XML. */
export function s3Error({ status, code, message }: Refusal): Response {
  const text = message.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const headers = { "content-type": "application/xml" };
  return new Response(`<Error><Code>${code}</Code><Message>${text}</Message></Error>`, { status, headers });
}
