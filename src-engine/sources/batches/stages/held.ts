import { byteSize } from '../../../columns/byte-size.ts'
import { namesOf, type Column, type Schema } from '../../../columns/schema.ts'
import type { Table } from '../../../columns/table.ts'
import { isCoded, isText, type SpanStorage, type Vector } from '../../../columns/vector.ts'
import { textBytes } from '../../../io/output/row-groups.ts'
import { compactVector } from '../../../kernels/compact.ts'
import { concatVectors } from '../../../kernels/concat.ts'
import { copyTexts } from '../../../kernels/copy-texts.ts'
import { missingVector } from '../../../kernels/missing.ts'
import { sliceVector } from '../../../kernels/take.ts'
import { OctopusError } from '../../../runtime/errors.ts'
import type { Execution } from '../../../runtime/execution.ts'
import {
  hasRoomFor,
  megabytes,
  memoryInUse,
  memoryLimit,
  releaseMemory,
} from '../../../runtime/memory.ts'

/** Each part has buffers of its own, and a message with thousands of them is slow. */
const MOST_SMALL_PARTS = 64
const SMALL_ROWS = 1 << 16
/** For each row that is grouped: its hash, its place in a table, and its group. */
const WORK_BYTES = 40
/** Texts are copied out of segments that are more than this many times their size. */
const MOST_WASTE = 1.3
/** More than this is worth spreading over the pool. */
const MOST_COPIED_BYTES = 2 ** 27

/** Rows that are kept from batches with the same columns, without keeping the batches alive. */
export class Held {
  rowCount = 0
  /** About what they take. */
  bytes = 0
  readonly #execution: Execution
  #names: readonly string[] = []
  #columns: Vector[][] = []
  #smallParts = 0

  constructor(execution: Execution) {
    this.#execution = { ...execution, onProgress: undefined }
  }

  /**
   * Rows that are held only `briefly` may keep their batch alive, which saves a copy. `packs` is for
   * floats that are likely to be short.
   */
  add({ names, vectors, rowCount }: Table, { briefly = false, packs = false } = {}): void {
    if (rowCount === 0 && this.#columns.length > 0) return
    if (this.rowCount === 0) this.#clear()
    this.#names = names
    const isLarge = rowCount >= SMALL_ROWS
    const keepsTexts = briefly || (isLarge && fillsItsSegments(vectors))
    const own = vectors.map((vector) => {
      const mayStay = isText(vector)
        ? keepsTexts && (briefly || !isCoded(vector))
        : briefly || (isLarge && !(packs && vector.storage.form === 'floats'))
      return this.#detached(vector, mayStay && !vector.rows && rowCount > 0)
    })
    this.bytes += byteSize(own)
    for (const [at, vector] of own.entries()) (this.#columns[at] ??= []).push(vector)
    this.rowCount += rowCount
    this.#smallParts = rowCount < SMALL_ROWS ? this.#smallParts + 1 : 0
    if (this.#smallParts < MOST_SMALL_PARTS) return
    for (const parts of this.#columns) {
      parts.push(compactVector(this.#joined(parts.splice(-MOST_SMALL_PARTS)), this.#execution))
    }
    this.#smallParts = 0
  }

  /**
   * Whether it is time to reduce the rows again, which last left `reduced`. Waiting until they have
   * doubled keeps the total work linear, but reducing takes room for them twice more.
   */
  isDue(reduced: number, bytesBeside: number = 0): boolean {
    const growth = hasRoomFor(4 * (this.bytes + bytesBeside) + 2 * this.workBytes) ? 2 : 1.25
    return this.rowCount > growth * reduced + (growth - 1) * this.#execution.morselRows
  }

  /** What reducing the rows takes beside their values. */
  get workBytes(): number {
    return WORK_BYTES * this.rowCount
  }

  /** All the rows as one table. They are no longer held. */
  take(): Table {
    const vectors = this.#columns.map((parts) => {
      const joined = this.#joined(parts)
      parts.length = 0
      return joined
    })
    const table = { names: this.#names, vectors, rowCount: this.rowCount }
    this.#clear()
    return table
  }

  #clear(): void {
    this.#columns = []
    this.rowCount = this.bytes = this.#smallParts = 0
  }

  /** For when no more fit, with `share` of the source read. Lets go of the rows. */
  tooLarge(name: string, share: number): OctopusError {
    const bytes = byteSize(this.#columns.splice(0).flat())
    releaseMemory()
    const rows = Number((this.rowCount / share).toPrecision(2)).toLocaleString('en-US')
    return new OctopusError(
      'limit',
      `About ${rows} rows of ${name} would have to be held. They take ${megabytes(bytes / share)} MB ` +
        `or more, and loading them up to twice that. Beside the ${megabytes(memoryInUse())} MB in use, they do ` +
        `not fit in the limit of ${megabytes(memoryLimit())} MB. Filter the rows, keep ` +
        'fewer columns, group or take a sample first, or raise OCTOPUS_MEMORY_MB.',
    )
  }

  #detached(vector: Vector, stays: boolean): Vector {
    if (isCoded(vector) && vector.storage.size === 1) {
      const { storage } = missingVector(vector.type, vector.length)
      return { ...vector, storage, rows: undefined }
    }
    if (stays) return vector
    // More rows than texts are sure to repeat, as after a join.
    if (isPlainText(vector) && 3 * vector.length <= vector.storage.spans.length) {
      const bytes = textBytes(vector, 0, vector.length)
      if (bytes <= MOST_COPIED_BYTES) return copyTexts(vector, bytes)
    }
    return compactVector(vector, this.#execution)
  }

  #joined(parts: readonly Vector[]): Vector {
    if (parts.length === 1) return parts[0]
    const vector = concatVectors(parts, this.#execution)
    const wasPacked = parts.every(({ storage }) => storage.form === 'packed')
    const isLoose = wasPacked && vector.storage.form === 'floats'
    const joined = isLoose ? compactVector(vector, this.#execution) : vector
    return parts.some(({ hasTimes }) => hasTimes) ? { ...joined, hasTimes: true } : joined
  }
}

function isPlainText(vector: Vector): vector is Vector<SpanStorage> {
  return vector.storage.form === 'spans'
}

/** Whether the plain texts are most of what their buffers hold. Those of a batch share them. */
function fillsItsSegments(vectors: readonly Vector[]): boolean {
  const plain = vectors.filter(isPlainText).filter(({ rows }) => !rows)
  const own = plain.reduce((sum, it) => sum + textBytes(it, 0, it.length) + 12 * it.length, 0)
  return byteSize(plain) <= MOST_WASTE * own
}

/** The table with the schema's columns. Those that it lacks are blank. */
export function withBlanks(
  { names, vectors, rowCount }: Table,
  schema: Schema,
  hasTimes: (column: Column) => boolean = () => false,
): Table {
  const given = new Map(names.map((name, at) => [name, vectors[at]]))
  const blanks = new Map<string, Vector>()
  const blank = ({ type, zone }: Column): Vector => {
    if (!blanks.has(type)) blanks.set(type, missingVector(type, rowCount))
    return { ...sliceVector(blanks.get(type)!, 0, rowCount), ...(zone && { zone }) }
  }
  const all = schema.map((column): Vector => {
    const vector = given.get(column.name) ?? blank(column)
    return column.type === 'date' && hasTimes(column) ? { ...vector, hasTimes: true } : vector
  })
  return { names: namesOf(schema), vectors: all, rowCount }
}
