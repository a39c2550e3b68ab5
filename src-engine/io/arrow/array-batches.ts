// Arrays without parts, as batches. Arrow keeps a slot for a missing value, and a batch does not.
import { copyMemory } from '../../runtime/copy-memory.ts'
import type { Source } from '../read-options.ts'
import {
  ANY_BYTES,
  DECODED_ROWS,
  WORDS,
  type Batch,
  type Layout,
  type Values,
} from '../typed/batch.ts'
import type { Rooms } from '../typed/rooms.ts'
import type { Region, StoredArray } from './arrays.ts'
import { isRanged, isViewed, layoutOf, offsetLayout, TYPES, type DataType } from './arrow-types.ts'
import { loadBuffer, slicesOf, type Slices } from './buffers.ts'

/** Rows `from`..`from + count`, of which `present` have the level 1 and the others 0, if there are others. */
interface Rows {
  readonly from: number
  readonly count: number
  readonly levels: number
  readonly present: number
}

type Take = (rows: Rows) => Values

const VIEW: Layout = { kind: 'bytes', width: 16 }

export function isFlat(type: DataType): boolean {
  const { typeId } = type
  return (
    typeId === TYPES.boolean || isRanged(type) || isViewed(type) || Boolean(layoutOf(type)?.width)
  )
}

/**
 * Rows `first`..`rows` of a flat array, or of the indexes into a dictionary. `validities` are its own and
 * those of the structs around it.
 */
export function* batchesOf(
  rooms: Rooms,
  source: Source,
  type: DataType,
  array: StoredArray,
  validities: readonly Region[],
  rows: number,
  batchRows: number,
  first: number = 0,
): Generator<Batch> {
  const { wasm } = rooms
  const masks = validities.map((region, at) => slicesOf(rooms, `validity ${at}`, source, region))
  const take = valuesOf(rooms, source, type, array)
  for (let from = first; from < rows; from += batchRows) {
    const count = Math.min(batchRows, rows - from)
    const levels = rooms.get('levels', 4 * count)
    if (masks.length > 0 || isRanged(type)) wasm.fillWords(levels, count, 1)
    for (const mask of masks) wasm.maskLevels(levels, count, bitsAt(mask, from, count), from % 8)
    const present = masks.length > 0 ? wasm.countEqual(levels, count, 1) : count
    yield { count, levels, full: 1, values: take({ from, count, levels, present }) }
  }
}

function valuesOf(rooms: Rooms, source: Source, type: DataType, { buffers }: StoredArray): Take {
  const { wasm } = rooms
  const slots = slicesOf(rooms, 'slots', source, buffers[0])
  const dense = (layout: Layout, at: number, { count, levels, present }: Rows): Values => {
    if (present === count) return { layout, count, at }
    const out = rooms.get('dense', layout.width * count)
    wasm.compact(at, layout.width, levels, count, out)
    return { layout, count: present, at: out }
  }
  const fixed =
    (layout: Layout): Take =>
    (rows) =>
      dense(layout, slots(rows.from * layout.width, rows.count * layout.width), rows)
  if (isRanged(type))
    return rangedTexts(rooms, type, slots, slicesOf(rooms, 'bytes', source, buffers[1]))
  if (isViewed(type)) return viewedTexts(rooms, source, fixed(VIEW), buffers.slice(1))
  if (type.typeId === TYPES.boolean) {
    return (rows) => {
      const words = rooms.get('words', 4 * rows.count)
      wasm.fillWords(words, rows.count, 1)
      wasm.maskLevels(words, rows.count, bitsAt(slots, rows.from, rows.count), rows.from % 8)
      return dense(WORDS, words, rows)
    }
  }
  const layout = layoutOf(type.indices ?? type)!
  if (!type.indices) return fixed(layout)
  return (rows) => {
    const { at, count } = fixed(layout)(rows)
    const words = rooms.get('words', 4 * count)
    wasm.toWords(at, layout.width, layout.kind === 'signed', count, words)
    return { layout: WORDS, count, at: words }
  }
}

function rangedTexts(rooms: Rooms, type: DataType, bounds: Slices, bytes: Slices): Take {
  const { width } = offsetLayout(type)
  return ({ from, count, levels, present }) => {
    const at = bounds(from * width, (count + 1) * width)
    const [first, last] = [at, at + count * width].map((place) => {
      const { view } = rooms.memory
      return width === 8 ? Number(view.getBigInt64(place, true)) : view.getInt32(place, true)
    })
    const size = last - first
    const stored = bytes(first, size)
    const texts = roomForTexts(rooms, size, present, count)
    if (!rooms.wasm.joinRanges(stored, size, at, width, levels, count, texts.at, texts.offsets)) {
      throw new Error('the offsets of a column are out of order')
    }
    return texts
  }
}

function viewedTexts(rooms: Rooms, source: Source, views: Take, regions: readonly Region[]): Take {
  const places = Int32Array.from(
    regions.flatMap((region, number) => {
      const { at, end } = loadBuffer(rooms, `bytes ${number}`, source, region)
      return [at, end - at]
    }),
  )
  const list = rooms.get('buffers', places.byteLength)
  copyMemory(places, 0, places.length, rooms.memory.bytes, list)
  return (rows) => {
    const { at, count } = views(rows)
    const texts = roomForTexts(rooms, rooms.wasm.viewBytes(at, count), count, rows.count)
    if (!rooms.wasm.joinViews(at, count, list, regions.length, texts.at, texts.offsets)) {
      throw new Error('a text lies outside its buffer')
    }
    return texts
  }
}

function roomForTexts(rooms: Rooms, size: number, count: number, rows: number): Required<Values> {
  const offsets = rooms.get('texts offsets', 4 * Math.max(rows, DECODED_ROWS) + 4)
  return { layout: ANY_BYTES, count, at: rooms.get('texts', size), offsets }
}

function bitsAt(bits: Slices, from: number, count: number): number {
  return bits(Math.floor(from / 8), Math.ceil(((from % 8) + count) / 8))
}
