import { copyMemory } from '../../runtime/copy-memory.ts'
import { ByteBuffer } from '../print/byte-buffer.ts'
import { isUtf8 } from '../source/check-utf8.ts'
import { readerOf, type Values } from './batch.ts'
import type { Rooms } from './rooms.ts'
import type { Scalar } from './shape.ts'

/** UTF-8 that lies end to end from `at`. The offsets have room for `rows` texts. */
export interface Spelled {
  readonly at: number
  readonly offsets: number
}

const INTEGER_BYTES = 20
const UUID_BYTES = 36
const CLOCK_BYTES = 34

/** What `scalar.text` gives for each value. The offsets of stored texts must have room for `rows`. */
export function toTexts(rooms: Rooms, values: Values, scalar: Scalar, rows: number): Spelled {
  const { wasm } = rooms
  const { count, at, layout } = values
  const { spelling } = scalar
  if (spelling === 'bytes' && values.offsets !== undefined) {
    const size = rooms.memory.words[values.offsets / 4 + count]
    if (wasm.startsAreWhole(at, values.offsets, count) && isUtf8(rooms.bytes(at, size))) {
      return { at, offsets: values.offsets }
    }
  }
  const offsets = rooms.get('spelled offsets', 4 * rows + 4)
  if (spelling === 'bytes' && layout.kind === 'bytes') {
    const ends = values.offsets ?? 0
    const size = ends ? rooms.memory.words[ends / 4 + count] : layout.width * count
    const out = rooms.get('spelled', 2 * (size + count))
    wasm.spellBytes(at, count, layout.width, ends, out, offsets)
    return { at: out, offsets }
  }
  if (spelling === 'digits' && layout.kind.endsWith('signed') && layout.width <= 8) {
    const out = rooms.get('spelled', INTEGER_BYTES * count)
    wasm.spellIntegers(at, count, layout.width, layout.kind === 'signed', out, offsets)
    return { at: out, offsets }
  }
  if (spelling === 'uuid' && layout.width === 16) {
    const out = rooms.get('spelled', UUID_BYTES * count)
    wasm.spellUuids(at, count, out, offsets)
    return { at: out, offsets }
  }
  if (typeof spelling === 'object' && layout.kind === 'signed' && [4, 8].includes(layout.width)) {
    const out = rooms.get('spelled', CLOCK_BYTES * count)
    wasm.spellClocks(at, count, layout.width, spelling.perSecond, out, offsets)
    return { at: out, offsets }
  }
  const read = readerOf(rooms, values)
  const ends = rooms.words(offsets, count + 1)
  const joined = new ByteBuffer()
  ends[0] = 0
  for (let i = 0; i < count; i++) {
    const text = scalar.text(read(i))
    if (typeof text === 'string') joined.appendText(text)
    else joined.append(text)
    ends[i + 1] = joined.length
  }
  const out = rooms.get('spelled', joined.length)
  copyMemory(joined.bytes, 0, joined.length, rooms.memory.bytes, out)
  return { at: out, offsets }
}
