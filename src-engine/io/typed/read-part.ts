import { requireMemory } from '../../runtime/memory.ts'
import type { Source } from '../read-options.ts'
import { readRange } from '../source/read-range.ts'

/** Asking the system how much memory is in use costs more than reading this much. */
const CHECKED_BYTES = 1 << 20

/** Bytes of a binary file, alone in their buffer. The place comes from the file, so may be wrong. */
export function readPart(source: Source, offset: number, length: number): Buffer<ArrayBuffer> {
  if (!(offset >= 0 && length >= 0 && source.start + offset + length <= source.end)) {
    throw new Error('it points past its own end')
  }
  if (length > CHECKED_BYTES) requireMemory(length)
  const bytes = Buffer.allocUnsafeSlow(length)
  readRange(source, source.start + offset, source.start + offset + length, bytes)
  return bytes
}
