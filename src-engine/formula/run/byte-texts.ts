// Text expressions computed as bytes, without a string.
import { loadTexts } from '../../columns/load-texts.ts'
import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import type { Table } from '../../columns/table.ts'
import type { SpanStorage, TextStorage, Vector } from '../../columns/vector.ts'
import { plainValue, textLoopOf } from '../bytes/byte-loops.ts'
import { GAVE_UP, LIST_BYTES, LISTS, NO_ROOM, TextRoom } from '../bytes/text-room.ts'
import type { Call, ColumnReference, Expression, Lookup } from '../expression.ts'
import { LANE_ROWS } from '../lanes/registers.ts'
import { viewerOf, type Batch } from './batch.ts'

/** Gives the texts of a batch, in a list of the room. Throws `NO_ROOM` if they do not fit. */
export type ByteTexts = (batch: Batch) => SpanStorage

/** Fills `numbers` with each row's span, and says where the spans are. */
export type TextSource = (batch: Batch, numbers: Int32Array) => SpanStorage

/** Undefined unless all of the expression runs on bytes. Overwrites the lists from `slot` on. */
export function byteTextsOf(expression: Expression, table: Table, slot = 0): ByteTexts | undefined {
  if (slot >= LISTS) return undefined
  if (expression.kind === 'call') return callTexts(expression, table, slot)
  const room = TextRoom.get()
  const list = room.list(slot)
  if (expression.kind === 'constant') {
    const bytes = plainValue(expression.value) as Buffer | undefined
    if (!bytes) return undefined
    return ({ count }) => {
      room.loops.fill(list.spans.byteOffset, count, room.put(bytes), bytes.length)
      return list
    }
  }
  const view = viewerOf(expression, table)
  return (batch) => {
    const vector = view(batch) as Vector<TextStorage>
    if (loadTexts(vector, 0, batch.count, room, list.spans.byteOffset) < batch.count) throw NO_ROOM
    return list
  }
}

export function storedTexts(leaf: ColumnReference | Lookup, table: Table): TextSource {
  const view = viewerOf(leaf, table)
  return (batch, numbers) => {
    const vector = view(batch) as Vector<TextStorage>
    readSpanNumbers(vector, 0, batch.count, numbers)
    return textsOf(vector.storage)
  }
}

function callTexts(call: Call, table: Table, slot: number): ByteTexts | undefined {
  if (call.name === 'concat') return joinedTexts(call, table, slot)
  const loop = textLoopOf(call)
  const texts = loop && byteTextsOf(call.args[0], table, slot)
  if (!texts) return undefined
  const room = TextRoom.get()
  return (batch) => {
    const from = room.top
    const list = texts(batch)
    loop(room, list.spans.byteOffset, batch.count, from)
    return list
  }
}

function joinedTexts({ args }: Call, table: Table, slot: number): ByteTexts | undefined {
  const parts = args.map((arg, index) => byteTextsOf(arg, table, slot + index))
  if (!parts.every((part) => part !== undefined)) return undefined
  const room = TextRoom.get()
  return (batch) => {
    const [list] = parts.map((part) => part(batch))
    const spans = list.spans.byteOffset
    room.advance(
      room.loops.concat(spans, batch.count, room.top, room.limit, parts.length, LIST_BYTES),
    )
    return list
  }
}

/** Computes the rows of a batch from its row `first` on. */
export type PartLoop = (part: Batch, first: number) => void

/** Rows in a part grow by this factor after each that fits, in case the texts have become shorter. */
const REGROWTH = 1.1

/**
 * Cuts each batch into parts whose texts fit in the room. `onStrings` gets any row that alone does
 * not, and all rows once a search has given up.
 */
export function inParts(onBytes: PartLoop, onStrings: PartLoop): (batch: Batch) => void {
  const room = TextRoom.get()
  let rows = LANE_ROWS
  let loop = onBytes
  return ({ from, count, positions }) => {
    for (let first = 0; first < count;) {
      const size = Math.min(rows, count - first)
      const part = {
        from: from + first,
        count: size,
        positions: positions?.subarray(first, first + size),
      }
      try {
        room.clear()
        loop(part, first)
      } catch (error) {
        if (error === GAVE_UP) loop = onStrings
        else if (error !== NO_ROOM) throw error
        else if (size > 1) {
          rows = Math.ceil(size / 2)
          continue
        }
        onStrings(part, first)
      }
      first += size
      rows = Math.min(LANE_ROWS, Math.ceil(rows * REGROWTH))
    }
  }
}
