import { bufferOf, copyMemory } from '../runtime/copy-memory.ts'
import { loopsHost } from './loops.ts'

const ROWS = 4096

/** Writes the spans of a `TextBlock` whose bytes lie from `origin` in one segment. */
export function fillSpans(
  ends: Int32Array,
  segment: number,
  origin: number,
  spans: Int32Array,
): void {
  const { wasm: loops, memory, at } = loopsHost.reserve(16 + 16 * ROWS)
  const { bytes } = memory
  // The end of the text before a batch lies right below.
  const input = at + 16
  const output = input + 4 * ROWS
  const out = bufferOf(spans)
  for (let from = 0; from < ends.length; from += ROWS) {
    const count = Math.min(ROWS, ends.length - from)
    bytes.writeInt32LE(from > 0 ? ends[from - 1] : 0, input - 4)
    copyMemory(ends, from, from + count, bytes, input)
    loops.listSpans(input, count, segment, origin, output)
    copyMemory(bytes, output, output + 12 * count, out, 12 * from)
  }
}
