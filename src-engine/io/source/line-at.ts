import type { Source } from '../read-options.ts'
import { readBytes } from './read-range.ts'

const BLOCK_BYTES = 1 << 20
const LF = 0x0a
const CR = 0x0d

/** The line, from 1, that holds the byte at `offset`. Reads the file up to there. */
export function lineAt(source: Source, offset: number): number {
  let line = 1
  for (let start = source.start; start < offset; start += BLOCK_BYTES) {
    const length = Math.min(BLOCK_BYTES, offset - start)
    const bytes = readBytes(source, start, length + 1)
    for (let at = -1; (at = bytes.indexOf(LF, at + 1)) >= 0 && at < length;) line++
    for (let at = -1; (at = bytes.indexOf(CR, at + 1)) >= 0 && at < length;) {
      if (bytes[at + 1] !== LF) line++
    }
  }
  return line
}
