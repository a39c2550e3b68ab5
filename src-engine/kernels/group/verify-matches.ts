// Long keys are first matched by hash alone. Comparing them afterwards, in row order and in batches,
// costs a fraction of comparing them one by one.
import { readCodes } from '../../columns/codes.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import { equalSpans, viewsOf } from '../../columns/text-bytes.ts'
import { TOUCHED_TEXTS, touchTexts } from '../../columns/touch-texts.ts'
import { isCoded, type Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { keyEquality } from './key-equality.ts'

const PAIRS = TOUCHED_TEXTS / 2

/** Of a batch: the positions of its rows, and from `PAIRS` on those of their firsts. */
const positions = new Int32Array(2 * PAIRS)
const rows = new Int32Array(2 * PAIRS)
const words = new Int32Array(2 * PAIRS)
const floats = new Float64Array(2 * PAIRS)
const differences = new Int32Array(PAIRS)

/** The rows among `from`..`to` whose keys differ from those at their position in `firsts`. */
export function findStrays(
  keys: readonly Vector[],
  firsts: Int32Array,
  from: number,
  to: number,
): number[] {
  const strays: number[] = []
  const batches = keys.map((key) => ({ ...key, rows }))
  for (let row = from; row < to;) {
    let count = 0
    for (; row < to && count < PAIRS; row++) {
      positions[count] = row
      positions[PAIRS + count] = firsts[row]
      count += (firsts[row] - row) >>> 31
    }
    if (count === 0) break
    positions.fill(positions[0], count, PAIRS).fill(positions[0], PAIRS + count)
    differences.fill(0)
    for (let key = 0; key < keys.length; key++) compare(batches[key], keys[key].rows)
    for (let i = 0; i < count; i++) if (differences[i] !== 0) strays.push(positions[i])
  }
  return strays
}

function compare(batch: Vector, index: Int32Array | undefined): void {
  if (index) for (let i = 0; i < 2 * PAIRS; i++) rows[i] = index[positions[i]]
  else rows.set(positions)
  const { storage } = batch
  if (isCoded(batch)) {
    readCodes(batch, 0, 2 * PAIRS, words)
    for (let i = 0; i < PAIRS; i++) differences[i] |= words[i] ^ words[PAIRS + i]
  } else if (storage.form === 'spans') {
    touchTexts(storage.spans, storage.segments, rows, PAIRS, 2 * PAIRS)
    compareTexts(storage.spans, viewsOf(storage.segments))
  } else {
    readNumbers(batch, 0, 2 * PAIRS, floats)
    for (let i = 0; i < PAIRS; i++) {
      if (floats[i] !== floats[PAIRS + i] && !Object.is(floats[i], floats[PAIRS + i]))
        differences[i] = 1
    }
  }
}

function compareTexts(spans: Int32Array, views: readonly DataView[]): void {
  for (let i = 0; i < PAIRS; i++) {
    if (!equalSpans(spans, views, rows[i], rows[PAIRS + i])) differences[i] = 1
  }
}

/** Gives those `doubtful` rows that differ from their firsts new ones among themselves, and lists these. */
export function separateStrays(
  keys: readonly Vector[],
  firsts: Int32Array,
  doubtful: readonly number[],
  execution: Execution,
): number[] {
  const equalities = keys.map(keyEquality)
  const areEqual = (a: number, b: number): boolean => equalities.every((equal) => equal(a, b))
  const rivalsOf = new Map<number, number[]>()
  for (const row of Int32Array.from(doubtful).sort()) {
    execution.cancel?.throwIfCancelled()
    if (areEqual(firsts[row], row)) continue
    const rivals = rivalsOf.get(firsts[row]) ?? []
    const first = rivals.find((rival) => areEqual(rival, row))
    if (first === undefined) rivalsOf.set(firsts[row], [...rivals, row])
    firsts[row] = first ?? row
  }
  return [...rivalsOf.values()].flat()
}
