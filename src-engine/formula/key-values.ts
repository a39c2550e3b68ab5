// Join keys that match by what they stand for, however they are typed or written.
import { vectorNamed, type Table } from '../columns/table.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'
import type { JoinSpec } from '../kernels/join/join.ts'
import { countMissing } from '../kernels/missing.ts'
import { surveyReadings } from '../kernels/survey-readings.ts'
import type { Execution } from '../runtime/execution.ts'
import { computeVector } from './compute-vector.ts'
import { readingFormula } from './read-dates.ts'

const LEADING_ZEROS = String.raw`'^(?:\+|(-))?0*(\d+(?:\.\d+)?)$'`
const TRAILING_ZEROS = String.raw`'^(-?\d+)(?:\.0+|(\.\d*[1-9])0*)$'`
/** Below 1 a number may be written with an exponent. With so few digits, it is read exactly. */
const SMALL = String.raw`'^\s*[-+]?0*(?:\.0*\d{0,15}0*)?\s*$'`
const GROUPS = String.raw`'\1\2'`

/**
 * A formula of `x` that gives one spelling for each value. Digits stay text, so long ids that differ
 * never meet. A number that is too large to have kept its last digit matches nothing.
 */
export function plainSpelling(type: ColumnType): string {
  if (type === 'number') return `if(abs(x) <= ${Number.MAX_SAFE_INTEGER}, text(x), null)`
  if (type !== 'text') return 'text(x)'
  const bare = `regex_replace(nullif(trim(x), ''), ${LEADING_ZEROS}, ${GROUPS})`
  const small = `if(regex_match(x, ${SMALL}), text(number(x)), null)`
  return `coalesce(${small}, regex_replace(${bare}, ${TRAILING_ZEROS}, ${GROUPS}))`
}

/** A formula of `x` that gives what a key is compared by, when the other key is of type `other`. */
export function keyFormula(key: Vector, other: ColumnType, execution: Execution): string {
  return keyFormulaOfType(key.type, other) ?? dateFormula(key, execution)
}

/** The same, where the types tell it. How a key names dates depends on its values. */
export function keyFormulaOfType(type: ColumnType, other: ColumnType): string | undefined {
  if (type === 'text' && other === 'boolean') return 'boolean(x)'
  if (type === 'boolean' && other === 'number') return 'number(x)'
  if (type === 'date' || type === 'boolean') return 'x'
  if (other === 'date') return undefined
  return type === 'text' || other === 'text' ? plainSpelling(type) : 'x'
}

/** The spec with the values to compare filled in, for each key that is matched by value. */
export function withKeyValues(
  left: Table,
  right: Table,
  { keys, how }: JoinSpec,
  execution: Execution,
): JoinSpec {
  const quiet = { ...execution, onProgress: undefined }
  const valuesOf = (key: Vector, other: Vector): Vector =>
    computeOf(key, keyFormula(key, other.type, quiet), quiet)
  return {
    how,
    keys: keys.map((key) => {
      if (!key.byValue) return key
      const [here, there] = [vectorNamed(left, key.left), vectorNamed(right, key.right)]
      return { ...key, compared: [valuesOf(here, there), valuesOf(there, here)] }
    }),
  }
}

/** The result of a formula in which `x` is the vector. */
export function computeOf(x: Vector, formula: string, execution: Execution): Vector {
  return computeVector({ names: ['x'], vectors: [x], rowCount: x.length }, formula, execution)
}

function dateFormula(key: Vector, execution: Execution): string {
  const { likeliest } = surveyReadings(key, execution)
  if (key.type === 'number') return readingFormula('x', 'number', likeliest ?? 'milliseconds')
  const orders = ['date(x)', 'date(x, true)']
  const [monthFirst, dayFirst] = orders.map((order) =>
    countMissing(computeOf(key, order, execution), execution),
  )
  // If nothing in the column tells the order, 01/02/2024 matches neither of the days it could be.
  const written =
    monthFirst === dayFirst
      ? 'if(date(x) = date(x, true), date(x), null)'
      : orders[dayFirst < monthFirst ? 1 : 0]
  return likeliest ? `coalesce(${readingFormula('x', 'number', likeliest)}, ${written})` : written
}
