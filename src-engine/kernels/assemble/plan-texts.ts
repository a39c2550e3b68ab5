import { codesType } from '../../columns/codes.ts'
import type { Piece, TextBlock } from '../../columns/piece.ts'
import { mostEntries } from '../../columns/text-dictionary.ts'
import { NO_SEGMENT, type Codes, type TextStorage } from '../../columns/vector.ts'
import { allocate } from '../../runtime/memory.ts'
import { copyPiece, type Copy, type Plan } from './copy-piece.ts'
import { sortedDictionary } from './sorted-dictionary.ts'

const MAX_DICTIONARY_BYTES = 2 ** 30

/**
 * Allocates a dictionary if the packers all kept theirs and values repeat, and otherwise spans
 * into the pieces' own bytes. Lists the copies that fill it.
 */
export function planTexts(pieces: readonly Piece[], plan: Plan): TextStorage {
  const { length, copies } = plan
  const segments = new Segments()
  const { spans: entries, places, byteLength } = listEntries(pieces, segments)
  const entryCount = entries.length / 3
  const coded =
    pieces.every((piece) => piece.form !== 'plain-text') &&
    byteLength <= MAX_DICTIONARY_BYTES &&
    entryCount <= mostEntries(length)
  let at = 0

  if (coded) {
    const texts = { form: 'spans', segments: segments.list, spans: entries } as const
    const count = [...places.values()].reduce((most, [from, to]) => Math.max(most, to - from), 0)
    const bytes = Math.ceil((byteLength * count) / Math.max(1, entryCount))
    const { mapping, ...dictionary } = sortedDictionary(texts, { count, bytes })
    const codes = plan.allocate<Codes>(codesType(dictionary.size), length)
    for (const piece of pieces) {
      const target = codes.subarray(at, (at += piece.length))
      if (piece.form !== 'coded-text') continue
      const own = mapping.subarray(...places.get(piece.dictionary)!)
      copies.push({ form: 'recode', codes: piece.codes, mapping: own, target })
    }
    return { form: 'dictionary', codes, ...dictionary }
  }

  const spans = allocate(Int32Array, 3 * length)
  for (const piece of pieces) {
    const target = spans.subarray(at, (at += 3 * piece.length))
    if (piece.form === 'plain-text') copies.push(...segments.spansOf(piece.blocks, target))
    else if (piece.form === 'coded-text') {
      const own = entries.subarray(3 * places.get(piece.dictionary)![0])
      copies.push({ form: 'entry-spans', codes: piece.codes, entries: own, target })
    } else copies.push({ form: 'missing-spans', target })
  }
  return { form: 'spans', segments: segments.list, spans }
}

type Place = readonly [from: number, to: number]

interface Entries {
  /** Every packer's dictionary in turn, each led by the missing value that code 0 stands for. */
  readonly spans: Int32Array
  /** Where each dictionary's entries start and end. */
  readonly places: ReadonlyMap<readonly TextBlock[], Place>
  readonly byteLength: number
}

function listEntries(pieces: readonly Piece[], segments: Segments): Entries {
  const places = new Map<readonly TextBlock[], Place>()
  let count = 0
  let byteLength = 0
  for (const piece of pieces) {
    if (piece.form !== 'coded-text' || places.has(piece.dictionary)) continue
    const first = count++
    for (const block of piece.dictionary) {
      count += block.ends.length
      byteLength += block.bytes.length
    }
    places.set(piece.dictionary, [first, count])
  }
  const spans = allocate(Int32Array, 3 * count)
  for (const [dictionary, [first]] of places) {
    spans[3 * first] = NO_SEGMENT
    segments.spansOf(dictionary, spans.subarray(3 * (first + 1))).forEach(copyPiece)
  }
  return { spans, places, byteLength }
}

/** Makes each buffer that holds text one segment, however many blocks lie in it. */
class Segments {
  readonly list: Uint8Array[] = []
  readonly #numbers = new Map<ArrayBufferLike, number>()

  /** The copies that fill `spans` from its start. */
  spansOf(blocks: readonly TextBlock[], spans: Int32Array): Copy[] {
    let at = 0
    return blocks.map(({ bytes, ends }) => {
      const segment = this.#numberOf(bytes.buffer)
      const target = spans.subarray(at, (at += 3 * ends.length))
      return { form: 'spans', ends, segment, start: bytes.byteOffset, target }
    })
  }

  #numberOf(buffer: ArrayBufferLike): number {
    if (!this.#numbers.has(buffer)) {
      this.#numbers.set(buffer, this.list.push(new Uint8Array(buffer, 0, buffer.byteLength)) - 1)
    }
    return this.#numbers.get(buffer)!
  }
}
