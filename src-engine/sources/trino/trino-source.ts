import type { Schema } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import type { ReadOverrides, ReadRequest, Warning } from '../../io/read-options.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { runOperations } from '../../steps/run-operations.ts'
import { columnsAfter, type Operation } from '../../steps/operation.ts'
import type { Script } from '../../steps/pipeline.ts'
import { NoExactForm } from '../../steps/sql/dialect.ts'
import { DOUBT_MARK, failSql } from '../../steps/sql/dialects/trino/doubts.ts'
import { TRINO, trinoDialect } from '../../steps/sql/dialects/trino/index.ts'
import { millisecondsOf } from '../../steps/sql/dialects/trino/literals.ts'
import { sqlName } from '../../steps/sql/quote.ts'
import { planToSql, type SqlPlan } from '../../steps/sql/to-sql.ts'
import { flowOf, followedBy } from '../flow.ts'
import type { Flow, Reach, Source, Task, Work } from '../source.ts'
import { isSurprise, surprise, untilSettled } from '../surprise.ts'
import type { TrinoAccess } from './access.ts'
import { ADDRESS_FORM, formatAddress, parseAddress, type Address } from './address.ts'
import { cautionsFor, isNumeralSql, mentions, numeralAdvice } from './cautions.ts'
import { Connection } from './connection.ts'
import { fetchBatches, fetchTable, type Counter } from './fetch-table.ts'
import { planOf, type StoredTable } from './flow-sql.ts'
import { answerOf, pagesOf, type Field, type Page, type QueryFailure } from './query.ts'
import { storedColumns } from './stored-columns.ts'

/** The rows in which doubts are looked for when a table is opened. */
const SAMPLE_ROWS = 1000
/** A server takes a million characters, unless it is set otherwise. */
const LONGEST_QUERY = 900_000

export async function openTrino(
  text: string,
  { overrides, execution, trino }: ReadRequest & { readonly trino?: TrinoAccess },
): Promise<TrinoSource> {
  const address = parseAddress(text)
  if (address.path.length < 3) {
    throw new OctopusError('argument', `This address names no table. Write it as ${ADDRESS_FORM}.`)
  }
  const connection = await Connection.open(address.server, trino)
  const relation = address.path.map(sqlName).join('.')
  const { columns } = await answerOf(connection, `SELECT * FROM ${relation} LIMIT 0`, execution)
  const stored = storedColumns(relation, columns, overrides, new Set())
  const [lessons, numerals] = [new Set<string>(), new Set<string>()]
  const tests = stored.flatMap(({ column: { name }, doubts, plainText }) => [
    ...doubts.map(({ doubt, test }) => ({ sql: `bool_or(${test})`, into: lessons, item: doubt })),
    ...(plainText
      ? [{ sql: `bool_and(${isNumeralSql(plainText)})`, into: numerals, item: name }]
      : []),
  ])
  if (tests.length > 0) {
    const list = tests.map(({ sql }) => sql).join(', ')
    const sql = `SELECT ${list} FROM (SELECT * FROM ${relation} LIMIT ${SAMPLE_ROWS})`
    const { data } = await answerOf(connection, sql, execution)
    for (const [index, { into, item }] of tests.entries()) if (data[0]?.[index]) into.add(item)
  }
  return new TrinoSource(address, connection, columns, overrides, lessons, numerals)
}

/** A flow that starts in Trino, as a query to copy. It stops with an error at a step it cannot do. */
export function flowToTrinoSql({ source, tasks }: Flow): Script | undefined {
  return source instanceof TrinoSource ? source.toSql(tasks) : undefined
}

class TrinoSource implements Source {
  readonly name: string
  readonly place = 'trino'
  schema!: Schema
  warnings!: readonly Warning[]
  readonly cautions: Source['cautions']
  readonly adviceOn: Source['adviceOn']
  #table!: StoredTable
  readonly #connection: Connection
  readonly #lessons: Set<string>
  readonly #describe: () => void

  constructor(
    address: Address,
    connection: Connection,
    fields: readonly Field[],
    overrides: ReadOverrides,
    lessons: Set<string>,
    numerals: ReadonlySet<string>,
  ) {
    this.cautions = cautionsFor(numerals)
    this.adviceOn = (step) =>
      [...numerals].filter((name) => mentions(step, name)).map(numeralAdvice)
    this.name = formatAddress(address)
    this.#connection = connection
    this.#lessons = lessons
    const relation = address.path.map(sqlName).join('.')
    this.#describe = () => {
      const columns = storedColumns(relation, fields, overrides, lessons)
      const input = columns.map(({ column }) => column)
      const computed = columns.flatMap(({ column: { name }, formula }) =>
        formula ? { name, formula } : [],
      )
      const operation: Operation = { verb: 'compute', columns: computed }
      this.schema = columnsAfter(operation, input)
      const reading = computed.length > 0 ? [{ operation, input, output: this.schema }] : []
      this.#table = { relation, columns, reading }
      this.warnings = columns.flatMap((stored) => stored.warnings)
      if (this.#obstacle([]) === undefined) return
      const names = computed.map(({ name }) => JSON.stringify(name)).join(', ')
      const message = `In ${names}, any value that is not of the chosen type is left missing.`
      this.warnings = [...this.warnings, { code: 'type-mismatch', message }]
    }
    this.#describe()
  }

