import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel } from '../../runtime/execution.ts'
import { ByteBuffer } from './byte-buffer.ts'
import { CELL_HEADER, createBatch, joinCells, printAll } from './cell-batch.ts'
import { fieldPrinter, type PlannedField } from './field-printers.ts'
import type { CellStyle } from './layout.ts'
import { widthOfBytes } from './padding.ts'
import { preprintedPrinter, type Preprinted } from './preprinted.ts'
import { TextPrinter } from './text-printer.ts'

/** Everything that a thread needs to print any of a run of rows. */
export interface PrintPlan {
  readonly fields: readonly PlannedField[]
  readonly style: CellStyle
  /** By field, and the cells that they point into. */
  readonly preprinted: readonly (Preprinted | undefined)[]
  readonly preprintedCells: Uint8Array
  /** A row of this length is replaced by these bytes. */
  readonly blank?: { readonly length: number; readonly bytes: Uint8Array }
}

interface PrintInput {
  readonly plan: PrintPlan
  readonly firstRow: number
  /** Shared memory for the bytes of each morsel. A morsel without it uses memory of its own. */
  readonly slots: readonly Uint8Array[]
}

export interface Printed {
  readonly bytes: Uint8Array
  /** Fewer than the morsel has if they came to `FULL_BYTES`. */
  readonly rows: number
  readonly guardedCells: number
}

export const FULL_BYTES = 3 << 19

/** Cells in a batch, so that their starts and bytes stay in the cache until they are joined. */
const BATCH_CELLS = 8192
const KEPT_BYTES = 8 << 20

/** Kept from job to job, since touching fresh pages would cost more than printing into them. */
let cells = new ByteBuffer()

export const printKernel = defineRowKernel('print-rows', (input: PrintInput) => {
  const { plan, firstRow, slots } = input
  const { fields, style, preprintedCells, blank } = plan
  const text = new TextPrinter(style.text)
  const printers = fields.map((field, index) => {
    const table = plan.preprinted[index]
    if (!table) return fieldPrinter(field, style, text)
    return preprintedPrinter(field.vector as Vector<CodedStorage>, table)
  })
  if (cells.bytes.length > KEPT_BYTES) cells = new ByteBuffer()
  cells.length = 0
  cells.append(preprintedCells)
  const batchRows = Math.min(BATCH_ROWS, Math.ceil(BATCH_CELLS / fields.length))
  const batch = createBatch(cells, fields.length, batchRows)
  let count = batchRows

  return (from, to, morsel): Printed => {
    const out = new ByteBuffer(slots[morsel])
    let guardedCells = 0
    let row = from
    for (; row < to && out.length < FULL_BYTES; row += count) {
      count = Math.min(2 * count, batchRows, to - row)
      batch.cells.length = preprintedCells.length
      batch.bytes = 0
      batch.guards.fill(0)
      for (let field = 0; field < printers.length; field++) {
        count = printers[field](batch, field, firstRow + row, count)
      }
      for (let i = 0; i < count; i++) guardedCells += batch.guards[i]
      out.reserve(batch.bytes + count * (blank?.bytes.length ?? 0))
      for (let i = 0; (i = joinCells(batch, i, count, out, blank?.length ?? -1)) < count; i++) {
        out.append(blank!.bytes)
      }
    }
    return { bytes: out.content(), rows: row - from, guardedCells }
  }
})

interface MeasureInput {
  readonly fields: readonly PlannedField[]
  readonly style: CellStyle
}

/** Finds the widest cell of each field, in terminal cells. */
export const measureKernel = defineRowKernel('measure-cells', (input: MeasureInput) => {
  const text = new TextPrinter(input.style.text)
  const printers = input.fields.map((field) => fieldPrinter(field, input.style, text))
  const measured = new ByteBuffer()
  return (from, to): number[] =>
    printers.map((print) => {
      let widest = 0
      for (const { batch, count } of printAll(print, from, to, measured)) {
        for (let i = 0; i < count; i++) {
          const start = batch.starts[i] + CELL_HEADER
          const length = measured.view.getInt32(batch.starts[i], true)
          if (length <= widest) continue
          widest = Math.max(widest, widthOfBytes(measured.bytes, start, start + length))
        }
        measured.length = 0
      }
      return widest
    })
})
