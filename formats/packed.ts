/**
 * A plain object with typed arrays inside, as bytes: the length of a JSON text (4 bytes), that text,
 * then the arrays, little-endian and each aligned to 8 bytes. In the JSON an array is {"$": [type, offset, length]}.
 */
const ARRAY_TYPES = { Int8Array, Uint8Array, Int32Array, Float32Array, Float64Array };
type ArrayName = keyof typeof ARRAY_TYPES;

const aligned = (size: number): number => Math.ceil(size / 8) * 8;

/** The bytes in pieces, of which the arrays are not copied. */
export function packedPieces(value: object): Buffer[] {
  const pieces: Buffer[] = [];
  let size = 0;

  function withoutArrays(item: unknown): unknown {
    if (ArrayBuffer.isView(item)) {
      const reference = {
        $: [item instanceof Uint8Array ? "Uint8Array" : item.constructor.name, size, (item as Int8Array).length],
      };
      pieces.push(Buffer.from(item.buffer, item.byteOffset, item.byteLength));
      if (item.byteLength % 8 > 0) pieces.push(Buffer.alloc(aligned(item.byteLength) - item.byteLength));
      size += aligned(item.byteLength);
      return reference;
    }
    if (typeof item !== "object" || item === null || Array.isArray(item)) return item;
    return Object.fromEntries(Object.entries(item).map(([key, inner]) => [key, withoutArrays(inner)]));
  }

  const json = JSON.stringify(withoutArrays(value));
  const jsonLength = Buffer.byteLength(json);
  const head = Buffer.alloc(aligned(4 + jsonLength));
  head.writeUInt32LE(jsonLength);
  head.write(json, 4);
  return [head, ...pieces];
}

export const pack = (value: object): Buffer => Buffer.concat(packedPieces(value));

/** The arrays of the result are views of `packed` where its alignment allows. */
export function unpack<T>(packed: Buffer): T {
  const bytes = packed.byteOffset % 8 === 0 ? packed : Buffer.from(new Uint8Array(packed).buffer);
  const jsonLength = bytes.readUInt32LE();
  const base = bytes.byteOffset + aligned(4 + jsonLength);

  function withArrays(item: unknown): unknown {
    if (typeof item !== "object" || item === null || Array.isArray(item)) return item;
    if (!("$" in item)) return Object.fromEntries(Object.entries(item).map(([key, inner]) => [key, withArrays(inner)]));
    const [name, offset, length] = item.$ as [ArrayName, number, number];
    return new ARRAY_TYPES[name](bytes.buffer as ArrayBuffer, base + offset, length);
  }

  return withArrays(JSON.parse(bytes.toString("utf8", 4, 4 + jsonLength))) as T;
}
