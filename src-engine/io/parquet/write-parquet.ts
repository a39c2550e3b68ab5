import { ByteWriter, type SchemaElement } from 'hyparquet-writer'
import { writeMetadata } from 'hyparquet-writer/src/metadata.js'
import type { Table } from '../../columns/table.ts'
import { sliceVector } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'
import { withPlainDays } from '../output/plain-days.ts'
import { rowGroups } from '../output/row-groups.ts'
import { storedType, type StoredType } from '../output/stored-type.ts'
import type { Portion } from '../output/writer.ts'
import { zoneMetadata } from './stored-schema.ts'
import { writeChunk, type RowGroup } from './write-chunk.ts'

const MAGIC = Buffer.from('PAR1')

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

export function* writeParquet(
  table: Table,
  _options: unknown,
  execution: Execution,
): Generator<Portion> {
  const { names } = table
  const vectors = table.vectors.map((vector) => withPlainDays(vector, execution))
  const types = vectors.map(storedType)
  const columns = names.map((name, index): SchemaElement => {
    return { name, repetition_type: 'OPTIONAL', ...ELEMENTS[types[index]] }
  })
  const writer = new ByteWriter()
  const schema = [{ name: 'root', num_children: names.length }, ...columns]
  const written = (): Portion => {
    const bytes = writer.getBytes().slice()
    writer.index = 0
    return { chunks: [bytes] }
  }

  writer.appendBytes(MAGIC)
  const groups: RowGroup[] = []
  for (const [from, to] of rowGroups(table, execution)) {
    const chunks = vectors.map((vector, index) =>
      writeChunk(writer, sliceVector(vector, from, to), types[index], columns[index]),
    )
    groups.push({
      columns: chunks.map((chunk) => ({ file_offset: 0n, meta_data: chunk })),
      total_byte_size: chunks.reduce((sum, chunk) => sum + chunk.total_uncompressed_size, 0n),
      num_rows: BigInt(to - from),
    })
    yield written()
  }
  const rows = BigInt(table.rowCount)
  writeMetadata(writer, {
    version: 2,
    created_by: 'Octopus',
    schema,
    num_rows: rows,
    row_groups: groups,
    key_value_metadata: zoneMetadata({ ...table, vectors }, types),
    metadata_length: 0,
  })
  writer.appendBytes(MAGIC)
  yield written()
}
