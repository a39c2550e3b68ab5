import type { WasmMemory } from '../runtime/wasm-memory.ts'
import { loopsHost } from './loops.ts'
import { readSpans, textsOf } from './read-batch.ts'
import { copyRun, viewsOf } from './text-bytes.ts'
import type { TextStorage, Vector } from './vector.ts'

/** A part of WebAssembly memory. */
export interface TextTarget {
  readonly memory: WasmMemory
  /** The address of the first free byte, and of the end. */
  top: number
  readonly limit: number
}

/**
 * Copies the texts from position `from` on into the room, neighbours in one piece, and writes their
 * spans to the address `list`. Returns how many of `count` fit. The spans of the others are as stored.
 */
export function loadTexts(
  vector: Vector<TextStorage>,
  from: number,
  count: number,
  room: TextTarget,
  list: number,
): number {
  const { memory, limit } = room
  const { segments } = textsOf(vector.storage)
  const loops = loopsHost.exportsIn(memory)
  const runs = memory.words.subarray(loops.runList.value / 4)
  readSpans(vector, from, count, memory.words.subarray(list / 4))
  let done = 0
  for (let listed = 1; listed > 0 && done < count; done += listed) {
    listed = loops.listRuns(list + 12 * done, count - done, room.top, limit)
    room.top = copyRuns(runs, segments, viewsOf(segments), memory.bytes, memory.view, room.top)
  }
  return done
}

/** Takes only arrays, so that it stays compiled whatever becomes of its callers' objects. */
function copyRuns(
  runs: Int32Array,
  segments: readonly Uint8Array[],
  views: readonly DataView[],
  target: Buffer,
  view: DataView,
  at: number,
): number {
  const stop = 1 + 3 * runs[0]
  // In a loop this short, the processor waits for many scattered texts at once.
  let seen = 0
  for (let run = 1; run < stop; run += 3) {
    const source = views[runs[run]]
    if (runs[run + 1] < runs[run + 2])
      seen ^= source.getUint8(runs[run + 1]) ^ source.getUint8(runs[run + 2] - 1)
  }
  runs[0] = seen
  for (let run = 1; run < stop; run += 3) {
    copyRun(segments[runs[run]], views[runs[run]], runs[run + 1], runs[run + 2], target, view, at)
    at += runs[run + 2] - runs[run + 1]
  }
  return at
}
