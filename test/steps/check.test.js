import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { DataFrame } from '../../src-engine/index.ts'
import { findRenames } from '../../src-engine/queries/find-renames.ts'
import { proposeRules } from '../../src-engine/queries/propose-rules.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { DUCKDB } from '../../src-engine/steps/sql/dialects/duckdb/index.ts'
import { planToSql } from '../../src-engine/steps/sql/to-sql.ts'
import { outcomeOf, SMALL_BATCHES, stepsOf } from '../support/batches.js'
import { openDuckDB } from '../support/duckdb.js'
import { scratchFiles } from '../support/read-files.js'
import { executions, indexedTableOf, plainTables, tableOf } from '../support/tables.js'

const [execution] = executions
const { write } = scratchFiles()
const stepOf = (kind, fields) => ({ id: kind, enabled: true, kind, ...fields })

function verdictsOf(table, rules, how = execution) {
  let found
  applyStep(table, stepOf('check', { rules }), { execution: how, onFindings: (it) => (found = it) })
  return found.verdicts
}

let duck
beforeAll(async () => void (duck = await openDuckDB()))
afterAll(() => duck.close())

const repeats = (keys, filled) =>
  `(FROM t WHERE ${filled} QUALIFY count(*) OVER (PARTITION BY ${keys}) > 1)`

/** Each rule, and the rows that break it. */
const RULES = [
  [{ rule: 'present', column: 'c1' }, 't WHERE c1 IS NULL'],
  [{ rule: 'unique', columns: ['c0'] }, repeats('c0', 'c0 IS NOT NULL')],
  [{ rule: 'unique', columns: ['c1', 'c2'] }, repeats('c1, c2', 'c1 NOTNULL OR c2 NOTNULL')],
  [{ rule: 'range', column: 'c0', min: -1, max: 2 }, 't WHERE c0 NOT BETWEEN -1 AND 2'],
  [{ rule: 'range', column: 'c2', min: '2022-01-10' }, "t WHERE c2 < '2022-01-10'"],
  [{ rule: 'known', column: 'c1', values: ['a', ''] }, "t WHERE c1 NOT IN ('a', '')"],
  [{ rule: 'pattern', column: 'c1', pattern: 'a|b+' }, "t WHERE NOT regexp_full_match(c1, 'a|b+')"],
  [{ rule: 'formula', formula: 'c3 or c0 > 0' }, 't WHERE NOT (c3 OR c0 > 0)'],
]

test('the failing rows are those that DuckDB counts, and its SQL stops just when a rule fails', async () => {
  const tables = plainTables({ types: ['number', 'text', 'date', 'boolean'], maxRows: 14 })
  const plains = fc.sample(tables, { seed: 5, numRuns: 14 })
  for (const [index, plain] of [{ ...plains[0], rows: [] }, ...plains].entries()) {
    await duck.load('t', plain)
    const [counts] = await duck.rows(
      `SELECT ${RULES.map(([, rows]) => `(SELECT count(*) FROM ${rows})`)}`,
    )
    const table = index % 2 ? indexedTableOf(plain) : tableOf(plain)
    const rules = [...RULES.map(([rule]) => rule), { rule: 'rowCount', min: 1, max: 7 }]
    const verdicts = verdictsOf(table, rules, executions[index % executions.length])
    expect(verdicts.map(({ failingRows }) => failingRows)).toEqual([...counts, 0])
    expect(verdicts.at(-1).problem === undefined).toBe(table.rowCount >= 1 && table.rowCount <= 7)

    const columns = schemaOf(table)
    for (const verdict of verdicts) {
      const operation = { verb: 'check', verdicts: [verdict] }
      const stage = { number: 1, operations: [{ operation, input: columns, output: columns }] }
      const source = ({ row }) => `SELECT rowid AS ${row}, * FROM t`
      const rows = duck.rows(planToSql({ source, stages: [stage], columns }, DUCKDB).text)
      if (verdict.problem) await expect(rows).rejects.toThrow(`Rule 1 (${verdict.title}) fails`)
      else expect(await rows).toEqual(plain.rows)
    }
  }
})

