import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { DAY } from '../print/print-date.ts'

const numbers = new Float64Array(BATCH_ROWS)

/** The type that holds a column's values in a format with several kinds of number and date. */
export type StoredType = 'int32' | 'int64' | 'float64' | 'day' | 'timestamp' | 'boolean' | 'text'

export function storedType(vector: Vector): StoredType {
  if (vector.type === 'date') return holdsOnlyDays(vector) ? 'day' : 'timestamp'
  if (vector.type !== 'number') return vector.type
  if (holdsOnlyIntegers(vector, 2 ** 31)) return 'int32'
  return holdsOnlyIntegers(vector, 2 ** 53) ? 'int64' : 'float64'
}

function holdsOnlyDays(vector: Vector): boolean {
  const { storage } = vector
  if (storage.form === 'packed' && storage.multiplier === DAY) return true
  return everyPresent(vector, (value) => value % DAY === 0)
}

function holdsOnlyIntegers(vector: Vector, below: number): boolean {
  const { storage } = vector
  if (storage.form === 'packed' && storage.divisor === 1) {
    if (Math.abs(storage.base) + storage.size < below) return true
  }
  return everyPresent(
    vector,
    (value) => Number.isInteger(value) && Math.abs(value) < below && !Object.is(value, -0),
  )
}

/** Asks the values and not the storage, so that equal tables are always written alike. */
function everyPresent(vector: Vector, holds: (value: number) => boolean): boolean {
  for (let from = 0; from < vector.length; from += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, vector.length - from)
    readNumbers(vector, from, count, numbers)
    for (let i = 0; i < count; i++) {
      if (!Number.isNaN(numbers[i]) && !holds(numbers[i])) return false
    }
  }
  return true
}
