import { readValues } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { filterTable, quoteName, quoteValue } from '../../formula/index.ts'
import { dropMissing } from '../../kernels/missing.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { takeVector } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { LeftOut } from './chart-data.ts'

export const LARGEST_DRAWN = 1e300
const SAMPLE_ROWS = 20_000
/** Among fewer values than this, none is called an outlier. */
const FEWEST_FOR_OUTLIERS = 10
/** The share at each end that lies outside the bulk. The second is for a nearly constant column. */
const TAILS = [0.05, 0.005]
/** How far an outlier is from the bulk, in widths of the bulk. */
const REACH = 1.5

/** A table of the vectors that are given, named for their part in the chart. */
export function tableOfParts(parts: Readonly<Record<string, Vector | undefined>>): Table {
  const names = Object.keys(parts).filter((name) => parts[name])
  const vectors = names.map((name) => parts[name]!)
  return { names, vectors, rowCount: vectors[0].length }
}

/** The rows that can be drawn, without those that are outliers in a column of `trimmed`. */
export function drawableRows(
  all: Table,
  trimmed: readonly string[],
  execution: Execution,
): { table: Table; leftOut: LeftOut } {
  const present = dropMissing(all, all.names, 'any', execution)
  const finite = keepWithin(present, execution, (vector) =>
    vector.type === 'number' && vector.storage.form === 'floats'
      ? [-LARGEST_DRAWN, LARGEST_DRAWN]
      : undefined,
  )
  const table = withoutOutliers(finite, trimmed, execution)
  const leftOut = {
    missing: all.rowCount - present.rowCount,
    infinite: present.rowCount - finite.rowCount,
    outliers: finite.rowCount - table.rowCount,
  }
  return { table, leftOut }
}

export function withoutOutliers(
  table: Table,
  columns: readonly string[],
  execution: Execution,
): Table {
  return keepWithin(table, execution, (vector, name) =>
    columns.includes(name) ? fencesOf(sampleOf(vector, execution)) : undefined,
  )
}

/** The finite values of evenly spaced rows, rising. They settle the axes, and never a figure. */
export function sampleOf(vector: Vector, execution: Execution): Float64Array {
  const positions = allocate(Int32Array, Math.min(vector.length, SAMPLE_ROWS))
  for (let i = 0; i < positions.length; i++) {
    positions[i] = Math.floor((i * vector.length) / positions.length)
  }
  const values = readValues(takeVector(vector, positions, execution)) as number[]
  return Float64Array.from(values.filter(Number.isFinite)).sort()
}

type Limits = readonly [low: number, high: number]

/** Tukey's fences, but around the middle 90%: around the middle half they cut off a skewed tail. */
export function fencesOf(sample: Float64Array): Limits | undefined {
  if (sample.length < FEWEST_FOR_OUTLIERS) return undefined
  for (const tail of TAILS) {
    const skipped = Math.ceil(tail * sample.length)
    const low = sample[skipped]
    const high = sample[sample.length - 1 - skipped]
    const reach = REACH * (high - low)
    if (reach > 0) return [low - reach, high + reach]
  }
  return undefined
}

/** Leaves out the rows with a value beyond its column's limits. A missing value is beyond none. */
function keepWithin(
  table: Table,
  execution: Execution,
  limitsOf: (vector: Vector, name: string) => Limits | undefined,
): Table {
  const conditions = table.vectors.flatMap((vector, index) => {
    const limits = limitsOf(vector, table.names[index])
    if (!limits) return []
    const { type, zone } = vector
    const [low, high] = type === 'date' ? [Math.ceil(limits[0]), Math.floor(limits[1])] : limits
    const { min, max, count } = totalsOf(vector, execution)
    const name = quoteName(table.names[index])
    const orMissing = count < vector.length ? ` or isnull(${name})` : ''
    return [
      ...(min < low ? [`(${name} >= ${quoteValue(low, type, zone)}${orMissing})`] : []),
      ...(max > high ? [`(${name} <= ${quoteValue(high, type, zone)}${orMissing})`] : []),
    ]
  })
  return conditions.length > 0 ? filterTable(table, conditions.join(' and '), execution) : table
}
