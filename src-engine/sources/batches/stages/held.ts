import { byteSize } from '../../../columns/byte-size.ts'
import { namesOf, type Column, type Schema } from '../../../columns/schema.ts'
import type { Table } from '../../../columns/table.ts'
import { isCoded, type Vector } from '../../../columns/vector.ts'
import { compactVector } from '../../../kernels/compact.ts'
import { concatVectors } from '../../../kernels/concat.ts'
import { missingVector } from '../../../kernels/missing.ts'
import { sliceVector } from '../../../kernels/take.ts'
import { OctopusError } from '../../../runtime/errors.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { megabytes, memoryLimit } from '../../../runtime/memory.ts'

/** Each part has buffers of its own, and a message with thousands of them is slow. */
const MOST_SMALL_PARTS = 64
const SMALL_ROWS = 1 << 16

/** Rows that are kept from batches with the same columns, without keeping the batches alive. */
export class Held {
  rowCount = 0
  readonly #execution: Execution
  #names: readonly string[] = []
  #columns: Vector[][] = []
  #smallParts = 0

  constructor(execution: Execution) {
    this.#execution = { ...execution, onProgress: undefined }
  }

  /** Gives the vectors in which it keeps the rows. */
  add({ names, vectors, rowCount }: Table): Vector[] {
    if (rowCount === 0 && this.#columns.length > 0) return []
    if (this.rowCount === 0) this.#clear()
    this.#names = names
    const own = vectors.map((vector) => this.#detached(vector))
    for (const [at, vector] of own.entries()) (this.#columns[at] ??= []).push(vector)
    this.rowCount += rowCount
    this.#smallParts = rowCount < SMALL_ROWS ? this.#smallParts + 1 : 0
    if (this.#smallParts < MOST_SMALL_PARTS) return own
    for (const parts of this.#columns) {
      parts.push(compactVector(this.#joined(parts.splice(-MOST_SMALL_PARTS)), this.#execution))
    }
    this.#smallParts = 0
    return own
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
    this.rowCount = this.#smallParts = 0
  }

  /** For when no more fit, with `share` of the source read. Lets go of the rows. */
  tooLarge(name: string, share: number): OctopusError {
    const bytes = byteSize(this.#columns.splice(0).flat())
    const rows = Number((this.rowCount / share).toPrecision(2)).toLocaleString('en-US')
    return new OctopusError(
      'limit',
      `About ${rows} rows of ${name} would have to be held. They take ${megabytes(bytes / share)} MB ` +
        `or more, and do not fit in the limit of ${megabytes(memoryLimit())} MB. Filter the rows, keep ` +
        'fewer columns, group or take a sample first, or raise OCTOPUS_MEMORY_MB.',
    )
  }

  #detached(vector: Vector): Vector {
    if (isCoded(vector) && vector.storage.size === 1) {
      const { storage } = missingVector(vector.type, vector.length)
      return { ...vector, storage, rows: undefined }
    }
    const isWhole = !vector.rows && vector.length >= SMALL_ROWS
    const sharesTexts = vector.storage.form === 'dictionary'
    return isWhole && !sharesTexts ? vector : compactVector(vector, this.#execution)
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
