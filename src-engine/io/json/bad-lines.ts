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

/**
 * Overwrites each bad line with spaces. A whole record over several lines stays, and the indented
 * lines of a broken one go with it. `bytes` end in an added zero.
 */
export function blankBadLines(bytes: Buffer): LineCounts {
  const starts: number[] = []
  let [good, bad] = [0, 0]
  let brokenIndent = Infinity
  for (let start = 0, end = 0; start < bytes.length - 1; start = end + 1) {
    end = endOfLine(bytes, start)
    const ending = bytes[end]
    bytes[end] = 0
    const line = bytes.subarray(start, end + 1)
    const indent = skipSpace(line, 0)
    const isBlank = start + indent === end
    const isGood = isBlank || (indent <= brokenIndent && holdsValues(line, start))
    bytes[end] = ending
    if (isBlank) continue
    if (isGood && isOpening(line[indent])) good++
    const isInside = indent > brokenIndent
    const recordEnd = isGood ? end : isInside ? -1 : endOfLongRecord(bytes, start + indent)
    if (recordEnd >= 0) [end, brokenIndent] = [recordEnd, Infinity]
    else {
      if (bad++ < STARTS_KEPT) starts.push(start)
      if (!isInside) brokenIndent = isOpening(line[indent]) ? indent : Infinity
      bytes.fill(SPACE, start, end)
    }
  }
  return { good, bad, starts }
}

function endOfLine(bytes: Buffer, from: number): number {
  const end = bytes.indexOf(LF, from)
  return end < 0 ? bytes.length - 1 : end
}

function holdsValues(line: Buffer, start: number): boolean {
  const range = { start: 0, end: line.length - 1, depth: 0, opens: false, closes: false }
  try {
    forEachValue(line, range, (at) => skipValue(line, at, 0))
    return true
  } catch (error) {
    if (caught(error).kind === 'depth') throw new Fault('depth', start)
    return false
  }
}

/** The end of the line on which the record at `start` ends, or -1 unless it is whole and alone. */
function endOfLongRecord(bytes: Buffer, start: number): number {
  if (!isOpening(bytes[start])) return -1
  try {
    const after = skipValue(bytes, start, 0)
    const end = endOfLine(bytes, after)
    return skipSpace(bytes, after) >= end ? end : -1
  } catch (error) {
    caught(error)
    return -1
  }
}

export function areMostlyGood(counts: readonly LineCounts[]): boolean {
  return counts.reduce((lead, { good, bad }) => lead + good - bad, 0) > 0
}
