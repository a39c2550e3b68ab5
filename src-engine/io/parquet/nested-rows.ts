// Lists, maps and structs, put together from their leaves' levels. A struct is an array of its
// members, and a repeated field is an array of its items.
import { notInDictionary, readerOf, type RawReader, type Values } from '../typed/batch.ts'
import { requireHeap } from '../typed/require-heap.ts'
import type { Rooms } from '../typed/rooms.ts'
import type { LeafBatch } from './chunk-batches.ts'
import { leavesUnder, type Node } from './parquet-schema.ts'

const ITEMS_BETWEEN_CHECKS = 1 << 18

/** Walks through the entries of one leaf. */
export class Cursor {
  /** The levels of the entry in hand. Past the last one they are -1 and 0. */
  definition = 0
  repetition = 0
  readonly #rooms: Rooms
  readonly #batches: Iterator<LeafBatch>
  #batch: LeafBatch | undefined
  #index = -1
  #taken = 0
  #read: RawReader | undefined
  #readFrom: Values | undefined

  constructor(rooms: Rooms, batches: Iterator<LeafBatch>) {
    this.#rooms = rooms
    this.#batches = batches
    this.#advance()
  }

  /** The entry's raw value, or null. Moves on to the next. */
  take(): unknown {
    const batch = this.#batch
    if (!batch) throw new Error('a column is shorter than the others')
    const raw = this.definition === batch.full ? this.#value(batch) : null
    this.#advance()
    return raw
  }

  skipRows(count: number): void {
    for (let left = count; left > 0;) {
      if (!this.#batch) throw new Error('a column is shorter than the others')
      if (this.definition === this.#batch.full) this.#taken++
      this.#advance()
      if (this.repetition === 0) left--
    }
  }

  #value({ values, dictionary }: LeafBatch): unknown {
    const from = dictionary ?? values
    if (this.#readFrom !== from) this.#read = readerOf(this.#rooms, (this.#readFrom = from))
    if (!dictionary) return this.#read!(this.#taken++)
    const entry = this.#rooms.memory.words[values.at / 4 + this.#taken++]
    if (entry >>> 0 >= dictionary.count) throw notInDictionary()
    return this.#read!(entry)
  }

  #advance(): void {
    if (++this.#index >= (this.#batch?.count ?? 0)) {
      this.#batch = this.#batches.next().value
      this.#index = this.#taken = 0
    }
    const batch = this.#batch
    const { words } = this.#rooms.memory
    this.definition = !batch ? -1 : batch.levels && words[batch.levels / 4 + this.#index]
    this.repetition = batch?.repetitions ? words[batch.repetitions / 4 + this.#index] : 0
  }
}

/** Gives the next row of a node that is in no list, from a cursor for each leaf under it. */
export function rowReader(node: Node, cursors: readonly Cursor[]): () => unknown {
  const read = fieldReader(node, cursors)
  const parent = node.definition - Number(node.element.repetition_type !== 'REQUIRED')
  return () => {
    if (cursors.some(({ repetition }) => repetition > 0))
      throw new Error('a row starts inside a list')
    return cursors[0].definition < parent ? skip(cursors, null) : read()
  }
}

function fieldReader(node: Node, cursors: readonly Cursor[]): () => unknown {
  const [first] = cursors
  let used = 0
  const members = node.children.map((child) =>
    fieldReader(child, cursors.slice(used, (used += leavesUnder(child).length))),
  )
  const item = members.length > 0 ? () => members.map((read) => read()) : () => first.take()
  if (node.element.repetition_type !== 'REPEATED') {
    return () => (first.definition < node.definition ? skip(cursors, null) : item())
  }
  return () => {
    if (first.definition < node.definition) return skip(cursors, [])
    const items = []
    do if (items.push(item()) % ITEMS_BETWEEN_CHECKS === 0) requireHeap(items.length)
    while (first.repetition === node.repetition)
    return items
  }
}

function skip<Result>(cursors: readonly Cursor[], result: Result): Result {
  for (const cursor of cursors) cursor.take()
  return result
}
