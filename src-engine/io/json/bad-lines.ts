// JSON Lines in which some lines are not JSON. Quotes and brackets then tell nothing, but lines do.
import type { Source } from '../read-options.ts'
import { readBytes } from '../source/read-range.ts'
import { isOpening } from './characters.ts'
import { caught, Fault } from './fault.ts'
import { forEachValue } from './range.ts'
import type { RowRange } from './row-ranges.ts'
import { skipSpace, skipValue } from './scan.ts'

export interface LineCounts {
  /** Lines that are an object or an array. */
  readonly good: number
  readonly bad: number
  /** Where the first few bad ones start. */
  readonly starts: readonly number[]
}

const [LF, SPACE] = [0x0a, 0x20]
const SAMPLE_BYTES = 1 << 21
const SEARCH_BYTES = 1 << 14
const STARTS_KEPT = 10

/** Overwrites each bad line with spaces. `bytes` end in an added zero. */
export function blankBadLines(bytes: Buffer): LineCounts {
  const starts: number[] = []
  let [good, bad] = [0, 0]
  for (let start = 0, end = 0; start < bytes.length - 1; start = end + 1) {
    end = bytes.indexOf(LF, start)
    if (end < 0) end = bytes.length - 1
    const ending = bytes[end]
    bytes[end] = 0
    const line = bytes.subarray(start, end + 1)
    try {
      const range = { start, end, depth: 0, opens: false, closes: false }
      forEachValue(line, range, (at) => skipValue(line, at, 0))
      if (isOpening(line[skipSpace(line, 0)])) good++
    } catch (error) {
      if (caught(error).kind === 'depth') throw new Fault('depth', start)
      if (bad++ < STARTS_KEPT) starts.push(start)
      line.fill(SPACE)
    }
    bytes[end] = ending
  }
  return { good, bad, starts }
}

export function areMostlyGood(counts: readonly LineCounts[]): boolean {
  return counts.reduce((lead, { good, bad }) => lead + good - bad, 0) > 0
}

/** Ranges of whole lines, unless the file's beginning is not mostly records, each on its line. */
export function lineRanges(source: Source, chunkBytes: number): RowRange[] | undefined {
  const sample = Buffer.concat([readBytes(source, source.start, SAMPLE_BYTES), Buffer.alloc(1)])
  if (!areMostlyGood([blankBadLines(sample)])) return undefined
  const ranges: RowRange[] = []
  for (let start = source.start; start < source.end;) {
    const end = lineEnd(source, start + chunkBytes - 1)
    // A preview ends in the middle of a line.
    if (end === undefined && source.partial) break
    ranges.push({
      start,
      end: end ?? source.end,
      depth: 0,
      opens: false,
      closes: false,
      hasBadLines: true,
    })
    start = end ?? source.end
  }
  return ranges
}

function lineEnd(source: Source, from: number): number | undefined {
  for (let at = from; at < source.end; at += SEARCH_BYTES) {
    const found = readBytes(source, at, SEARCH_BYTES).indexOf(LF)
    if (found >= 0) return at + found + 1
  }
  return undefined
}
