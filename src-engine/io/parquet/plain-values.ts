import { readNumbers, readSpans, textsOf } from '../../columns/read-batch.ts'
import { copyRun, viewOf } from '../../columns/text-bytes.ts'
import { DAY } from '../../columns/time-units.ts'
import { isText, type TextStorage, type Vector } from '../../columns/vector.ts'
import type { StoredType } from '../output/stored-type.ts'
import type { Rooms } from '../typed/rooms.ts'
import type { Extent } from '../typed/unpack.ts'

/** The least and the greatest of some values, as the library writes them to the footer. */
export type Bounds = readonly [number, number] | readonly [Uint8Array, Uint8Array]

/** The values of some rows that are present, in Parquet's plain encoding. */
export interface PlainValues extends Extent {
  readonly rows: number
  readonly present: number
  /** The address of a word for each row: 1 if it has a value, and 0 if not. */
  readonly levels: number
  readonly bounds: Bounds | undefined
}

/** More than the library keeps of a text that bounds a column. */
const BOUND_BYTES = 256

/** Takes `most` rows from position `from`, or stops after the text that reaches `mostBytes`. */
export function plainValues(
  rooms: Rooms,
  vector: Vector,
  stored: StoredType,
  from: number,
  most: number,
  mostBytes: number,
): PlainValues {
  return isText(vector)
    ? plainTexts(rooms, vector, from, most, mostBytes)
    : plainNumbers(rooms, vector, stored, from, most)
}

export function joinBounds(
  left: Bounds | undefined,
  right: Bounds | undefined,
): Bounds | undefined {
  if (!left || !right) return left ?? right
  const isBefore = (a: Bounds[0], b: Bounds[0]): boolean =>
    typeof a === 'number' ? a < (b as number) : Buffer.compare(a, b as Uint8Array) < 0
  return [
    (isBefore(right[0], left[0]) ? right : left)[0],
    (isBefore(left[1], right[1]) ? right : left)[1],
  ] as Bounds
}

function plainNumbers(
  rooms: Rooms,
  vector: Vector,
  stored: StoredType,
  from: number,
  rows: number,
): PlainValues {
  const { wasm, memory } = rooms
  const levels = rooms.get('levels', 4 * rows)
  const extent = rooms.get('bounds', 16)
  let at = rooms.get('plain', 8 * rows)
  readNumbers(vector, from, rows, memory.floats.subarray(at / 8, at / 8 + rows))
  memory.floats.set([Infinity, -Infinity], extent / 8)
  const present = wasm.dropMissingNumbers(at, rows, levels, extent)
  const unit = stored === 'day' ? DAY : 1
  const width = stored === 'int32' || stored === 'day' || stored === 'boolean' ? 4 : 8
  if (stored !== 'float64') wasm.storeIntegers(at, present, unit, width)
  let end = at + width * present
  if (stored === 'boolean' && present > 0) {
    const bits = rooms.get('bits', rows)
    end = wasm.packBits(at, present, 1, bits)
    at = bits
  }
  const [least, greatest] = memory.floats
    .subarray(extent / 8, extent / 8 + 2)
    .map((value) => (stored === 'float64' ? value : Math.trunc(value / unit)))
  // The format asks that a bound of zero takes in both zeros.
  return {
    at,
    end,
    rows,
    present,
    levels,
    bounds: present > 0 ? [least || -0, greatest || 0] : undefined,
  }
}

function plainTexts(
  rooms: Rooms,
  vector: Vector<TextStorage>,
  from: number,
  most: number,
  mostBytes: number,
): PlainValues {
  const { wasm } = rooms
  const [levels, lengths] = ['levels', 'lengths'].map((purpose) => rooms.get(purpose, 4 * most))
  const spans = rooms.get('spans', 12 * most)
  const places = rooms.get('bounds', 16)
  readSpans(vector, from, most, rooms.words(spans, 3 * most))
  wasm.listTexts(spans, most, Math.min(mostBytes, 2 ** 31 - 1), levels, lengths, places)
  const [rows, present, bytes, runs] = rooms.words(places, 4)
  const staged = rooms.get('staged', bytes)
  const at = rooms.get('plain', bytes + 4 * present)
  stageTexts(rooms, textsOf(vector.storage).segments, rooms.words(spans, 3 * runs), staged)
  const end = wasm.storeTexts(staged, lengths, present, at, places)
  const { view } = rooms.memory
  // The library shortens a bound itself.
  const bound = (place: number): Uint8Array => {
    const text = view.getUint32(place, true)
    return new Uint8Array(rooms.bytes(text + 4, Math.min(BOUND_BYTES, view.getUint32(text, true))))
  }
  return {
    at,
    end,
    rows,
    present,
    levels,
    bounds: present > 0 ? [bound(places), bound(places + 4)] : undefined,
  }
}

/** Lays the bytes of the spans end to end from `at`. */
function stageTexts(
  { memory: { bytes, view } }: Rooms,
  segments: readonly Uint8Array[],
  spans: Int32Array,
  at: number,
): void {
  const views = segments.map(viewOf)
  for (let i = 0; i < spans.length; i += 3) {
    const start = spans[i + 1]
    const length = spans[i + 2] - start
    copyRun(segments[spans[i]], views[spans[i]], start, start + length, bytes, view, at)
    at += length
  }
}
