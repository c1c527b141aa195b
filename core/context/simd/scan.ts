// AssemblyScript, which scripts/build-simd.mjs compiles to WebAssembly. ../chunk-scanner.ts lays out the memory.

const TAB: u8 = 0x09;
const LINE_FEED: u8 = 0x0a;
const CARRIAGE_RETURN: u8 = 0x0d;
const SPACE: u8 = 0x20;
/** A seam that is wider than one line end. */
const MORE: u32 = 2;
const FIRST_FACTOR: u64 = ((<u64>0xd6e8feb8) << 32) | 0x6659fd93;
const SECOND_FACTOR: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** A bit for each of 64 bytes, set where it is neither a space nor a control character. */
function inkAt(at: usize): u64 {
  const space = i8x16.splat(<i8>SPACE);
  return (
    <u64>i8x16.bitmask(i8x16.gt_u(v128.load(at), space)) |
    ((<u64>i8x16.bitmask(i8x16.gt_u(v128.load(at, 16), space))) << 16) |
    ((<u64>i8x16.bitmask(i8x16.gt_u(v128.load(at, 32), space))) << 32) |
    ((<u64>i8x16.bitmask(i8x16.gt_u(v128.load(at, 48), space))) << 48)
  );
}

/** Writes where each chunk starts and ends, and returns how many there are. The text must end in 64 spaces. */
export function findEdges(text: usize, length: u32, edges: usize): u32 {
  let next = edges;
  let before: u64 = 0;
  for (let at: u32 = 0; at <= length; at += 64) {
    const ink = inkAt(text + at);
    for (let changes = ink ^ ((ink << 1) | before); changes !== 0; changes &= changes - 1) {
      store<u32>(next, at + <u32>ctz(changes));
      next += 4;
    }
    before = ink >> 63;
  }
  return <u32>(next - edges) >> 3;
}

function mixed(value: u64): u64 {
  const spread = (value ^ (value >> 32)) * FIRST_FACTOR;
  return (spread ^ (spread >> 32)) * SECOND_FACTOR;
}

/** Takes eight bytes at a time. A chunk has no zero byte, so the padding of the last eight tells its length. */
function hashOf(from: usize, to: usize): u64 {
  let hash: u64 = 0;
  let at = from;
  for (; at + 8 < to; at += 8) hash = mixed(hash ^ load<u64>(at));
  return mixed(hash ^ (load<u64>(at) & (<u64>-1 >> <u64>(64 - 8 * (to - at)))));
}

export function hashOne(from: usize, to: usize, hash: usize): void {
  store<u64>(hash, hashOf(from, to));
}

/** Each line end counts one, and any other control character but a tab two. */
function seamOf(from: usize, to: usize): u32 {
  let seam: u32 = 0;
  for (let at = from; at < to; at++) {
    const byte = load<u8>(at);
    if (byte === LINE_FEED) seam += load<u8>(at - 1) === CARRIAGE_RETURN ? 0 : 1;
    else if (byte !== SPACE && byte !== TAB) seam += byte === CARRIAGE_RETURN ? 1 : MORE;
  }
  return seam;
}

/** Whether the byte is one of ( " ' */
function opens(byte: u8): bool {
  return byte === 0x28 || byte === 0x22 || byte === 0x27;
}

/** A bit for each of 16 bytes, set where it is a letter of ASCII. */
function lettersIn(bytes: v128): u32 {
  const places = i8x16.sub(v128.or(bytes, i8x16.splat(0x20)), i8x16.splat(0x61));
  return i8x16.bitmask(i8x16.lt_u(places, i8x16.splat(26)));
}

/** The same for ! " ' ) , . : ; ? which are told by their low four bits, in one table for each value of the high four. */
function closersIn(bytes: v128): u32 {
  const low = v128.and(bytes, i8x16.splat(0x0f));
  const from20 = i8x16(-1, 0x21, 0x22, 0, 0, 0, 0, 0x27, 0, 0x29, 0, 0, 0x2c, 0, 0x2e, 0);
  const from30 = i8x16(-1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x3a, 0x3b, 0, 0, 0, 0x3f);
  return i8x16.bitmask(
    v128.or(i8x16.eq(i8x16.swizzle(from20, low), bytes), i8x16.eq(i8x16.swizzle(from30, low), bytes)),
  );
}

/**
 * Writes each chunk's hash, and the seam before it. Returns the seam after the last. Of a short word of ASCII letters,
 * the signs around it go to the seams, so that "word", and word. need no recipes of their own.
 */
export function describe(text: usize, length: u32, edges: usize, chunks: u32, hashes: usize, seams: usize): u32 {
  let last = text;
  let signs: u32 = 0;
  for (let chunk: u32 = 0; chunk < chunks; chunk++) {
    let start = text + load<u32>(edges + 8 * chunk);
    let seam = signs + (start === last + 1 && load<u8>(last) === SPACE ? 0 : seamOf(last, start));
    last = text + load<u32>(edges + 8 * chunk, 4);
    const opener = <u32>opens(load<u8>(start));
    const bytes = v128.load(start + opener);
    const letters = ctz(~lettersIn(bytes));
    const closers = ctz(~(closersIn(bytes) >> letters));
    const isPlain = <u32>(letters > 0) & <u32>(start + opener + letters + closers === last);
    start += opener * isPlain;
    seam += MORE * opener * isPlain;
    signs = MORE * isPlain * <u32>(closers > 0);
    const end = last - closers * isPlain;
    store<u32>(edges + 8 * chunk, <u32>(start - text));
    store<u32>(edges + 8 * chunk, <u32>(end - text), 4);
    store<u32>(seams + 4 * chunk, seam);
    store<u64>(hashes + 8 * chunk, hashOf(start, end));
  }
  return signs + seamOf(last, text + length);
}
