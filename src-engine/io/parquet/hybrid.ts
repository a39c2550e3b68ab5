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
