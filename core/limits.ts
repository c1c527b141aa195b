/** Bounds on input, all far above real use. docs/formats.md lists them. */
export const LIMITS = {
  /** UTF-16 units in a listed word. */
  wordLength: 4096,
  /** Code points in a word that is judged; longer ones are counted and left alone. */
  judgedLength: 64,
  listLineLength: 1 << 20,
  recordLength: 64 << 20,
  jsonDepth: 64,
  markupDepth: 2000,
  markdownDepth: 64,
  /** A page or the footer of a Parquet file, or a whole one that is packed or piped. */
  parquetBytes: 512 << 20,
  /** Unpacked bytes for each packed byte, checked once a file has unpacked to `unpackedGrace`. */
  unpackRatio: 200,
  unpackedGrace: 128 << 20,
  /** Focus words checked for each type, on average, before `pairs` refuses; `candidateGrace` more are allowed in all. */
  candidatesPerType: 5_000,
  candidateGrace: 2_000_000,
  /** A list of more than `crowdedTypes` is refused if most of its long words have this many others within two edits. */
  crowdedNeighbours: 60,
  crowdedTypes: 200_000,
} as const;
