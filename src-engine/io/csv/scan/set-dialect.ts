import type { Dialect } from '../dialect.ts'
import type { Heap } from './heap.ts'
import {
  AT_BARS,
  AT_INNER_BARS,
  AT_INNER_PIPES,
  AT_PIPES,
  AT_POSITIONS,
  AT_SPACES,
} from './status.ts'

const UNUSED = 0xff

/** Tells the loops how cells are written. Returns how many bytes lie between two cells. */
export function setDialect(heap: Heap, dialect: Dialect): number {
  const { split, positions = [] } = dialect
  const delimiter = dialect.delimiter && !split ? Buffer.from(dialect.delimiter) : Buffer.of(UNUSED)
  const byteOf = (character?: string): number => (character ? character.charCodeAt(0) : UNUSED)
  heap.wasm.setDialect(
    delimiter.readUIntLE(0, delimiter.length),
    delimiter.length,
    byteOf(dialect.quote),
    dialect.escape === 'backslash',
    byteOf(dialect.comment),
    !dialect.firstRules,
    !!dialect.doubtsQuotes,
  )
  const repeated = Buffer.from(dialect.repeated ?? '')
  const address = repeated.length > 0 ? heap.take(repeated.length) : 0
  heap.bytes.set(repeated, address)
  heap.wasm.setRepeated(address, repeated.length)
  if (split) {
    const piped = dialect.framed ? AT_PIPES : AT_INNER_PIPES
    const drawn = dialect.delimiter === '|' ? piped : dialect.framed ? AT_BARS : AT_INNER_BARS
    const list = heap.take(4 * positions.length)
    heap.words.set(positions, list / 4)
    const way = { spaces: AT_SPACES, fixed: AT_POSITIONS, drawn }[split]
    heap.wasm.setCutting(way, list, positions.length)
  }
  return delimiter.length
}
