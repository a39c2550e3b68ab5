import { namesOf, type Schema } from '../../columns/schema.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Operation } from '../operation.ts'
import { planPipeline, type Pipeline, type Script } from '../pipeline.ts'
import type { PlannedSource, PlannedStage } from '../pipeline.ts'
import { NoExactForm, type Dialect } from './dialect.ts'
import { DUCKDB } from './dialects/duckdb/index.ts'
import { operationSql } from './operation-sql.ts'
import { sqlName } from './quote.ts'
import { aliased } from './scope.ts'
import { SqlNames } from './sql-names.ts'

/** A plan whose sources may write their own `SELECT`. */
export interface SqlPlan {
  readonly source: PlannedSource | ((names: SqlNames) => string)
  readonly stages: readonly (Omit<PlannedStage, 'other'> & { readonly other?: SqlPlan })[]
  readonly columns: Schema
}

export interface SqlOptions {
  /** Throws `NoExactForm`, where the query would otherwise stop with an error. */
  readonly strict?: boolean
  /** The last `SELECT`'s list, given the names that the columns have in the query. */
  readonly select?: (columns: readonly string[]) => readonly string[]
  /** In place of all that `SELECT`, given the relation that holds the result. */
  readonly result?: (relation: string, columns: readonly string[]) => string
}

/** One query that gives the pipeline's table. It stops with an error at a step it cannot do. */
export function pipelineToSql(
  pipeline: Pipeline,
  execution: Execution,
  dialect: Dialect = DUCKDB,
): Script {
  return planToSql(planPipeline(pipeline, execution), dialect)
}

export function planToSql(plan: SqlPlan, dialect: Dialect, options: SqlOptions = {}): Script {
  const names = new SqlNames()
  const clauses: string[] = []
  const notes: string[] = []
  const relations = new Map<SqlPlan, string>()
  let tables = 0

  function define(relation: string, select: string, comment?: string): string {
    clauses.push(`${comment ? `-- ${comment}\n` : ''}${relation} AS (\n  ${select}\n)`)
    return relation
  }

  /** Gives the name of the relation that holds the result. */
  function write(part: SqlPlan): string {
    if (relations.has(part)) return relations.get(part)!
    const prefix = ++tables === 1 ? '' : `table_${tables}_`
    const source =
      typeof part.source === 'function'
        ? { select: part.source(names) }
        : dialect.source(part.source, { dialect, names })
    if (source.note) notes.push(source.note)
    let from = define(`${prefix}source`, source.select, source.note)
    const earlier: Operation[] = []
    for (const stage of part.stages) {
      const other = stage.other && { from: write(stage.other), columns: stage.other.columns }
      for (const [place, planned] of stage.operations.entries()) {
        const relation = `${prefix}step_${stage.number}${place > 0 ? `_${place + 1}` : ''}`
        try {
          const scope = { ...planned, from, other, names, dialect }
          const select = dialect.operation?.(scope, earlier) ?? operationSql(scope)
          from = define(relation, select, place === 0 ? stage.title : undefined)
        } catch (error) {
          if (!(error instanceof NoExactForm) || options.strict) throw error
          const note = `${stage.title}${prefix && ' of another table'} has no SQL form`
          notes.push(`${note}. The query stops there with an error.`)
          // A table that does not exist fails before any row is read, and its name says why.
          from = define(relation, `SELECT * FROM ${from}, ${sqlName(note)}`, notes.at(-1))
        }
        earlier.push(planned.operation)
      }
    }
    relations.set(part, from)
    return from
  }

  const last = write(plan)
  const columns = plan.columns.map(({ name, zone }) => {
    const column = names.column(name)
    // Without a zone in its type, a time in UTC would be taken for the local one of the grid.
    const value = isLocal(zone) ? dialect.instant(column) : column
    return aliased(value, /^[^\0]+$/.test(name) ? sqlName(name) : column)
  })
  const held = namesOf(plan.columns).map(names.column)
  const list = options.select?.(held) ?? columns
  const operations = plan.stages.flatMap((stage) => stage.operations.map((each) => each.operation))
  const order = dialect.isOrdered?.(operations) === false ? '' : `\nORDER BY ${last}.${names.row}`
  const result =
    options.result?.(last, held) ??
    `SELECT ${list.join(', ')}\nFROM ${last}${order}${dialect.ending ?? ';'}`
  const query = `WITH\n${clauses.join(',\n')}\n${result}\n`
  return { text: dialect.preamble(query) + query, notes }
}
