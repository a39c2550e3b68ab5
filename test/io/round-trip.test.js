// Text formats read back as they were written, by us or by DuckDB.
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { awkwardKinds, awkwardTables, awkwardText, forTables } from '../support/awkward-tables.js'
import { openDuckDB, sqlText } from '../support/duckdb.js'
import { readPlain } from '../support/read-plain.js'
import { scratchFolder } from '../support/scratch-folder.js'

const scratch = scratchFolder()
const duckdb = await openDuckDB()
afterAll(() => duckdb.close())

const marked = awkwardText.map((text) => `\ufeff${text}`)
const kinds = { ...awkwardKinds, text: [...awkwardKinds.text, marked] }

/** These formats have no column types, so a first row gives each column a value that shows its own. */
const showingTypes = (tables) =>
  tables.map((plain) => {
    const firsts = { number: 7, text: 'word', date: 86_400_000, boolean: true }
    return { ...plain, rows: [plain.types.map((type) => firsts[type]), ...plain.rows] }
  })

const hasValue = (row) => row.some((value) => value !== null)

async function expectTable(path, expected, execution) {
  const { names, types, rows, codes } = await readPlain(path, {}, { execution })
  expect({ names, types, rows, codes }).toEqual({ ...expected, codes: [] })
}

const delimitedTables = showingTypes(awkwardTables({ kinds }))

test.each([
  ['csv', {}],
  ['csv', { delimiter: ';', forExcel: true }],
  ['tsv', {}],
  ['csv.gz', { delimiter: '|' }],
])('our %s with %j', (ending, options) =>
  forTables(delimitedTables, 20, async (plain, table, execution) => {
    const path = scratch(`ours.${ending}`)
    await writeTable(table, path, { ...options, escapeFormulas: false }, execution)
    // In a table of text alone, no cell can both keep a row from being skipped and be missing.
    const allText = plain.types.every((type) => type === 'text')
    const rows = plain.rows.map((row) => (allText && !hasValue(row) ? row.with(0, '') : row))
    await expectTable(path, { ...plain, rows }, execution)
  }),
)

test.each([
  ['json', {}],
  ['json', { layout: 'columns' }],
  ['jsonl', {}],
])('our %s with %j', (ending, options) =>
  forTables(showingTypes(awkwardTables({ kinds })), 20, async (plain, table, execution) => {
    await writeTable(table, scratch(`ours.${ending}`), options, execution)
    await expectTable(scratch(`ours.${ending}`), plain, execution)
  }),
)

/** DuckDB writes a whole number beyond 2^53 in full, which is text to us, and JSON has no infinity. */
const modest = fc.double({ min: -(2 ** 53 - 1), max: 2 ** 53 - 1, noNaN: true })
const duckKinds = { ...awkwardKinds, number: [...awkwardKinds.number.slice(0, 6), modest] }

test.each([
  ['csv', 'FORMAT csv'],
  ['json', 'FORMAT json, ARRAY true'],
  ['jsonl', 'FORMAT json'],
  ['parquet', 'FORMAT parquet'],
])("DuckDB's %s", (ending, options) => {
  const tables = showingTypes(awkwardTables({ kinds: ending === 'parquet' ? kinds : duckKinds }))
  // A single column with an unquoted semicolon or pipe can also be read as several.
  const clear = tables.filter(({ names }) => ending !== 'csv' || names.length > 1)
  return forTables(clear, 15, async (plain, _table, execution) => {
    const path = scratch(`theirs.${ending}`)
    const rows = ending === 'csv' ? plain.rows.filter(hasValue) : plain.rows
    await duckdb.load('data', { ...plain, rows })
    await duckdb.connection.run(`COPY data TO ${sqlText(path)} (${options})`)
    await expectTable(path, { ...plain, rows }, execution)
  })
})
