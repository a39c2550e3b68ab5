import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import type { Table } from '../../columns/table.ts'
import { isText, NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import type { RangeSummary } from '../state.ts'

interface Tally {
  present: number
  numbers: number
  sum: number
  /** What rounding has dropped from `sum` so far. */
  lost: number
  min: number
  max: number
}

const values = new Float64Array(BATCH_ROWS)
const spanNumbers = new Int32Array(BATCH_ROWS)

export function summarize({ vectors, rowCount }: Table, execution: Execution): RangeSummary {
  const total = emptyTally()
  for (const part of runRows(summarizeKernel, vectors, rowCount, execution)) {
    total.present += part.present
    total.numbers += part.numbers
    total.lost += part.lost
    total.min = Math.min(total.min, part.min)
    total.max = Math.max(total.max, part.max)
    add(total, part.sum)
  }
  const { present, numbers, min, max } = total
  const counts = { cells: rowCount * vectors.length, present, numbers }
  if (numbers === 0) return { ...counts, sum: null, mean: null, min: null, max: null }
  // Infinities of both signs have no sum.
  if (Number.isNaN(total.sum)) return { ...counts, sum: null, mean: null, min, max }
  const sum = Number.isFinite(total.sum) ? total.sum + total.lost : total.sum
  return { ...counts, sum, mean: sum / numbers, min, max }
}

export const summarizeKernel = defineRowKernel(
  'summarize-range',
  (vectors: readonly Vector[]) => (from, to) => {
    const tally = emptyTally()
    for (const vector of vectors) {
      for (let start = from; start < to; start += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - start)
        if (isText(vector)) tallyTexts(vector, start, count, tally)
        else tallyNumbers(vector, start, count, tally)
      }
    }
    return tally
  },
)

function emptyTally(): Tally {
  return { present: 0, numbers: 0, sum: 0, lost: 0, min: Infinity, max: -Infinity }
}

function tallyTexts(vector: Vector<TextStorage>, from: number, count: number, tally: Tally): void {
  const { spans } = textsOf(vector.storage)
  readSpanNumbers(vector, from, count, spanNumbers)
  for (let i = 0; i < count; i++) if (spans[3 * spanNumbers[i]] !== NO_SEGMENT) tally.present++
}

function tallyNumbers(vector: Vector, from: number, count: number, tally: Tally): void {
  const isNumber = vector.type === 'number'
  readNumbers(vector, from, count, values)
  for (let i = 0; i < count; i++) {
    const value = values[i]
    if (Number.isNaN(value)) continue
    tally.present++
    if (!isNumber) continue
    tally.numbers++
    if (value < tally.min) tally.min = value
    if (value > tally.max) tally.max = value
    add(tally, value)
  }
}

function add(tally: Tally, value: number): void {
  const sum = tally.sum + value
  const taken = sum - tally.sum
  tally.lost += tally.sum - (sum - taken) + (value - taken)
  tally.sum = sum
}
