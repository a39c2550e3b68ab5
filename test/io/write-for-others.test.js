// Other programs' readers get the same values from our files.
import { readFileSync } from 'node:fs'
import { tableFromIPC } from 'apache-arrow'
import { strFromU8, unzipSync } from 'fflate'
import readWorkbook from 'read-excel-file/node'
import { afterAll, describe, expect, test } from 'vitest'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { vectorFromNumbers } from '../../src-engine/kernels/build-vector.ts'
import { awkwardTables, forTables, tableFrom } from '../support/awkward-tables.js'
import { openDuckDB, sqlText } from '../support/duckdb.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { executions } from '../support/tables.js'

const scratch = scratchFolder()
const duckdb = await openDuckDB()
afterAll(() => duckdb.close())
await duckdb.connection.run('SET enable_external_file_cache = false')

const SQL_TYPES = { number: 'DOUBLE', text: 'VARCHAR', date: 'TIMESTAMP', boolean: 'BOOLEAN' }
const declared = (names, typeOf) =>
  `{${names.map((name, index) => `${sqlText(name)}: '${typeOf(index)}'`).join(', ')}}`

test.each([
  ['csv', ','],
  ['tsv', '\t'],
])('DuckDB reads our %s', (format, delimiter) =>
  forTables(awkwardTables(), 40, async ({ names, types, rows }, table, execution) => {
    const path = scratch(`a.${format}`)
    await writeTable(table, path, { escapeFormulas: false }, execution)
    // DuckDB takes "" for missing in every column or in none.
    const query = (quotedNulls, typeOf) =>
      duckdb.rows(`FROM read_csv(${sqlText(path)}, auto_detect = false, header = true,
        delim = '${delimiter}', quote = '"', escape = '"', new_line = '\\n',
        allow_quoted_nulls = ${quotedNulls}, columns = ${declared(names, typeOf)})`)
    const typed = await query(true, (column) => SQL_TYPES[types[column]])
    expect(typed).toEqual(rows.map((row) => row.map((value) => (value === '' ? null : value))))
    const empties = (list) =>
      list
        .filter((_, row) => rows[row].some((value) => value !== null))
        .map((row) => row.map((value) => value === ''))
    expect(empties(await query(false, () => 'VARCHAR'))).toEqual(empties(rows))
  }),
)

test.each(['json', 'jsonl'])('DuckDB reads our %s', (format) =>
  forTables(awkwardTables(), 40, async ({ names, types, rows }, table, execution) => {
    const path = scratch(`a.${format}`)
    await writeTable(table, path, {}, execution)
    const columns = declared(names, (column) => SQL_TYPES[types[column]])
    const read = await duckdb.rows(`FROM read_json(${sqlText(path)}, columns = ${columns})`)
    // DuckDB parses -0 as a whole number, which has no sign.
    expect(read).toEqual(rows.map((row) => row.map((value) => (value === 0 ? 0 : value))))
  }),
)

test('DuckDB reads our Parquet', () =>
  forTables(awkwardTables(), 60, async ({ names, rows }, table, execution) => {
    const path = scratch('a.parquet')
    await writeTable(table, path, {}, execution)
    expect(await duckdb.rows(`FROM ${sqlText(path)}`)).toEqual(rows)
    const described = await duckdb.rows(`DESCRIBE FROM ${sqlText(path)}`)
    expect(described.map(([name]) => name)).toEqual(names)
  }))

test('DuckDB finds every value in our Parquet, although it skips by the statistics', async () => {
  const text = ['\uffee', '🐙', 'a', `${'é'.repeat(400)}z`, '', null]
  const days = [-1, 0, 20_000, 5, null, null].map((day) => day && new Date(day * 86_400_000))
  const columns = {
    text,
    float: [-0, 0.5, -Infinity, 1e300, 0, 0],
    long: [2 ** 40, -(2 ** 40), 0, 1, 7, 7],
    day: days.with(1, new Date(0)),
    time: [1, -1, 0, 2e12, null, 3].map((time) => (time === null ? null : new Date(time))),
    flag: [true, true, false, null, true, false],
  }
  const path = scratch('filtered.parquet')
  await writeTable(tableFrom(columns), path, {}, { threads: 1, morselRows: 1 })
  for (const [name, values] of Object.entries(columns)) {
    for (const value of values) {
      const literal = value instanceof Date ? value.toISOString() : `${value}`
      const condition = value === null ? 'IS NULL' : `= ${sqlText(literal)}`
      const found = await duckdb.rows(`FROM ${sqlText(path)} WHERE ${name} ${condition}`)
      expect(found).toHaveLength(values.filter((other) => other === value).length)
    }
  }
})

test('apache-arrow reads our Arrow', () =>
  forTables(awkwardTables(), 60, async ({ names, rows }, table, execution) => {
    await writeTable(table, scratch('a.arrow'), {}, execution)
    const read = tableFromIPC(readFileSync(scratch('a.arrow')))
    expect(read.schema.fields.map(({ name }) => name)).toEqual(names)
    const columns = names.map((_, index) => [...read.getChildAt(index)])
    const plain = (value) => (typeof value === 'bigint' ? Number(value) : value)
    expect(columns.map((values) => values.map(plain))).toEqual(
      names.map((_, index) => rows.map((row) => row[index])),
    )
  }))

describe('xlsx', () => {
  const path = scratch('a.xlsx')
  const write = (table, options = {}) => writeTable(table, path, options, executions[0])
  const sheetXml = () => strFromU8(unzipSync(readFileSync(path))['xl/worksheets/sheet1.xml'])

  test('another reader finds typed cells, and text that stays text', async () => {
    const columns = {
      '=name': ['=1+1', '007', ' <a> & max_x1\n'],
      price: [0.1 + 0.2, null, -1e21],
      day: [new Date('2024-02-29'), new Date('1900-03-01'), null],
      at: [new Date('2024-02-29T12:00:00Z'), null, new Date('1969-12-31T18:00:00Z')],
      paid: [true, false, null],
    }
    await write(tableFrom(columns), { name: 'a/b & <c>' })
    const rows = [0, 1, 2].map((row) => Object.values(columns).map((values) => values[row]))
    expect(await readWorkbook(path, { trim: false })).toEqual([
      { sheet: 'a_b & <c>', data: [Object.keys(columns), ...rows] },
    ])
    expect(sheetXml()).not.toContain('<f>')
  })

  test('what XML cannot hold is spelled as a code, and what looks like a code is escaped', async () => {
    await write(tableFrom({ a: ['\u0001\uffff _x0041_ _x41_'] }))
    expect(sheetXml()).toContain('>_x0001__xFFFF_ _x005F_x0041_ _x41_<')
  })

  test('a table that Excel would cut short is refused', async () => {
    const vector = vectorFromNumbers('number', new Float64Array(1_048_576))
    const long = { names: ['a'], vectors: [vector], rowCount: vector.length }
    await expect(write(long)).rejects.toThrow(/holds 1,048,575 rows.*has 1,048,576.*CSV or Parquet/)
    const wordy = tableFrom({ a: ['é'.repeat(32_767), 'x'.repeat(32_768)] })
    await expect(write(wordy)).rejects.toThrow('row 2 of column "a" is longer')
  })
})
