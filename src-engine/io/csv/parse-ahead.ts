import { defineKernel } from '../../threads/kernel.ts'
import { openParser, type RangePlan, type RangeResult } from './parse-range.ts'

/** Set in `written` once the file is complete. */
export const UNPACKED: bigint = 1n << 62n

interface AheadInput {
  readonly plan: RangePlan
  /** Where the first range starts. */
  readonly first: number
  readonly chunkBytes: number
  /** The file's length so far. */
  readonly written: BigInt64Array
  readonly reports?: SharedArrayBuffer
}

/** Reads the ranges of a file that is still growing. */
export const parseAheadKernel = defineKernel('parse-ahead', (input: AheadInput) => {
  const { plan, first, chunkBytes, written, reports } = input
  const parse = openParser(plan, reports)
  return (morsel): RangeResult => {
    const length = Atomics.load(written, 0)
    const source = { ...plan.source, end: Number(length & ~UNPACKED), partial: length < UNPACKED }
    const start = first + morsel * chunkBytes
    const stop = Math.min(source.end, start + chunkBytes)
    const result = parse({ start, stop, trust: morsel === 0 ? 'certain' : 'unknown' }, source)
    const mayBeCut = source.partial && (result.trouble || result.end < stop)
    return mayBeCut ? { ...result, trouble: 'doubt' } : result
  }
})