  firstRows(count: number, execution: Execution): Promise<Table> {
    return untilSettled(() => {
      const { tasks } = followedBy(flowOf(this), [{ verb: 'slice', end: 'first', count }])
      return this.collect(tasks, { execution })
    })
  }

  reach(tasks: readonly Task[]): Reach {
    let reason = this.#obstacle(tasks)
    if (reason === undefined) return { count: tasks.length }
    let [within, beyond] = [0, tasks.length]
    while (beyond - within > 1) {
      const middle = Math.floor((within + beyond) / 2)
      const obstacle = this.#obstacle(tasks.slice(0, middle))
      if (obstacle === undefined) within = middle
      else [beyond, reason] = [middle, obstacle]
    }
    return { count: within, reason }
  }

  async collect(tasks: readonly Task[], { execution }: Work): Promise<Table> {
    const { plan, finish } = this.#prepare(tasks, execution)
    const count: Counter = async (most, cancel) => {
      // Rows without a column fill no page, so some connectors would never reach the limit.
      const result = (last: string, [first]: readonly string[]): string =>
        `SELECT count(c) + count_if(c IS NULL) FROM (SELECT ${first} AS c FROM ${last} LIMIT ${most})`
      const { text } = planToSql(plan, trinoDialect(this.#lessons), { result })
      const { data } = await answerOf(this.#connection, text, { cancel })
      return Number(data[0][0])
    }
    return finish(
      await fetchTable(this.#pages(plan, tasks, execution), plan.columns, count, execution),
    )
  }

  async *stream(tasks: readonly Task[], { execution, canRestart }: Work): AsyncGenerator<Table> {
    const { plan, finish } = this.#prepare(tasks, execution)
    let hasBegun = false
    try {
      for await (const batch of fetchBatches(
        this.#pages(plan, tasks, execution),
        plan.columns,
        execution,
      )) {
        hasBegun = true
        yield finish(batch)
      }
    } catch (error) {
      if (!isSurprise(error) || !hasBegun || canRestart) throw error
      const advice =
        'The rows so far are not to be used. Write to a file, which can be begun again.'
      throw new OctopusError('format', `${(error as Error).message} ${advice}`)
    }
  }

  toSql(tasks: readonly Task[]): Script {
    return planToSql(this.#plan(tasks), TRINO)
  }

  /** If even the chosen types are beyond the server, they are given here. */
  #prepare(tasks: readonly Task[], execution: Execution) {
    const { reading } = this.#table
    if (this.#obstacle([]) === undefined)
      return { plan: this.#plan(tasks), finish: (table: Table) => table }
    const context = { execution: { ...execution, onProgress: undefined }, other: () => undefined! }
    const finish = (table: Table): Table => runOperations(table, [reading[0].operation], context)
    return { plan: this.#plan(tasks, { ...this.#table, reading: [] }), finish }
  }

  #plan(tasks: readonly Task[], table = this.#table): SqlPlan {
    return planOf(table, tasks, ({ source }) =>
      this.#isBeside(source) ? source.#table : undefined,
    )
  }

  #isBeside(source: Source): source is TrinoSource {
    if (!(source instanceof TrinoSource)) return false
    const [here, there] = [this.#connection.server, source.#connection.server]
    return here.name === there.name && here.user === there.user
  }

  #sql(plan: SqlPlan): string {
    const select = (columns: readonly string[]): string[] =>
      columns.map((column, index) =>
        plan.columns[index].type === 'date' ? millisecondsOf(column) : column,
      )
    return planToSql(plan, trinoDialect(this.#lessons), { strict: true, select }).text
  }

  #obstacle(tasks: readonly Task[]): string | undefined {
    try {
      return this.#sql(this.#plan(tasks)).length > LONGEST_QUERY
        ? 'Its query would be too long for Trino.'
        : undefined
    } catch (error) {
      if (error instanceof NoExactForm) return `Trino has no exact form for ${error.message}.`
      throw error
    }
  }

  async *#pages(plan: SqlPlan, tasks: readonly Task[], execution: Execution): AsyncGenerator<Page> {
    const sql = this.#sql(plan)
    const sources = this.#sourcesOf(tasks)
    const known = sources.map((source) => new Set(source.#lessons))
    try {
      yield* pagesOf(this.#connection, sql, execution)
    } catch (error) {
      const { message = '' } = (error as Partial<QueryFailure>).failure ?? {}
      const doubt = message.slice(DOUBT_MARK.length)
      if (!message.startsWith(DOUBT_MARK) || !sql.includes(failSql(doubt))) throw error
      // A column's doubt names its table. Any other is about this query's forms.
      for (const source of sources) {
        source.#lessons.add(doubt)
        source.#describe()
      }
      throw known.every((lessons) => lessons.has(doubt))
        ? error
        : surprise(`The query met ${doubt}.`)
    }
  }

  #sourcesOf(tasks: readonly Task[]): TrinoSource[] {
    const others = tasks.flatMap(({ other }) =>
      other && this.#isBeside(other.source) ? other.source.#sourcesOf(other.tasks) : [],
    )
    return [this, ...others]
  }
}
