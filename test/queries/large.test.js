// What a source answers about rows that are not held, against the same rows in memory.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { vectorNamed } from '../../src-engine/columns/table.ts'
import { computeChart } from '../../src-engine/queries/chart/compute-chart.ts'
import * as tasks from '../../src-engine/queries/large/tasks.ts'
import { detailsOf } from '../../src-engine/queries/profile/column-profile.ts'
import { readLocation } from '../../src-engine/sources/read-location.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { executions, rowsOf } from '../support/tables.js'

const [execution] = executions
const ROWS = 6000
const folder = mkdtempSync(join(tmpdir(), 'octopus-large-'))
const origin = { key: 'test', place: 'batches', path: join(folder, 'rows.csv'), overrides: {} }
let table

beforeAll(async () => {
  const lines = Array.from({ length: ROWS }, (_, n) => {
    const day = new Date(Date.UTC(2024, 0, 1 + ((n * 7) % 300))).toISOString().slice(0, 10)
    const fare = n % 50 === 0 ? '' : n === 77 ? 1e6 : ((n * n) % 9973) / 100 - 20
    return `${n},${day},${n % 31 === 0 ? '' : `zone ${Math.floor(Math.sqrt(n % 120))}`},${fare},${n % 7}`
  })
  writeFileSync(origin.path, `n,day,zone,fare,seats\n${lines.join('\n')}\n`)
  ;({ table } = await readLocation(origin.path, { overrides: {}, execution }))
})

afterAll(async () => {
  await tasks.closeOrigin(origin.key)
  rmSync(folder, { recursive: true })
})

/** Without a count, nothing is taken to fit. */
const large = { plan: { origin, steps: [] } }
const rowsWhere = (test) => rowsOf(table).filter(test).length

test.each([
  { kind: 'bar', column: 'zone', measure: { op: 'mean', column: 'fare' }, order: 'largest' },
  { kind: 'bar', column: 'day', part: 'month', measure: { op: 'size' }, order: 'label' },
  { kind: 'bar', column: 'zone', measure: { op: 'median', column: 'fare' }, order: 'smallest' },
  {
    kind: 'line',
    column: 'day',
    measure: { op: 'sum', column: 'fare' },
    split: 'zone',
    outliers: true,
  },
  { kind: 'line', column: 'seats', measure: { op: 'nunique', column: 'zone' }, outliers: false },
  { kind: 'histogram', column: 'fare', outliers: false },
  { kind: 'histogram', column: 'fare', outliers: true, bins: 20 },
  { kind: 'histogram', column: 'seats', outliers: false },
  { kind: 'scatter', column: 'n', y: 'fare', outliers: false },
  { kind: 'correlation', columns: ['n', 'fare'], outliers: true },
])('a $kind chart of $column is the one of the table in memory', async (spec) => {
  const { columns, ...expected } = computeChart({ table, spec }, execution)
  const chart = await tasks.chartLarge({ large, spec }, execution)
  expect(chart).toMatchObject(expected)
  expect(chart.columns.map(({ name }) => name).sort()).toEqual(
    columns.map(({ name }) => name).sort(),
  )
})

test.each(['day', 'zone', 'fare', 'seats'])('the profile of %s is exact', async (column) => {
  const { top, deviation, ...expected } = detailsOf(vectorNamed(table, column), execution)
  const details = await tasks.profileLarge({ large, column }, execution)
  expect(details).toMatchObject(expected)
  expect(details.deviation).toEqual(deviation === null ? null : expect.closeTo(deviation, 6))
  const at = table.names.indexOf(column)
  expect(details.top.map(({ count }) => count)).toEqual(top.map(({ count }) => count))
  for (const { value, count } of details.top)
    expect(rowsWhere((row) => row[at] === value)).toBe(count)
  const { edges = [], counts = [] } = details.histogram ?? {}
  const inBar = (bar) => (row) =>
    row[at] !== null && row[at] >= edges[bar] && row[at] < edges[bar + 1]
  expect(counts).toEqual(counts.map((_, bar) => rowsWhere(inBar(bar))))
  expect(counts.length > 0).toBe(column !== 'zone')
})

test('steps after a sort give the first rows of the sorted table, still in batches', async () => {
  const steps = [
    { kind: 'sort', keys: [{ column: 'seats', descending: true }] },
    { kind: 'addColumn', name: 'twice', formula: '2 * fare' },
    { kind: 'dropColumns', columns: ['day'] },
  ].map((step, index) => ({ id: `${index}`, enabled: true, ...step }))
  const plan = { origin, steps: steps.map((step) => ({ key: step.id, step })) }
  const shown = await tasks.runLargeStep({ plan }, execution)
  expect(shown).toMatchObject({ isWhole: false, placement: { place: 'batches' } })
  const expected = steps.reduce((input, step) => applyStep(input, step, { execution }), table)
  expect(rowsOf(shown.table)).toEqual(rowsOf(expected).slice(0, 1000))
})

test('a check reports on all the rows, and one that fails stops no later step', async () => {
  const check = {
    id: 'check',
    enabled: true,
    kind: 'check',
    rules: [{ rule: 'present', column: 'fare' }],
  }
  const steps = [check, { id: 'few', enabled: true, kind: 'sample', method: 'first', count: 3 }]
  const after = (count) => {
    const plan = { origin, steps: steps.slice(0, count).map((step) => ({ key: step.id, step })) }
    return tasks.runLargeStep({ plan }, execution)
  }
  expect((await after(1)).findings.verdicts).toMatchObject([{ failingRows: ROWS / 50 }])
  expect(await after(2)).toMatchObject({ isWhole: true, table: { rowCount: 3 } })
})
