// JSON Lines in which some lines are not JSON. Quotes and brackets then tell nothing, but lines do.
import { isOpening } from './characters.ts'
import { caught, Fault } from './fault.ts'
import { forEachValue } from './range.ts'
import { skipSpace, skipValue } from './scan.ts'

export interface LineCounts {
  /** Lines that are an object or an array. */
  readonly good: number
  readonly bad: number
  /** Where the first few bad ones start. */
  readonly starts: readonly number[]
}

const [LF, SPACE] = [0x0a, 0x20]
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
