// A text's *digest* is one word that holds as many of its first bytes as fit. Each place counts only
// the bytes that a sample has there, so digits take little room and a common prefix takes none.
// Digests never contradict the order of the texts, but unequal texts may share one.
import { viewOf } from '../../columns/text-bytes.ts'
import { NO_SEGMENT, type SpanStorage, type Vector } from '../../columns/vector.ts'

const SAMPLE_ROWS = 2048
const MAX_PLACES = 64
const MAX_PREFIX_BYTES = 1024
/** Digests are below this. */
export const DIGESTS: number = 2 ** 31 - 1

export interface DigestPlan {
  /** Whole words that all of the sample starts with. Places count from their end. */
  readonly prefix: Uint32Array
  /**
   * By place and byte, what the byte adds to the digest. It is inverted for a byte that the sample
   * lacks, which sorts at the edge of its neighbour and ends the digest.
   */
  readonly terms: Int32Array
}

export function planDigests(vector: Vector<SpanStorage>): DigestPlan {
  const sample = sampleOf(vector)
  const prefix = commonWords(sample)
  const { terms, ends } = listBytes(sample, 4 * prefix.length)
  const sizes: number[] = []
  let weight = 1
  for (let place = 0; place < MAX_PLACES; place++) {
    const bytes = terms.subarray(256 * place, 256 * (place + 1)).reduce((sum, seen) => sum + seen)
    if (bytes === 0 || weight * (bytes + ends[place]) > DIGESTS) break
    sizes.push(bytes + ends[place])
    weight *= sizes[place]
  }
  for (const [place, size] of sizes.entries()) {
    weight /= size
    for (let at = 256 * place, rank = ends[place]; at < 256 * (place + 1); at++) {
      terms[at] = terms[at] ? weight * rank++ : ~Math.max(0, weight * rank - 1)
    }
  }
  return { prefix, terms: terms.slice(0, 256 * sizes.length) }
}

export function digestOf(
  prefix: Uint32Array,
  terms: Int32Array,
  view: DataView,
  start: number,
  end: number,
): number {
  let at = start
  for (let word = 0; word < prefix.length; word++, at += 4) {
    if (at + 4 > end) return lastWordOf(view, at, end) > prefix[word] ? DIGESTS - 1 : 0
    const found = view.getUint32(at)
    if (found !== prefix[word]) return found > prefix[word] ? DIGESTS - 1 : 0
  }
  let digest = 0
  for (let place = 0; at < end && place < terms.length; at++, place += 256) {
    const term = terms[place + view.getUint8(at)]
    if (term < 0) return (digest + ~term) | 0
    digest = (digest + term) | 0
  }
  return digest
}

/** Fewer than four bytes, filled up with zeros. */
function lastWordOf(view: DataView, start: number, end: number): number {
  let word = 0
  for (let at = start; at < end; at++) word |= view.getUint8(at) << (24 - 8 * (at - start))
  return word >>> 0
}

function sampleOf({
  storage: { spans, segments },
  rows,
  length,
}: Vector<SpanStorage>): Uint8Array[] {
  const sample: Uint8Array[] = []
  for (let position = 0; position < length; position += Math.ceil(length / SAMPLE_ROWS)) {
    const span = 3 * (rows ? rows[position] : position)
    if (spans[span] !== NO_SEGMENT)
      sample.push(segments[spans[span]].subarray(spans[span + 1], spans[span + 2]))
  }
  return sample
}

function commonWords(sample: readonly Uint8Array[]): Uint32Array {
  const [first = new Uint8Array(0)] = sample
  let length = Math.min(first.length, MAX_PREFIX_BYTES)
  for (const text of sample) {
    let same = 0
    while (same < length && text[same] === first[same]) same++
    length = same
  }
  const view = viewOf(first)
  return Uint32Array.from({ length: length >> 2 }, (_, word) => view.getUint32(4 * word))
}

/** By place, a 1 for each byte that occurs, and a 1 if a text ends before it. */
function listBytes(
  sample: readonly Uint8Array[],
  skipped: number,
): { terms: Int32Array; ends: Uint8Array } {
  const terms = new Int32Array(256 * MAX_PLACES)
  const ends = new Uint8Array(MAX_PLACES + 1)
  for (const text of sample) {
    const places = Math.min(MAX_PLACES, text.length - skipped)
    for (let place = 0; place < places; place++) terms[256 * place + text[skipped + place]] = 1
    ends[places] = 1
  }
  return { terms, ends }
}
