import { bufferOf, copyMemory } from '../runtime/copy-memory.ts'
import { loopsHost } from './loops.ts'
import type { Codes } from './vector.ts'

const ROWS = 8192
const ROOM = 4 * ROWS + 64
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
  const { wasm: loops, memory, at: input } = loopsHost.reserve(2 * ROOM)
  const output = input + ROOM
  for (let from = 0; from < target.length; from += ROWS) {
    const count = Math.min(ROWS, target.length - from)
    copyMemory(source, from, from + count, memory.bytes, input)
    loops.convertCodes(input, sourceWidth, output, width, count, factor, offset)
    copyMemory(memory.bytes, output, output + count * width, out, from * width)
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
  const { wasm: loops, memory, at: input } = loopsHost.reserve(2 * ROOM + mapping.byteLength)
  const output = input + ROOM
  const table = output + ROOM
  copyMemory(mapping, 0, mapping.length, memory.bytes, table)
  for (let from = 0; from < source.length; from += ROWS) {
    const count = Math.min(ROWS, source.length - from)
    copyMemory(source, from, from + count, memory.bytes, input)
    loops.convertCodes(input, source.BYTES_PER_ELEMENT, output, 4, count, 1, 0)
    loops.mapCodes(output, count, table)
    loops.convertCodes(output, 4, input, width, count, 1, 0)
    copyMemory(memory.bytes, input, input + count * width, out, from * width)
  }
  loopsHost.trim()
}
