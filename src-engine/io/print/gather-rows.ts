import { Arena } from '../../columns/arena.ts'
import { codesType, readCodes, writeCodes } from '../../columns/codes.ts'
import { readNumbers, readSpans } from '../../columns/read-batch.ts'
import { isCoded, type Codes, type Storage, type Vector } from '../../columns/vector.ts'
import { sliceVector } from '../../kernels/take.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'
import { defineKernel } from '../../threads/kernel.ts'

const BLOCK_BYTES = 64 << 20
/** Rows that seldom step further than this are near enough to each other for the cache. */
const NEAR_ROWS = 1024
const SAMPLES = 64
/** Few enough that the cache can follow a stream of each, for every column. */
const REGION_BITS = 6

const codes = new Int32Array(BATCH_ROWS)

/** A block's rows ordered by their region of the storage, and where each position went. */
interface Regrouping {
  readonly rows: Int32Array
  readonly places: Int32Array
}

/**
 * The vectors in blocks of rows, each valid until the next is asked for. Reading scattered rows, as
 * after a sort, would miss the cache for every cell. So a block's values are copied region by
 * region, and printing then reads each region's copies from first to last.
 */
export function* gatheredBlocks(
  vectors: readonly Vector[],
  rowCount: number,
  { threads, morselRows, cancel }: Execution,
): Generator<readonly Vector[]> {
  const scattered = [...new Set(vectors)].filter(({ rows }) => rows && isScattered(rows))
  if (scattered.length === 0 || rowCount <= morselRows) return yield vectors
  const indexes = [...new Set(scattered.map(({ rows }) => rows!))]
  const rowBytes = scattered.reduce(
    (sum, { storage }) => sum + bytesPerRow(storage),
    8 * indexes.length,
  )
  const blockRows = Math.min(rowCount, 32 * morselRows, Math.ceil(BLOCK_BYTES / rowBytes))
  const { scratch } = new Arena()
  const copies = new Map(
    scattered.map((vector) => [vector, storageLike(vector.storage, blockRows, scratch)]),
  )
  const regroupings = new Map(
    indexes.map((index) => {
      const [rows, places] = [0, 1].map(() => scratch.allocate(Int32Array, blockRows))
      return [index, { rows, places }]
    }),
  )
  for (let from = 0; from < rowCount; from += blockRows) {
    const to = Math.min(rowCount, from + blockRows)
    const length = to - from
    for (const [index, regrouping] of regroupings) regroup(index.subarray(from, to), regrouping)
    const tasks = [...copies].map(([vector, target]) => ({
      source: { ...vector, length, rows: regroupings.get(vector.rows!)!.rows },
      target,
    }))
    pool.run(gatherRowsKernel, { tasks, parts: threads }, tasks.length * threads, {
      threads,
      cancel,
    })
    yield vectors.map((vector) => {
      const storage = copies.get(vector)
      if (!storage) return sliceVector(vector, from, to)
      return { ...vector, length, storage, rows: regroupings.get(vector.rows!)!.places }
    })
  }
}

/** A counting sort by the leading bits. */
function regroup(index: Int32Array, { rows, places }: Regrouping): void {
  let bits = 0
  for (let i = 0; i < index.length; i++) bits |= index[i]
  const shift = Math.max(0, 32 - Math.clz32(bits) - REGION_BITS)
  const next = new Int32Array(2 ** REGION_BITS + 1)
  for (let i = 0; i < index.length; i++) next[(index[i] >> shift) + 1]++
  for (let region = 1; region < next.length; region++) next[region] += next[region - 1]
  for (let i = 0; i < index.length; i++) rows[(places[i] = next[index[i] >> shift]++)] = index[i]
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

function storageLike(like: Storage, rows: number, scratch: Arena['scratch']): Storage {
  if (like.form === 'floats') return { ...like, values: scratch.allocate(Float64Array, rows) }
  if (like.form === 'spans') return { ...like, spans: scratch.allocate(Int32Array, 3 * rows) }
  return { ...like, codes: scratch.allocate<Codes>(codesType(like.size), rows) }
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
        readSpans(source as Vector<typeof target>, from, to - from, target.spans.subarray(3 * from))
      else if (isCoded(source)) {
        for (let at = from; at < to; at += BATCH_ROWS) {
          const count = Math.min(BATCH_ROWS, to - at)
          readCodes(source, at, count, codes)
          writeCodes(target.codes, at, count, codes)
        }
      }
    },
)
