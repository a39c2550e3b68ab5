// Charts and profiles that Trino counts, against those of the same rows in memory.
import { beforeAll, expect, test } from 'vitest'
import { vectorNamed } from '../../src-engine/columns/table.ts'
import { computeChart } from '../../src-engine/queries/chart/compute-chart.ts'
import * as tasks from '../../src-engine/queries/large/tasks.ts'
import { detailsOf } from '../../src-engine/queries/profile/column-profile.ts'
import { executions } from '../support/tables.js'
import { addressOf, runningCluster } from '../support/trino/running.js'

const [execution] = executions
const path = addressOf(runningCluster(), 'tpch/tiny/orders')
const origin = { key: 'orders', place: 'trino', path, overrides: {} }
/** Without a count, nothing is taken to fit. */
const large = { plan: { origin, steps: [] } }
let table

beforeAll(async () => {
  ;({ table } = await tasks.measureLarge(origin, execution))
}, 60_000)

const measure = { op: 'sum', column: 'totalprice' }

test.each([
  { kind: 'bar', column: 'orderpriority', measure, order: 'largest' },
  { kind: 'line', column: 'orderdate', measure, split: 'orderstatus', outliers: true },
  { kind: 'histogram', column: 'totalprice', outliers: false },
])('a $kind chart', async (spec) => {
  const expected = { ...computeChart({ table, spec }, execution), columns: expect.any(Array) }
  expect(await tasks.chartLarge({ large, spec }, execution)).toEqual(expected)
})

test.each(['totalprice', 'clerk'])('the profile of %s', async (column) => {
  const { top, deviation, ...exact } = detailsOf(vectorNamed(table, column), execution)
  const details = await tasks.profileLarge({ large, column }, execution)
  expect(details).toMatchObject(exact)
  expect(details.top.map(({ count }) => count)).toEqual(top.map(({ count }) => count))
  expect(details.deviation).toEqual(deviation === null ? null : expect.closeTo(deviation, 4))
})
