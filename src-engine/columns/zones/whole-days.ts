import { BATCH_ROWS } from '../../runtime/execution.ts'
import { readNumbers } from '../read-batch.ts'
import { DAY } from '../time-units.ts'
import type { FloatStorage, Vector } from '../vector.ts'
import { clockOf } from './clock.ts'
import { isLocal } from './zone-name.ts'

const numbers = new Float64Array(BATCH_ROWS)

/** Whether every date is the start of a day in the vector's zone. */
export function holdsOnlyDays(vector: Vector): boolean {
  const { storage, zone } = vector
  if (isLocal(zone)) {
    const clock = clockOf(zone)
    return everyPresent(vector, (value) => clock.startsDay(value))
  }
  if (storage.form === 'packed' && storage.multiplier === DAY) return true
  return everyPresent(vector, (value) => value % DAY === 0)
}

/**
 * Days of the calendar, with no time and no zone. They are the same days in every zone. The rows
 * that a filter left out count too: times do not become days because only midnights remain.
 */
export function holdsPlainDays({ type, zone, storage, hasTimes }: Vector): boolean {
  if (type !== 'date' || zone || hasTimes) return false
  const { length } = storage.form === 'packed' ? storage.codes : (storage as FloatStorage).values
  return holdsOnlyDays({ type, length, storage })
}

/** Asks the values and not the storage, so that equal tables are always treated alike. */
export function everyPresent(vector: Vector, holds: (value: number) => boolean): boolean {
  for (let from = 0; from < vector.length; from += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, vector.length - from)
    readNumbers(vector, from, count, numbers)
    for (let i = 0; i < count; i++) {
      if (!Number.isNaN(numbers[i]) && !holds(numbers[i])) return false
    }
  }
  return true
}
