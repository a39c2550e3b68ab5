import { schemaOf } from '../columns/schema.ts'
import type { Table } from '../columns/table.ts'
import { sliceRows } from '../kernels/take.ts'
import type { Source } from './source.ts'

/** A table in memory. */
export function tableSource(
  table: Table,
  { name, detected, warnings = [] }: Pick<Source, 'name'> & Partial<Source>,
): Source {
  return {
    name,
    place: 'memory',
    schema: schemaOf(table),
    rowCount: table.rowCount,
    table,
    detected,
    warnings,
    firstRows: async (count) => sliceRows(table, 0, Math.min(count, table.rowCount)),
    reach: () => ({ count: 0 }),
    collect: async () => table,
    async *stream() {
      yield table
    },
  }
}
