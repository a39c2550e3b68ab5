// No JSON string holds a line feed, so JSON Lines can be cut into ranges without an outline.
import type { Source } from '../read-options.ts'
import { readBytes } from '../source/read-range.ts'
import { areMostlyGood, blankBadLines, type LineCounts } from './bad-lines.ts'
import type { RowRange } from './row-ranges.ts'
import { skipSpace } from './scan.ts'

const LF = 0x0a
const SAMPLE_BYTES = { forBadLines: 1 << 21, atEachEnd: 1 << 15 }
const SEARCH_BYTES = 1 << 14
/** Beyond this, records may well follow each other without a line feed. */
const LONGEST_LINE = 1 << 22

/** Ranges of whole lines, unless the file's beginning is not mostly records, each on its line. */
export function rangesWithBadLines(source: Source, chunkBytes: number): RowRange[] | undefined {
  if (!areMostlyGood([countLines(readBytes(source, source.start, SAMPLE_BYTES.forBadLines))]))
    return undefined
  return cutLines(source, source.start, chunkBytes, Infinity)?.map((range) => ({
    ...range,
    hasBadLines: true,
  }))
}

/**
 * Ranges of whole lines, if the first and last lines are records. It is a guess, which is right if
 * every range then parses: a record that spans a cut leaves the range before it unfinished.
 */
export function likelyRanges(source: Source, chunkBytes: number): RowRange[] | undefined {
  const { start, end, partial } = source
  if (partial || end - start < 2 * chunkBytes) return undefined
  const size = SAMPLE_BYTES.atEachEnd
  const head = readBytes(source, start, size)
  const tail = readBytes(source, Math.max(start, end - size), size)
  const first = countLines(head.subarray(0, head.lastIndexOf(LF) + 1))
  if (first.good < 2 || first.bad > 0) return undefined
  if (countLines(tail.subarray(tail.indexOf(LF) + 1)).bad > 0) return undefined
  return cutLines(source, start + skipSpace(head, 0), chunkBytes, LONGEST_LINE)?.map((range) => ({
    ...range,
    mayNotBeUtf8: true,
  }))
}

function countLines(bytes: Uint8Array): LineCounts {
  return blankBadLines(Buffer.concat([bytes, Buffer.alloc(1)]))
}

/** Undefined if a cut falls in a line that goes on for more than `longest` bytes. */
function cutLines(
  source: Source,
  first: number,
  chunkBytes: number,
  longest: number,
): RowRange[] | undefined {
  const ranges: RowRange[] = []
  for (let start = first; start < source.end;) {
    const from = start + chunkBytes - 1
    const end = lineEnd(source, from, Math.min(source.end, from + longest))
    if (end === undefined && from + longest < source.end) return undefined
    // A preview ends in the middle of a line.
    if (end === undefined && source.partial) break
    ranges.push({ start, end: end ?? source.end, depth: 0, opens: false, closes: false })
    start = end ?? source.end
  }
  return ranges
}

/** Prefers a line feed between a closing and an opening bracket, which lies inside no record. */
function lineEnd(source: Source, from: number, to: number): number | undefined {
  for (let at = from; at < to; at += SEARCH_BYTES) {
    const text = readBytes(source, at, SEARCH_BYTES).toString('latin1')
    const between = /[}\]]\r?\n(?=[{[])/.exec(text)
    if (between) return at + between.index + between[0].length
    if (text.includes('\n')) return at + text.indexOf('\n') + 1
  }
  return undefined
}
