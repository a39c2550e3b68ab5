import type { Execution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'
import { defineKernel } from '../../threads/kernel.ts'
import type { Source } from '../read-options.ts'
import { checkUtf8 } from '../source/check-utf8.ts'
import { Outline, outside, type ChunkStart } from './outline.ts'
import { withBytes } from './scanner.ts'

/** The depth at a chunk's end and the lowest within it, both relative to its start. */
type Depths = readonly [end: number, lowest: number]

interface ChunkSummary {
  readonly outside: Depths
  readonly inside: Depths
  readonly flips: boolean
  readonly endsEscaped: boolean
}

interface Chunks {
  readonly source: Source
  readonly chunkBytes: number
}

/** The most bytes that follow the first of a character. */
const TRAILING_BYTES = 3

/** A first pass over a file. It also checks that all of it is UTF-8. */
export async function buildOutline(
  source: Source,
  chunkBytes: number,
  execution: Execution,
): Promise<Outline> {
  const chunks = { source, chunkBytes }
  const count = Math.ceil((source.end - source.start) / chunkBytes)
  const summaries = await pool.runAsync(outlineJsonKernel, chunks, count, execution)
  let nesting = outside(0)
  const starts = summaries.map((guess, chunk): ChunkStart => {
    const start = nesting
    const summary = start.escaped ? summarise(chunks, chunk, true) : guess
    const [end, lowest] = start.inString ? summary.inside : summary.outside
    const inString = start.inString !== summary.flips
    nesting = { depth: start.depth + end, inString, escaped: summary.endsEscaped }
    return { ...start, lowest: start.depth + lowest }
  })
  return new Outline(source, chunkBytes, starts, nesting)
}

/** Few chunks start just after a backslash, so it guesses that none does. */
export const outlineJsonKernel = defineKernel(
  'outline-json',
  (chunks: Chunks) => (chunk) => summarise(chunks, chunk, false),
)

function summarise({ source, chunkBytes }: Chunks, chunk: number, escaped: boolean): ChunkSummary {
  const start = source.start + chunk * chunkBytes
  const length = Math.min(chunkBytes, source.end - start)
  const loaded = Math.min(length + TRAILING_BYTES, source.end - start)
  return withBytes(source, start, loaded, (bytes, scanner) => {
    // A character is checked with the chunk in which it starts, unless a preview cuts it off.
    let end = characterStart(bytes, length)
    if (source.partial && start + end === source.end)
      while (end > 0 && bytes[end - 1] >= 0x80) end--
    checkUtf8(bytes.subarray(chunk === 0 ? 0 : characterStart(bytes, 0), end))

    bytes.fill(0, length)
    scanner.outline(length, escaped)
    return {
      outside: [scanner.outsideDepth.value, scanner.outsideLowest.value],
      inside: [scanner.insideDepth.value, scanner.insideLowest.value],
      flips: Boolean(scanner.flips.value),
      endsEscaped: Boolean(scanner.endsEscaped.value),
    }
  })
}

function characterStart(bytes: Uint8Array, from: number): number {
  let at = from
  while (at < from + TRAILING_BYTES && bytes[at] >> 6 === 0b10) at++
  return at
}
