import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { readValues } from '../../../src-engine/columns/read-value.ts'
import { readTable } from '../../../src-engine/io/read-table.ts'
import { writeTable } from '../../../src-engine/io/write-table.ts'
import { openDuckDB, sqlText } from '../../support/duckdb.js'
import { executions, plainOf, plainTables, tableOf } from '../../support/tables.js'
import { fileOf } from './support.js'

const duckdb = await openDuckDB()
afterAll(() => duckdb.close())

const execution = { threads: 2, morselRows: 65536 }
const open = (path, request) => readTable(path, { overrides: {}, execution, ...request })
const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 3, numRuns })
const tables = plainTables({ maxRows: 20 }).filter(({ rows }) => rows.length > 0)

/** JSON has no types but those of its values, so a column of nothing but nulls reads as text. */
function asRead({ names, types, rows }) {
  const isEmpty = (column) => rows.every((row) => row[column] === null)
  return { names, types: types.map((type, column) => (isEmpty(column) ? 'text' : type)), rows }
}

test.each([
  ['written.json', {}],
  ['written.json', { layout: 'columns' }],
  ['written.jsonl.gz', {}],
])('reads back %s %j', (name, options) =>
  check(40, tables, fc.constantFrom(...executions), async (plain, threads) => {
    const path = fileOf('', name)
    await writeTable(tableOf(plain), path, options, threads)
    expect(plainOf((await open(path, { execution: threads, chunkBytes: 50 })).table)).toEqual(
      asRead(plain),
    )
  }),
)

test('large numbers read back as numbers', async () => {
  const plain = {
    names: ['n'],
    types: ['number'],
    rows: [[2 ** 53], [2 ** 60], [-1e20], [1e21], [Infinity]],
  }
  const path = fileOf('', 'large.json')
  await writeTable(tableOf(plain), path, {}, execution)
  expect(plainOf((await open(path)).table)).toEqual(plain)
})

test.each([
  ['json', 'ARRAY true'],
  ['jsonl', 'ARRAY false'],
])("DuckDB reads our %s, and we read DuckDB's", (extension, form) =>
  check(25, tables, async (plain) => {
    const path = fileOf('', `exchanged.${extension}`)
    await duckdb.load('t', plain)
    await duckdb.connection.run(`COPY t TO ${sqlText(path)} (FORMAT json, ${form})`)
    expect(plainOf((await open(path)).table)).toEqual(asRead(plain))

    await writeTable(tableOf(plain), path, {}, execution)
    await duckdb.connection.run(`TRUNCATE t; COPY t FROM ${sqlText(path)} (FORMAT json, ${form})`)
    // DuckDB takes `-0` for a whole number, which has no sign.
    const unsigned = plain.rows.map((row) => row.map((value) => (value === 0 ? 0 : value)))
    expect(await duckdb.rows('FROM t')).toEqual(unsigned)
  }),
)

const CAFE = '[{"name":"Café crème, déjà payé","n":1}]'

test.each([
  ['a byte-order mark', 'a.json', Buffer.from(`\ufeff${CAFE}`)],
  ['UTF-16', 'a.json', Buffer.from(`\ufeff${CAFE}`, 'utf16le')],
  ['Windows-1252', 'a.json', Buffer.from(CAFE, 'latin1')],
  ['gzip', 'a.json.gz', gzipSync(CAFE)],
  ['a .csv name', 'a.csv', CAFE],
])('reads JSON with %s', async (_, name, content) => {
  const { table } = await open(fileOf(content, name), { chunkBytes: 5 })
  expect(plainOf(table).rows).toEqual([['Café crème, déjà payé', 1]])
})

test('a million rows with every surprise near the end', async () => {
  const count = 1_050_000
  const late = count - 3
  const lines = Array.from(
    { length: count },
    (_, n) => `{"n":${n},"kg":${n % 9}.50,"id":${n % 7},"day":"2024-01-0${1 + (n % 9)}"}`,
  )
  lines[late] =
    `{"n":${late},"kg":"heavy","id":9007199254740993,"day":"soon","note":{"text":"}\\n{\\"n\\":0}"}}`
  const { table } = await open(fileOf(lines.join('\n'), 'late.jsonl'))

  const expected = {
    n: (n) => n,
    kg: (n) => (n === late ? 'heavy' : `${n % 9}.50`),
    id: (n) => (n === late ? '9007199254740993' : String(n % 7)),
    day: (n) => (n === late ? 'soon' : `2024-01-0${1 + (n % 9)}`),
    note_text: (n) => (n === late ? '}\n{"n":0}' : null),
  }
  expect([table.rowCount, table.names]).toEqual([count, Object.keys(expected)])
  for (const [column, valueAt] of Object.values(expected).entries()) {
    expect(readValues(table.vectors[column]).findIndex((value, n) => value !== valueAt(n))).toBe(-1)
  }
})

/** Lines that fill more than the samples at both ends, so that only the middle is odd. */
const around = (middle) => {
  const lines = Buffer.from('{"n":1,"t":"plain"}\n'.repeat(4000))
  return Buffer.concat([lines, Buffer.from(middle), lines])
}

test.each([
  ['records over several lines', '{\n"n": 2,\n"t": "odd"\n}\n'.repeat(300), 300, []],
  ['records without a line feed', '{"n":2,"t":"odd"}'.repeat(300), 300, []],
  ['a bad line', '{"n":2,"t":"odd"}\n{"n":2,"t":"\n', 1, ['json-bad-lines']],
  ['Latin-1', Buffer.from('{"n":2,"t":"odd","ü":1}\n', 'latin1'), 1, ['encoding-guessed']],
])('reads JSON Lines with %s in the middle', async (_, middle, count, codes) => {
  const { table, warnings } = await open(fileOf(around(middle), 'odd.jsonl'), { chunkBytes: 999 })
  const plain = Array(4000).fill('plain')
  expect(readValues(table.vectors[1])).toEqual([...plain, ...Array(count).fill('odd'), ...plain])
  expect(warnings.map(({ code }) => code)).toEqual(codes)
})

test.each([30, 999, undefined])(
  'a bad line makes no row of the inside of another record, in chunks of %s',
  async (chunkBytes) => {
    const lines = (from) => Array.from({ length: 60 }, (_, n) => `{"id":${from + n}}\n`).join('')
    const whole =
      '{"id":100,"tags":[\n{"id":555}\n]}\n{\n  "id": 101,\n  "of": [\n    "y"\n  ]\n}\n'
    const broken = '{\n  "id": 102,\n  "of": [\n    {"id":666}\n'
    const content = `${lines(0)}${whole}${lines(200)}${broken}${lines(300)}{"id":9`
    const { table, warnings } = await open(fileOf(content, 'mixed.jsonl'), { chunkBytes })
    const ids = (from) => Array.from({ length: 60 }, (_, n) => from + n)
    expect(table.names).toEqual(['id', 'tags_id', 'of'])
    expect(readValues(table.vectors[0])).toEqual([...ids(0), 100, 101, ...ids(200), ...ids(300)])
    expect(warnings[0].message).toMatch(/^5 lines are not valid/)
  },
)
