import type { DateReading } from '../../columns/date-readings.ts'
import type { ColumnType, Vector } from '../../columns/vector.ts'
import { computeVector, quoteText, readingFormula } from '../../formula/index.ts'
import { countMissing } from '../../kernels/missing.ts'
import type { Execution } from '../../runtime/execution.ts'

/** How text and numbers are read. */
export interface CastOptions {
  /** By default a point. */
  readonly decimal?: '.' | ','
  /** By default the month comes first, unless more values can be read the other way. */
  readonly dayFirst?: boolean
  /** What a number, or text of digits, means as a date. By default a number is milliseconds. */
  readonly reading?: DateReading
}

/** The values as another type, by the rules of the formulas `number`, `text`, `date` and `boolean`. */
export function castVector(
  vector: Vector,
  type: ColumnType,
  { decimal = '.', dayFirst, reading }: CastOptions,
  execution: Execution,
): Vector {
  if (vector.type === type) return vector
  const table = { names: ['x'], vectors: [vector], rowCount: vector.length }
  const compute = (formula: string): Vector => computeVector(table, formula, execution)
  if (type === 'number') return compute(`number(x, ${quoteText(decimal)})`)
  if (type === 'text') return compute('text(x)')
  if (type === 'date' && reading && vector.type !== 'boolean') {
    return compute(readingFormula('x', vector.type, reading, dayFirst))
  }
  if (vector.type !== 'text') return compute(`${type}(number(x))`)
  if (type === 'boolean') return compute('boolean(x)')

  const dates = compute(`date(x, ${dayFirst ?? false})`)
  const gaps = countMissing(dates, execution)
  if (dayFirst !== undefined || gaps === countMissing(vector, execution)) return dates
  const swapped = compute('date(x, true)')
  return countMissing(swapped, execution) < gaps ? swapped : dates
}

/** Text such as 8:15 as seconds. Numbers are taken to be seconds already. */
export function durationsOf(vector: Vector, execution: Execution): Vector {
  if (vector.type !== 'text')
    return { ...castVector(vector, 'number', {}, execution), shownAs: 'duration' }
  return computeVector(
    { names: ['x'], vectors: [vector], rowCount: vector.length },
    'duration(x)',
    execution,
  )
}