test('the library names each rule that fails, and refuses one that is malformed', () => {
  const df = DataFrame.fromObjects([
    { id: 7, day: new Date('2024-03-01') },
    { id: 7, day: new Date('2024-04-01') },
  ])
  expect(df.check({ rule: 'present', column: 'id' }).rowCount).toBe(2)
  const rules = [
    { rule: 'unique', columns: ['id'] },
    { rule: 'range', column: 'day', max: new Date('2024-03-31') },
  ]
  expect(() => df.check(rules)).toThrow(
    'Rule 1 ("id" is unique) fails: 2 rows share a value, such as 7.\n' +
      'Rule 2 ("day" is at most 2024-03-31) fails: 1 row breaks it, such as 2024-04-01.',
  )
  expect(() => df.check({ rule: 'range', column: 'id', least: 1 })).toThrow('least')
})

test('a column that changed its type is still checked, and shows the cell that did it', () => {
  const rows = [
    ['5', 1],
    ['ask', 2],
    [null, 3],
    ['-1', 1],
  ]
  const table = tableOf({ names: ['amount', 'code'], types: ['text', 'number'], rows })
  const verdicts = verdictsOf(table, [
    { rule: 'range', column: 'amount', min: 0 },
    { rule: 'known', column: 'code', values: ['1', '2', 'X'] },
  ])
  expect(verdicts.map(({ problem }) => problem)).toEqual([
    '2 rows break it, such as "ask", "-1"',
    '1 row breaks it, such as 3',
  ])
})

test('a file that is read in batches is checked to its last row, and stays in batches', async () => {
  const rows = Array.from({ length: 200 }, (_, row) => `${row},${row % 7}\n`).join('')
  const rules = [
    { rule: 'unique', columns: ['id'] },
    { rule: 'range', column: 'n', min: 0 },
  ]
  const steps = stepsOf({ kind: 'check', rules }, { kind: 'dropColumns', columns: ['n'] })
  const { placements } = await outcomeOf(write(`id,n\n${rows}`), steps, SMALL_BATCHES)
  expect(placements).toEqual([{ place: 'batches' }, { place: 'batches' }])
  await expect(outcomeOf(write(`id,n\n${rows}3,ask\n`), steps, SMALL_BATCHES)).rejects.toThrow(
    /Rule 1 .* such as 3\.\nRule 2 .* such as "ask"/,
  )
})

const orders = (names) =>
  tableOf({
    names,
    types: ['text', 'text', 'number', 'number'],
    rows: Array.from({ length: 12 }, (_, n) => [
      `A-${100 + n}`,
      n % 2 ? 'N' : 'S',
      n / 4,
      n || null,
    ]),
  })

test('proposed rules hold, and leave room for the next file', () => {
  const table = orders(['order_id', 'region', 'amount', 'qty'])
  const rules = proposeRules({ table }, execution)
  expect(rules.filter(({ rule }) => rule !== 'present')).toEqual([
    { rule: 'unique', columns: ['order_id'] },
    { rule: 'pattern', column: 'order_id', pattern: expect.stringMatching(/^\[A-Z].+\\d\{3}$/) },
    { rule: 'known', column: 'region', values: ['N', 'S'] },
    { rule: 'range', column: 'amount', min: 0 },
    { rule: 'range', column: 'qty', min: 0 },
    { rule: 'rowCount', min: 1 },
  ])
  expect(verdictsOf(table, rules).filter(({ problem }) => problem)).toEqual([])
})

test('renamed columns are found through all steps, by their names and by what fits', () => {
  const steps = [
    stepOf('addColumn', { name: 'total', formula: 'amount * qty' }),
    stepOf('sort', { keys: [{ column: 'order_id', descending: false }] }),
    stepOf('group', { keys: [{ column: 'region' }], aggregates: [{ op: 'sum', column: 'total' }] }),
  ]
  const lost = (names, list = steps) =>
    findRenames({ table: orders(names), steps: list, others: [] }, execution)
  expect(lost(['order_id', 'region', 'amount', 'qty'])).toEqual([])
  expect(lost(['Order ID', 'area', 'Amount (EUR)', 'quantity'])).toEqual([
    { name: 'amount', likeliest: 'Amount (EUR)' },
    { name: 'qty', likeliest: 'quantity' },
    { name: 'order_id', likeliest: 'Order ID' },
    { name: 'region', likeliest: 'area' },
  ])
  expect(lost(['order_id', 'region', 'x', 'y']).map(({ likeliest }) => likeliest)).toEqual([
    undefined,
    undefined,
  ])
  const withoutTotal = [{ ...steps[0], enabled: false }, steps[2]]
  expect(lost(['order_id', 'region', 'amount', 'qty'], withoutTotal)).toEqual([])
})
