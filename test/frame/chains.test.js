// Random tables go through random chains of verbs, here and in DuckDB, and must agree after each.
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { adopt, stateOf } from '../../src-engine/frame/state/state.ts'
import { DataFrame } from '../../src-engine/index.ts'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  plainOf,
  plainTables,
  seededRandom,
  tableOf,
  valueKinds,
} from '../support/tables.js'
import { VERBS } from './chain-verbs.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const RUNS = Number(process.env.OCTOPUS_CHAIN_RUNS ?? 100)
const NAMES = ['n', 'm', 's', 'd', 'b']
const TYPES = ['number', 'number', 'text', 'date', 'boolean']
// Sums of these stay small enough that the order of adding shows only in the last digits.
const kinds = {
  ...valueKinds,
  number: [
    valueKinds.number[0],
    valueKinds.number[3],
    fc.constantFrom(0, -0, 0.1, 0.1 + 0.2, -1 / 3, 2.5),
  ],
}
const tables = plainTables({ types: TYPES, kinds, maxRows: 25 }).map((plain) => ({
  ...plain,
  names: NAMES,
}))

test('chains of verbs and formulas agree with DuckDB', async () => {
  const used = new Set()
  const property = fc.asyncProperty(
    tables,
    tables,
    fc.integer(),
    fc.constantFrom(...executions),
    fc.constantFrom(tableOf, indexedTableOf),
    fc.context(),
    async (first, second, seed, execution, build, context) => {
      const random = seededRandom(seed)
      const pick = (choices) => choices[Math.floor(random() * choices.length)]
      const frameOf = (plain) => adopt(new DataFrame(), { table: build(plain), execution })
      const other = frameOf(second)
      await duck.load('other', second)
      let frame = frameOf(first)
      let plain = first
      for (let step = 0; step < 5 && plain.rows.length < 500; step++) {
        const name = pick(Object.keys(VERBS))
        const of = (...types) =>
          plain.names.filter((_, i) => types.length === 0 || types.includes(plain.types[i]))
        const verb = VERBS[name]({ pick, of, fresh: `new${step}`, other })
        if (!verb) continue
        context.log(verb.sql)
        // DuckDB starts each step from our rows, so that a last digit never decides an order or a group.
        await duck.load('t', plain)
        const source = frame
        frame = verb.run(source.copy())
        expect(plainOf(stateOf(source).table)).toEqual(plain)
        plain = plainOf(stateOf(frame).table)
        expectClose(plain.rows, await duck.rows(verb.sql))
        used.add(name)
      }
    },
  )
  await fc.assert(property, { seed: 7, numRuns: RUNS, endOnFailure: true })
  expect([...used].sort()).toEqual(Object.keys(VERBS).sort())
})
