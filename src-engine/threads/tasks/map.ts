import { requireInteger } from '../locks/words.ts'
import type { TypedArray } from '../rings/typed-array.ts'
import type { Each } from './argument-use.ts'
import type { Part } from './map-part.ts'

const ORDERS = ['asc', 'desc', 'ascAlpha', 'descAlpha']

export interface MapOptions<Data = unknown> {
  /** What the function is called with. By default this is told from how it uses its argument. */
  readonly each?: Each
  /** Parts to cut the array into. By default, one for each thread of the pool. */
  readonly threads?: number
  /** The function's third argument. */
  readonly data?: Data
  /** False gives the list of the parts' results, not joined. */
  readonly aggregate?: boolean
  /** Orders the joined result by value, or as text. */
  readonly sort?: 'asc' | 'desc' | 'ascAlpha' | 'descAlpha'
  /** Remembers the result for this function, array content and options. */
  readonly memoize?: boolean
  readonly signal?: AbortSignal
}

/** Parts of a shared array are views of it. Those of another are copies, ready to be moved. */
export function split(array: TypedArray, parts: number, { sort, each }: MapOptions): Part[] {
  if (!isTypedArray(array)) throw new TypeError('Expected a typed array.')
  requireInteger('threads', parts, 1, 2 ** 20)
  if (sort !== undefined && !ORDERS.includes(sort)) {
    throw new RangeError(`sort must be one of ${ORDERS.join(', ')}.`)
  }
  if (each !== undefined && each !== 'element' && each !== 'part') {
    throw new RangeError('each must be element or part.')
  }
  const count = Math.max(1, Math.min(parts, array.length))
  const startOf = (part: number): number => Math.floor((part * array.length) / count)
  // A Buffer's own `slice` does not copy.
  const cut = array.buffer instanceof SharedArrayBuffer ? 'subarray' : 'slice'
  return Array.from({ length: count }, (_, part) => ({
    elements: Uint8Array.prototype[cut].call(array, startOf(part), startOf(part + 1)),
    offset: startOf(part),
  }))
}

/** Typed arrays of one type become one; anything else becomes a plain array. */
export function join(results: unknown[], { aggregate = true, sort }: MapOptions): unknown {
  if (!aggregate) return results
  const joined = results.every((result) => isSameType(result, results[0]))
    ? concatenate(results as Float64Array[])
    : results.flatMap((result) => (isTypedArray(result) ? [...result] : result))
  if (sort === undefined) return joined
  if (sort.endsWith('Alpha')) joined.sort((a, b) => compare(String(a), String(b)))
  else if (Array.isArray(joined)) (joined as number[]).sort(compare)
  else joined.sort()
  return sort.startsWith('desc') ? joined.reverse() : joined
}

function concatenate(arrays: Float64Array[]): Float64Array {
  const Type = arrays[0].constructor as Float64ArrayConstructor
  const whole = new Type(arrays.reduce((length, array) => length + array.length, 0))
  let at = 0
  for (const array of arrays) {
    whole.set(array, at)
    at += array.length
  }
  return whole
}

function compare<Value>(a: Value, b: Value): number {
  return a < b ? -1 : Number(a > b)
}

function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && !(value instanceof DataView)
}

function isSameType(value: unknown, other: unknown): boolean {
  return isTypedArray(value) && value.constructor === other?.constructor
}
