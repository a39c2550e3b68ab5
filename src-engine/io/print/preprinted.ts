import type { Arena } from '../../columns/arena.ts'
import { readCodes } from '../../columns/codes.ts'
import { copyBytes } from '../../columns/text-bytes.ts'
import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { ByteBuffer } from './byte-buffer.ts'
import { CELL_HEADER, CellBatch, FIELD_BYTES, printAll, type FieldPrinter } from './cell-batch.ts'
import { fieldPrinter, type PlannedField } from './field-printers.ts'
import type { CellStyle } from './layout.ts'
import { placeTextRules } from './text-rules.ts'

/** The cell of every code of a field, printed once in advance. */
export interface Preprinted {
  readonly cells: Uint8Array
  /** Where each code's cell starts, and then where the last one ends. */
  readonly starts: Int32Array
  /** 1 for each code whose cell is guarded. Left out if there is none. */
  readonly guards?: Uint8Array
}

/** Beyond these, looking a cell up misses the cache and is slower than printing it. */
const MOST_CODES = 1 << 17
export const MOST_PREPRINTED_BYTES = 4 << 20

const codes = new Int32Array(BATCH_ROWS)

/** Nothing unless the field repeats its values enough to gain, and its cells fit in `room` bytes. */
export function preprint(
  field: PlannedField,
  style: CellStyle,
  room: number,
  { scratch }: Arena,
): Preprinted | undefined {
  const { type, length, storage, zone } = field.vector as Vector<CodedStorage>
  const { size } = storage
  if (size > MOST_CODES || 2 * size > length || size * CELL_HEADER > room) return undefined
  const everyCode = new Int32Array(size).map((_, code) => code)
  const vector = { type, length: size, storage: { ...storage, codes: everyCode }, zone }
  const starts = scratch.allocate(Int32Array, size + 1)
  const guards = scratch.allocate(Uint8Array, size)
  const batch = new CellBatch(1)
  const print = fieldPrinter(batch, { ...field, vector }, style, placeTextRules(batch, style.text))
  const printed = new ByteBuffer()
  for (const { from, count } of printAll(batch, print, 0, size)) {
    if (printed.length + batch.printedBytes > room) return undefined
    printed.reserve(batch.printedBytes)
    for (let i = 0; i < count; i++) {
      const bytes = CELL_HEADER + batch.view.getInt32(batch.starts[i], true)
      copyBytes(batch.view, batch.starts[i], printed.view, printed.length, bytes)
      starts[from + i + 1] = printed.length += bytes
    }
    guards.set(batch.guards.subarray(0, count), from)
  }
  const cells = scratch.allocate(Uint8Array, printed.length)
  cells.set(printed.content())
  return guards.includes(1) ? { cells, starts, guards } : { cells, starts }
}

export function preprintedPrinter(
  batch: CellBatch,
  vector: Vector<CodedStorage>,
  table: Preprinted,
): FieldPrinter {
  const base = batch.place(table.cells)
  const { starts: known, guards } = table
  return (field, from, most) => {
    readCodes(vector, from, most, codes)
    const count = listCells(known, base, most, batch.starts.subarray(field), batch.fieldCount)
    if (guards) for (let i = 0; i < count; i++) batch.guards[i] += guards[codes[i]]
    batch.printedBytes += listed[0]
    return count
  }
}

/** The bytes of the cells that were listed last. */
const listed = new Int32Array(1)

/** Notes where the cell of each of the `codes` is, and returns how many: at least one. */
function listCells(
  known: Int32Array,
  base: number,
  most: number,
  starts: Int32Array,
  stride: number,
): number {
  let bytes = 0
  let count = 0
  for (let at = 0; count < most && bytes < FIELD_BYTES; count++, at += stride) {
    const start = known[codes[count]]
    starts[at] = base + start
    bytes = (bytes + known[codes[count] + 1] - start) | 0
  }
  listed[0] = bytes
  return count
}
