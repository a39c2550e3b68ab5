import type { DataReader } from 'hyparquet/src/types.js'
import { readVarInt } from 'hyparquet/src/thrift.js'

/** `count` numbers of `width` bits, from Parquet's mix of repeated and bit-packed runs. */
export function decodeHybrid(reader: DataReader, width: number, count: number): Int32Array {
  if (width > 32) throw new Error(`a page has numbers of ${width} bits`)
  const { view } = reader
  const out = new Int32Array(count)
  for (let filled = 0; filled < count && width > 0;) {
    const header = readVarInt(reader)
    const size = header >>> 1
    const end = Math.min(count, filled + (header & 1 ? 8 * size : size))
    if (header & 1) {
      unpackBits(view, reader.offset, width, out, filled, end)
      reader.offset += size * width
    } else {
      let value = 0
      for (let bit = 0; bit < width; bit += 8) value |= view.getUint8(reader.offset++) << bit
      out.fill(value, filled, end)
    }
    filled = end
  }
  return out
}

/** The same, after their length in bytes. */
export function decodeSizedHybrid(reader: DataReader, width: number, count: number): Int32Array {
  const start = reader.offset + 4
  reader.offset = start + reader.view.getUint32(reader.offset, true)
  return decodeHybrid({ view: reader.view, offset: start }, width, count)
}

/** One repeated run if the numbers are all the same, and otherwise one bit-packed run. */
export function encodeHybrid(numbers: Int32Array, width: number): Uint8Array {
  let same = 1
  while (same < numbers.length && numbers[same] === numbers[0]) same++
  const repeated = same === numbers.length
  const groups = Math.ceil(numbers.length / 8)
  const out = new Uint8Array(5 + (repeated ? 4 : groups * width))
  let at = 0
  let header = repeated ? 2 * numbers.length : 2 * groups + 1
  for (; header >= 0x80; header >>>= 7) out[at++] = header | 0x80
  out[at++] = header
  const end = at + (repeated ? Math.ceil(width / 8) : groups * width)
  // Places in a row group have far fewer than the 25 bits that fit beside a byte's remainder.
  let pending = 0
  for (let i = 0, bits = 0; i < (repeated ? 1 : numbers.length); i++) {
    pending |= numbers[i] << bits
    for (bits += width; bits >= 8; bits -= 8, pending >>>= 8) out[at++] = pending
  }
  out[at] = pending
  return out.subarray(0, end)
}

function unpackBits(
  view: DataView,
  start: number,
  width: number,
  out: Int32Array,
  from: number,
  to: number,
): void {
  const mask = -1 >>> (32 - width)
  // One word holds a number of up to 25 bits wherever in a byte it starts.
  const lastWord = width <= 25 ? view.byteLength - 4 : -1
  for (let i = from, at = start, bit = 0; i < to; i++) {
    if (at <= lastWord) out[i] = (view.getInt32(at, true) >>> bit) & mask
    else {
      let value = view.getUint8(at) >>> bit
      for (let got = 8 - bit, next = at + 1; got < width; got += 8) {
        value |= view.getUint8(next++) << got
      }
      out[i] = value & mask
    }
    at += (bit + width) >> 3
    bit = (bit + width) & 7
  }
}
