const OPEN = 0x3c;
const CLOSE = 0x3e;
const LONGEST_TAG = 4096;
const LONGEST_CODE = 1 << 18;
const TAG = /^<(?:[!?].*|\/?[a-z][\w:.-]*(?:\s*\/?|\s.*=.*)|[^\s@]+@[^\s@]+)>$/is;
const CODE_ELEMENT = /^<(script|style)\b/i;

/** Where the element's closing tag starts, or `from` if it has none before the next such element opens. */
function endOfCode(bytes: Buffer, from: number, element: string): number {
  const code = bytes.subarray(from, from + LONGEST_CODE);
  for (let at = code.indexOf(OPEN); at >= 0; at = code.indexOf(OPEN, at + 1)) {
    const tag = code.toString("latin1", at + 1, at + 2 + element.length).toLowerCase();
    if (tag === `/${element}`) return from + at;
    if (tag.startsWith(element)) break;
  }
  return from;
}

/** Where the markup that starts at `at` ends, or `at` if that "<" is only a sign. */
export function endOfMarkup(bytes: Buffer, at: number): number {
  const limit = Math.min(bytes.length, at + LONGEST_TAG);
  let end = at + 1;
  while (end < limit && bytes[end] !== CLOSE && bytes[end] !== OPEN) end++;
  if (bytes[end] !== CLOSE) return at;
  const tag = bytes.toString("latin1", at, end + 1);
  if (!TAG.test(tag)) return at;
  const code = CODE_ELEMENT.exec(tag);
  return code ? endOfCode(bytes, end + 1, code[1].toLowerCase()) : end + 1;
}
