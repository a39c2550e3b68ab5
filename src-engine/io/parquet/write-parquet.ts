import { ByteWriter, ParquetWriter, type ColumnSource, type SchemaElement } from 'hyparquet-writer'
import { readValues } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Value } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { rowGroups } from '../output/row-groups.ts'
import { storedType, type StoredType } from '../output/stored-type.ts'
import type { Portion } from '../output/writer.ts'
import { DAY } from '../print/print-date.ts'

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

export async function* writeParquet(
  table: Table,
  _options: unknown,
  execution: Execution,
): AsyncGenerator<Portion> {
  const { names, vectors } = table
  const types = vectors.map(storedType)
  const columns = names.map((name, index): SchemaElement => {
    return { name, repetition_type: 'OPTIONAL', ...ELEMENTS[types[index]] }
  })
  const writer = new ByteWriter()
  const schema = [{ name: 'root', num_children: names.length }, ...columns]
  const file = new ParquetWriter({ writer, schema })
  const written = (): Portion => {
    const bytes = writer.getBytes().slice()
    writer.index = 0
    return { chunks: [bytes] }
  }

  for (const [from, to] of rowGroups(table, execution)) {
    const columnData = names.map((name, index) =>
      columnSource(name, types[index], readValues(vectors[index], from, to)),
    )
    await file.write({ columnData, rowGroupSize: to - from })
    yield written()
  }
  await file.finish()
  yield written()
}

function columnSource(name: string, type: StoredType, values: Value[]): ColumnSource {
  const converted = <T>(convert: (value: number) => T): (T | null)[] =>
    values.map((value) => (value === null ? null : convert(value as number)))
  switch (type) {
    case 'day':
      return { name, data: converted((time) => time / DAY) }
    case 'int64':
    case 'timestamp':
      return { name, data: converted((value) => BigInt(Math.trunc(value))) }
    case 'float64': {
      // The library's dictionary takes negative zero for zero.
      const plain = values.some((value) => Object.is(value, -0))
      return { name, data: values, encoding: plain ? 'PLAIN' : undefined }
    }
    default:
      return { name, data: values }
  }
}
