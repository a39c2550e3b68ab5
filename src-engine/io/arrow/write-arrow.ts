import * as arrow from '@uwdata/flechette/dist/flechette.mjs'
import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { asBuffer } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import { isText, NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import { missingVector } from '../../kernels/missing.ts'
import type { Execution } from '../../runtime/execution.ts'
import { withPlainDays } from '../output/plain-days.ts'
import { rowGroups, textBytes } from '../output/row-groups.ts'
import { storedNumbers } from '../output/stored-numbers.ts'
import { storedFields, type StoredField, type StoredType } from '../output/stored-type.ts'
import type { Portion } from '../output/writer.ts'
import { arrowFields, arrowType, schemaMessage } from './arrow-schema.ts'
import { END_OF_STREAM, MAGIC, messageAt, setFooterBatches, TAIL_BYTES } from './framing.ts'
import type { Block } from './framing.ts'

type Batch = arrow.Batch<unknown>
type Buffers = Pick<ConstructorParameters<typeof arrow.Batch>[0], 'values' | 'offsets'>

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
  #offset = 0

  constructor(fields: readonly StoredField[]) {
    this.#types = fields
    this.#schema = { fields: arrowFields(fields) }
    this.#head = schemaMessage(this.#schema.fields)
  }

  *add(table: Table, execution: Execution): Generator<Portion> {
    for (const [from, to] of table.names.length > 0 ? rowGroups(table, execution) : []) {
      const start = this.#start()
      const stream = this.#encode('stream', (at) => [
        batchOf(table.vectors[at], this.#types[at].stored, from, to),
      ])
      const bytes = stream.subarray(this.#head.length, -END_OF_STREAM.length)
      // The rest of the message is a view, which would keep all the bytes alive.
      const { headerLength, bodyLength } = messageAt(
        (at, length) => bytes.subarray(at, at + length),
        0,
      )!
      this.#blocks.push({ offset: this.#offset, headerLength, bodyLength })
      this.#offset += bytes.length
      yield { chunks: [...start, bytes] }
    }
  }

  /** The footer is that of a file with as many empty batches, pointed at the real ones. */
  finish(): Portion {
    const hollow = this.#encode('file', (at) => {
      const { stored, zone } = this.#types[at]
      const none = { ...missingVector(stored === 'text' ? 'text' : 'number', 0), zone }
      return Array<Batch>(this.#blocks.length).fill(batchOf(none, stored, 0, 0))
    })
    const tail = hollow.subarray(-TAIL_BYTES - hollow.readUInt32LE(hollow.length - TAIL_BYTES))
    setFooterBatches(tail, this.#blocks)
    return { chunks: [...this.#start(), END_OF_STREAM, tail] }
  }

  #start(): Uint8Array[] {
    if (this.#offset > 0) return []
    this.#offset = MAGIC.length + this.#head.length
    return [MAGIC, this.#head]
  }

  #encode(format: 'stream' | 'file', batchesOf: (column: number) => Batch[]): Buffer {
    const schema = this.#schema
    const columns = schema.fields.map(({ type }, index) => new arrow.Column(batchesOf(index), type))
    return asBuffer(arrow.tableToIPC(new arrow.Table(schema, columns), { format })!)
  }
}

function batchOf(vector: Vector, stored: StoredType, from: number, to: number): Batch {
  const length = to - from
  const validity = new Uint8Array(Math.ceil(length / 8))
  const buffers = isText(vector)
    ? textBuffers(vector, from, length, validity)
    : numberBuffers(vector, stored, from, length, validity)
  let nullCount = length
  for (let byte of validity) for (; byte !== 0; byte &= byte - 1) nullCount--
  const type = arrowType(stored, vector.zone)
  return new arrow.Batch({ length, nullCount, type, validity, ...buffers })
}

function numberBuffers(
  vector: Vector,
  stored: StoredType,
  from: number,
  length: number,
  validity: Uint8Array,
): Buffers {
  const numbers = new Float64Array(length)
  readNumbers(vector, from, length, numbers)
  for (let i = 0; i < length; i++) {
    if (Number.isNaN(numbers[i])) numbers[i] = 0
    else validity[i >> 3] |= 1 << (i & 7)
  }
  return { values: storedNumbers(numbers, stored) }
}

function textBuffers(
  vector: Vector<TextStorage>,
  from: number,
  length: number,
  validity: Uint8Array,
): Buffers {
  const { spans, segments } = textsOf(vector.storage)
  const numbers = new Int32Array(length)
  readSpanNumbers(vector, from, length, numbers)
  const offsets = new Int32Array(length + 1)
  const values = new Uint8Array(textBytes(vector, from, length))
  let at = 0
  for (let i = 0; i < length; i++) {
    const span = 3 * numbers[i]
    if (spans[span] !== NO_SEGMENT) {
      const segment = segments[spans[span]]
      for (let j = spans[span + 1], end = spans[span + 2]; j < end; j++) values[at++] = segment[j]
      validity[i >> 3] |= 1 << (i & 7)
    }
    offsets[i + 1] = at
  }
  return { offsets, values }
}
