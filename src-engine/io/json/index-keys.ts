// The keys of pandas' columns, which must be the same in all of them.
import type { Execution } from '../../runtime/execution.ts'
import type { Source } from '../read-options.ts'
import { forEachValue, skipItem, type Range } from './range.ts'
import { defineRangeKernel, runRanges } from './range-job.ts'
import { skipKey } from './scan.ts'

export interface Keys {
  readonly count: number
  /** Of the keys as written, in their order. */
  readonly hash: number
  /** `MULTIPLIER` to the power of `count`, which appending these keys multiplies a hash by. */
  readonly shift: number
  /** The first key, if they are whole numbers that count up from it. */
  readonly from?: number
}

const MULTIPLIER = 0x01000193
const NO_KEYS: Keys = { count: 0, hash: 0, shift: 1, from: 0 }

/** Checks the ranges of each column, and sums up their keys. */
export async function keysOfColumns(
  source: Source,
  columns: readonly (readonly Range[])[],
  execution: Execution,
): Promise<Keys[]> {
  const job = { source, tasks: columns.flat(), settings: undefined }
  const parts = await runRanges(indexKeysKernel, job, { ...execution, onProgress: undefined })
  return columns.map(({ length }) => parts.splice(0, length).reduce(appended, NO_KEYS))
}

function appended(before: Keys, { count, hash, shift, from }: Keys): Keys {
  return {
    count: before.count + count,
    hash: (Math.imul(before.hash, shift) + hash) | 0,
    shift: Math.imul(before.shift, shift),
    from: from === before.count ? before.from : undefined,
  }
}

export const indexKeysKernel = defineRangeKernel<Range, undefined, Keys>(
  'index-keys',
  () => (bytes, range) => {
    let [hash, shift] = [0, 1]
    let next: number | undefined
    const count = forEachValue(bytes, range, (at) => {
      const end = skipKey(bytes, at) - 1
      let own = 0
      let number = end > at + 1 ? 0 : NaN
      for (let place = at + 1; place < end; place++) {
        own = Math.imul(own ^ bytes[place], 0x9e3779b1)
        const digit = bytes[place] - 0x30
        number = digit >>> 0 < 10 ? 10 * number + digit : NaN
      }
      hash = (Math.imul(hash, MULTIPLIER) + (own ^ (own >>> 15))) | 0
      shift = Math.imul(shift, MULTIPLIER)
      next = number === (next ?? number) ? number + 1 : NaN
      return skipItem(bytes, at, range)
    })
    return { count, hash, shift, from: next ? next - count : undefined }
  },
)
