import { codeOf, messageOf } from "../core/input-error.js";

interface S3Request {
  server: string;
  command: string;
  bucket: string;
  key: string;
}

const KEYS = "AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY";

function permissionFor(command: string): string {
  if (command.startsWith("List")) return "s3:ListBucket";
  if (command.startsWith("Delete")) return "s3:DeleteObject";
  return /^(Get|Head)/.test(command) ? "s3:GetObject and s3:ListBucket" : "s3:PutObject";
}

/** Which of the credentials, the bucket, the endpoint or a permission is at fault, and what to set. */
function adviceOn(reply: string, status: number | undefined, { server, command, bucket, key }: S3Request): string {
  switch (reply) {
    case "CredentialsProviderError":
      return `there are no S3 credentials. Set ${KEYS}`;
    case "InvalidAccessKeyId":
      return `${server} does not know these S3 credentials. Check AWS_ACCESS_KEY_ID, and that AWS_ENDPOINT_URL names your server`;
    case "SignatureDoesNotMatch":
      return `${server} refused the S3 credentials. Check AWS_SECRET_ACCESS_KEY`;
    case "ExpiredToken":
    case "InvalidToken":
      return `the S3 credentials are no longer valid. Renew AWS_SESSION_TOKEN, with ${KEYS}`;
    case "RequestTimeTooSkewed":
      return `this machine's clock is too far from that of ${server}. Set it right`;
    case "NoSuchBucket":
    case "InvalidBucketName":
      return `${server} has no S3 bucket ${bucket}. Create it, or check its name`;
    case "PermanentRedirect":
    case "AuthorizationHeaderMalformed":
    case "InvalidRegion":
      return `the S3 bucket ${bucket} is in another region. Set AWS_REGION`;
    case "QuotaExceeded":
      return `the S3 bucket ${bucket} is full. Free some space, or raise its quota`;
  }
  if (status === undefined)
    return `the S3 endpoint, ${server}, does not answer. Check that it runs, and AWS_ENDPOINT_URL`;
  if (status === 401 || status === 403)
    return `permission was denied for s3://${bucket}/${key}. Grant ${permissionFor(command)} to the user of AWS_ACCESS_KEY_ID`;
  if (status >= 500 || status === 429) return `the S3 server, ${server}, is failing or busy. Try again later`;
  // Every refusal of an S3 server has a code.
  return /^(Unknown|NotFound|Error$|SyntaxError)/.test(reply)
    ? `the endpoint, ${server}, does not answer as an S3 server does. Check AWS_ENDPOINT_URL`
    : `${server} refused a request for s3://${bucket}/${key}`;
}

/** A request that failed after the SDK's own retries, in the terms of whoever set the store up. */
export class S3Error extends Error {
  override readonly name = "S3Error";
  /** The server's code for it, such as NoSuchKey. */
  readonly reply: string;
  readonly status: number | undefined;

  constructor(cause: Error & { $metadata?: { httpStatusCode?: number } }, request: S3Request) {
    const status = cause.$metadata?.httpStatusCode;
    // An answer that breaks off has a status too.
    const answered = cause.name === "TimeoutError" || codeOf(cause) === "ECONNRESET" ? undefined : status;
    const code = /^(Unknown|Error$|SyntaxError|\d+$)/.test(cause.name) ? "" : `, ${cause.name}`;
    const detail = answered ? `HTTP ${answered}${code}` : messageOf(cause);
    super(`${adviceOn(cause.name, answered, request)} (${detail}).`);
    this.reply = cause.name;
    this.status = answered;
  }
}

export const isMissingKey = (error: unknown): boolean =>
  error instanceof S3Error && (error.reply === "NoSuchKey" || error.reply === "NotFound");
