import { HeapGuard } from '../runtime/heap-guard.ts'
import { textsOf } from './read-batch.ts'
import {
  NO_SEGMENT,
  unpack,
  type SpanStorage,
  type Storage,
  type Value,
  type Vector,
} from './vector.ts'

/** What a value takes at least in an array or object. Electron compresses its pointers. */
export const SLOT_BYTES: number = process.versions.electron ? 4 : 8

/** Picks the way to read single cells once. For row windows and callbacks, not for kernels. */
export function valueReader(vector: Vector): (position: number) => Value {
  const { rows } = vector
  const read = rowReader(vector.storage)
  const readPosition = rows ? (position: number) => read(rows[position]) : read
  if (vector.type !== 'boolean') return readPosition
  return (position) => {
    const value = readPosition(position)
    return value === null ? null : value !== 0
  }
}

/** The values at positions `from`..`to`. */
export function readValues(vector: Vector, from = 0, to = vector.length): Value[] {
  return listValues(valueReader(vector), from, to)
}

/** What `read` gives for positions `from`..`to`. Throws a `limit` error if that would not fit. */
export function listValues<Item>(
  read: (position: number) => Item,
  from: number,
  to: number,
): Item[] {
  const guard = new HeapGuard(to - from, (to - from) * SLOT_BYTES)
  const items: Item[] = []
  for (let position = from; position < to; position++) items.push(guard.pass(read(position)))
  return items
}

/** Decodes span `index`, making a new string on each call. */
export function textReader(storage: SpanStorage): (index: number) => string | null {
  const { segments, spans } = storage
  const buffers: Buffer[] = []
  return (index) => {
    const segment = spans[3 * index]
    if (segment === NO_SEGMENT) return null
    const buffer = (buffers[segment] ??= asBuffer(segments[segment]))
    return buffer.toString('utf8', spans[3 * index + 1], spans[3 * index + 2])
  }
}

/** The same memory with Node's decoding and searching methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
}

function rowReader(storage: Storage): (row: number) => number | string | null {
  switch (storage.form) {
    case 'packed':
      return (row) => (storage.codes[row] === 0 ? null : unpack(storage, storage.codes[row]))
    case 'floats':
      return (row) => (Number.isNaN(storage.values[row]) ? null : storage.values[row])
    case 'spans':
      return textReader(storage)
    case 'dictionary': {
      const read = textReader(textsOf(storage))
      const decoded = new Map<number, string | null>()
      return (row) => {
        const code = storage.codes[row]
        let text = decoded.get(code)
        if (text === undefined) decoded.set(code, (text = read(code)))
        return text
      }
    }
  }
}
