import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { DATE_READINGS } from '../../src-engine/columns/date-readings.ts'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { stream } from '../../src-engine/sources/flow.ts'
import { outcomeOf, SMALL_BATCHES, stepsOf } from '../support/batches.js'
import { openDuckDB, sqlText } from '../support/duckdb.js'
import { scratchFiles } from '../support/read-files.js'
import { tableOf } from '../support/tables.js'

const { pathOf, write } = scratchFiles()
const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('')
/** Past what detection looks at. */
const LONG = 30_000
const LARGER = { batches: 'always', batchBytes: 40_000, chunkBytes: 15_000 }

async function expectSame(location, options = SMALL_BATCHES, overrides = {}, steps = []) {
  const whole = await outcomeOf(location, steps, { overrides })
  const parts = await outcomeOf(location, steps, { ...options, overrides })
  expect(parts.place).toBe('batches')
  // Comparing long tables cell by cell is slow.
  if (JSON.stringify(parts.result) !== JSON.stringify(whole.result))
    expect(parts.result).toEqual(whole.result)
  expect(parts.detected).toEqual(whole.detected)
  expect(parts.warnings).toEqual(whole.warnings)
  return parts
}

test.each([
  ['text among numbers', '1.50', 'n/a?'],
  ['a number after blanks', '', '4'],
  ['a number after markers', 'NA', '4'],
  ['a code', '12', '007'],
  ['a day after the twelfth', '01/02/2024', '25/02/2024'],
  ['a decimal comma', '"1,234"', '"1,5"'],
  ['an offset', '2024-01-02 10:00:00', '2024-01-02 10:00:00+02:00'],
  ['a currency sign', '5', '$6'],
  ['a long id', '5', '12345678901234567890'],
  ['a cell that is not wrapped', '="01"', 'x'],
])('%s in the last row decides its column', async (_, usual, last) => {
  await expectSame(write(`n,x\n${lines(60, (row) => `${row},${usual}`)}60,${last}\n`))
})

test.each([
  ['a long row', '1,b,extra\n'],
  ['a short row', '1\n'],
  ['a quote with a backslash', '1,"say \\"hi\\", then go"\n'],
  ['a second table', '\nname,age,city\nAl,3,Rome\nBo,4,Oslo\nCy,5,Lima\n'],
  ['a byte that is not UTF-8', Buffer.from('1,caf\xe9\n', 'latin1')],
])('%s far down is read as in memory', async (_, tail) => {
  const head = Buffer.from(`n,x\n${lines(LONG, (row) => `${row},"a few words"`)}`)
  await expectSame(write(Buffer.concat([head, Buffer.from(tail)])), LARGER)
})

test('titles, cells of several lines, chosen types and gzip are read as in memory', async () => {
  const rows = lines(50, (row) => `${row % 9 ? row : 'x'};"a\nb ${row}";1,5`)
  const path = write(gzipSync(`Report\n\nn;note;x\n${rows}`), 'a.csv.gz')
  await expectSame(path, SMALL_BATCHES, { types: { n: 'number' } })
})

test('a file with only a header has its columns', async () => {
  expect((await expectSame(write('a,b\n'))).result.names).toEqual(['a', 'b'])
})

test('the first rows have the types of the whole file, and a decimal mark heeds unused columns', async () => {
  const path = write(`x;y;z\n${lines(60, (row) => `1.234;${row};1`)}1.234;1,5;z\n`)
  const first = { kind: 'sample', method: 'first', count: 2 }
  for (const column of ['x', 'z']) {
    const steps = stepsOf({ kind: 'keepColumns', columns: [column] }, first)
    const { result } = await outcomeOf(path, steps, SMALL_BATCHES)
    expect(result).toEqual((await outcomeOf(path, steps)).result)
  }
})

test.each(['', '\nSource: us\nDraft\n'])(
  'a totals row above %j is told of, or dropped',
  async (notes) => {
    const path = write(`year,x\n${lines(300, (row) => `${1900 + row},0.1`)}Total,30\n${notes}`)
    expect((await expectSame(path)).warnings.at(-1).code).toBe('totals-row')
    expect((await expectSame(path, SMALL_BATCHES, { dropTotals: true })).result.rows).toHaveLength(
      300,
    )
  },
)

test('numbers are read as dates, and their misfits counted', async () => {
  const path = write(`n,at\n${lines(60, (row) => `${row},${row % 20 ? 1.7e9 + row : 'soon'}`)}`)
  const { warnings } = await expectSame(path, SMALL_BATCHES, {
    dateReadings: { at: DATE_READINGS[0] },
  })
  expect(warnings).toHaveLength(1)
})

test.each([
  ['a new key', '{"n":1,"x":2,"more":{"a":true}}'],
  ['text among numbers', '{"n":1,"x":"none"}'],
  ['an array of objects', '{"n":1,"items":[{"a":1},{"a":2}]}'],
  ['a line that is not JSON', '{"n":1,"x":tru}'],
  ['a line that is cut off', '{"n":1,"x":"a'],
])('JSON Lines that end with %s are read as in memory', async (_, last) => {
  await expectSame(
    write(`${lines(40, (n) => JSON.stringify({ n, x: n / 4 }))}${last}\n`, 'a.jsonl'),
  )
})

test('the records of a JSON document come in batches too', async () => {
  const rows = Array.from({ length: 40 }, (_, n) => ({ n, x: `${n}` }))
  await expectSame(write(gzipSync(JSON.stringify({ page: 1, rows })), 'a.json.gz'))
})

