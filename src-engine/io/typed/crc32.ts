import zlib from 'node:zlib'
import * as library from 'buffer-crc32'
import { asBuffer } from '../../columns/read-value.ts'

// The package's types describe its CommonJS form, but its module has only a default export.
const { unsigned } = (library as unknown as { default: typeof library }).default

/** The checksum of `bytes`, or of earlier bytes that had the checksum `earlier` and then these. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  // The runtime's own is ten times as fast, and came with Node 20.15.
  return (zlib.crc32 ?? unsigned)(asBuffer(bytes), earlier)
}
