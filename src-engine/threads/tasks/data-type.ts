import type { TypedArray } from '../rings/typed-array.ts'

const TYPES = {
  Int8: Int8Array,
  Uint8: Uint8Array,
  Uint8Clamped: Uint8ClampedArray,
  Int16: Int16Array,
  Uint16: Uint16Array,
  Int32: Int32Array,
  Uint32: Uint32Array,
  Float32: Float32Array,
  Float64: Float64Array,
  BigInt64: BigInt64Array,
  BigUint64: BigUint64Array,
}

/** The name of a typed array, with or without `Array`. */
export type DataType = keyof typeof TYPES | `${keyof typeof TYPES}Array`

export function arrayTypeOf(dataType: DataType): Float64ArrayConstructor {
  const name = String(dataType).replace(/Array$/, '')
  if (Object.hasOwn(TYPES, name)) return TYPES[name as 'Float64']
  throw new RangeError(`dataType must be one of ${Object.keys(TYPES).join(', ')}.`)
}

/** Numbers, or one number, as a typed array. What is no number is an error, and never NaN or 0. */
export function asDataType(result: unknown, dataType: DataType): TypedArray {
  const Type = arrayTypeOf(dataType)
  if ((result as object | undefined)?.constructor === Type) return result as TypedArray
  const values = Array.isArray(result) || ArrayBuffer.isView(result) ? result : [result]
  const convert = dataType.startsWith('Big') ? BigInt : Number
  return Type.from(values as number[], (value) => {
    if (['number', 'bigint', 'boolean'].includes(typeof value)) return convert(value) as number
    throw new TypeError(`With a dataType each result must be a number, not ${typeof value}.`)
  })
}
