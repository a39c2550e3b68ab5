import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lowerCase } from '../../../../src-engine/formula/index.ts'
import { applyStep } from '../../../../src-engine/steps/apply-step.ts'
import { stepsSchema } from '../../../../src-engine/steps/step.ts'
import { describeCondition } from '../../../../src-renderer/features/filter/describe.ts'
import {
  isTicked,
  lowered,
  tickFound,
  tickValue,
} from '../../../../src-renderer/features/filter/ticks.ts'
import { executions, rowsOf, tableOf } from '../../../support/tables.js'

const NONE = { values: [] }
const itemOf = (value) => ({ value, text: String(value ?? '').toLowerCase() })

test.each([
  ['text', ['Ab', 'ab', 'bc', 'C', "it's", '', null], ['a', 'B', 'c', "'", 'null', 'z']],
  ['number', [1, 12, 2.5, -2, 0, null], ['1', '2', '.', '-']],
])('any clicks in a list of %s keep the rows that are shown as ticked', (type, cells, searches) => {
  const table = tableOf({ names: ['a b'], types: [type], rows: cells.map((cell) => [cell]) })
  const click = fc.oneof(
    fc.record({ ticked: fc.boolean(), value: fc.constantFrom(...cells) }),
    fc.record({ ticked: fc.boolean(), search: fc.constantFrom('', ...searches) }),
  )
  const holds = (clicks) => {
    let ticks = NONE
    const boxes = new Map()
    for (const { ticked, value, search } of clicks) {
      const isFound = (cell) => itemOf(cell).text.includes(search.toLowerCase())
      for (const cell of search === undefined ? [value] : cells.filter(isFound))
        boxes.set(cell, ticked)
      ticks =
        search === undefined
          ? tickValue(ticks, itemOf(value), ticked)
          : tickFound(ticks, search, ticked)
    }
    const wanted = cells.filter((cell) => boxes.get(cell))
    expect(cells.filter((cell) => isTicked(ticks, itemOf(cell)))).toEqual(wanted)
    const kept = (operator) => {
      const conditions = [{ operator, column: 'a b', ...ticks }]
      const stored = JSON.stringify({
        id: 'id',
        enabled: true,
        kind: 'filter',
        match: 'all',
        conditions,
      })
      const [step] = stepsSchema.parse([JSON.parse(stored)])
      return rowsOf(applyStep(table, step, { execution: executions[0] })).flat()
    }
    expect(kept('in')).toEqual(wanted)
    expect(kept('notIn')).toEqual(cells.filter((cell) => !boxes.get(cell)))
  }
  fc.assert(fc.property(fc.array(click, { maxLength: 10 }), holds), { seed: 1, numRuns: 150 })
})

test('a search is lowered as the engine lowers it', () => {
  for (const text of ['ΟΔΟΣ', 'İSTANBUL', 'ẞ É 𐐀']) expect(lowered(text)).toBe(lowerCase(text))
})

test('the step says what is ticked', () => {
  const said = (ticks) =>
    describeCondition({ operator: 'in', column: 'city', ...ticks }, [
      { name: 'city', type: 'text' },
    ])
  const all = tickFound(NONE, '', true)
  expect(said(tickValue(tickValue(all, itemOf('Rome'), false), itemOf(null), false))).toBe(
    'city is anything, but not “Rome”, missing',
  )
  expect(said(tickFound(tickValue(NONE, itemOf('Rome'), true), 'ville', true))).toBe(
    'city is “Rome”, or anything with “ville”',
  )
})
