import { copyMemory } from '../../runtime/copy-memory.ts'
import type { Source } from '../read-options.ts'
import { loadPart, readPart } from '../typed/read-part.ts'
import type { Rooms } from '../typed/rooms.ts'
import { unpack, type Extent } from '../typed/unpack.ts'
import type { Region } from './arrays.ts'

/** Gives the address of some bytes of a buffer, which is valid until it is called again. */
export type Slices = (from: number, length: number) => number

/** A compressed buffer starts with its real size, which is -1 if it is not compressed after all. */
const SIZE_BYTES = 8

/** A buffer that is not compressed is read a slice at a time. */
export function slicesOf(rooms: Rooms, purpose: string, source: Source, region: Region): Slices {
  const whole = region.codec ? loadBuffer(rooms, purpose, source, region) : undefined
  return (from, length) => {
    if (!(
      from >= 0 &&
      length >= 0 &&
      from + length <= (whole ? whole.end - whole.at : region.length)
    )) {
      throw new Error('a column is shorter than its batch')
    }
    return whole
      ? whole.at + from
      : loadPart(rooms, purpose, source, region.offset + from, length).at
  }
}

export function loadBuffer(
  rooms: Rooms,
  purpose: string,
  source: Source,
  { offset, length, codec }: Region,
): Extent {
  if (!codec || length === 0) return loadPart(rooms, purpose, source, offset, length)
  const { at, end } = loadPart(rooms, 'file', source, offset, length)
  const size = Number(rooms.bytes(at, length).readBigInt64LE())
  const stored = { at: at + SIZE_BYTES, end }
  return size === -1
    ? unpack(rooms, 'UNCOMPRESSED', stored, length - SIZE_BYTES, purpose)
    : unpack(rooms, codec, stored, size, purpose)
}

/** A whole buffer, outside the rooms. */
export function copyOfBuffer(rooms: Rooms, source: Source, region: Region): Buffer {
  if (!region.codec) return readPart(source, region.offset, region.length)
  const { at, end } = loadBuffer(rooms, 'copied', source, region)
  const bytes = Buffer.allocUnsafeSlow(end - at)
  copyMemory(rooms.memory.bytes, at, end, bytes, 0)
  return bytes
}
