import { isLocal } from '../../columns/zones/zone-name.ts'
import { macrosFor } from './duckdb-sql.ts'
import { sqlName } from './quote.ts'
import type { Execution } from '../../runtime/execution.ts'
import { operationSql } from './operation-sql.ts'
import { planPipeline, type Pipeline, type Plan, type Script } from '../pipeline.ts'
import { sourceSql } from './source-sql.ts'
import { SqlNames } from './sql-names.ts'

/** One DuckDB query that gives the pipeline's table. It stops with an error at a step it cannot do. */
export function pipelineToSql(pipeline: Pipeline, execution: Execution): Script {
  const plan = planPipeline(pipeline, execution)
  const names = new SqlNames()
  const clauses: string[] = []
  const notes: string[] = []
  const relations = new Map<Plan, string>()
  let tables = 0

  function define(relation: string, select: string, comment?: string): string {
    clauses.push(`${comment ? `-- ${comment}\n` : ''}${relation} AS (\n  ${select}\n)`)
    return relation
  }

  /** Gives the name of the relation that holds the result. */
  function write(part: Plan): string {
    if (relations.has(part)) return relations.get(part)!
    const prefix = ++tables === 1 ? '' : `table_${tables}_`
    const source = sourceSql(part.source, names)
    if (source.note) notes.push(source.note)
    let from = define(`${prefix}source`, source.select, source.note)
    for (const stage of part.stages) {
      const other = stage.other && { from: write(stage.other), columns: stage.other.columns }
      for (const [place, planned] of stage.operations.entries()) {
        const relation = `${prefix}step_${stage.number}${place > 0 ? `_${place + 1}` : ''}`
        const select = operationSql({ ...planned, from, other, names })
        if (select) from = define(relation, select, place === 0 ? stage.title : undefined)
        else {
          const note = `${stage.title}${prefix && ' of another table'} has no SQL form`
          notes.push(`${note}. The query stops there with an error.`)
          // A table that does not exist fails before any row is read, and its name says why.
          from = define(relation, `SELECT * FROM ${from}, ${sqlName(note)}`, notes.at(-1))
        }
      }
    }
    relations.set(part, from)
    return from
  }

  const last = write(plan)
  const columns = plan.columns.map(({ name, zone }) => {
    const column = names.column(name)
    // Without a zone in its type, a time in UTC would be taken for the local one of the grid.
    const value = isLocal(zone) ? `timezone('UTC', ${column})` : column
    const alias = /^[^\0]+$/.test(name) ? sqlName(name) : column
    return alias === value ? value : `${value} AS ${alias}`
  })
  const result = `SELECT ${columns.join(', ')}\nFROM ${last}\nORDER BY ${last}.${names.row};`
  const query = `WITH\n${clauses.join(',\n')}\n${result}\n`
  return { text: macrosFor(query) + query, notes }
}
