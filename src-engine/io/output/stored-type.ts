import type { Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { everyPresent, holdsOnlyDays } from '../../columns/zones/whole-days.ts'

/** The type that holds a column's values in a format with several kinds of number and date. */
export type StoredType = 'int32' | 'int64' | 'float64' | 'day' | 'timestamp' | 'boolean' | 'text'

export interface StoredField {
  readonly name: string
  readonly stored: StoredType
  readonly zone?: string
}

export function storedFields({ names, vectors }: Table): StoredField[] {
  return vectors.map((vector, at) => ({
    name: names[at],
    stored: storedType(vector),
    zone: vector.zone,
  }))
}

export function storedType(vector: Vector): StoredType {
  if (vector.storedAs) return vector.storedAs
  if (vector.type === 'date') return holdsOnlyDays(vector) ? 'day' : 'timestamp'
  if (vector.type !== 'number') return vector.type
  if (holdsOnlyIntegers(vector, 2 ** 31)) return 'int32'
  return holdsOnlyIntegers(vector, 2 ** 53) ? 'int64' : 'float64'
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
