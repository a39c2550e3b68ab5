import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { readTable } from '../../src-engine/io/read-table.ts'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { pipelineToSql } from '../../src-engine/steps/sql/to-sql.ts'
import { openDuckDB, sqlText } from '../support/duckdb.js'
import { executions, rowsOf } from '../support/tables.js'

const [execution] = executions
const folder = mkdtempSync(join(tmpdir(), 'octopus-source-'))
let duck
beforeAll(async () => (duck = await openDuckDB()))
afterAll(() => {
  duck.close()
  rmSync(folder, { recursive: true })
})

async function open(name, content, overrides = {}) {
  const path = join(folder, name)
  writeFileSync(path, content)
  const source = { path, overrides, ...(await readTable(path, { overrides, execution })) }
  return { ...source, ...pipelineToSql({ source, stages: [] }, execution) }
}

// prettier-ignore
test.each([
  ['plain.csv', 'id,when,ok,note\n1,2024-02-01 10:00:00,true,"a,""b"""\n2,,FALSE,""\n\n,,,\nNA,2024-02-02T10:00:00+02:00,,NA\n'],
  ['names.csv', "a,A,_row,it's,x*\r\n1,2,3,4,x\r\n5,6,7,8,y\r\n"],
  ['money.csv', 'price,share,zip\n"$1,234.50",12.5%,007\n-$3,1%,010\n'],
  ['german.csv', '\ufeffTag;Menge\n13.02.2024;1.234,5\n01.03.2024;0,25\n'],
  ['day-first.tsv', 'when\tn\n13/02/2024\t1\n01/03/2024 14:30\t2\n'],
  ['titled.csv', 'Report of March\n\nname,n,m\na,1,2\nb,3,4\n'],
  ['offsets.csv', 'n,t\n1,2024-03-31T23:30:00-07:00\n2,2024-03-31 23:30Z\n3,2024-03-31 23:30\n4,2024-03-31 23:30:00.999+0530\n5,2024-03-31 23:30:00 +02:00\n6,2024-03-31 23:30:00 UTC\n7,1960-03-31T23:30:00-03\n'],
  ['headless.csv', '1,2\n3,4\n'],
  ['packed.csv.gz', gzipSync('a,b\n1,x\n')],
  ['as-text.csv', 'a,b\n1.50,x\n', { types: 'text' }],
])('DuckDB reads %s as we do', async (...file) => {
  const { table, text, notes } = await open(...file)
  expect(notes).toEqual([])
  expect(await duck.rows(text)).toEqual(rowsOf(table))
})

test('a spelling that the SQL does not know stops the query', async () => {
  const { table, text } = await open('debts.csv', 'name,balance\na,$2.00\nb,($5.00)\n')
  expect(rowsOf(table)[1]).toEqual(['b', -5])
  await expect(duck.rows(text)).rejects.toThrow('Cannot read the value ($5.00)')
})

test.each([
  ['nested.json', '[{"a": {"b": 1}, "c": [{"d": "x"}, {"d": "y"}]}]'],
  ['times.json', '[{"a": "2024-03-31T23:30:00-07:00", "b": "2024-03-31 23:30"}]'],
  ['ragged.csv', 'a,b\n1,2\n3,4\n5,6,7\n8,9\n'],
  ['aligned.txt', 'a  b\n1  x y\n2  z\n'],
  ['spaced.csv', 'a, b\n1, x\n'],
  ['none.csv', 'a,b\nNone,5-\n1,2\n'],
  ['wrapped.csv', 'a,b\n="01",1\n'],
  ['units.csv', 'a,b\nm,s\n1,2\n', { headerRows: 2 }],
  ['totals.csv', 'k,n\na,1\nb,2\nTotal,3\n', { dropTotals: true }],
  ['wide.csv', Buffer.from('\ufeffa,b\né,1\n', 'utf16le')],
])('%s is read from a Parquet copy, and a note says so', async (...file) => {
  const { path, table, text, notes } = await open(...file)
  expect(notes).toEqual([expect.stringContaining('Parquet copy')])
  await writeTable(table, `${path}.parquet`, { format: 'parquet' }, execution)
  expect(await duck.rows(text)).toEqual(rowsOf(table))
})

test.each([{}, { types: { instant: 'text', written: 'date', plain: 'date' } }])(
  "Parquet times do not move with the session's zone, read with %j",
  async (overrides) => {
    const path = join(folder, 'times.parquet')
    await duck.connection.run(`COPY (SELECT text::TIMESTAMPTZ AS instant, text AS written,
      left(text, 19)::TIMESTAMP_NS AS plain, left(text, 10)::DATE AS day
      FROM unnest(['2024-03-31 23:30:00-07', '1960-01-01 00:00:00.9996+00']) AS texts(text)) TO ${sqlText(path)}`)
    const { table, text } = await open('copy.parquet', readFileSync(path), overrides)
    expect(await duck.rows(text)).toEqual(rowsOf(table))
  },
)
