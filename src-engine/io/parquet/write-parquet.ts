import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import { withPlainDays } from '../output/plain-days.ts'
import { storedFields } from '../output/stored-type.ts'
import type { Portion } from '../output/writer.ts'
import { ParquetWriter } from './parquet-writer.ts'

export function* writeParquet(
  table: Table,
  _options: unknown,
  execution: Execution,
): Generator<Portion> {
  const plain = {
    ...table,
    vectors: table.vectors.map((vector) => withPlainDays(vector, execution)),
  }
  const writer = new ParquetWriter(storedFields(plain))
  yield* writer.add(plain, execution)
  yield writer.finish()
}
