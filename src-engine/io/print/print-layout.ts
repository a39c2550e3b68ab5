import { Arena } from '../../columns/arena.ts'
import { isCoded } from '../../columns/vector.ts'
import { runRows, type Execution } from '../../runtime/execution.ts'
import { storedType } from '../output/stored-type.ts'
import type { Portion } from '../output/writer.ts'
import type { PlannedField } from './field-printers.ts'
import { gatheredBlocks } from './gather-rows.ts'
import type { Field, Layout, Rows } from './layout.ts'
import { Inlets } from './outlets.ts'
import { MOST_PREPRINTED_BYTES, preprint } from './preprinted.ts'
import { printKernel, type Printed, type PrintPlan } from './print-kernel.ts'

/** What a morsel aims at: enough below `FULL_BYTES` that uneven rows seldom cut one short. */
const MORSEL_BYTES = 1 << 20
const MORSELS_PER_THREAD = 6
const MOST_MORSELS = 64
/** The rows of the first morsel, which shows how long rows are. */
const PROBE_ROWS = 1024

/** The bytes of a layout in order, printed on the pool a few megabytes at a time. */
export function* printLayout(layout: Layout, execution: Execution): Generator<Portion> {
  const cellsOf = (part: string | Rows): number =>
    typeof part === 'string' ? 0 : part.rowCount * part.fields.length
  const total = layout.reduce((sum, part) => sum + cellsOf(part), 0)
  const inlets = new Inlets()
  let done = 0
  for (const part of layout) {
    if (typeof part === 'string') {
      yield { chunks: [Buffer.from(part)] }
    } else if (cellsOf(part) > 0) {
      for (const { rows, ...portion } of printRows(part, inlets, execution)) {
        done += rows * part.fields.length
        execution.onProgress?.(done / total)
        yield portion
      }
    }
  }
}

export function planField(field: Field): PlannedField {
  return { ...field, daysOnly: field.vector.type === 'date' && storedType(field.vector) === 'day' }
}

function* printRows(
  rows: Rows,
  inlets: Inlets,
  execution: Execution,
): Generator<Portion & { readonly rows: number }> {
  const whole = planRows(rows)
  const { cancel } = execution
  /** Only a large table is worth threads and shared buffers. */
  let large = false
  let morsels = 1
  let morselRows = Math.min(PROBE_ROWS, execution.morselRows)
  let rowBytes = 0
  const vectors = whole.fields.map(({ vector }) => vector)
  for (const block of gatheredBlocks(vectors, rows.rowCount, execution)) {
    const plan = {
      ...whole,
      fields: whole.fields.map((field, i) => ({ ...field, vector: block[i] })),
    }
    for (let firstRow = 0; firstRow < block[0].length;) {
      const count = Math.min(morsels * morselRows, block[0].length - firstRow)
      const input = {
        plan,
        firstRow,
        rings: large ? inlets.open(morsels, Math.min(MORSEL_BYTES, morselRows * rowBytes)) : [],
      }
      const threads = large ? execution.threads : 1
      const results = runRows(printKernel, input, count, { threads, morselRows, cancel })
      // What follows a morsel that was cut short is printed again in the next round.
      const kept = results.slice(
        0,
        results.findIndex(({ rows }) => rows < morselRows) + 1 || undefined,
      )
      const sum = (of: (printed: Printed) => number): number =>
        kept.reduce((total, printed) => total + of(printed), 0)
      const { chunks: byMorsel, release } = inlets.receive(results)
      const chunks = byMorsel.slice(0, kept.length).flat()
      if (rowBytes === 0) chunks[0] = chunks[0].subarray(rows.separator?.length)
      const portion = {
        chunks,
        release,
        rows: sum(({ rows }) => rows),
        guardedCells: sum(({ guardedCells }) => guardedCells),
      }
      yield portion
      firstRow += portion.rows
      rowBytes = sum(({ queued, spilled }) => queued + spilled.length) / portion.rows
      morselRows = Math.min(execution.morselRows, Math.ceil(MORSEL_BYTES / rowBytes))
      large = rows.rowCount > Math.min(MORSELS_PER_THREAD * morselRows, 2 * execution.morselRows)
      morsels = Math.min(MOST_MORSELS, MORSELS_PER_THREAD * execution.threads)
    }
  }
}

function planRows({ fields, style, separator = '', blankRow }: Rows): PrintPlan {
  const planned = fields.map((field, index) =>
    planField(index === 0 ? { ...field, before: separator + field.before } : field),
  )
  const arena = new Arena()
  let room = MOST_PREPRINTED_BYTES
  const preprinted = planned.map((field) => {
    const table = isCoded(field.vector) ? preprint(field, style, room, arena) : undefined
    room -= table?.cells.length ?? 0
    return table
  })
  const bare = Buffer.byteLength(fields.map(({ before, after }) => before + after).join(''))
  const blank = { length: blankRow === undefined ? -1 : bare, text: blankRow ?? '' }
  return { fields: planned, style, preprinted, blank }
}
