// A list of single values, the commonest nested column, as batches of JSON text.
import { copyMemory } from '../../runtime/copy-memory.ts'
import { ByteBuffer } from '../print/byte-buffer.ts'
import { ANY_BYTES, type Batch, type Values } from '../typed/batch.ts'
import { checkedIndexes } from '../typed/look-up.ts'
import type { Rooms } from '../typed/rooms.ts'
import { text } from '../typed/scalars.ts'
import { json, type Scalar } from '../typed/shape.ts'
import { toTexts, type Spelled } from '../typed/to-texts.ts'
import type { LeafBatch } from './chunk-batches.ts'

export interface ListLeaf {
  readonly scalar: Scalar
  /** The definition level from which an entry has an item, if only a missing one. */
  readonly itemLevel: number
}

/** Entries `from`..`to` of a leaf's batch. Each call must start where the last one ended. */
type Join = (from: number, to: number) => Batch

/** What `joinLists` adds to an entry at most. */
const ENTRY_BYTES = 6

/** Exactly `rows` from row `from` on. A batch's last row may go on in the next, and so waits for it. */
export function* listBatches(
  rooms: Rooms,
  leaf: ListLeaf,
  batches: Iterable<LeafBatch>,
  from: number,
  rows: number,
): Generator<Batch> {
  const joinerOf = joiner(rooms, leaf)
  /** Empty for a missing list. */
  let waiting: ByteBuffer | undefined
  const keep = ({ values: { at, offsets, count } }: Batch): void =>
    waiting!.append(rooms.bytes(at, rooms.words(offsets!, 2)[count]))
  let unwanted = from
  for (const batch of batches) {
    const repetitions = rooms.words(batch.repetitions, batch.count)
    let first = repetitions.indexOf(0)
    for (; first >= 0 && unwanted > 0; unwanted--) first = repetitions.indexOf(0, first + 1)
    const isSkipping = from > 0 && !waiting
    if (isSkipping && first < 0) continue
    const join = joinerOf(batch)
    const last = repetitions.lastIndexOf(0)
    if (isSkipping) join(0, first)
    else if (first !== 0) {
      if (!waiting || waiting.length <= '[]'.length) throw startsInside()
      waiting.length--
      keep(join(0, first < 0 ? batch.count : first))
    }
    if (first < 0) continue
    if (waiting) yield oneRow(rooms, waiting)
    if (waiting && --rows === 0) return
    if (last > first) {
      const whole = firstRows(rooms, join(first, last), rows)
      yield whole
      if ((rows -= whole.count) === 0) return
    }
    waiting = new ByteBuffer()
    keep(join(last, batch.count))
  }
  if (!waiting || rows > 1) throw new Error('a column is shorter than the others')
  yield oneRow(rooms, waiting)
}

function joiner(rooms: Rooms, { scalar, itemLevel }: ListLeaf): (batch: LeafBatch) => Join {
  const { wasm } = rooms
  let spelled: { readonly from: Values; readonly items: Spelled } | undefined
  return ({ levels, repetitions, full, values, dictionary }) => {
    const stored = dictionary ?? values
    if (spelled?.from !== stored) spelled = { from: stored, items: toJson(rooms, stored, scalar) }
    const { items } = spelled
    let words = dictionary
      ? checkedIndexes(rooms, values, dictionary)
      : rooms.get('item numbers', 4 * values.count)
    if (!dictionary) wasm.countUp(words, values.count)
    return (from, to) => {
      const count = to - from
      const present = wasm.countEqual(levels + 4 * from, count, full)
      const size = wasm.namedBytes(items.offsets, words, present) + ENTRY_BYTES * count
      const { at, offsets, marks } = roomForLists(rooms, count, size)
      const entries = [levels + 4 * from, repetitions + 4 * from, count, itemLevel, full]
      const rows = wasm.joinLists(...entries, items.at, items.offsets, words, at, offsets, marks)
      if (rows < 0) throw startsInside()
      words += 4 * present
      return listsIn(rooms, rows, { at, offsets, marks })
    }
  }
}

/** What `json` gives for each value. */
function toJson(rooms: Rooms, values: Values, scalar: Scalar): Spelled {
  const { count } = values
  if (scalar.spelling === 'digits') return toTexts(rooms, values, scalar, count)
  if (!scalar.spelling)
    return toTexts(
      rooms,
      values,
      text((raw) => json(scalar, raw)),
      count,
    )
  const texts = toTexts(rooms, values, scalar, count)
  const at = rooms.get('quoted', rooms.wasm.quotedBytes(texts.at, texts.offsets, count))
  const offsets = rooms.get('quoted offsets', 4 * count + 4)
  rooms.wasm.quoteTexts(texts.at, texts.offsets, count, at, offsets)
  return { at, offsets }
}

/** Texts, and the address of a level for each row. */
type Lists = Spelled & { readonly marks: number }

function roomForLists(rooms: Rooms, rows: number, size: number): Lists {
  return {
    at: rooms.get('lists', size),
    offsets: rooms.get('list offsets', 4 * rows + 4),
    marks: rooms.get('list levels', 4 * rows),
  }
}

function listsIn(rooms: Rooms, count: number, { at, offsets, marks }: Lists): Batch {
  const present = rooms.wasm.countEqual(marks, count, 1)
  return {
    count,
    levels: marks,
    full: 1,
    values: { layout: ANY_BYTES, count: present, at, offsets },
  }
}

function firstRows(rooms: Rooms, batch: Batch, most: number): Batch {
  const { at, offsets } = batch.values
  return batch.count <= most
    ? batch
    : listsIn(rooms, most, { at, offsets: offsets!, marks: batch.levels })
}

function oneRow(rooms: Rooms, { bytes, length }: ByteBuffer): Batch {
  const lists = roomForLists(rooms, 1, length)
  copyMemory(bytes, 0, length, rooms.memory.bytes, lists.at)
  rooms.words(lists.offsets, 2).set([0, length])
  rooms.words(lists.marks, 1)[0] = Number(length > 0)
  return listsIn(rooms, 1, lists)
}

function startsInside(): Error {
  return new Error('a row starts inside a list')
}
