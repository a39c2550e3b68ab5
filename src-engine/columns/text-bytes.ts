// Hashing and comparing UTF-8 in place, several bytes at a time.
import { copyMemory } from '../runtime/copy-memory.ts'
import { NO_SEGMENT } from './vector.ts'

/** Fewer bytes are copied sooner than Node is called. */
const MIN_CALL_BYTES = 256

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

const viewsOfSegments = new WeakMap<readonly Uint8Array[], DataView[]>()

export function viewsOf(segments: readonly Uint8Array[]): DataView[] {
  if (!viewsOfSegments.has(segments)) viewsOfSegments.set(segments, segments.map(viewOf))
  return viewsOfSegments.get(segments)!
}

/** Folds one 32-bit word into a hash, mixing all bits. From one hash, no two words lead to the same. */
export function mixHash(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1)
  const folded = Math.imul(product ^ (product >>> 15), 0x85ebca6b)
  return folded ^ (folded >>> 16)
}

export function hashBytes(view: DataView, start: number, end: number): number {
  const length = end - start
  if (length < 4) {
    let word = length
    for (let at = start; at < end; at++) word = (word << 8) | view.getUint8(at)
    return mixHash(0, word)
  }
  // Two chains, so that neither waits for its multiplications.
  let hash = length
  let other = 0
  let at = start
  for (; at < end - 8; at += 8) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0xcc9e2d51)
    other = Math.imul(other ^ view.getInt32(at + 4, true), 0x1b873593)
    hash ^= hash >>> 13
    other ^= other >>> 15
  }
  hash = mixHash(hash, view.getInt32(Math.min(at, end - 4), true))
  return mixHash(hash, mixHash(other, view.getInt32(end - 4, true)))
}

export function equalBytes(
  left: DataView,
  leftStart: number,
  right: DataView,
  rightStart: number,
  length: number,
): boolean {
  if (length < 4) {
    for (let i = 0; i < length; i++) {
      if (left.getUint8(leftStart + i) !== right.getUint8(rightStart + i)) return false
    }
    return true
  }
  const last = length - 4
  for (let i = 0; i < last; i += 4) {
    if (left.getInt32(leftStart + i, true) !== right.getInt32(rightStart + i, true)) return false
  }
  return left.getInt32(leftStart + last, true) === right.getInt32(rightStart + last, true)
}

/** Whether the texts with two span numbers are equal, or both missing. */
export function equalSpans(
  spans: Int32Array,
  views: readonly DataView[],
  left: number,
  right: number,
): boolean {
  const a = 3 * left
  const b = 3 * right
  if (spans[a] === NO_SEGMENT || spans[b] === NO_SEGMENT) return spans[a] === spans[b]
  const length = spans[a + 2] - spans[a + 1]
  return (
    length === spans[b + 2] - spans[b + 1] &&
    equalBytes(views[spans[a]], spans[a + 1], views[spans[b]], spans[b + 1], length)
  )
}

/** Copies bytes `start`..`end` in the quicker way for their number. Each view is of the array before it. */
export function copyRun(
  source: Uint8Array,
  sourceView: DataView,
  start: number,
  end: number,
  target: Buffer,
  targetView: DataView,
  at: number,
): void {
  if (end - start < MIN_CALL_BYTES) copyBytes(sourceView, start, targetView, at, end - start)
  else copyMemory(source, start, end, target, at)
}

export function copyBytes(
  source: DataView,
  start: number,
  target: DataView,
  at: number,
  length: number,
): void {
  let i = 0
  for (; i + 8 <= length; i += 8) {
    const eight = source.getFloat64(start + i, true)
    // Every float but NaN keeps its bits, and valid UTF-8 never reads as NaN.
    if (Number.isNaN(eight)) break
    target.setFloat64(at + i, eight, true)
  }
  for (; i + 4 <= length; i += 4) target.setInt32(at + i, source.getInt32(start + i, true), true)
  for (; i < length; i++) target.setUint8(at + i, source.getUint8(start + i))
}
