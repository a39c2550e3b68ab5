import { afterAll, expect, test } from 'vitest'
import { DEFINITIONS } from '../../src-engine/formula/functions/catalogue.ts'
import { ZONE_FUNCTIONS } from '../../src-engine/formula/functions/zone-functions.ts'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { NoExactForm, noExactForm } from '../../src-engine/steps/sql/dialect.ts'
import { DUCKDB } from '../../src-engine/steps/sql/dialects/duckdb/index.ts'
import { formulaSql } from '../../src-engine/steps/sql/formula-sql.ts'
import { sqlName } from '../../src-engine/steps/sql/quote.ts'
import { pipelineToSql } from '../../src-engine/steps/sql/to-sql.ts'
import { openDuckDB } from '../support/duckdb.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { executions, rowsOf, tableOf } from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())
const scratch = scratchFolder()
const [execution] = executions
let files = 0

async function sourceOf(type, values) {
  const table = tableOf({ names: ['x'], types: [type], rows: values.map((value) => [value]) })
  const path = scratch(`${files++}.parquet`)
  await writeTable(table, path, { format: 'parquet' }, execution)
  return { path, table, overrides: {}, detected: { type: 'parquet' }, warnings: [] }
}

function pipelineOf(source, fields, other) {
  const step = { id: 'id', enabled: true, ...fields }
  const table = applyStep(source.table, step, { execution, other: () => other.table })
  const stage = { step, table, number: 1, other: other && { source: other, stages: [] } }
  return { source, stages: [stage] }
}

async function expectSameRows(pipeline) {
  const { text } = pipelineToSql(pipeline, execution)
  expect(await duck.rows(text), text).toEqual(rowsOf(pipeline.stages[0].table))
}

test.each(Object.entries({ DUCKDB }))('%s has a form for each formula function', (_, dialect) => {
  const rewritten = ZONE_FUNCTIONS.map(({ name }) => name)
  const needed = [...DEFINITIONS.keys()].filter(
    (name) => !rewritten.includes(name) && !DEFINITIONS.get(name).standsFor,
  )
  expect(Object.keys(dialect.functions).sort()).toEqual(needed.sort())
})

test('a function with no exact form gives up the whole formula, and is named', () => {
  const functions = { ...DUCKDB.functions, upper: () => noExactForm('upper case'), trim: undefined }
  const write = (formula) =>
    formulaSql({ ...DUCKDB, functions }, formula, [{ name: 't', type: 'text' }], sqlName)
  expect(() => write("t = '' or length(upper(t)) > 1")).toThrow(new NoExactForm('upper case'))
  expect(() => write('trim(t)')).toThrow(new NoExactForm('trim()'))
  expect(write("t = upper('a')")).toBe(`("t" = 'A')`)
})

test('an aggregate with no exact form stops the query at its step', async () => {
  const aggregates = { ...DUCKDB.aggregates, median: () => noExactForm('a median') }
  const source = await sourceOf('number', [1, 2, 3, 10])
  const write = (op) => {
    const step = { kind: 'group', keys: [], aggregates: [{ op, column: 'x' }] }
    return pipelineToSql(pipelineOf(source, step), execution, { ...DUCKDB, aggregates })
  }
  await expect(duck.rows(write('median').text)).rejects.toThrow('Step 1 (group) has no SQL form')
  expect(await duck.rows(write('mean').text)).toEqual([[4]])
})

const KEYS = {
  number: [1, 1, 20240301, 7, null],
  text: ['01', '2024-03-01', '20240301', 'yes', 'b', null],
  date: [Date.UTC(2024, 2, 1), Date.UTC(2020, 0, 1), null],
  boolean: [true, false, null],
}

test.each([
  'text number',
  'text date',
  'date text',
  'number date',
  'text boolean',
  'boolean number',
])('semi and anti joins match keys by value, and never a missing one: %s', async (types) => {
  const [left, right] = await Promise.all(
    types.split(' ').map((type) => sourceOf(type, KEYS[type])),
  )
  const keys = [{ left: 'x', right: 'x', byValue: true }]
  for (const how of ['semi', 'anti']) {
    const pipeline = pipelineOf(left, { kind: 'join', other: 'other', how, keys }, right)
    expect(pipeline.stages[0].table.rowCount).toBeGreaterThan(0)
    await expectSameRows(pipeline)
  }
})

test('the mean and median of dates are dates, to the millisecond', async () => {
  const aggregates = ['mean', 'median'].map((op) => ({ op, column: 'x' }))
  const source = await sourceOf('date', [0, 1000, 86_400_001, null])
  await expectSameRows(pipelineOf(source, { kind: 'group', keys: [], aggregates }))
})

test.each([[[5, null]], [[5, 5]], [[4, 1, 3, 2, 2, null, 9]]])(
  'bins of equal frequency of %j',
  async (values) => {
    const step = {
      kind: 'bin',
      column: 'x',
      name: 'bin',
      bins: { method: 'equalFrequency', count: 3 },
    }
    await expectSameRows(pipelineOf(await sourceOf('number', values), step))
  },
)
