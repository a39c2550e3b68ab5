import { bufferOf, copyMemory } from '../runtime/copy-memory.ts'
import { FIRST_ADDRESS, loopsHost } from './loops.ts'

const ROWS = 4096
/** The end of the text before a batch lies right below. */
const ENDS = FIRST_ADDRESS + 16
const SPANS = ENDS + 4 * ROWS

/** Writes the spans of a `TextBlock` whose bytes lie from `origin` in one segment. */
export function fillSpans(
  ends: Int32Array,
  segment: number,
  origin: number,
  spans: Int32Array,
): void {
  const loops = loopsHost.reserve(SPANS + 12 * ROWS)
  const memory = Buffer.from(loops.memory.buffer)
  const out = bufferOf(spans)
  for (let from = 0; from < ends.length; from += ROWS) {
    const count = Math.min(ROWS, ends.length - from)
    memory.writeInt32LE(from > 0 ? ends[from - 1] : 0, ENDS - 4)
    copyMemory(ends, from, from + count, memory, ENDS)
    loops.listSpans(ENDS, count, segment, origin, SPANS)
    copyMemory(memory, SPANS, SPANS + 12 * count, out, 12 * from)
  }
}
