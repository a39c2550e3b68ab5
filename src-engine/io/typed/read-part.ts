import { requireMemory } from '../../runtime/memory.ts'
import type { Source } from '../read-options.ts'
import { readRange } from '../source/read-range.ts'
import type { Rooms } from './rooms.ts'
import type { Extent } from './unpack.ts'

/** Asking the system how much memory is in use costs more than reading this much. */
const CHECKED_BYTES = 1 << 20

/** Bytes of a binary file, alone in their buffer. The place comes from the file, so may be wrong. */
export function readPart(source: Source, offset: number, length: number): Buffer<ArrayBuffer> {
  checkPart(source, offset, length)
  if (length > CHECKED_BYTES) requireMemory(length)
  const bytes = Buffer.allocUnsafeSlow(length)
  readRange(source, source.start + offset, source.start + offset + length, bytes)
  return bytes
}

/** The same, into the room for `purpose`. */
export function loadPart(
  rooms: Rooms,
  purpose: string,
  source: Source,
  offset: number,
  length: number,
): Extent {
  checkPart(source, offset, length)
  const at = rooms.get(purpose, length)
  readRange(source, source.start + offset, source.start + offset + length, rooms.bytes(at, length))
  return { at, end: at + length }
}

export function checkPart(source: Source, offset: number, length: number): void {
  if (!(offset >= 0 && length >= 0 && source.start + offset + length <= source.end)) {
    throw new Error('it points past its own end')
  }
}
