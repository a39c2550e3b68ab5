import type { Source } from '../read-options.ts'
import type { Batch, Values } from '../typed/batch.ts'
import type { Rooms } from '../typed/rooms.ts'
import { unpack, type Extent } from '../typed/unpack.ts'
import {
  cutOff,
  dictionaryValues,
  ENCODINGS,
  hybrid,
  noValues,
  pageValues,
  sized,
  type StoredLayout,
  type Take,
} from './page-values.ts'
import { pagesOf, type Chunk, type Page } from './pages.ts'

/** A column of the file that has no parts. */
export interface LeafColumn {
  readonly layout: StoredLayout
  /** The definition level of a value that is present, and the deepest repetition level. */
  readonly definition: number
  readonly repetition: number
}

export interface LeafBatch extends Batch {
  /** The address of a word for each entry, if the leaf is in a list. */
  readonly repetitions: number
}

export interface ChunkReading {
  readonly rooms: Rooms
  readonly source: Source
  readonly batchRows: number
  /** Decodes a page in an encoding that `pageValues` does not know, or gives nothing. */
  readonly rareValues?: (encoding: number, layout: StoredLayout, body: Extent) => Take | undefined
}

const FIRST = { definitionEncoding: 3, repetitionEncoding: 4 }
const SECOND = { definitionBytes: 5, repetitionBytes: 6, isCompressed: 7 }

/** Exactly the entries `from`..`wanted` of a chunk, which has at least as many. */
export function* batchesOf(
  reading: ChunkReading,
  leaf: LeafColumn,
  chunk: Chunk,
  wanted: number,
  from: number = 0,
): Generator<LeafBatch> {
  const { rooms, source, batchRows } = reading
  const { layout, definition: full } = leaf
  const pages = pagesOf(rooms, source, chunk, from)
  let entries: Values | undefined
  for (let seen = 0; seen < wanted;) {
    const page = pages.next().value
    if (page.kind === 'dictionary') {
      const body = unpack(rooms, chunk.codec, page.body, page.size, 'dictionary')
      entries = dictionaryValues(rooms, layout, body, page.count)
      continue
    }
    if (seen + page.count > chunk.count) throw new Error('a page has too many values')
    if (page.isSkipped) {
      seen += page.count
      continue
    }
    const { repetitions, definitions, body } = openPage(rooms, leaf, chunk.codec, page)
    const isCoded =
      page.encoding === ENCODINGS.dictionary || page.encoding === ENCODINGS.plainDictionary
    const open = (): Take => {
      if (isCoded && !entries) throw new Error('a dictionary is missing')
      if (isCoded)
        return hybrid(rooms, 'values', { ...body, at: body.at + 1 }, rooms.memory.bytes[body.at])
      return (
        reading.rareValues?.(page.encoding, layout, body) ??
        pageValues(rooms, page.encoding, layout, body, page.count)
      )
    }
    // A page of nothing but missing values may end after its levels.
    let take: Take | undefined
    for (const end = Math.min(wanted, seen + page.count); seen < end;) {
      const count = Math.min(batchRows, (seen < from ? Math.min(from, end) : end) - seen)
      const levels = definitions?.(count).at ?? 0
      const present = definitions ? rooms.wasm.countEqual(levels, count, full) : count
      if (present > 0 && body.at === body.end) throw cutOff()
      const dictionary = isCoded && (present > 0 || take) ? entries : undefined
      const values =
        present > 0 || dictionary ? (take ??= open())(present) : noValues(rooms, layout)
      seen += count
      if (seen <= from) continue
      yield { count, levels, full, values, dictionary, repetitions: repetitions?.(count).at ?? 0 }
    }
  }
}

/** A data page's levels, unless the schema allows only one, and the bytes of its values. */
function openPage(
  rooms: Rooms,
  leaf: LeafColumn,
  codec: string,
  page: Page,
): { repetitions?: Take; definitions?: Take; body: Extent } {
  const { details, kind } = page
  const unpacked = (stored: Extent, size: number): Extent =>
    codec === 'UNCOMPRESSED' ? stored : unpack(rooms, codec, stored, size, 'page')
  let body = kind === 'first' ? unpacked(page.body, page.size) : page.body
  const levels = (name: 'repetition' | 'definition'): Take | undefined => {
    let runs = {
      at: body.at,
      end: body.at + (kind === 'first' ? 0 : Number(details[SECOND[`${name}Bytes`]])),
    }
    if (kind === 'first' && leaf[name] > 0) {
      if (details[FIRST[`${name}Encoding`]] !== ENCODINGS.hybrid)
        throw new Error('its levels are in an encoding that is no longer in use')
      runs = sized(rooms, body)
    }
    if (!(runs.end >= runs.at && runs.end <= body.end)) throw cutOff()
    body = { at: runs.end, end: body.end }
    return leaf[name] > 0 ? hybrid(rooms, name, runs, 32 - Math.clz32(leaf[name])) : undefined
  }
  const [repetitions, definitions] = [levels('repetition'), levels('definition')]
  if (kind === 'second' && details[SECOND.isCompressed] !== 0) {
    body = unpacked(body, page.size - (body.at - page.body.at))
  }
  return { repetitions, definitions, body }
}
