import type { SchemaElement } from 'hyparquet-writer'
import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'
import { rowGroups } from '../output/row-groups.ts'
import { ShelfStock } from '../output/shelf-stock.ts'
import type { StoredField, StoredType } from '../output/stored-type.ts'
import type { Portion } from '../output/writer.ts'
import { Footer, type RowGroup } from './footer.ts'
import { zoneMetadata } from './stored-schema.ts'
import { writeChunksKernel, type WrittenChunk } from './write-chunk.ts'

type Rows = readonly [from: number, to: number]

const MAGIC = Buffer.from('PAR1')
/** With this many chunks each, threads end a round at about the same time. */
const CHUNKS_PER_THREAD = 8
const MOST_ROUND_GROUPS = 8

const ELEMENTS: Readonly<Record<StoredType, Omit<SchemaElement, 'name'>>> = {
  int32: { type: 'INT32' },
  int64: { type: 'INT64' },
  float64: { type: 'DOUBLE' },
  day: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  timestamp: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MILLIS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' },
  },
  boolean: { type: 'BOOLEAN' },
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
}

/** Makes a file of any number of tables with the same columns. It keeps only what the footer needs. */
export class ParquetWriter {
  readonly #fields: readonly StoredField[]
  readonly #footer: Footer
  readonly #shelves = new ShelfStock()
  #offset = 0

  constructor(fields: readonly StoredField[]) {
    this.#fields = fields
    this.#footer = new Footer(
      fields.map(({ name, stored }) => ({
        name,
        repetition_type: 'OPTIONAL',
        ...ELEMENTS[stored],
      })),
    )
  }

  /** The row groups of a table whose values fit the fields, a few at a time. */
  *add(table: Table, execution: Execution): Generator<Portion> {
    const most = Math.min(
      MOST_ROUND_GROUPS,
      (CHUNKS_PER_THREAD * execution.threads) / this.#fields.length,
    )
    const round: Rows[] = []
    for (const rows of rowGroups(table, execution)) {
      if (round.push(rows) >= most || rows[1] === table.rowCount)
        yield this.#writeRound(table, round.splice(0), execution)
    }
  }

  finish(): Portion {
    const rest = { created_by: 'Octopus', key_value_metadata: zoneMetadata(this.#fields) }
    return { chunks: [...this.#head(), ...this.#footer.finish(rest), MAGIC] }
  }

  #head(): Uint8Array[] {
    if (this.#offset > 0) return []
    this.#offset = MAGIC.length
    return [MAGIC]
  }

  #writeRound({ vectors, rowCount }: Table, round: readonly Rows[], execution: Execution): Portion {
    // Text takes longest, so it goes first.
    const tasks = round
      .flatMap(([from, to], group) => vectors.map((_, column) => ({ group, column, from, to })))
      .sort(
        (a, b) =>
          Number(vectors[b.column].storage.form === 'spans') -
          Number(vectors[a.column].storage.form === 'spans'),
      )
    const job = { vectors, types: this.#fields.map(({ stored }) => stored), tasks }
    const threads = rowCount * vectors.length > execution.morselRows ? execution.threads : 1
    const options = { threads, cancel: execution.cancel }
    const { result: results, release } = this.#shelves.lend((shelf) =>
      pool.run(writeChunksKernel, { ...job, shelf }, tasks.length, options),
    )
    const groups = round.map((): WrittenChunk[] => [])
    for (const [at, { group, column }] of tasks.entries()) groups[group][column] = results[at]
    const chunks = [...this.#head(), ...groups.flat().flatMap(({ pages }) => pages)]
    for (const [at, [from, to]] of round.entries()) this.#noteGroup(groups[at], to - from)
    return { chunks, release }
  }

  #noteGroup(chunks: readonly WrittenChunk[], rowCount: number): void {
    const columns = chunks.map((chunk, at): RowGroup['columns'][number] => {
      const { name, stored } = this.#fields[at]
      const { byteLength, dictionaryLength, bounds } = chunk
      const start = (this.#offset += byteLength) - byteLength
      return {
        file_offset: 0n,
        meta_data: {
          type: ELEMENTS[stored].type!,
          encodings: dictionaryLength > 0 ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
          path_in_schema: [name],
          codec: 'SNAPPY',
          num_values: BigInt(rowCount),
          total_uncompressed_size: BigInt(chunk.unpackedLength),
          total_compressed_size: BigInt(byteLength),
          data_page_offset: BigInt(start + dictionaryLength),
          dictionary_page_offset: dictionaryLength > 0 ? BigInt(start) : undefined,
          statistics: {
            min_value: bounds?.[0],
            max_value: bounds?.[1],
            null_count: BigInt(chunk.missing),
          },
        },
      }
    })
    const size = chunks.reduce((sum, chunk) => sum + chunk.unpackedLength, 0)
    this.#footer.add({ columns, total_byte_size: BigInt(size), num_rows: BigInt(rowCount) })
  }
}
