import { readCodes } from '../../columns/codes.ts'
import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { ByteBuffer } from './byte-buffer.ts'
import { FIELD_BYTES, printAll, type FieldPrinter } from './cell-batch.ts'
import { fieldPrinter, type PlannedField } from './field-printers.ts'
import type { CellStyle } from './layout.ts'
import type { TextPrinter } from './text-printer.ts'

/** The cell of every code of a field, printed once in advance. */
export interface Preprinted {
  /** Where each code's cell starts, and then where the last one ends. */
  readonly starts: Int32Array
  /** 1 for each code whose cell is guarded. Left out if there is none. */
  readonly guards?: Uint8Array
}

/** Beyond these, looking a cell up misses the cache and is slower than printing it. */
const MOST_CODES = 1 << 17
const MOST_BYTES = 4 << 20

const codes = new Int32Array(BATCH_ROWS)

/** Appends the cell of every code to `cells`, if the field repeats its values enough to gain. */
export function preprint(
  field: PlannedField,
  style: CellStyle,
  text: TextPrinter,
  cells: ByteBuffer,
): Preprinted | undefined {
  const { type, length, storage } = field.vector as Vector<CodedStorage>
  const { size } = storage
  if (size > MOST_CODES || 2 * size > length || cells.length > MOST_BYTES) return undefined
  const everyCode = new Int32Array(size).map((_, code) => code)
  const vector = { type, length: size, storage: { ...storage, codes: everyCode } }
  const starts = allocate(Int32Array, size + 1)
  const guards = allocate(Uint8Array, size)
  const first = cells.length
  const print = fieldPrinter({ ...field, vector }, style, text)
  for (const { batch, from, count } of printAll(print, 0, size, cells)) {
    starts.set(batch.starts.subarray(0, count), from)
    guards.set(batch.guards.subarray(0, count), from)
    if (cells.length > MOST_BYTES) {
      cells.length = first
      return undefined
    }
  }
  starts[size] = cells.length
  return guards.includes(1) ? { starts, guards } : { starts }
}

export function preprintedPrinter(vector: Vector<CodedStorage>, table: Preprinted): FieldPrinter {
  return (batch, field, from, count) => {
    const { starts, fieldCount } = batch
    const { starts: known, guards } = table
    readCodes(vector, from, count, codes)
    let bytes = 0
    let done = 0
    for (let at = field; done < count && bytes < FIELD_BYTES; done++, at += fieldCount) {
      const code = codes[done]
      const start = known[code]
      starts[at] = start
      bytes = (bytes + known[code + 1] - start) | 0
    }
    if (guards) for (let i = 0; i < done; i++) batch.guards[i] += guards[codes[i]]
    batch.bytes += bytes
    return done
  }
}
