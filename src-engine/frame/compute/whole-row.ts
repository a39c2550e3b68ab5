import { OctopusError } from '../../runtime/errors.ts'
import type { Callback } from './callback.ts'

/**
 * Gives the callback each row as an array. One that takes the first row for an object can read every
 * row by name, where it would otherwise see `undefined` and silently match nothing.
 */
export function withWholeRow(callback: Callback, names: readonly string[]): Callback {
  const positions = new Map<PropertyKey, number>(names.map((name, index) => [name, index]))
  let isFirst = true
  let byName = false
  const handler: ProxyHandler<unknown[]> = {
    get(row, key) {
      if (key === Symbol.toPrimitive && names.length > 1) return refuseAsNumber(row)
      if (!positions.has(key) || key in row) return Reflect.get(row, key)
      byName = true
      return row[positions.get(key)!]
    },
  }
  return (...row) => {
    if (!isFirst && !byName) return callback(row)
    isFirst = false
    return callback(new Proxy(row, handler))
  }
}

function refuseAsNumber(row: unknown[]): (hint: string) => string {
  return (hint) => {
    if (hint !== 'number') return row.join()
    const advice = 'Name the column: filter(column, predicate).'
    throw new OctopusError('argument', `The predicate takes a whole row for a number. ${advice}`)
  }
}
