import { isCoded, type Vector } from '../../columns/vector.ts'

/** Groups numbered from 0 in order of first appearance. Missing values form a group like any other. */
export interface Groups {
  /** The group at each position. */
  readonly ids: Int32Array
  readonly count: number
  /** The first position of each group. */
  readonly firsts: Int32Array
}

/** The ids as a key. Id 0 passes for a missing value, which groups like any other. */
export function idVector({ ids, count }: Pick<Groups, 'ids' | 'count'>): Vector {
  const storage = { codes: ids, size: Math.max(1, count), base: 0, multiplier: 1, divisor: 1 }
  return { type: 'number', length: ids.length, storage: { form: 'packed', ...storage } }
}

/** Of their codes. Infinity if one of them has none. */
export function combinationsOf(keys: readonly Vector[]): number {
  return keys.reduce((count, key) => count * (isCoded(key) ? key.storage.size : Infinity), 1)
}
