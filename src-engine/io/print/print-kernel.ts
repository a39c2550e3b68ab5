import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel } from '../../runtime/execution.ts'
import { CELL_HEADER, CellBatch, printAll } from './cell-batch.ts'
import { fieldPrinter, type PlannedField } from './field-printers.ts'
import type { CellStyle } from './layout.ts'
import { machine } from './machine.ts'
import { Outlet, type Sent } from './outlets.ts'
import { widthOfBytes } from './padding.ts'
import { preprintedPrinter, type Preprinted } from './preprinted.ts'
import { placeTextRules } from './text-rules.ts'

/** Everything that a thread needs to print any of a run of rows. */
export interface PrintPlan {
  readonly fields: readonly PlannedField[]
  readonly style: CellStyle
  /** By field. */
  readonly preprinted: readonly (Preprinted | undefined)[]
  /** A row of this many bytes is replaced by this text. */
  readonly blank: { readonly length: number; readonly text: string }
}

interface PrintInput {
  readonly plan: PrintPlan
  readonly firstRow: number
  /** The ring for the bytes of each morsel. A morsel without one uses memory of its own. */
  readonly rings: readonly SharedArrayBuffer[]
}

export interface Printed extends Sent {
  /** Fewer than the morsel has if they came to `FULL_BYTES`. */
  readonly rows: number
  readonly guardedCells: number
}

const FULL_BYTES = 3 << 19

/** Cells in a batch, so that their starts and bytes stay in the cache until they are joined. */
const BATCH_CELLS = 8192
/** The same for the text of long rows. */
const BATCH_BYTES = 1 << 17

export const printKernel = defineRowKernel('print-rows', (input: PrintInput) => {
  const { plan, firstRow, rings } = input
  const { fields, style, blank } = plan
  const batchRows = Math.min(BATCH_ROWS, Math.ceil(BATCH_CELLS / fields.length))
  const batch = new CellBatch(fields.length, batchRows)
  const rules = placeTextRules(batch, style.text)
  const blankCell = batch.placeCell(blank.text)
  const printers = fields.map((field, index) => {
    const table = plan.preprinted[index]
    if (!table) return fieldPrinter(batch, field, style, rules)
    return preprintedPrinter(batch, field.vector as Vector<CodedStorage>, table)
  })
  let wanted = Math.ceil(batchRows / 16)

  return (from, to, morsel): Printed => {
    const out = new Outlet(rings[morsel])
    let guardedCells = 0
    let row = from
    while (row < to && out.length < FULL_BYTES) {
      let count = Math.min(wanted, to - row)
      batch.clear()
      for (let field = 0; field < printers.length; field++) {
        count = printers[field](field, firstRow + row, count)
      }
      guardedCells += sumOf(batch.guards, count)
      batch.reserve(batch.printedBytes + count * blank.text.length)
      const start = batch.length
      const starts = batch.starts.byteOffset
      const end = machine.joinRows(start, starts, count, 4 * fields.length, blank.length, blankCell)
      out.append(batch.bytes.subarray(start, end))
      row += count
      wanted = Math.min(batchRows, Math.ceil((BATCH_BYTES * count) / (end - start)))
    }
    return { ...out.finish(), rows: row - from, guardedCells }
  }
})

function sumOf(numbers: Int32Array, count: number): number {
  let sum = 0
  for (let i = 0; i < count; i++) sum += numbers[i]
  return sum
}

interface MeasureInput {
  readonly fields: readonly PlannedField[]
  readonly style: CellStyle
}

/** Finds the widest cell of each field, in terminal cells. */
export const measureKernel = defineRowKernel('measure-cells', (input: MeasureInput) => {
  const batch = new CellBatch(1)
  const rules = placeTextRules(batch, input.style.text)
  const printers = input.fields.map((field) => fieldPrinter(batch, field, input.style, rules))
  return (from, to): number[] =>
    printers.map((print) => {
      let widest = 0
      for (const { count } of printAll(batch, print, from, to)) {
        const { starts, view, bytes } = batch
        for (let i = 0; i < count; i++) {
          const start = starts[i] + CELL_HEADER
          const length = view.getInt32(starts[i], true)
          if (length > widest) widest = Math.max(widest, widthOfBytes(bytes, start, start + length))
        }
      }
      return widest
    })
})
