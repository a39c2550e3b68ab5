export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array

export interface TypedArrayType<Elements extends TypedArray> {
  readonly name: string
  readonly BYTES_PER_ELEMENT: number
  readonly prototype: Elements
  new (buffer: SharedArrayBuffer, byteOffset?: number, length?: number): TypedArray
}

/** Words that different threads write are kept this many apart, so each has its own cache line. */
export const LINE_WORDS = 16

/** Up to here a loop beats making a view and calling `set`. */
const LOOP_ELEMENTS = 24

/** Copies `count` elements between arrays of one type. */
export function copyElements(
  source: TypedArray,
  from: number,
  target: TypedArray,
  to: number,
  count: number,
): void {
  if (count > LOOP_ELEMENTS) {
    target.set(
      (count === source.length ? source : source.subarray(from, from + count)) as never,
      to,
    )
  } else {
    for (let index = 0; index < count; index++) target[to + index] = source[from + index]
  }
}
