const MEGABYTE = 2 ** 20

/** Input past one of these is refused. They are listed in docs/files.md. */
export const LIMITS = {
  columns: 50_000,
  /** In one table. */
  files: 50_000,
  /** One cell, and one row of delimited text. */
  cellBytes: 128 * MEGABYTE,
  /** What a compressed file may unpack to... */
  unpackedBytes: 64 * 1024 * MEGABYTE,
  /** ...and how many times its own size, once that is more than `freeUnpackedBytes`. */
  unpackRatio: 500,
  freeUnpackedBytes: 512 * MEGABYTE,
  /** The rest are for JSON, and are listed in docs/json.md. */
  jsonDepth: 256,
  jsonNameLength: 4096,
  jsonRecordBytes: 512 * MEGABYTE,
  /** Rows that one record may expand into. */
  jsonExpandedRows: 10_000_000,
} as const

/** The bytes that a compressed file of `size` bytes may unpack to. */
export function unpackLimit(size: number): number {
  const { unpackedBytes, freeUnpackedBytes, unpackRatio } = LIMITS
  return Math.min(unpackedBytes, Math.max(freeUnpackedBytes, unpackRatio * size))
}
