import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { readTable } from '../../../src-engine/io/read-table.ts'
import { writeTable } from '../../../src-engine/io/write-table.ts'
import { pipelineToSql } from '../../../src-engine/workspace/steps/script/to-sql.ts'
import { openDuckDB } from '../../support/duckdb.js'
import { executions, rowsOf } from '../../support/tables.js'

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
  ['ragged.csv', 'a,b\n1,2\n3,4\n5,6,7\n8,9\n'],
  ['wide.csv', Buffer.from('\ufeffa,b\né,1\n', 'utf16le')],
])('%s is read from a Parquet copy, and a note says so', async (...file) => {
  const { path, table, text, notes } = await open(...file)
  expect(notes).toEqual([expect.stringContaining('Parquet copy')])
  await writeTable(table, `${path}.parquet`, { format: 'parquet' }, execution)
  expect(await duck.rows(text)).toEqual(rowsOf(table))
})
