import { bufferOf, copyMemory } from '../runtime/copy-memory.ts'
import { FIRST_ADDRESS, loopsHost } from './loops.ts'
import type { Codes } from './vector.ts'

const ROWS = 8192
const ROOM = 4 * ROWS + 64
const SOURCE = FIRST_ADDRESS
const TARGET = SOURCE + ROOM
const MAPPING = TARGET + ROOM
/** A mapping that is more than this many times as long as the codes is not worth copying. */
const MAX_MAPPING_SHARE = 32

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

/** Fills `target` from `source`, which is as long. Code `c` becomes `mapping[c]`. */
export function mapCodes(source: Codes, target: Codes, mapping: Int32Array): void {
  if (mapping.length > MAX_MAPPING_SHARE * source.length) {
    for (let i = 0; i < source.length; i++) target[i] = mapping[source[i]]
    return
  }
  const out = bufferOf(target)
  const width = target.BYTES_PER_ELEMENT
  const loops = loopsHost.reserve(MAPPING + mapping.byteLength)
  loopsHost.trim()
  const memory = Buffer.from(loops.memory.buffer)
  copyMemory(mapping, 0, mapping.length, memory, MAPPING)
  for (let from = 0; from < source.length; from += ROWS) {
    const count = Math.min(ROWS, source.length - from)
    copyMemory(source, from, from + count, memory, SOURCE)
    loops.convertCodes(SOURCE, source.BYTES_PER_ELEMENT, TARGET, 4, count, 1, 0)
    loops.mapCodes(TARGET, count, MAPPING)
    loops.convertCodes(TARGET, 4, SOURCE, width, count, 1, 0)
    copyMemory(memory, SOURCE, SOURCE + count * width, out, from * width)
  }
}
