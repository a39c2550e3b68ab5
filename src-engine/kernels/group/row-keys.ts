// Hashing and comparing whole keys by position. Missing equals missing, and -0 equals 0.
import { readCodes } from '../../columns/codes.ts'
import { readNumbers, readSpanNumbers } from '../../columns/read-batch.ts'
import { equalBytes, hashBytes, mixHash, viewOf } from '../../columns/text-bytes.ts'
import { isCoded, NO_SEGMENT, type SpanStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'

const words = new Int32Array(BATCH_ROWS)
const floats = new Float64Array(BATCH_ROWS)
const halves = new Int32Array(floats.buffer)

/** Folds up to `BATCH_ROWS` of a key's values into `hashes`, at the same positions. */
export type KeyHasher = (from: number, count: number, hashes: Int32Array) => void

export function keyHasher(vector: Vector): KeyHasher {
  const { storage } = vector
  const views = storage.form === 'spans' ? storage.segments.map(viewOf) : []
  return (from, count, hashes) => {
    if (isCoded(vector)) readCodes(vector, from, count, words)
    else if (storage.form === 'spans') {
      readSpanNumbers(vector as Vector<SpanStorage>, from, count, words)
      hashTexts(storage.spans, views, count)
    } else {
      readNumbers(vector, from, count, floats)
      hashFloats(count)
    }
    for (let i = 0; i < count; i++) hashes[from + i] = mixHash(hashes[from + i], words[i])
  }
}

function hashTexts(spans: Int32Array, views: DataView[], count: number): void {
  for (let i = 0; i < count; i++) {
    const span = 3 * words[i]
    const segment = spans[span]
    words[i] =
      segment === NO_SEGMENT ? -1 : hashBytes(views[segment], spans[span + 1], spans[span + 2])
  }
}

function hashFloats(count: number): void {
  for (let i = 0; i < count; i++) {
    const value = (floats[i] += 0)
    words[i] = Number.isNaN(value) ? -1 : mixHash(0, halves[2 * i + 1]) ^ halves[2 * i]
  }
}

/** The 32-bit words in one row's keys, none of which is free text: one for a code, two for a float. */
export function keyWidth(keys: readonly Vector[]): number {
  return keys.length + keys.filter((key) => !isCoded(key)).length
}

/** Gives the words of up to `BATCH_ROWS` rows end to end. Only equal keys have equal words. */
export function keyWordReader(
  keys: readonly Vector[],
): (from: number, count: number) => Int32Array {
  const width = keyWidth(keys)
  const out = new Int32Array(width * BATCH_ROWS)
  return (from, count) => {
    let at = 0
    for (const key of keys) {
      if (!isCoded(key)) {
        readNumbers(key, from, count, floats)
        placeFloats(count, out, at++, width)
      } else if (width === 1) readCodes(key, from, count, out)
      else {
        readCodes(key, from, count, words)
        placeWords(count, out, at, width)
      }
      at++
    }
    return out
  }
}

function placeWords(count: number, out: Int32Array, at: number, width: number): void {
  for (let i = 0; i < count; i++, at += width) out[at] = words[i]
}

function placeFloats(count: number, out: Int32Array, at: number, width: number): void {
  for (let i = 0; i < count; i++, at += width) {
    const isMissing = Number.isNaN((floats[i] += 0))
    out[at] = isMissing ? -1 : halves[2 * i]
    out[at + 1] = isMissing ? -1 : halves[2 * i + 1]
  }
}

/** Brings up to `BATCH_ROWS` values into the cache, in loops whose misses do not wait for each other. */
export function keyFetcher(vector: Vector): (positions: Int32Array, count: number) => void {
  const { storage, rows } = vector
  const chosen = new Int32Array(BATCH_ROWS)
  const batch = { ...vector, rows: chosen }
  return (positions, count) => {
    for (let i = 0; i < count; i++) chosen[i] = rows ? rows[positions[i]] : positions[i]
    if (isCoded(batch)) readCodes(batch, 0, count, words)
    else if (storage.form === 'spans') touchTexts(storage, chosen, count)
    else readNumbers(batch, 0, count, floats)
  }
}

function touchTexts({ spans, segments }: SpanStorage, rows: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    words[i] = spans[3 * rows[i]]
    rows[i] = spans[3 * rows[i] + 1]
  }
  for (let i = 0; i < count; i++)
    if (words[i] !== NO_SEGMENT) words[i] = segments[words[i]][rows[i]]
}

export type KeyEquality = (left: number, right: number) => boolean

export function keyEquality({ storage, rows }: Vector): KeyEquality {
  const equal = rowEquality(storage)
  return rows ? (left, right) => equal(rows[left], rows[right]) : equal
}

function rowEquality(storage: Vector['storage']): KeyEquality {
  if (storage.form === 'floats') {
    const { values } = storage
    return (left, right) =>
      values[left] === values[right] || (Number.isNaN(values[left]) && Number.isNaN(values[right]))
  }
  if (storage.form !== 'spans') {
    const { codes } = storage
    return (left, right) => codes[left] === codes[right]
  }
  const { spans } = storage
  const views = storage.segments.map(viewOf)
  return (left, right) => {
    const a = 3 * left
    const b = 3 * right
    if (spans[a] === NO_SEGMENT || spans[b] === NO_SEGMENT) return spans[a] === spans[b]
    const length = spans[a + 2] - spans[a + 1]
    return (
      length === spans[b + 2] - spans[b + 1] &&
      equalBytes(views[spans[a]], spans[a + 1], views[spans[b]], spans[b + 1], length)
    )
  }
}
