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

/**
 * A function that copies any view's bytes to a multiple of 8 in `buffer`. It copies between arrays
 * of the same type, since asking a small array for its buffer costs more than the copy.
 */
export function copierInto(
  buffer: SharedArrayBuffer,
): (source: ArrayBufferView, byteOffset: number) => void {
  const bytes = new Uint8Array(buffer)
  const words = new Int32Array(buffer)
  const floats = new Float32Array(buffer)
  const doubles = new Float64Array(buffer)
  return (source, byteOffset) => {
    if (source instanceof Uint8Array) copyElements(source, 0, bytes, byteOffset, source.length)
    else if (source instanceof Int32Array || source instanceof Uint32Array) {
      copyElements(source, 0, words, byteOffset >> 2, source.length)
    }
    // Floats go by `set`, which keeps the bits of a NaN.
    else if (source instanceof Float32Array) floats.set(source, byteOffset >> 2)
    else if (source instanceof Float64Array) doubles.set(source, byteOffset >> 3)
    else bytes.set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), byteOffset)
  }
}
