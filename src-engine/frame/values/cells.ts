import { valueReader } from '../../columns/read-value.ts'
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
  const read = cellReader(vector)
  const cells: Cell[] = []
  for (let position = 0; position < vector.length; position++) cells.push(read(position))
  return withOrigin(cells, vector)
}
