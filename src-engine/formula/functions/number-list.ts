// Whether numbers are in a list. A mark for the hash of each item turns most others away unseen.
import { mixHash } from '../../columns/text-bytes.ts'
import type { BatchLoop } from './definition.ts'

const HASH_BITS = 15

const float = new Float64Array(1)
const halves = new Int32Array(float.buffer)

export function numberListLoop(items: readonly number[]): BatchLoop {
  const list = new Set(items)
  const marks = new Uint8Array(1 << HASH_BITS)
  for (const item of items) marks[hashOf(item)] = 1
  return ([values]: Float64Array[], count: number, out: Float64Array) =>
    findListed(values, count, marks, list, out)
}

function hashOf(value: number): number {
  // Adding zero gives negative zero the bits of zero.
  float[0] = value + 0
  return mixHash(Math.imul(halves[1], 0xcc9e2d51), halves[0]) >>> (32 - HASH_BITS)
}

function findListed(
  values: Float64Array,
  count: number,
  marks: Uint8Array,
  list: ReadonlySet<number>,
  out: Float64Array,
): void {
  for (let i = 0; i < count; i++) {
    const value = values[i]
    out[i] = Number.isNaN(value) ? NaN : marks[hashOf(value)] === 1 && list.has(value) ? 1 : 0
  }
}
