import { codesType, readCodes, writeCodes } from '../../columns/codes.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import {
  isCoded,
  type Codes,
  type SpanStorage,
  type Storage,
  type Vector,
} from '../../columns/vector.ts'
import { sliceVector } from '../../kernels/take.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { defineKernel } from '../../threads/kernel.ts'

const BLOCK_BYTES = 64 << 20
/** Rows that seldom step further than this are near enough to each other for the cache. */
const NEAR_ROWS = 1024
const SAMPLES = 64

const codes = new Int32Array(BATCH_ROWS)

/**
 * The vectors in blocks of rows, each valid until the next is asked for. Scattered rows, as after a
 * sort, are copied together a column at a time: one column stays in the cache, where all cannot.
 */
export function* gatheredBlocks(
  vectors: readonly Vector[],
  rowCount: number,
  execution: Execution,
): Generator<readonly Vector[]> {
  const scattered = [...new Set(vectors)].filter(({ rows }) => rows && isScattered(rows))
  if (scattered.length === 0 || rowCount <= execution.morselRows) return yield vectors
  const rowBytes = scattered.reduce((sum, { storage }) => sum + bytesPerRow(storage), 0)
  const blockRows = Math.min(rowCount, 32 * execution.morselRows, Math.ceil(BLOCK_BYTES / rowBytes))
  const { buffer } = allocate(Uint8Array, rowBytes * blockRows + 8 * scattered.length)
  let used = 0
  const copies = new Map<Vector, Vector>()
  for (const vector of scattered) {
    const storage = storageIn(buffer, used, blockRows, vector.storage)
    copies.set(vector, { type: vector.type, length: blockRows, storage })
    used += 8 * Math.ceil((blockRows * bytesPerRow(storage)) / 8)
  }
  for (let from = 0; from < rowCount; from += blockRows) {
    const to = Math.min(rowCount, from + blockRows)
    const tasks = [...copies].map(([vector, copy]) => ({
      source: sliceVector(vector, from, to),
      target: copy.storage,
    }))
    const { threads, cancel } = execution
    pool.run(gatherRowsKernel, { tasks, parts: threads }, tasks.length * threads, {
      threads,
      cancel,
    })
    yield vectors.map((vector) => {
      const copy = copies.get(vector)
      return copy ? sliceVector(copy, 0, to - from) : sliceVector(vector, from, to)
    })
  }
}

function isScattered(rows: Int32Array): boolean {
  let far = 0
  for (let sample = 0; sample < SAMPLES; sample++) {
    const at = Math.floor((sample * (rows.length - 1)) / SAMPLES)
    if (Math.abs(rows[at + 1] - rows[at]) > Math.min(NEAR_ROWS, rows.length / 16)) far++
  }
  return far > SAMPLES / 8
}

function bytesPerRow(storage: Storage): number {
  if (storage.form === 'floats') return 8
  return storage.form === 'spans' ? 12 : codesType(storage.size).BYTES_PER_ELEMENT
}

function storageIn(buffer: ArrayBufferLike, offset: number, rows: number, like: Storage): Storage {
  if (like.form === 'floats') return { ...like, values: new Float64Array(buffer, offset, rows) }
  if (like.form === 'spans') return { ...like, spans: new Int32Array(buffer, offset, 3 * rows) }
  const Type = codesType(like.size) as new (...view: [ArrayBufferLike, number, number]) => Codes
  return { ...like, codes: new Type(buffer, offset, rows) }
}

interface GatherInput {
  readonly tasks: readonly { readonly source: Vector; readonly target: Storage }[]
  /** Morsels for each task. */
  readonly parts: number
}

export const gatherRowsKernel = defineKernel(
  'gather-rows-to-print',
  ({ tasks, parts }: GatherInput) =>
    (morsel) => {
      const { source, target } = tasks[Math.floor(morsel / parts)]
      const [from, to] = [0, 1].map((i) =>
        Math.floor((((morsel % parts) + i) * source.length) / parts),
      )
      if (target.form === 'floats')
        readNumbers(source, from, to - from, target.values.subarray(from))
      else if (target.form === 'spans')
        gatherSpans(source as Vector<typeof target>, from, to, target.spans)
      else if (isCoded(source)) {
        for (let at = from; at < to; at += BATCH_ROWS) {
          const count = Math.min(BATCH_ROWS, to - at)
          readCodes(source, at, count, codes)
          writeCodes(target.codes, at, count, codes)
        }
      }
    },
)

function gatherSpans(source: Vector<SpanStorage>, from: number, to: number, out: Int32Array): void {
  const { spans } = source.storage
  const rows = source.rows!
  for (let i = from; i < to; i++) {
    const span = 3 * rows[i]
    out[3 * i] = spans[span]
    out[3 * i + 1] = spans[span + 1]
    out[3 * i + 2] = spans[span + 2]
  }
}
