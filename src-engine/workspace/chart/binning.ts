import { vectorNamed, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { computeVector, quoteName } from '../../formula/index.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Bin } from './chart-data.ts'

export interface Binning {
  /** For each row, the number of its bin. Bin 0 starts at 0. */
  readonly numbers: Vector
  readonly binAt: (number: number) => Bin
  /** True if a bin can hold only one value. */
  readonly exact: boolean
}

/** Narrower bins than this share of the largest value would be lost in its rounding. */
const FINEST_SHARE = 1e-12
const FINEST_WIDTH = 1e-300

/** Cuts a column of finite numbers, which has rows, into at most `count + 1` bins of a round width. */
export function binColumn(
  table: Table,
  column: string,
  count: number,
  execution: Execution,
): Binning {
  const vector = vectorNamed(table, column)
  const { min, max } = totalsOf(vector, execution)
  // A bin narrower than the last digit of the values would leave every other one empty.
  const grain = vector.storage.form === 'packed' ? 1 / vector.storage.divisor : 0
  const finest = Math.max(grain, FINEST_SHARE * Math.max(-min, max), FINEST_WIDTH)
  const { digit, power } = roundUp(Math.max(max / count - min / count, finest))
  const edge = (number: number): number => Number(`${number * digit}e${power}`)
  const width = edge(1)
  // In binary 0.3 / 0.1 is just under 3, so the quotient is nudged by a few of its last bits.
  const share = `${quoteName(column)} / ${width}`
  return {
    numbers: computeVector(table, `floor(${share} + abs(${share}) * 4e-16)`, execution),
    binAt: (number) => ({ from: edge(number), to: edge(number + 1) }),
    exact: width === grain,
  }
}

/** The least of 1, 2, 5 and 10 times a power of ten that is not under `size`. */
function roundUp(size: number): { digit: number; power: number } {
  const [leading, power] = size.toExponential(6).split('e').map(Number)
  return { digit: [1, 2, 5].find((digit) => digit >= leading) ?? 10, power }
}
