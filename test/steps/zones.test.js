import { expect, test } from 'vitest'
import { histogramOf } from '../../src-engine/kernels/statistics/histogram.ts'
import { computeChart } from '../../src-engine/queries/chart/compute-chart.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { findNext } from '../../src-engine/queries/find-next.ts'
import { executions, rowsOf, tableOf } from '../support/tables.js'
import { CHANGES, clockText, instantsNear } from '../support/zones.js'

const [execution] = executions
const run = (table, kind, fields) =>
  applyStep(table, { id: kind, enabled: true, kind, ...fields }, { execution })
const kept = (table, condition) =>
  rowsOf(run(table, 'filter', { match: 'all', conditions: [condition] })).flat()

const CASES = Object.keys(CHANGES).map((zone) => {
  // Those around the zone's first change.
  const times = instantsNear(zone).slice(1, 106)
  const plain = tableOf({ names: ['t'], types: ['date'], rows: times.map((time) => [time]) })
  const dayOf = (time) => clockText(time, zone).slice(0, 10)
  const days = [...new Set(times.map(dayOf))].map((day) => [
    day,
    times.filter((time) => dayOf(time) === day),
  ])
  return { zone, times, dayOf, days, table: run(plain, 'setZone', { columns: ['t'], zone }) }
})

test.each(CASES)('groups and their rows are local days in $zone', ({ table, dayOf, days }) => {
  const key = { column: 't', part: 'day' }
  const groups = rowsOf(run(table, 'group', { keys: [key], aggregates: [{ op: 'size' }] }))
  expect(groups.map(([start, rows]) => [dayOf(start), rows])).toEqual(
    days.map(([day, times]) => [day, times.length]),
  )
  expect(groups.map(([value]) => kept(table, { operator: 'inGroup', key, value }))).toEqual(
    days.map(([, times]) => times),
  )
})

test.each(CASES)('a stored value is one instant in $zone', ({ table, times }) => {
  for (const value of times.slice(48, 58)) {
    expect(kept(table, { operator: 'in', column: 't', values: [value] })).toEqual([value])
  }
})

test.each(CASES)('lines and histograms follow $zone', ({ table, times, zone, dayOf, days }) => {
  const line = (unit) =>
    computeChart(
      { table, spec: { kind: 'line', column: 't', measure: { op: 'size' }, unit, outliers: true } },
      execution,
    )
  const { positions, series } = line('day')
  expect(positions.map((start, at) => [dayOf(start), series[0].values[at]])).toEqual(
    days.map(([day, rows]) => [day, rows.length]),
  )
  expect(line('hour').series[0].values.reduce((sum, rows) => sum + rows)).toBe(times.length)

  // Samoa skipped a day, so its three days take four on the calendar.
  const bars = zone === 'Pacific/Apia' ? 5 : 4
  const { edges, counts } = histogramOf(table.vectors[0], bars, execution)
  expect(counts).toEqual(days.map(([, rows]) => rows.length))
  for (const edge of edges) expect(dayOf(edge - 1)).not.toBe(dayOf(edge))
  for (const edge of histogramOf(table.vectors[0], 12, execution).edges) {
    expect(clockText(edge, zone)).toMatch(/(00|01|06|12|18):\d\d:\d\d$/)
  }
})

test.each(CASES)('a typed day is all of a local day in $zone', ({ table, days }) => {
  for (const [value, times] of days) {
    expect(kept(table, { operator: 'equals', column: 't', value, periods: true })).toEqual(times)
  }
})

test.each([
  ['2024-11-03 01', ['05:00', '05:59', '06:00', '06:59']],
  ['2024-11-03 01:59', ['05:59']],
  ['2024-11-03 01:59-05:00', ['06:59']],
  ['2024-11-03 06Z', ['06:00', '06:59']],
])('on the night that the clocks go back, %s is %j in UTC', (value, expected) => {
  const at = (time) => Date.parse(`2024-11-03T${time}Z`)
  const rows = ['04:59', '05:00', '05:59', '06:00', '06:59', '07:00'].map((time) => [at(time)])
  const table = run(tableOf({ names: ['t'], types: ['date'], rows }), 'setZone', {
    columns: ['t'],
    zone: 'America/New_York',
  })
  expect(kept(table, { operator: 'equals', column: 't', value, periods: true })).toEqual(
    expected.map(at),
  )
})

test('find, an edit and a fill go by local time', async () => {
  const [{ table, times, zone }] = CASES
  const text = clockText(times[7], zone)
  expect(await findNext({ table, text }, execution)).toEqual({ row: 7, column: 0 })
  const edited = run(table, 'editCell', { row: 0, column: 't', value: '2024-07-01 12:00' })
  expect(rowsOf(edited)[0]).toEqual([Date.parse('2024-07-01T16:00Z')])
  const cleared = run(edited, 'replace', {
    columns: ['t'],
    mode: 'whole',
    find: '2024-07-01 12:00',
    replacement: null,
  })
  const filled = run(cleared, 'fillMissing', {
    columns: ['t'],
    fill: { method: 'value', value: '2024-01-01' },
  })
  expect(rowsOf(filled)[0]).toEqual([Date.parse('2024-01-01T05:00Z')])
  expect(filled.vectors[0].zone).toBe(zone)
})
