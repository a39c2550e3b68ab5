import type { Source } from '../../read-options.ts'
import { readBytes } from '../../source/read-range.ts'
import type { Place } from '../dialect.ts'

/** A line of the file as it is written, without its line break. */
export interface Line extends Place {
  readonly text: string
}

const BLOCK_BYTES = 16 * 1024
/** A longer line is no comment, title or drawn row, and ends the lines. */
const LONGEST_LINE = 4 * 2 ** 20

export function* linesFrom(source: Source, first: Place): Generator<Line> {
  let { offset, line } = first
  for (let size = BLOCK_BYTES; offset < source.end && size <= LONGEST_LINE;) {
    const start = offset
    const bytes = readBytes(source, start, size)
    const isLast = start + bytes.length === source.end && !source.partial
    for (const { 0: whole, 1: content, index } of bytes
      .toString('latin1')
      .matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
      if (whole === '' || (index + whole.length === bytes.length && !isLast)) break
      yield { offset, line: line++, text: bytes.toString('utf8', index, index + content.length) }
      offset += whole.length
    }
    if (offset === start) size *= 4
  }
}

/** Up to `count` lines, blank ones too, that start within `bytes` of the first. */
export function firstLines(source: Source, first: Place, count: number, bytes: number): Line[] {
  const lines: Line[] = []
  for (const line of linesFrom(source, first)) {
    if (lines.push(line) === count || line.offset > first.offset + bytes) break
  }
  return lines
}

export function isBlank({ text }: Line): boolean {
  return text.trim() === ''
}
