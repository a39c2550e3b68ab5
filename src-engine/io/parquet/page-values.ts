import { copyMemory } from '../../runtime/copy-memory.ts'
import { ANY_BYTES, DECODED_ROWS, WORDS, type Layout, type Values } from '../typed/batch.ts'
import type { Rooms } from '../typed/rooms.ts'
import type { Extent } from '../typed/unpack.ts'

/** Gives the next values of a page, which stay valid until it is called again. */
export type Take = (count: number) => Values

/** Booleans are bits in a page, and words once they are taken. */
export type StoredLayout = Layout | 'bits'

export const ENCODINGS = {
  plain: 0,
  plainDictionary: 2,
  hybrid: 3,
  delta: 5,
  deltaLengths: 6,
  deltaPrefixes: 7,
  dictionary: 8,
  streamSplit: 9,
} as const

const HYBRID_STATE_BYTES = 24

/** The values of a page that holds them itself. It has at most `most`. */
export function pageValues(
  rooms: Rooms,
  encoding: number,
  layout: StoredLayout,
  body: Extent,
  most: number,
): Take {
  const { wasm } = rooms
  if (layout === 'bits') {
    if (encoding === ENCODINGS.plain) return hybrid(rooms, 'values', body, 1, wasm.startBits)
    if (encoding === ENCODINGS.hybrid) return hybrid(rooms, 'values', sized(rooms, body), 1)
  } else if (encoding === ENCODINGS.plain) {
    return layout.width === 0 ? sizedTexts(rooms, layout, body, 'texts') : fixed(layout, body)
  } else if (encoding === ENCODINGS.delta && (layout.width === 4 || layout.width === 8)) {
    return fixed(layout, deltas(rooms, body, layout.width, most, 'decoded'))
  } else if (encoding === ENCODINGS.streamSplit && layout.width > 0) {
    const size = body.end - body.at
    const at = rooms.get('decoded', size)
    if (size % layout.width !== 0) throw cutOff()
    wasm.transpose(body.at, layout.width, size / layout.width, at)
    return fixed(layout, { at, end: at + size })
  } else if (encoding === ENCODINGS.deltaLengths || encoding === ENCODINGS.deltaPrefixes) {
    return deltaTexts(rooms, layout, body, most, encoding === ENCODINGS.deltaPrefixes)
  }
  throw new Error(`a page has encoding number ${encoding}`)
}

export function dictionaryValues(
  rooms: Rooms,
  layout: StoredLayout,
  body: Extent,
  count: number,
): Values {
  const size = body.end - body.at
  if (count > (layout === 'bits' ? 8 * size : size)) throw cutOff()
  if (layout === 'bits') return hybrid(rooms, 'entry bits', body, 1, rooms.wasm.startBits)(count)
  return (
    layout.width === 0 ? sizedTexts(rooms, layout, body, 'entry texts') : fixed(layout, body)
  )(count)
}

/** Numbers of `width` bits in repeated and bit-packed runs, as words in the room for `purpose`. */
export function hybrid(
  rooms: Rooms,
  purpose: string,
  { at, end }: Extent,
  width: number,
  start = rooms.wasm.startHybrid,
): Take {
  if (width > 32) throw new Error(`a page has numbers of ${width} bits`)
  const state = rooms.get(`${purpose} state`, HYBRID_STATE_BYTES)
  start(state, at, end)
  return (count) => {
    const out = rooms.get(purpose, 4 * count)
    if (!rooms.wasm.readHybrid(state, width, count, out)) throw cutOff()
    return { layout: WORDS, count, at: out }
  }
}

/** The bytes at the start of `body` that follow their length. */
export function sized({ memory }: Rooms, body: Extent): Extent {
  const end = body.at + 4 + memory.view.getUint32(body.at, true)
  if (end > body.end) throw cutOff()
  return { at: body.at + 4, end }
}

export function fixed(layout: Layout, { at, end }: Extent): Take {
  return (count) => {
    const values = { layout, count, at }
    if ((at += count * layout.width) > end) throw cutOff()
    return values
  }
}

export function cutOff(): Error {
  return new Error('a page is cut off')
}

function sizedTexts(rooms: Rooms, layout: Layout, { at, end }: Extent, purpose: string): Take {
  const out = rooms.get(purpose, end - at)
  return (count) => {
    const offsets = offsetsFor(rooms, purpose, count)
    if ((at = rooms.wasm.joinSized(at, end, count, out, offsets)) === 0) throw cutOff()
    return { layout, count, at: out, offsets }
  }
}

/** Unpacks one run of deltas. `next` is where it ends in the page. */
function deltas(
  rooms: Rooms,
  body: Extent,
  width: number,
  most: number,
  purpose: string,
): Extent & { next: number } {
  const count = rooms.wasm.deltaCount(body.at)
  if (count > most) throw new Error('a page has too many values')
  const at = rooms.get(purpose, count * width)
  const next = rooms.wasm.unpackDelta(body.at, body.end, width, at)
  if (next === 0) throw cutOff()
  return { at, end: at + count * width, next }
}

function deltaTexts(
  rooms: Rooms,
  layout: Layout,
  { at, end }: Extent,
  most: number,
  hasPrefixes: boolean,
): Take {
  const { wasm, memory } = rooms
  const words = (purpose: string): Take => {
    const run = deltas(rooms, { at, end }, 4, most, purpose)
    at = run.next
    return fixed(WORDS, run)
  }
  const takePrefixes = hasPrefixes ? words('prefixes') : undefined
  const takeLengths = words('decoded')
  let last = 0
  let lastLength = 0
  return (count) => {
    const prefixes = takePrefixes?.(count).at ?? 0
    const lengths = takeLengths(count).at
    const stored = wasm.sumLengths(lengths, count)
    const size = stored + (prefixes && wasm.sumLengths(prefixes, count))
    if (at + stored > end || (layout.width > 0 && size !== count * layout.width)) throw cutOff()
    const out = rooms.get('texts', size)
    const offsets = offsetsFor(rooms, 'texts', count)
    if (!wasm.joinPrefixed(at, lengths, prefixes, last, lastLength, count, out, offsets))
      throw cutOff()
    at += stored
    lastLength = size - memory.words[offsets / 4 + count - 1]
    last = rooms.get('last text', lastLength)
    copyMemory(memory.bytes, out + size - lastLength, out + size, memory.bytes, last)
    return { layout, count, at: out, offsets: layout.width > 0 ? undefined : offsets }
  }
}

/** No values. */
export function noValues(rooms: Rooms, layout: StoredLayout): Values {
  const at = rooms.get('no values', 0)
  if (layout === 'bits' || layout.width > 0)
    return { layout: layout === 'bits' ? WORDS : layout, count: 0, at }
  return sizedTexts(rooms, ANY_BYTES, { at, end: at }, 'no values')(0)
}

/** With room for the missing rows of a batch. */
function offsetsFor(rooms: Rooms, purpose: string, count: number): number {
  return rooms.get(`${purpose} offsets`, 4 * Math.max(count, DECODED_ROWS) + 4)
}
