// A short decimal has up to 15 digits and 22 places, or is a safe whole number. Every packed value is one.
import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { MAX_UNITS } from '../../columns/pack-numbers.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { fractionOf, type Fraction } from './fraction.ts'

/** In place of a number of places: not a short decimal. */
export const LONG = -1

/** Adding and subtracting this rounds to a whole number, faster than `Math.round`. */
const ROUNDER = 1.5 * 2 ** 52

/** The value as a whole number of `1 / divisor`. NaN if it is none, or has too many digits so. */
export function unitsOf(value: number, divisor: number): number {
  const units = value * divisor + ROUNDER - ROUNDER
  return units / divisor === value && Math.abs(units) < MAX_UNITS ? units : NaN
}

/** The most places up to `limit` that the value can be written with, or `LONG`. */
export function mostPlacesOf(value: number, limit: number = POWERS_OF_TEN.length - 1): number {
  let places = limit
  while (places > 0 && Math.abs(value) * POWERS_OF_TEN[places] >= MAX_UNITS - 0.5) places--
  if (places === 0) return Number.isSafeInteger(value) ? 0 : LONG
  return Number.isNaN(unitsOf(value, POWERS_OF_TEN[places])) ? LONG : places
}

/** The fewest places that the value can be written with, or `LONG`. */
export function placesOf(value: number): number {
  if (Number.isSafeInteger(value)) return 0
  for (let places = 1; places < POWERS_OF_TEN.length; places++) {
    if (!Number.isNaN(unitsOf(value, POWERS_OF_TEN[places]))) return places
    if (Math.abs(value) * POWERS_OF_TEN[places] > MAX_UNITS) break
  }
  return LONG
}

/** The most places that any present value needs, or `LONG`. */
export function placesIn(vector: Vector): number {
  const { storage, length } = vector
  const finest = storage.form === 'packed' ? storage.divisor : Infinity
  const batch = new Float64Array(BATCH_ROWS)
  let places = 0
  for (let from = 0; from < length && POWERS_OF_TEN[places] < finest; from += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, length - from)
    readNumbers(vector, from, count, batch)
    for (let i = 0; i < count; i++) {
      if (Number.isNaN(batch[i]) || mostPlacesOf(batch[i], places) !== LONG) continue
      places = placesOf(batch[i])
      if (places === LONG) return LONG
    }
  }
  return places
}

/** What finite numbers stand for: decimals if all are short ones, or else their binary values. */
export function fractionsOf(...values: number[]): Fraction[] {
  const divisors = values.map((value) => POWERS_OF_TEN[placesOf(value)] as number | undefined)
  if (!divisors.every((divisor) => divisor !== undefined)) return values.map(fractionOf)
  return divisors.map((divisor, at) => [BigInt(Math.round(values[at] * divisor)), BigInt(divisor)])
}
