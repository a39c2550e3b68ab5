import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { parquetMetadata } from 'hyparquet'
import { expect, test } from 'vitest'
import { readTable } from '../../src-engine/io/read-table.ts'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { writeFlow } from '../../src-engine/sources/write-flow.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { stepMakers } from '../steps/random-steps.js'
import { outcomeOf, SMALL_BATCHES, stepsOf } from '../support/batches.js'
import { scratchFiles } from '../support/read-files.js'
import {
  executions,
  plainOf,
  plainTables,
  seededRandom,
  tableOf,
  valueKinds,
} from '../support/tables.js'

const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)
const KINDS = stepsSchema.element.options.map((schema) => schema.shape.kind.value)
const TYPES = ['number', 'text', 'date', 'boolean', 'number', 'text']
const FORMATS = ['csv', 'jsonl', 'parquet']
const { pathOf, write } = scratchFiles()
const [plain, split] = executions

async function randomFiles(format) {
  const json = fc.constantFrom('[1,2.5]', '[]', '{"a":"it\'s","b":{"c":true}}', '["a b"]')
  const kinds = { ...valueKinds, text: [...valueKinds.text, json] }
  const tables = plainTables({ types: TYPES, maxRows: 30, kinds })
  const files = []
  for (const [at, rows] of fc.sample(tables, { seed: 5, numRuns: 10 * ROUNDS }).entries()) {
    if (rows.rows.length === 0) continue
    const path = pathOf(`${at}.${format}`)
    // Row groups have twice the rows of a morsel.
    await writeTable(tableOf(rows), path, {}, { threads: 1, morselRows: 2 })
    files.push({ path, table: (await readTable(path, { overrides: {}, execution: plain })).table })
  }
  return files
}

function randomChain({ table }, other, kinds, random) {
  const steps = []
  for (const kind of kinds) {
    const fields = stepMakers(table, other.table, random)[kind]()
    const [step] = stepsSchema.parse([{ id: `${steps.length}`, enabled: true, kind, ...fields }])
    try {
      table = applyStep(table, step, { execution: plain, other: () => other.table })
      steps.push(step)
    } catch (error) {
      if (!(error instanceof OctopusError)) throw error
    }
  }
  return steps
}

test.each(FORMATS)(
  'random chains of steps give the same table in memory and in batches of %s',
  async (format) => {
    const files = await randomFiles(format)
    const random = seededRandom(format.length)
    const pick = (list) => list[Math.floor(random() * list.length)]
    const often = [...KINDS, 'group', 'group', 'join', 'filter', 'addColumn', 'sample', 'pivot']
    const lists = [
      ...(format === 'csv' ? often.map((kind) => [kind]) : []),
      ...Array.from({ length: 15 * ROUNDS }, () => Array.from({ length: 4 }, () => pick(often))),
      // Each must be carried once, which the chains leave to chance.
      ...['filter', 'join', 'group', 'unpivot'].flatMap((kind) => [[kind], [kind], [kind]]),
    ]
    const carried = new Set()
    for (const [round, kinds] of lists.entries()) {
      const [file, other] = [pick(files), pick(files)]
      const steps = randomChain(file, other, kinds, random)
      const whole = await outcomeOf(file.path, steps, { other: other.path })
      const options = { ...SMALL_BATCHES, other: other.path, execution: round % 8 ? plain : split }
      const label = `${file.path} ${other.path} ${JSON.stringify(steps)}`
      const parts = await outcomeOf(file.path, steps, options).catch((error) =>
        expect.fail(`${label}\n${error.stack}`),
      )
      expect.soft(parts.result, label).toEqual(whole.result)
      expect.soft(parts.lost, label).toEqual(whole.lost)
      for (const [at, { place }] of parts.placements.entries()) {
        if (place === 'batches') carried.add(steps[at].kind)
      }
    }
    expect([...carried]).toEqual(expect.arrayContaining(['filter', 'join', 'group', 'unpivot']))
  },
  60_000 * ROUNDS,
)

const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('')

async function expectSame(content, steps, use) {
  const path = write(content)
  const whole = await outcomeOf(path, steps, {}, use)
  const parts = await outcomeOf(path, steps, SMALL_BATCHES, use)
  expect(parts.result).toEqual(whole.result)
  expect(parts.lost).toEqual(whole.lost)
  expect(parts.placements.map(({ place }) => place)).toEqual(steps.map(() => 'batches'))
  return parts
}

