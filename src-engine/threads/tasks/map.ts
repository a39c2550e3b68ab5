import { requireInteger } from '../locks/words.ts'
import type { TypedArray } from '../rings/typed-array.ts'
import type { Each } from './argument-use.ts'
import { arrayTypeOf, asDataType, type DataType } from './data-type.ts'
import type { Mappable, Part } from './map-part.ts'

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
  /** The typed array to give the results in, such as `Int32`. */
  readonly dataType?: DataType
  /** Remembers the result for this function, array content and options. */
  readonly memoize?: boolean
  readonly signal?: AbortSignal
}

/** Parts of a shared array are views of it. Those of another are copies, ready to be moved. */
export function split(
  array: Mappable,
  parts: number,
  { sort, each, dataType }: MapOptions,
): Part[] {
  const isPlain = Array.isArray(array)
  if (!isPlain && !isTypedArray(array)) throw new TypeError('Expected an array or a typed array.')
  if (dataType) arrayTypeOf(dataType)
  requireInteger('threads', parts, 1, 2 ** 20)
  if (sort && !ORDERS.includes(sort)) {
    throw new RangeError(`sort must be one of ${ORDERS.join(', ')}.`)
  }
  if (each !== undefined && each !== 'element' && each !== 'part') {
    throw new RangeError('each must be element or part.')
  }
  const count = Math.max(1, Math.min(parts, array.length))
  const startOf = (part: number): number => Math.floor((part * array.length) / count)
  // A Buffer's own `slice` does not copy.
  const cut = isPlain
    ? Array.prototype.slice
    : Uint8Array.prototype[
        (array as TypedArray).buffer instanceof SharedArrayBuffer ? 'subarray' : 'slice'
      ]
  return Array.from({ length: count }, (_, part) => ({
    elements: Reflect.apply(cut, array, [startOf(part), startOf(part + 1)]),
    offset: startOf(part),
  }))
}

/** Typed arrays of one type become one; anything else becomes a plain array. */
export function join(given: unknown[], { aggregate = true, sort, dataType }: MapOptions): unknown {
  const results = dataType ? given.map((result) => asDataType(result, dataType)) : given
  if (!aggregate) return results
  const joined = results.every((result) => isSameType(result, results[0]))
    ? concatenate(results as Float64Array[])
    : results.flatMap((result) => (isTypedArray(result) ? [...result] : result))
  if (!sort) return joined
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
