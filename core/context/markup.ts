const OPEN = 0x3c;
const CLOSE = 0x3e;
const LONGEST_TAG = 4096;
const TAG = /^<(?:[!?].*|\/?[a-z][\w:.-]*(?:\s*\/?|\s.*=.*)|[^\s@]+@[^\s@]+)>$/is;
const CODE_ELEMENT = /^<(script|style)\b/i;

/** Where the markup that starts at `at` ends, or `at` if that "<" is only a sign. */
export function endOfMarkup(bytes: Buffer, at: number): number {
  const limit = Math.min(bytes.length, at + LONGEST_TAG);
  let end = at + 1;
  while (end < limit && bytes[end] !== CLOSE && bytes[end] !== OPEN) end++;
  if (bytes[end] !== CLOSE) return at;
  const tag = bytes.toString("latin1", at, end + 1);
  if (!TAG.test(tag)) return at;
  const code = CODE_ELEMENT.exec(tag);
  if (!code) return end + 1;
  const closing = bytes.subarray(end, end + 64 * LONGEST_TAG).indexOf(`</${code[1]}`);
  return closing < 0 ? end + 1 : end + closing;
}