async function parquetOf(names, types, rows) {
  const path = pathOf('made.parquet')
  await writeTable(tableOf({ names, types, rows }), path, {}, { threads: 1, morselRows: 5 })
  return readFileSync(path)
}

test('row groups that a filter rules out are not read', async () => {
  const rows = Array.from({ length: 100 }, (_, n) => [
    n,
    n < 10 ? `first ${n}` : `row ${n}`,
    n * 864e5,
  ])
  const bytes = await parquetOf(['n', 'name', 'day'], ['number', 'text', 'date'], rows)
  const path = write(bytes, 'a.parquet')
  const filter = (formula) =>
    stepsOf({ kind: 'filter', match: 'all', conditions: [{ operator: 'formula', formula }] })
  for (const sign of ['=', '!=', '<', '<=', '>', '>=']) {
    for (const formula of [
      `n ${sign} 19`,
      `20 ${sign} n`,
      `name ${sign} 'row 3'`,
      `day ${sign} '1970-01-21'`,
    ]) {
      await expectSame(path, SMALL_BATCHES, {}, filter(formula))
    }
  }
  const middle = bytes.indexOf('row 70')
  const damaged = write(bytes.fill(255, middle - 60, middle + 20), 'damaged.parquet')
  await expect(outcomeOf(damaged, filter('n != 50'), SMALL_BATCHES)).rejects.toThrow(/damaged/)
  const formula = "n in (10, 99) or (n between 50 and 51 and name > 'g') or isnull(n)"
  const { result } = await outcomeOf(damaged, filter(formula), SMALL_BATCHES)
  expect(result.rows.map(([n]) => n)).toEqual([10, 50, 51, 99])
})

function folderOf(name, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(pathOf(name, file)), { recursive: true })
    writeFileSync(pathOf(name, file), content)
  }
  return pathOf(name)
}

const dates = (day) => `n,day\n${lines(25, (row) => `${row},${day}/02/2024`)}`

test('files with one header are typed as one', async () => {
  const files = {
    'y=1/a.csv': dates('01'),
    'y=1/b.csv': 'n,day\n',
    'y=2/c.csv.gz': gzipSync(`${dates('25')}x,\n`),
  }
  await expectSame(folderOf('same', files))
})

test('so are files with other headers, or with titles', async () => {
  const other = `day;more\n${lines(25, (row) => `25/02/2024;${row}`)}`
  await expectSame(folderOf('unlike', { 'a.csv': dates('01'), 'b.csv': other }))
  await expectSame(
    folderOf('titled', {
      'a.csv': `Report\n\n${dates('01')}`,
      'b.csv': `Report\n\n${dates('25')}`,
    }),
  )
})

test('files that carry their types make a column text only where their values disagree', async () => {
  const numbers = Array.from({ length: 30 }, (_, n) => [n, n / 2, null])
  const folder = folderOf('typed', {
    'k=a/1.parquet': await parquetOf(['n', 'x', 'y'], ['number', 'number', 'text'], numbers),
    'k=b/2.jsonl': `${lines(30, (n) => JSON.stringify({ n, x: n, y: n }))}{"x":"none","late":true}\n`,
    'k=c/3.parquet': await parquetOf(['n', 'x', 'y'], ['number', 'number', 'date'], numbers),
  })
  await expectSame(folder)
  const conditions = [{ operator: 'formula', formula: "k = 'c'" }]
  const steps = stepsOf({ kind: 'filter', match: 'all', conditions })
  expect((await outcomeOf(folder, steps, SMALL_BATCHES)).result).toEqual(
    (await outcomeOf(folder, steps)).result,
  )
})

test.each(['V1', 'V2'])(
  'a large row group of Parquet %s is read a part at a time',
  async (version) => {
    const duckdb = await openDuckDB()
    onTestFinished(() => duckdb.close())
    const path = pathOf(`one-group-${version}.parquet`)
    const query = `SELECT range AS n, if(range % 7 = 0, NULL, md5(range::VARCHAR)) AS text, range % 3 = 0 AS flag,
    nullif('k' || range % 5, 'k0') AS kind, if(range % 4 = 0, NULL, range(range % 3)) AS list,
    [{ a: range, b: 'x' }] AS records, { a: range / 8 } AS record, if(range = 990, 9007199254740993, range) AS large
    FROM range(1000)`
    await duckdb.connection.run(`COPY (${query}) TO ${sqlText(path)} (PARQUET_VERSION ${version})`)
    const options = { batches: 'always', batchBytes: 9000 }
    await expectSame(path, options)
    const sizes = await outcomeOf(path, [], options, async (flow, work) => {
      const counts = []
      for await (const { rowCount } of stream(flow, work)) counts.push(rowCount)
      return counts
    })
    expect(Math.max(...sizes.result)).toBeLessThan(250)
  },
)

test.each(['parquet', 'arrow'])('parts of a group in %s start within any page', async (format) => {
  const path = pathOf(`pages.${format}`)
  const rows = Array.from({ length: 50_000 }, (_, n) => [
    n / 7,
    n % 9 ? `text ${n}` : null,
    n % 3 > 0,
  ])
  const table = tableOf({
    names: ['x', 'text', 'flag'],
    types: ['number', 'text', 'boolean'],
    rows,
  })
  await writeTable(table, path, {}, { threads: 1, morselRows: 1 << 16 })
  const execution = { threads: 1, morselRows: 1 << 16 }
  const { result } = await outcomeOf(path, [], {
    batches: 'always',
    batchBytes: 333_333,
    execution,
  })
  expect(JSON.stringify(result.rows) === JSON.stringify(rows)).toBe(true)
})
