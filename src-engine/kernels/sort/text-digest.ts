// A text's *digest* is one word that holds as many of its first bytes as fit. Each place counts only
// the bytes that a sample has there, so digits take little room and a common prefix takes none.
// Digests never contradict the order of the texts, but unequal texts may share one.
import { NO_SEGMENT, type SpanStorage, type Vector } from '../../columns/vector.ts'

const SAMPLE_ROWS = 2048
const MAX_PLACES = 64
/** Digests are below this. */
export const DIGESTS: number = 2 ** 31 - 1

/**
 * By place and byte, what the byte adds to the digest. It is inverted for a byte that the sample
 * lacks, which sorts at the edge of its neighbour and ends the digest.
 */
export function planDigests(vector: Vector<SpanStorage>): Int32Array {
  const { terms, ends } = sampleBytes(vector)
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
  return terms.slice(0, 256 * sizes.length)
}

export function digestOf(terms: Int32Array, bytes: Uint8Array, start: number, end: number): number {
  let digest = 0
  for (let at = start, place = 0; at < end && place < terms.length; at++, place += 256) {
    const term = terms[place + bytes[at]]
    if (term < 0) return (digest + ~term) | 0
    digest = (digest + term) | 0
  }
  return digest
}

/** By place, a 1 for each byte that occurs, and a 1 if a text ends before it. */
function sampleBytes({ storage, rows, length }: Vector<SpanStorage>): {
  terms: Int32Array
  ends: Uint8Array
} {
  const { spans, segments } = storage
  const terms = new Int32Array(256 * MAX_PLACES)
  const ends = new Uint8Array(MAX_PLACES + 1)
  for (let position = 0; position < length; position += Math.ceil(length / SAMPLE_ROWS)) {
    const span = 3 * (rows ? rows[position] : position)
    if (spans[span] === NO_SEGMENT) continue
    const bytes = segments[spans[span]]
    const places = Math.min(MAX_PLACES, spans[span + 2] - spans[span + 1])
    for (let place = 0; place < places; place++)
      terms[256 * place + bytes[spans[span + 1] + place]] = 1
    ends[places] = 1
  }
  return { terms, ends }
}