test('sums, means and deviations keep their bits when the last value is no short decimal', async () => {
  const aggregates = ['sum', 'mean', 'std', 'var', 'nunique'].map((op) => ({ op, column: 'x' }))
  const steps = stepsOf({ kind: 'group', keys: [{ column: 'key' }], aggregates })
  const rows = lines(200, (row) => `${'abc'[row % 3]},${(row % 7) / 10}`)
  for (const last of ['0.30000000000000004', '1e300', '1e-200', 'Infinity', '900719925474099']) {
    await expectSame(`key,x\n${rows}a,${last}\nb,-${last}\n`, steps)
  }
})

test('sums stay exact when their total outgrows a short decimal, and when decimals come late', async () => {
  const aggregates = ['sum', 'mean', 'std'].map((op) => ({ op, column: 'x' }))
  const steps = stepsOf({ kind: 'group', keys: [{ column: 'key' }], aggregates })
  for (const valueAt of [
    (row) => `${300_000_000_000 + row}.${row % 97}`,
    (row) => (row < 150 ? 9_000_000_000 + row : `0.000${row}`),
    (row) => (row < 100 ? '' : row / 8),
  ]) {
    await expectSame(`key,x\n${lines(200, (row) => `${'abc'[row % 3]},${valueAt(row)}`)}`, steps)
  }
})

test.each(['first', 'last'])('a sort and its %s rows keep ties in order', async (method) => {
  const sort = { kind: 'sort', keys: [{ column: 'x', descending: true }] }
  const content = `n,x\n${lines(200, (row) => `${row},${row % 9 ? row % 5 : ''}`)}`
  await expectSame(content, stepsOf(sort, { kind: 'sample', method, count: 50 }))
})

test('a small sample has the rows that it has in memory', async () => {
  const sample = { kind: 'sample', method: 'random', count: 20, seed: 9 }
  await expectSame(`n\n${lines(700, (row) => row)}`, stepsOf(sample))
})

test('a batch of midnights is no batch of plain days', async () => {
  const content = `n,at\n${lines(60, (row) => `${row},2024-01-02 ${row === 40 ? '07' : '00'}:00:00`)}`
  const zone = { kind: 'setZone', zone: 'America/New_York' }
  await expectSame(content, stepsOf({ ...zone, columns: ['at'] }))
  const copy = { kind: 'addColumn', name: 'copy', formula: 'date(text(at))' }
  await expectSame(content, stepsOf(copy, { ...zone, columns: ['copy'] }))
})

test('digits that a formula loses are counted over all batches', async () => {
  const content = `id\nnone\n${lines(40, (row) => `1234567890123456789${row}`)}`
  const steps = stepsOf({ kind: 'addColumn', name: 'n', formula: 'number(id)' })
  expect((await expectSame(content, steps)).lost[0].message).toContain('40 values')
})

test('a step that fits only the final type of its column runs', async () => {
  const content = `n,x\n${lines(80, (row) => `${row},`)}80,4\n`
  await expectSame(content, stepsOf({ kind: 'addColumn', name: 'y', formula: 'x * 2' }))
})

/** Parquet's encodings follow how a column is stored, so only what a reader sees must agree. */
async function storedIn(path) {
  const { schema, row_groups: groups } = parquetMetadata(new Uint8Array(readFileSync(path)).buffer)
  const { table } = await readTable(path, { overrides: {}, execution: plain })
  return { schema, groups: groups.map((group) => group.num_rows), ...plainOf(table) }
}

test.each(['csv', 'tsv', 'json', 'jsonl', 'sql', 'md', 'html', 'txt', 'arrow', 'parquet'])(
  'a .%s file is the same, although a time and a fraction come last',
  async (ending) => {
    const content = `n,day,note\n${lines(300, (row) => `${row},2024-01-02,=a${row}`)}0.5,2024-01-02 10:00,\n`
    const output = pathOf(`out.${ending}`)
    const written = async (flow) => ({
      ...(await writeFlow(flow, output, {}, { execution: { threads: 1, morselRows: 16 } })),
      text: readFileSync(output, 'latin1'),
      ...(ending === 'parquet' && { bytes: undefined, text: await storedIn(output) }),
    })
    for (const formula of ['true', 'n > 250', 'n < 0']) {
      const conditions = [{ operator: 'formula', formula }]
      await expectSame(content, stepsOf({ kind: 'filter', match: 'all', conditions }), written)
    }
  },
)
