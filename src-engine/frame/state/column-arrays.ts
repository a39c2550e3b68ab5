import { readValues } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Value, Vector } from '../../columns/vector.ts'
import { copyNumbers } from '../../kernels/copy.ts'
import { withOrigin } from '../values/array-origin.ts'
import { stateOf, type Frame } from './state.ts'

/** Numbers and dates (as milliseconds) with NaN where missing; text and booleans with `null`. */
export type ColumnArray = Float64Array | Value[]

interface Cache {
  readonly arrays: WeakMap<Vector, ColumnArray>
  table?: Table
  byName?: Record<string, ColumnArray>
}

/** By frame, so that an array which a user writes into is never seen through another frame. */
const caches = new WeakMap<Frame, Cache>()

function cacheOf(frame: Frame): Cache {
  if (!caches.has(frame)) caches.set(frame, { arrays: new WeakMap() })
  return caches.get(frame)!
}

/** A copy of the vector's values, made on first use. */
export function columnArray(frame: Frame, vector: Vector): ColumnArray {
  const { arrays } = cacheOf(frame)
  if (!arrays.has(vector)) {
    const widens = vector.type === 'number' || vector.type === 'date'
    const array = widens ? copyNumbers(vector, stateOf(frame).execution) : readValues(vector)
    arrays.set(vector, withOrigin(array, vector))
  }
  return arrays.get(vector)!
}

export function columnArrays(
  frame: Frame & { setCol(name: string, values: ColumnArray): unknown },
): Record<string, ColumnArray> {
  const { table } = stateOf(frame)
  const cache = cacheOf(frame)
  if (cache.table === table) return cache.byName!
  const byName = Object.create(null)
  for (const [index, name] of table.names.entries()) {
    Object.defineProperty(byName, name, {
      enumerable: true,
      // In-place verbs keep every column's position, so an older object still reads current values.
      get: () => columnArray(frame, stateOf(frame).table.vectors[index]),
      set(values) {
        frame.setCol(name, values)
      },
    })
  }
  cache.table = table
  return (cache.byName = Object.preventExtensions(byName))
}
