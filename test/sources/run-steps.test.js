import { expect, test } from 'vitest'
import { sliceRows } from '../../src-engine/kernels/take.ts'
import { vectorFromValues } from '../../src-engine/kernels/build-vector.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { collect, flowOf } from '../../src-engine/sources/flow.ts'
import { runSteps } from '../../src-engine/sources/run-steps.ts'
import { tableSource } from '../../src-engine/sources/table-source.ts'
import { runOperations } from '../../src-engine/steps/run-operations.ts'
import { executions, rowsOf } from '../support/tables.js'

const [execution] = executions
const columns = {
  city: ['text', ['Oslo', 'Lima', 'Oslo', 'Lima', 'Rome']],
  amount: ['number', [5, 2, 9, 4, 1]],
  note: ['text', ['a', 'b', 'c', 'd', 'e']],
}
const table = {
  names: Object.keys(columns),
  vectors: Object.values(columns).map(([type, values]) =>
    vectorFromValues(type, values, execution),
  ),
  rowCount: 5,
}
const inMemory = tableSource(table, { name: 'sales' })

/** Carries out the verbs that it is given, and keeps what it was asked for. */
function distant(verbs, { mostRows = Infinity } = {}) {
  const asked = []
  const source = {
    ...inMemory,
    place: 'batches',
    table: undefined,
    reach(tasks) {
      const count = tasks.findIndex(({ operation }) => !verbs.includes(operation.verb))
      return count < 0 ? { count: tasks.length } : { count, reason: 'It cannot.' }
    },
    async collect(tasks) {
      const operations = tasks.map(({ operation }) => operation)
      asked.push(operations)
      const result = runOperations(table, operations, { execution })
      if (result.rowCount > mostRows) throw new OctopusError('limit', 'Too many rows.')
      return sliceRows(result, 0, result.rowCount)
    },
  }
  return { source, asked }
}

const stepsOf = (...steps) =>
  steps.map((step, index) => ({ id: `${index}`, enabled: true, ...step }))
const double = { kind: 'addColumn', name: 'twice', formula: 'amount * 2' }
const median = {
  kind: 'group',
  keys: [{ column: 'city' }],
  aggregates: [{ op: 'median', column: 'twice' }],
}

async function resultOf(source, steps) {
  const { flow, placements } = await runSteps(source, steps, { execution })
  return { rows: rowsOf(await collect(flow, { execution })), placements }
}

test('the source does the leading steps, and hands back only the columns that the rest needs', async () => {
  const { source, asked } = distant(['compute', 'select'])
  const steps = stepsOf(double, { ...double, enabled: false }, median, {
    kind: 'sample',
    method: 'first',
    count: 2,
  })
  const { rows, placements } = await resultOf(source, steps)
  expect(rows).toEqual([
    ['Oslo', 14],
    ['Lima', 6],
  ])
  expect(placements).toEqual([
    { place: 'batches' },
    undefined,
    { place: 'memory', reason: 'It cannot.' },
    { place: 'memory' },
  ])
  expect(asked.map((operations) => operations.at(-1))).toEqual([
    { verb: 'select', columns: ['city', 'twice'] },
  ])
})

test('a question is put to the source, and an edit reads its rows once', async () => {
  const { source, asked } = distant(['compute', 'group', 'oneHot'])
  const steps = stepsOf(
    { kind: 'encode', column: 'city', method: 'oneHot', name: 'in' },
    { kind: 'editCell', row: 1, column: 'amount', value: 7 },
  )
  const { rows, placements } = await resultOf(source, steps)
  expect(rows).toEqual((await resultOf(inMemory, steps)).rows)
  expect(placements.map(({ place }) => place)).toEqual(['batches', 'memory'])
  expect(asked.map((operations) => operations.at(-1).verb)).toEqual(['group', 'oneHot'])
})

test('a step whose input does not fit is named, and a wrong one reads nothing', async () => {
  const { source, asked } = distant(['compute'], { mostRows: 3 })
  await expect(resultOf(source, stepsOf(median))).rejects.toThrow(/^Step 1 \(group\).*"twice"/)
  expect(asked).toEqual([])
  await expect(resultOf(source, stepsOf(double, median))).rejects.toThrow(
    'Step 2 (group) cannot run on sales. It cannot, so it needs its rows in memory. Too many rows.',
  )
  await expect(collect(flowOf(source), { execution })).rejects.toThrow(/^Too many rows/)
})
