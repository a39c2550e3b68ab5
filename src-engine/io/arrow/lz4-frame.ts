import { asBuffer } from '../../columns/read-value.ts'

const FRAME_MAGIC = 0x184d2204
const BLOCK_CHECKSUMS = 0x10
const CONTENT_SIZE = 0x08
const STORED = 0x80000000
const LEAST_MATCH = 4

/**
 * Unpacks an LZ4 frame, which pandas and R use for Arrow files by default. Their blocks refer back
 * to earlier blocks, so the block decoder that comes with the Parquet reader cannot do this.
 */
export function decodeLz4Frame(bytes: Uint8Array, length: number): Uint8Array {
  const frame = asBuffer(bytes)
  if (frame.readUInt32LE(0) !== FRAME_MAGIC) throw new Error('a buffer is not LZ4')
  const flags = frame[4]
  const out = new Uint8Array(length)
  let filled = 0
  let at = flags & CONTENT_SIZE ? 15 : 7
  for (let word; (word = frame.readUInt32LE(at)) !== 0;) {
    const block = bytes.subarray(at + 4, at + 4 + (word & ~STORED))
    if (word & STORED) out.set(block, filled)
    filled = word & STORED ? filled + block.length : decodeBlock(block, out, filled)
    at += 4 + block.length + (flags & BLOCK_CHECKSUMS ? 4 : 0)
  }
  if (filled !== length) throw new Error('an LZ4 buffer has the wrong length')
  return out
}

function decodeBlock(block: Uint8Array, out: Uint8Array, filled: number): number {
  let at = 0
  const extended = (count: number): number => {
    if (count === 15)
      do count += block[at]
      while (block[at++] === 255)
    if (!(filled + count <= out.length)) throw new Error('an LZ4 buffer is too long')
    return count
  }
  while (at < block.length) {
    const token = block[at++]
    for (let count = extended(token >> 4); count > 0; count--) out[filled++] = block[at++]
    if (at >= block.length) break
    const distance = block[at++] | (block[at++] << 8)
    if (distance === 0 || distance > filled) throw new Error('an LZ4 buffer points outside itself')
    for (let count = extended(token & 15) + LEAST_MATCH; count > 0; count--, filled++) {
      out[filled] = out[filled - distance]
    }
  }
  return filled
}
