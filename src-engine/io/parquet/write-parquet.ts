import type { Table } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { withPlainDays } from '../output/plain-days.ts'
import { storedFields, storedType, widerType, type StoredField } from '../output/stored-type.ts'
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

/**
 * Writes one batch after another, in memory that does not grow with their number. Each makes at
 * least one row group. The `fields` must hold every batch: those of `widestFields` always do.
 */
export async function* writeParquetBatches(
  fields: readonly StoredField[],
  batches: Iterable<Table> | AsyncIterable<Table>,
  execution: Execution,
): AsyncGenerator<Portion> {
  const writer = new ParquetWriter(fields)
  const quiet = { ...execution, onProgress: undefined }
  for await (const batch of batches) {
    const vectors = fields.map(({ name, stored }, at) => {
      const given = batch.names[at] === name ? batch.vectors[at] : undefined
      const vector = given && stored === 'day' ? withPlainDays(given, quiet) : given
      if (vector && widerType(stored, storedType(vector)) === stored) return vector
      throw new OctopusError(
        'column',
        `A batch has no column ${JSON.stringify(name)} that fits the type ${stored}.`,
      )
    })
    yield* writer.add({ ...batch, vectors }, quiet)
  }
  yield writer.finish()
}
