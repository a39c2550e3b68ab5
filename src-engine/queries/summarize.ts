import type { Table } from '../columns/table.ts'
import { countMissing } from '../kernels/missing.ts'
import { totalsOf, totalsOfAll } from '../kernels/statistics/totals.ts'
import type { Execution } from '../runtime/execution.ts'

export interface RangeSummary {
  readonly cells: number
  /** Cells that are not missing. */
  readonly present: number
  /** Present cells of number columns, which the other figures are about. */
  readonly numbers: number
  readonly sum: number | null
  readonly mean: number | null
  readonly min: number | null
  readonly max: number | null
}

export function summarize({ vectors, rowCount }: Table, execution: Execution): RangeSummary {
  const summed = vectors.filter(({ type }) => type === 'number')
  const { count, sum, mean, min, max } =
    summed.length === 1 ? totalsOf(summed[0], execution) : totalsOfAll(summed, execution)
  const present = vectors
    .filter(({ type }) => type !== 'number')
    .reduce((all, vector) => all + rowCount - countMissing(vector, execution), count)
  const counts = { cells: rowCount * vectors.length, present, numbers: count }
  if (count === 0) return { ...counts, sum: null, mean: null, min: null, max: null }
  // Infinities of both signs have no sum.
  if (Number.isNaN(sum)) return { ...counts, sum: null, mean: null, min, max }
  return { ...counts, sum, mean, min, max }
}
