import type { Statistics } from 'hyparquet/src/types.js'
import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { copyBytes, viewOf } from '../../columns/text-bytes.ts'
import { DAY } from '../../columns/time-units.ts'
import { isText, NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import { textBytes } from '../output/row-groups.ts'
import { storedNumbers } from '../output/stored-numbers.ts'
import type { StoredType } from '../output/stored-type.ts'

/** The values of a vector that are present, in Parquet's plain encoding. */
export interface PlainValues {
  readonly bytes: Uint8Array
  /** For each position, 1 if it has a value and 0 if not. */
  readonly levels: Int32Array
  readonly count: number
  readonly range: Pick<Statistics, 'min_value' | 'max_value'>
}

/** More than the library keeps of a text that bounds a column. */
const BOUND_BYTES = 256

export function plainValues(vector: Vector, stored: StoredType): PlainValues {
  return isText(vector) ? plainTexts(vector) : plainNumbers(vector, stored)
}

function plainNumbers(vector: Vector, stored: StoredType): PlainValues {
  const numbers = new Float64Array(vector.length)
  const levels = new Int32Array(vector.length)
  readNumbers(vector, 0, vector.length, numbers)
  let count = 0
  let least = Infinity
  let greatest = -Infinity
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i]
    if (Number.isNaN(value)) continue
    levels[i] = 1
    numbers[count++] = value
    least = Math.min(least, value)
    greatest = Math.max(greatest, value)
  }
  const { buffer, byteLength } = storedNumbers(numbers.subarray(0, count), stored)
  const bound = (value: number): number =>
    stored === 'day' ? value / DAY : stored === 'timestamp' ? Math.trunc(value) : value
  // The format asks that a bound of zero takes in both zeros.
  const range = { min_value: bound(least) || -0, max_value: bound(greatest) || 0 }
  return { bytes: new Uint8Array(buffer, 0, byteLength), levels, count, range: count ? range : {} }
}

function plainTexts(vector: Vector<TextStorage>): PlainValues {
  const { length } = vector
  const { spans, segments } = textsOf(vector.storage)
  const views = segments.map(viewOf)
  const numbers = new Int32Array(length)
  readSpanNumbers(vector, 0, length, numbers)
  const levels = new Int32Array(length)
  const bytes = new Uint8Array(4 * length + textBytes(vector, 0, length))
  const view = viewOf(bytes)
  let count = 0
  let at = 0
  let least = 0
  let greatest = 0
  for (let i = 0; i < length; i++) {
    const span = 3 * numbers[i]
    if (spans[span] === NO_SEGMENT) continue
    const size = spans[span + 2] - spans[span + 1]
    view.setInt32(at, size, true)
    copyBytes(views[spans[span]], spans[span + 1], view, at + 4, size)
    if (isBefore(view, at, least)) least = at
    else if (isBefore(view, greatest, at)) greatest = at
    levels[i] = 1
    count++
    at += 4 + size
  }
  // The library shortens a bound itself. The copy keeps the footer from holding on to every page.
  const bound = (start: number): Uint8Array =>
    bytes.slice(start + 4, start + 4 + Math.min(BOUND_BYTES, view.getInt32(start, true)))
  const range = count ? { min_value: bound(least), max_value: bound(greatest) } : {}
  return { bytes: bytes.subarray(0, at), levels, count, range }
}

/** Compares two texts that each follow their length. */
function isBefore(view: DataView, left: number, right: number): boolean {
  const leftSize = view.getInt32(left, true)
  const rightSize = view.getInt32(right, true)
  for (let i = 4, end = 4 + Math.min(leftSize, rightSize); i < end; i++) {
    const difference = view.getUint8(left + i) - view.getUint8(right + i)
    if (difference !== 0) return difference < 0
  }
  return leftSize < rightSize
}
