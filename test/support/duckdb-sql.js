// The parts of the SQL writer, each bound to DuckDB's dialect.
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { DUCKDB } from '../../src-engine/steps/sql/dialects/duckdb/index.ts'
import { formulaSql } from '../../src-engine/steps/sql/formula-sql.ts'
import { sqlName } from '../../src-engine/steps/sql/quote.ts'
import { sortSql as writeSort } from '../../src-engine/steps/sql/sort-sql.ts'

export const macrosFor = DUCKDB.preamble

/** `input` is a table or its schema. */
export function formulaToSql(formula, input, columnSql = sqlName, wanted) {
  const schema = 'vectors' in input ? schemaOf(input) : input
  return formulaSql(DUCKDB, formula, schema, columnSql, wanted)
}

export function sortSql(operation, scope) {
  return writeSort(operation, { ...scope, dialect: DUCKDB })
}
