import { listValues, valueReader } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import { withOrigin } from './array-origin.ts'

/** One value as the library hands it out. `null` is missing. */
export type Cell = number | string | boolean | Date | null
export type Row = Record<string, Cell>

export function cellReader(vector: Vector): (position: number) => Cell {
  const read = valueReader(vector)
  if (vector.type !== 'date') return read
  return (position) => {
    const time = read(position)
    return time === null ? null : new Date(time as number)
  }
}

export function cellsOf(vector: Vector): Cell[] {
  return withOrigin(listValues(cellReader(vector), 0, vector.length), vector)
}
