import type { Source } from '../../read-options.ts'
import { readBytes } from '../../source/read-range.ts'
import type { Dialect } from '../dialect.ts'

const LF = 0x0a
const CR = 0x0d
const WINDOW_BYTES = 16 * 1024

/**
 * Where the first row in `from`..`stop` probably starts, or -1. With `multiline`, cells are known to
 * hold line breaks, so the quotes nearby are consulted. The caller must verify the guess.
 */
export function guessRowStart(
  source: Source,
  dialect: Dialect,
  from: number,
  stop: number,
  multiline: boolean,
): number {
  for (let size = WINDOW_BYTES; ; size *= 16) {
    const bytes = readBytes(source, from - 1, size)
    const quote = multiline ? dialect.quote.charCodeAt(0) : -1
    let quoted = multiline && startsInQuotes(bytes, quote, Buffer.from(dialect.delimiter))
    for (let at = 0; at + 1 < bytes.length && from + at < stop; at++) {
      const byte = bytes[at]
      if (byte === quote) quoted = !quoted
      else if (!quoted && (byte === LF || (byte === CR && bytes[at + 1] !== LF))) return from + at
    }
    if (bytes.length < size || from + size > stop) return -1
  }
}

/** Finds a quote that can only open or only close a cell, and counts the quotes back from it. */
function startsInQuotes(bytes: Buffer, quote: number, delimiter: Buffer): boolean {
  const isEdge = (byte: number): boolean => byte === LF || byte === CR || delimiter.includes(byte)
  let odd = false
  for (let at = bytes.indexOf(quote); at >= 0; at = bytes.indexOf(quote, at)) {
    const first = at
    while (bytes[at] === quote) at++
    if ((at - first) % 2 === 0) continue
    if (first > 0 && at < bytes.length && isEdge(bytes[first - 1]) !== isEdge(bytes[at])) {
      return isEdge(bytes[at]) !== odd
    }
    odd = !odd
  }
  return false
}
