import { expect, test } from 'vitest'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { tableFrom } from '../support/awkward-tables.js'
import { executions, plainOf } from '../support/tables.js'

const table = tableFrom({ name: ['Zoe', null, 'adam', 'Bea'], room: ['R2', 'R10', 'r3', 'R2'] })
const keys = [{ column: 'name' }]
const STEPS = {
  sort: { keys: [{ column: 'name', descending: false }] },
  group: { keys, aggregates: [] },
  pivot: { keys, across: { column: 'room' }, aggregate: { op: 'size' } },
}

function run(kind, fields) {
  const [step] = stepsSchema.parse([{ id: 'id', enabled: true, kind, ...STEPS[kind], ...fields }])
  const { names, rows } = plainOf(applyStep(table, step, { execution: executions[0] }))
  return { names, firsts: rows.map(([first]) => first) }
}

test.each(Object.keys(STEPS))('a %s step takes the natural order', (kind) => {
  expect(run(kind, { order: 'natural' }).firsts).toEqual(['adam', 'Bea', 'Zoe', null])
})

test('the columns of a pivot follow its order', () => {
  expect(run('pivot', { order: 'natural' }).names).toEqual(['name', 'R2', 'r3', 'R10'])
  expect(run('pivot').names).toEqual(['name', 'R10', 'R2', 'r3'])
})

test('steps without an order give the rows that they always gave', () => {
  expect(run('sort').firsts).toEqual(['Bea', 'Zoe', 'adam', null])
  expect(run('group').firsts).toEqual(['Zoe', null, 'adam', 'Bea'])
  expect(run('pivot').firsts).toEqual(['Zoe', null, 'adam', 'Bea'])
})
