import type { Source } from '../read-options.ts'
import { readRange } from '../source/read-range.ts'
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  isOpening,
  isSpace,
  QUOTE,
} from './characters.ts'
import type { Range } from './range.ts'

/** Where a reader stands before the byte at some position. */
export interface Nesting {
  readonly depth: number
  readonly inString: boolean
  readonly escaped: boolean
}

/** The nesting at the start of a chunk, and the lowest depth within it. */
export interface ChunkStart extends Nesting {
  readonly lowest: number
}

/** An array or an object in the file, or at depth 0 the whole of a file of JSON Lines. */
export interface Span {
  readonly start: number
  /** The end of the source if the array is never closed. */
  readonly end: number
  /** Containers around its values. */
  readonly depth: number
  readonly closed: boolean
  /** Set for an object. */
  readonly members?: boolean
}

const WALK_BYTES = 1 << 14
/** Each range has a cost for each column, so a range should hold about this many records or more. */
const RECORDS_PER_RANGE = 64
const MOST_CHUNKS_PER_RANGE = 16

/**
 * The nesting at the start of every chunk. It finds the end of an array, and places to cut one,
 * without reading the bytes in between. It checks nothing: in malformed JSON its answers are right
 * up to the first fault, which the parser then finds.
 */
export class Outline {
  readonly source: Source
  /** False if a string or a container is still open at the end. */
  readonly balanced: boolean
  readonly #chunkBytes: number
  readonly #chunks: readonly ChunkStart[]
  readonly #buffer = Buffer.allocUnsafe(WALK_BYTES)

  constructor(source: Source, chunkBytes: number, chunks: readonly ChunkStart[], end: Nesting) {
    this.source = source
    this.balanced = end.depth === 0 && !end.inString
    this.#chunkBytes = chunkBytes
    this.#chunks = chunks
  }

  /** The container that opens at `start`, inside `outer` others. */
  spanAt(start: number, outer: number): Span {
    const closes = (byte: number, depth: number): boolean => depth === outer + 1 && isClosing(byte)
    let chunk = this.#chunkOf(start)
    let close = this.#walk(start, this.#startOf(chunk + 1), outside(outer), closes)
    while (close < 0 && ++chunk < this.#chunks.length) {
      if (this.#chunks[chunk].lowest <= outer) close = this.#walkChunk(chunk, closes)
    }
    return {
      start,
      end: close < 0 ? this.source.end : close + 1,
      depth: outer + 1,
      closed: close >= 0,
    }
  }

  /** Cuts a span between values. Of a span that a partial source cuts off, it keeps whole values. */
  rangesOf(span: Span): Range[] {
    const { depth, members } = span
    const separates = (byte: number, at: number): boolean =>
      at === depth && (depth === 0 ? isSpace(byte) || isOpening(byte) : byte === COMMA)
    const ranges: Range[] = []
    let start = span.start
    const cut = (end: number, closes: boolean): void => {
      ranges.push({ start, end, depth, opens: depth > 0 && start === span.start, closes, members })
      start = depth === 0 ? end : end + 1
    }
    for (let chunk = this.#chunkOf(start) + 1; this.#startOf(chunk) < span.end; chunk++) {
      if (this.#chunks[chunk].lowest > depth) continue
      const at = this.#walkChunk(chunk, separates)
      if (at < 0 || at >= span.end) continue
      cut(at, false)
      const wanted = (RECORDS_PER_RANGE * (at - this.#startOf(chunk))) / this.#chunkBytes
      chunk += Math.min(Math.floor(wanted), MOST_CHUNKS_PER_RANGE - 1)
    }
    if (span.closed || !this.source.partial) {
      cut(span.end, depth > 0)
      return ranges
    }
    let last = -1
    const outer = depth > 0 && start === span.start ? depth - 1 : depth
    this.#walk(start, span.end, outside(outer), (byte, level, at) => {
      if (separates(byte, level)) last = at
      return false
    })
    if (last > start) cut(last, false)
    return ranges
  }

  #chunkOf(position: number): number {
    return Math.floor((position - this.source.start) / this.#chunkBytes)
  }

  #startOf(chunk: number): number {
    return Math.min(this.source.end, this.source.start + chunk * this.#chunkBytes)
  }

  #walkChunk(chunk: number, wanted: (byte: number, depth: number) => boolean): number {
    return this.#walk(this.#startOf(chunk), this.#startOf(chunk + 1), this.#chunks[chunk], wanted)
  }

  /** The position of the first wanted byte outside strings, or -1. */
  #walk(
    from: number,
    to: number,
    { depth, inString, escaped }: Nesting,
    wanted: (byte: number, depthBefore: number, at: number) => boolean,
  ): number {
    const bytes = this.#buffer
    for (let start = from; start < to; start += WALK_BYTES) {
      const length = Math.min(WALK_BYTES, to - start)
      readRange(this.source, start, start + length, bytes)
      for (let i = 0; i < length; i++) {
        const byte = bytes[i]
        if (escaped) escaped = false
        else if (byte === BACKSLASH) escaped = true
        else if (byte === QUOTE) inString = !inString
        else if (inString) continue
        else if (wanted(byte, depth, start + i)) return start + i
        else if (isOpening(byte)) depth++
        else if (isClosing(byte)) depth--
      }
    }
    return -1
  }
}

export function outside(depth: number): Nesting {
  return { depth, inString: false, escaped: false }
}

function isClosing(byte: number): boolean {
  return byte === CLOSE_ARRAY || byte === CLOSE_OBJECT
}
