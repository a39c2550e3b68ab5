import { roundToDigits } from '../../columns/format-value.ts'
import { quantilesOf } from '../../kernels/statistics/quantiles.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { chosenNames, vectorOf } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'

const SHOWN_DIGITS = 10

/** Prints the count, mean, minimum, quartiles and maximum of each number column. */
export function describe(this: DataFrame): void {
  const { table, execution } = stateOf(this)
  const rows = chosenNames(table, null, ['number']).map((name) => {
    const vector = vectorOf(table, name)
    const { count, mean, min, max } = totalsOf(vector, execution)
    const [first, median, third] = quantilesOf(vector, [0.25, 0.5, 0.75], execution).map(rounded)
    return [
      name,
      { count, mean: rounded(mean), min, '25%': first, '50%': median, '75%': third, max },
    ]
  })
  console.table(Object.fromEntries(rows))
}

function rounded(value: number): number {
  return Number.isInteger(value) ? value : roundToDigits(value, SHOWN_DIGITS)
}
