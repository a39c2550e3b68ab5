// Parts of a file, read and written.
import { closeSync, fstatSync, openSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { readValues } from '../../../src-engine/columns/read-value.ts'
import { openParquet } from '../../../src-engine/io/parquet/read-parquet.ts'
import { columnsOf, readGroups, statisticsOf } from '../../../src-engine/io/typed/read-groups.ts'
import { openDuckDB, sqlText } from '../../support/duckdb.js'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'

const scratch = scratchFolder()
const duckdb = await openDuckDB()
afterAll(() => duckdb.close())
const request = { overrides: {}, execution: { threads: 2, morselRows: 500 } }

describe('a file of three groups', () => {
  const path = scratch('groups.parquet')
  let file
  beforeAll(async () => {
    const query = `SELECT range AS id, if(range = 5000, 9007199254740993, range) AS large, range / 4 AS float,
      nullif('k' || range % 5, 'k0') AS kind, DATE '2024-01-01' + (range // 2048)::INT AS day,
      (range / 100)::DECIMAL(9, 2) AS price, [range] AS list FROM range(6000)`
    await duckdb.connection.run(`COPY (${query}) TO ${sqlText(path)} (ROW_GROUP_SIZE 2048)`)
    const descriptor = openSync(path)
    file = await openParquet(
      { name: path, descriptor, start: 0, end: fstatSync(descriptor).size },
      {},
    )
    return () => closeSync(descriptor)
  })

  test('has their sizes and statistics at hand', () => {
    expect(file.groups.map(({ rowCount }) => rowCount)).toEqual([2048, 2048, 1904])
    expect(columnsOf(file, {}).map((column) => statisticsOf(file, column, 2))).toEqual([
      { least: 4096, greatest: 5999, missing: 0 },
      { missing: 0 },
      { least: 1024, greatest: 1499.75 },
      { least: 'k1', greatest: 'k4', missing: 380 },
      { least: Date.UTC(2024, 0, 3), greatest: Date.UTC(2024, 0, 3), missing: 0 },
      { least: 40.96, greatest: 59.99, missing: 0 },
      {},
    ])
    expect(statisticsOf(file, columnsOf(file, { types: 'text' })[0], 2)).toEqual({})
  })

  test('gives some columns of one, in the types of the whole', async () => {
    const asText = ['large']
    const columns = ['list', 'large', 'id']
    const runs = [{ group: 1, rows: 2048 }]
    const { table, warnings } = await readGroups(file, request, { columns, runs, asText })
    expect([table.names, table.rowCount]).toEqual([columns, 2048])
    expect(table.vectors.map((vector) => readValues(vector)[0])).toEqual(['[2048]', '2048', 2048])
    expect(warnings.map(({ code }) => code)).toEqual(['large-numbers'])
  })
})

test.each([1, 19])('long pages in Zstandard at level %i, on 1 and 3 threads', async (level) => {
  const path = scratch('long.parquet')
  const query = `SELECT (hash(range) % 3000)::INT / 100 AS a, if(range % 11 = 0, NULL, md5(range::VARCHAR)) AS b,
    'k' || hash(range) % 40 AS c, if(range < 15000, 1, range * 7)::UINTEGER + 4000000000 AS d FROM range(24000)`
  const options = `COMPRESSION zstd, COMPRESSION_LEVEL ${level}, ROW_GROUP_SIZE 10240, PARQUET_VERSION V${level > 1 ? 2 : 1}`
  await duckdb.connection.run(`COPY (${query}) TO ${sqlText(path)} (${options})`)
  const expected = JSON.stringify(await duckdb.rows(query))
  for (const threads of [1, 3]) {
    const { rows } = await readPlain(path, {}, { execution: { threads, morselRows: 999 } })
    expect(JSON.stringify(rows) === expected).toBe(true)
  }
})

test('any run of a group of lists can be read alone', async () => {
  const path = scratch('lists.parquet')
  const list = 'range(range, range + if(range = 700, 3000, range % 4))'
  await duckdb.connection.run(
    `COPY (SELECT if(range % 5 = 1, NULL, ${list}) AS a FROM range(2000)) TO ${sqlText(path)}`,
  )
  const { a: all } = (await readPlain(path)).columns
  const descriptor = openSync(path)
  const source = { name: path, descriptor, start: 0, end: fstatSync(descriptor).size }
  const file = await openParquet(source, {})
  for (const from of [1, 2, 333, 334, 699, 700, 701, 1999]) {
    const rows = Math.min(600, 2000 - from)
    const { table } = await readGroups(file, request, { runs: [{ group: 0, from, rows }] })
    expect(readValues(table.vectors[0])).toEqual(all.slice(from, from + rows))
  }
  closeSync(descriptor)
})
