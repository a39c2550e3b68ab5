import fc from 'fast-check'
import { expect, test } from 'vitest'
import { flowOf } from '../../src-engine/sources/flow.ts'
import { tableSource } from '../../src-engine/sources/table-source.ts'
import { flowToTrinoSql } from '../../src-engine/sources/trino/trino-source.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { AWKWARD, stepMakers } from '../steps/random-steps.js'
import { plainOf, plainTables, rowsOf, seededRandom, tableOf } from '../support/tables.js'
import { valueKinds } from '../support/tables.js'
import { askTrino } from '../support/trino/running.js'
import { attempt, cluster, open, resultOf, stepsOf, uploadTable } from '../support/trino/tables.js'

const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)
const TYPES = ['number', 'text', 'date', 'boolean', 'number', 'text']
/** Trino keeps the names of a table's columns in lower case. */
const NAMES = ['_row', 'x"; --', "it's", 'a]b', 'source', 'a']
/** Their results do not depend on the order of the rows. */
const ORDERLESS =
  'filter addColumn rename dropMissing split replace clip setZone changeType join append'

const kinds = { ...valueKinds, text: [...valueKinds.text, fc.constantFrom(...AWKWARD)] }
const plains = fc
  .sample(plainTables({ types: TYPES, maxRows: 40, kinds }), { seed: 7, numRuns: 6 * ROUNDS })
  .map((plain, index) => (index % 2 ? plain : { ...plain, names: NAMES }))
const tables = await Promise.all(
  plains.map(async (plain, index) => ({
    local: tableSource(tableOf(plain), { name: 'local' }),
    address: await uploadTable(`steps_${index}`, plain),
  })),
)
const KINDS = Object.keys(stepMakers(tables[0].local.table, undefined, Math.random))
const unsigned = (table) => rowsOf(table).map((row) => row.map((cell) => (cell === 0 ? 0 : cell)))
const inAnyOrder = (table) =>
  unsigned(table)
    .map((row) => JSON.stringify(row))
    .sort()

/** Runs a step of each kind that fits after `start`, here and there. Gives where they ran. */
async function compare(seed, chosen, { isSorted }) {
  const random = seededRandom(seed)
  const [first, second] = [seed, seed + 2].map((index) => tables[index % tables.length])
  const other = flowOf(second.local)
  const keys = first.local.table.names.map((column) => ({ column, descending: random() < 0.5 }))
  let steps = stepsOf(...(isSorted ? [{ kind: 'sort', keys }] : []))
  let expected = (await resultOf(first.local, steps)).table
  for (const kind of chosen) {
    const fields = stepMakers(expected, second.local.table, random)[kind]()
    const longer = stepsSchema.parse(stepsOf(...steps, { kind, ...fields }))
    const result = await attempt(first.local, longer, other)
    if (result) [steps, expected] = [longer, result.table]
  }
  // Only a table in memory has an order for the rows that a join or an append brings.
  const remoteOther = isSorted || seed % 2 ? other : flowOf(await open(second.address))
  const source = await open(first.address)
  const story = `seed ${seed}: ${JSON.stringify(steps)}`
  const { table, places } = await resultOf(source, steps, remoteOther).catch((error) => {
    throw new Error(`${error.message}\n${story}`)
  })
  const rows = isSorted ? unsigned : inAnyOrder
  expect([plainOf(table).names, rows(table)], story).toEqual([expected.names, rows(expected)])
  return places.slice(isSorted ? 1 : 0)
}

const seeds = (count, from) => Array.from({ length: count * ROUNDS }, (_, index) => from + index)
const drawn = (seed, list, count) => {
  const random = seededRandom(-seed)
  return Array.from({ length: count }, () => list[Math.floor(random() * list.length)])
}

test.concurrent.each(seeds(KINDS.length, 0))('each kind starts a chain after a sort: %i', (seed) =>
  compare(seed, [KINDS[seed % KINDS.length], ...drawn(seed, KINDS, 3)], { isSorted: true }),
)

test.concurrent.each(seeds(12, 1000))('a chain with no sort gives the same rows: %i', (seed) =>
  compare(seed, drawn(seed, ORDERLESS.split(' '), 4), { isSorted: false }),
)

test.concurrent('each step says where it runs, and the copied query gives the same', async () => {
  const rows = [
    ['Oslo', 0.1],
    ['oslo 2', 0.2],
    ['Oslo', 0.2],
    ['Lima', 1 / 3],
    ['Lima', null],
  ]
  const source = await open(
    await uploadTable('places', { names: ['city', 'x'], types: ['text', 'number'], rows }),
  )
  const grouped = (op) => ({
    kind: 'group',
    keys: [{ column: 'city' }],
    aggregates: [{ op, column: 'x', name: 'x' }],
    order: 'natural',
  })
  const first = { kind: 'sample', method: 'first', count: 2 }
  const summed = await resultOf(source, stepsOf(grouped('sum'), first))
  expect(summed.places).toEqual(['trino', 'trino'])
  expect(rowsOf(summed.table)).toEqual([
    ['Lima', 1 / 3],
    ['Oslo', 0.3],
  ])
  expect(await askTrino(cluster, flowToTrinoSql(summed.flow).text)).toEqual(rowsOf(summed.table))

  const median = await resultOf(
    source,
    stepsOf({ kind: 'addColumn', name: 'x', formula: 'x * 3' }, grouped('median'), first),
  )
  expect(median.places).toEqual(['trino', 'memory', 'memory'])
  expect(rowsOf(median.table)).toEqual([
    ['Lima', 1],
    ['Oslo', 0.45],
  ])
  await expect(askTrino(cluster, flowToTrinoSql(median.flow).text)).rejects.toThrow()

  const running = await resultOf(
    source,
    stepsOf({ kind: 'cumulativeSum', column: 'x', name: 'sum' }),
  )
  expect(running.places).toEqual(['memory'])
})
