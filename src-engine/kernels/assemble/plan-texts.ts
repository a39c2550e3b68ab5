import { allocateCodes } from '../../columns/codes.ts'
import type { Piece, TextBlock } from '../../columns/piece.ts'
import { NO_SEGMENT, type TextStorage } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { copyPiece, type Copy } from './copy-piece.ts'
import { sortedDictionary } from './sorted-dictionary.ts'

/** Sorting a dictionary this small costs nothing, however seldom its entries repeat. */
const SMALL_DICTIONARY = 1024
const MAX_DICTIONARY_BYTES = 2 ** 30

/**
 * Allocates a dictionary if the packers all kept theirs and values repeat, and otherwise spans
 * into the pieces' own bytes. Lists the copies that fill it.
 */
export function planTexts(
  pieces: readonly Piece[],
  length: number,
  copies: Copy[],
  execution: Execution,
): TextStorage {
  const segments = new Segments()
  const { spans: entries, firsts, byteLength } = listEntries(pieces, segments)
  const entryCount = entries.length / 3
  const coded =
    pieces.every((piece) => piece.form !== 'plain-text') &&
    byteLength <= MAX_DICTIONARY_BYTES &&
    entryCount <= Math.max(SMALL_DICTIONARY, 0.75 * length)
  let at = 0

  if (coded) {
    const texts = { form: 'spans', segments: segments.list, spans: entries } as const
    const { mapping, ...dictionary } = sortedDictionary(texts, execution)
    const codes = allocateCodes(dictionary.size, length)
    for (const piece of pieces) {
      const target = codes.subarray(at, (at += piece.length))
      if (piece.form !== 'coded-text') continue
      const own = mapping.subarray(firsts.get(piece.dictionary))
      copies.push({ form: 'recode', codes: piece.codes, mapping: own, target })
    }
    return { form: 'dictionary', codes, ...dictionary }
  }

  const spans = allocate(Int32Array, 3 * length)
  for (const piece of pieces) {
    const target = spans.subarray(at, (at += 3 * piece.length))
    if (piece.form === 'plain-text') copies.push(segments.spansOf(piece, target))
    else if (piece.form === 'coded-text') {
      const own = entries.subarray(3 * firsts.get(piece.dictionary)!)
      copies.push({ form: 'entry-spans', codes: piece.codes, entries: own, target })
    } else copies.push({ form: 'missing-spans', target })
  }
  return { form: 'spans', segments: segments.list, spans }
}

interface Entries {
  /** Every packer's dictionary in turn, each led by the missing value that code 0 stands for. */
  readonly spans: Int32Array
  readonly firsts: ReadonlyMap<readonly TextBlock[], number>
  readonly byteLength: number
}

function listEntries(pieces: readonly Piece[], segments: Segments): Entries {
  const firsts = new Map<readonly TextBlock[], number>()
  let count = 0
  let byteLength = 0
  for (const piece of pieces) {
    if (piece.form !== 'coded-text' || firsts.has(piece.dictionary)) continue
    firsts.set(piece.dictionary, count++)
    for (const block of piece.dictionary) {
      count += block.ends.length
      byteLength += block.bytes.length
    }
  }
  const spans = allocate(Int32Array, 3 * count)
  for (const [dictionary, first] of firsts) {
    spans[3 * first] = NO_SEGMENT
    let at = 3 * (first + 1)
    for (const block of dictionary) {
      copyPiece(segments.spansOf(block, spans.subarray(at, (at += 3 * block.ends.length))))
    }
  }
  return { spans, firsts, byteLength }
}

/** Makes each buffer that holds text one segment, however many blocks lie in it. */
class Segments {
  readonly list: Uint8Array[] = []
  readonly #numbers = new Map<ArrayBufferLike, number>()

  spansOf({ bytes, ends }: TextBlock, target: Int32Array): Copy {
    let segment = this.#numbers.get(bytes.buffer)
    if (segment === undefined) {
      segment = this.list.push(new Uint8Array(bytes.buffer)) - 1
      this.#numbers.set(bytes.buffer, segment)
    }
    return { form: 'spans', ends, segment, start: bytes.byteOffset, target }
  }
}
