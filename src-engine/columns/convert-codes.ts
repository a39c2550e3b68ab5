import { bufferOf, copyMemory } from '../runtime/copy-memory.ts'
import { FIRST_ADDRESS, loopsHost } from './loops.ts'
import type { Codes } from './vector.ts'

const ROWS = 8192
const ROOM = 4 * ROWS + 64
const SOURCE = FIRST_ADDRESS
const TARGET = SOURCE + ROOM

/** Fills `target` from the start of `source`. Code `c` other than 0 becomes `c * factor + offset`. */
export function convertCodes(source: Codes, target: Codes, factor = 1, offset = 0): void {
  const out = bufferOf(target)
  const sourceWidth = source.BYTES_PER_ELEMENT
  const width = target.BYTES_PER_ELEMENT
  if (factor === 1 && offset === 0 && sourceWidth === width) {
    return copyMemory(source, 0, target.length, out, 0)
  }
  const loops = loopsHost.reserve(TARGET + ROOM)
  const memory = Buffer.from(loops.memory.buffer)
  for (let from = 0; from < target.length; from += ROWS) {
    const count = Math.min(ROWS, target.length - from)
    copyMemory(source, from, from + count, memory, SOURCE)
    loops.convertCodes(SOURCE, sourceWidth, TARGET, width, count, factor, offset)
    copyMemory(memory, TARGET, TARGET + count * width, out, from * width)
  }
}
