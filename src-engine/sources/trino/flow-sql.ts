// A flow as a plan for the SQL writer.
import { readValues } from '../../columns/read-value.ts'
import { namesOf } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import { noExactForm } from '../../steps/sql/dialect.ts'
import { failSql } from '../../steps/sql/dialects/trino/doubts.ts'
import { SQL_TYPES, sqlValue } from '../../steps/sql/dialects/trino/literals.ts'
import { aliased } from '../../steps/sql/scope.ts'
import type { SqlNames } from '../../steps/sql/sql-names.ts'
import type { SqlPlan } from '../../steps/sql/to-sql.ts'
import { schemaAfter } from '../flow.ts'
import { neededColumns } from '../needed-columns.ts'
import type { Flow, Task } from '../source.ts'
import { stepTitle } from '../step-error.ts'
import type { StoredColumn } from './stored-columns.ts'

/** A table as its queries read it. */
export interface StoredTable {
  /** Its name in SQL. */
  readonly relation: string
  readonly columns: readonly StoredColumn[]
  /** What gives columns the types that the user chose. It comes before all steps. */
  readonly reading: readonly Task[]
}

/** A table in memory goes into the query's text, if it has no more cells than this. */
const MOST_SENT_CELLS = 20_000

/** `storedOf` gives the table of a second flow, if the same query can read it. */
export function planOf(
  table: StoredTable,
  tasks: readonly Task[],
  storedOf: (flow: Flow) => StoredTable | undefined,
): SqlPlan {
  const all = [...table.reading, ...tasks]
  const schema = table.columns.map(({ column }) => column)
  const needed = all.length > 0 ? neededColumns(all) : namesOf(schema)
  const stages = all.map((task, index) => ({
    number: index + 1,
    title: task.step ? stepTitle(task.step) : '',
    operations: [task],
    other: task.other && otherPlan(task.other),
  }))
  const source = (names: SqlNames): string => selectSql(table, needed, names)
  return { source, stages, columns: all.at(-1)?.output ?? schema }

  function otherPlan(flow: Flow): SqlPlan {
    const stored = storedOf(flow)
    if (stored) return planOf(stored, flow.tasks, storedOf)
    const own = flow.tasks.length === 0 ? flow.source.table : undefined
    return { source: (names) => valuesSql(own, names), stages: [], columns: schemaAfter(flow) }
  }
}

/** Doubts are tested beside the columns, so that a connector still sees plain filters on those. */
function selectSql(
  { relation, columns }: StoredTable,
  needed: readonly string[],
  names: SqlNames,
): string {
  const values = columns.map(({ column, sql }) => aliased(sql, names.column(column.name)))
  const guards = columns
    .filter(({ column }) => needed.includes(column.name))
    .flatMap(({ doubts }) => doubts.map(({ doubt, test }) => `WHEN ${test} THEN ${failSql(doubt)}`))
  const where = guards.length > 0 ? `\n  WHERE CASE ${guards.join('\n    ')} ELSE TRUE END` : ''
  return `SELECT 0 AS ${names.row},\n    ${values.join(',\n    ')}\n  FROM ${relation}${where}`
}

function valuesSql(table: Table | undefined, names: SqlNames): string {
  if (!table || table.rowCount * table.names.length > MOST_SENT_CELLS) {
    return noExactForm('a second table that is elsewhere, and too large to send')
  }
  const { vectors, rowCount } = table
  const cells = vectors.map((vector) => readValues(vector))
  const rows = Array.from({ length: Math.max(1, rowCount) }, (_, row) => {
    const values = vectors.map(({ type }, index) => sqlValue(cells[index][row] ?? null, type))
    return `(${[row, ...values].join(', ')})`
  })
  const columns = table.names.map(names.column)
  const typed = columns.map(
    (column, index) => `CAST(${column} AS ${SQL_TYPES[vectors[index].type]}) AS ${column}`,
  )
  return `SELECT ${[names.row, ...typed].join(', ')}
  FROM (VALUES ${rows.join(',\n    ')}) AS sent (${[names.row, ...columns].join(', ')})${rowCount === 0 ? ' WHERE FALSE' : ''}`
}
