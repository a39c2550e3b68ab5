import type { Table } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { Schema } from '../../columns/schema.ts'
import { DUCKDB } from './dialects/duckdb/index.ts'
import { formulaSql } from './formula-sql.ts'
import { sqlName } from './quote.ts'

export { macrosFor } from './dialects/duckdb/decimals.ts'

/** The formula as a DuckDB expression, which may call the macros of `macrosFor`. */
export function formulaToSql(
  formula: string,
  input: Schema | Table,
  columnSql: (name: string) => string = sqlName,
  wanted?: ColumnType,
): string {
  return formulaSql(DUCKDB, formula, input, columnSql, wanted)
}
