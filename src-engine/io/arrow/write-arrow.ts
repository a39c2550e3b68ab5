import * as arrow from '@uwdata/flechette/dist/flechette.mjs'
import { asBuffer } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import { missingVector } from '../../kernels/missing.ts'
import { sliceVector } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { withPlainDays } from '../output/plain-days.ts'
import { rowGroups } from '../output/row-groups.ts'
import { ShelfStock } from '../output/shelf-stock.ts'
import { storedFields, type StoredField } from '../output/stored-type.ts'
import type { Portion } from '../output/writer.ts'
import { arrowFields, arrowType, schemaMessage } from './arrow-schema.ts'
import { encodeArrowKernel, encodeColumn, type ColumnBuffers } from './encode-column.ts'
import { END_OF_STREAM, MAGIC, messageAt, setFooterBatches, TAIL_BYTES } from './framing.ts'
import type { Block } from './framing.ts'

type Batch = arrow.Batch<unknown>

/** The IPC file format, uncompressed, so that other programs can map it into memory. */
export function* writeArrow(
  table: Table,
  _options: unknown,
  execution: Execution,
): Generator<Portion> {
  const vectors = table.vectors.map((vector) => withPlainDays(vector, execution))
  const writer = new ArrowWriter(storedFields({ ...table, vectors }))
  yield* writer.add({ ...table, vectors }, execution)
  yield writer.finish()
}

/** Makes a file of any number of tables with the same columns. */
export class ArrowWriter {
  readonly #types: readonly StoredField[]
  readonly #schema: { fields: ReturnType<typeof arrowFields> }
  readonly #head: Uint8Array
  readonly #blocks: Block[] = []
  readonly #shelves = new ShelfStock()
  #offset = 0

  constructor(fields: readonly StoredField[]) {
    this.#types = fields
    this.#schema = { fields: arrowFields(fields) }
    this.#head = schemaMessage(this.#schema.fields)
  }

  *add(table: Table, execution: Execution): Generator<Portion> {
    for (const [from, to] of table.names.length > 0 ? rowGroups(table, execution) : []) {
      const vectors = table.vectors.map((vector) => sliceVector(vector, from, to))
      const types = this.#types.map(({ stored }) => stored)
      const threads = (to - from) * vectors.length > execution.morselRows ? execution.threads : 1
      const options = { threads, cancel: execution.cancel }
      const { result: columns, release } = this.#shelves.lend((shelf) =>
        pool.run(encodeArrowKernel, { vectors, types, shelf }, vectors.length, options),
      )
      const start = this.#start()
      const stream = this.#encode('stream', (at) => [this.#batchOf(at, to - from, columns[at])])
      const chunks = withoutFirst(this.#head.length, stream.slice(0, -1))
      const header = asBuffer(chunks[0])
      const { headerLength, bodyLength } = messageAt(
        (at, length) => header.subarray(at, at + length),
        0,
      )!
      this.#blocks.push({ offset: this.#offset, headerLength, bodyLength })
      this.#offset += headerLength + bodyLength
      yield { chunks: [...start, ...chunks], release }
    }
  }

  /** The footer is that of a file with as many empty batches, pointed at the real ones. */
  finish(): Portion {
    const hollow = Buffer.concat(
      this.#encode('file', (at) => {
        const { stored } = this.#types[at]
        const none = missingVector(stored === 'text' ? 'text' : 'number', 0)
        const batch = this.#batchOf(at, 0, encodeColumn(none, stored, allocate))
        return Array<Batch>(this.#blocks.length).fill(batch)
      }),
    )
    const tail = hollow.subarray(-TAIL_BYTES - hollow.readUInt32LE(hollow.length - TAIL_BYTES))
    setFooterBatches(tail, this.#blocks)
    return { chunks: [...this.#start(), END_OF_STREAM, tail] }
  }

  #start(): Uint8Array[] {
    if (this.#offset > 0) return []
    this.#offset = MAGIC.length + this.#head.length
    return [MAGIC, this.#head]
  }

  #batchOf(column: number, length: number, buffers: ColumnBuffers): Batch {
    const { stored, zone } = this.#types[column]
    return new arrow.Batch({ length, type: arrowType(stored, zone), ...buffers })
  }

  /** Each header, buffer and mark as a chunk. The buffers are not copied. */
  #encode(format: 'stream' | 'file', batchesOf: (column: number) => Batch[]): Uint8Array[] {
    const schema = this.#schema
    const columns = schema.fields.map(({ type }, index) => new arrow.Column(batchesOf(index), type))
    const chunks: Uint8Array[] = []
    const write = (bytes: Uint8Array): void => void chunks.push(bytes)
    const sink = { write, pad: (count: number) => write(new Uint8Array(count)), finish: () => null }
    arrow.tableToIPC(new arrow.Table(schema, columns), { format, sink })
    return chunks
  }
}

/** Drops the chunks that make up the first `bytes`. */
function withoutFirst(bytes: number, chunks: Uint8Array[]): Uint8Array[] {
  let first = 0
  for (let left = bytes; left > 0;) left -= chunks[first++].length
  return chunks.slice(first)
}
