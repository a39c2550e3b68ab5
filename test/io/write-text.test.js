import { DomUtils, parseDocument } from 'htmlparser2'
import { afterAll, describe, expect, test } from 'vitest'
import { withVector } from '../../src-engine/columns/table.ts'
import { tableToText } from '../../src-engine/io/write-table.ts'
import { takeRows } from '../../src-engine/kernels/take.ts'
import { allocate } from '../../src-engine/runtime/memory.ts'
import { awkwardTables, forTables, plainFrom, tableFrom } from '../support/awkward-tables.js'
import { openDuckDB, sqlName } from '../support/duckdb.js'
import { executions, seededRandom, tableOf } from '../support/tables.js'

const duckdb = await openDuckDB()
afterAll(() => duckdb.close())

const write = (columns, options) => tableToText(tableFrom(columns), options, executions[0])
const textOf = (columns, options) => write(columns, options).text

const sample = {
  name: ['Ann', '', null],
  price: [1.5, null, -20],
  day: [new Date('2024-02-29'), new Date('1969-12-31'), null],
  at: [new Date('2024-02-29T13:05:00Z'), null, new Date(-1)],
  paid: [true, false, null],
}

describe('CSV and TSV', () => {
  test('keep empty text apart from missing, and write dates in ISO form', () => {
    expect(textOf(sample, {})).toBe(
      'name,price,day,at,paid\n' +
        'Ann,1.5,2024-02-29,2024-02-29T13:05:00Z,true\n' +
        '"",,1969-12-31,,false\n' +
        ',-20,,1969-12-31T23:59:59.999Z,\n',
    )
  })

  test('quote what a reader could split or trim', () => {
    const text = ['a,b', 'a;b', '5" pipe', 'a\nb', ' a', 'a b']
    expect(textOf({ 'x,y': text }, {})).toBe('"x,y"\n"a,b"\n"a;b"\n"5"" pipe"\n"a\nb"\n" a"\na b\n')
    expect(textOf({ a: ['x,y'], b: ['x\ty'] }, { format: 'tsv' })).toBe('a\tb\nx,y\t"x\ty"\n')
    expect(textOf({ a: ['x~y'], b: [1] }, { delimiter: '~', header: false })).toBe('"x~y"~1\n')
  })

  test('never write a row as a line that readers skip', () => {
    expect(textOf({ a: ['x', null], b: [1, null] }, {})).toBe('a,b\nx,1\n,""\n')
  })

  test('round only when asked, and never a whole number', () => {
    const columns = { a: [0.1 + 0.2, 7, 2 ** 70] }
    expect(textOf(columns, {})).toBe('a\n0.30000000000000004\n7\n1.1805916207174113e+21\n')
    expect(textOf(columns, { decimals: 4 })).toBe('a\n0.3000\n7\n1.1805916207174113e+21\n')
  })

  const runnable = ['=1+1', '=', '\tx', '\rx', '+SUM(A1)', '-cmd|x', '@Sheet!A1', '-é(']
  const harmless = ['-5', '+44 (20) 7946', '@ann', '-well', 'a=b(c)', '']
  const guardsIn = (options) => {
    const cells = [...runnable, ...harmless]
    return cells.filter((cell) => {
      const { text, guardedCells } = write({ a: [cell] }, { ...options, header: false })
      expect(/^\ufeff?"?'/.test(text)).toBe(guardedCells === 1)
      return guardedCells === 1
    })
  }

  test.each(['csv', 'tsv'])('guard text that a spreadsheet could run: %s', (format) => {
    expect(guardsIn({ format })).toEqual(runnable)
    expect(guardsIn({ format, escapeFormulas: false })).toEqual([])
    expect(guardsIn({ format, forExcel: true })).toEqual([...runnable, ...harmless.slice(0, 4)])
  })

  test('guard names but not numbers, and mark a file for Excel', () => {
    expect(write({ '=a': [-5] }, { forExcel: true })).toMatchObject({
      text: "\ufeff'=a\n-5\n",
      guardedCells: 1,
    })
  })

  test('count each guard once, and lose no row, when row lengths vary wildly', () => {
    const random = seededRandom(3)
    const rows = Array.from({ length: 30_000 }, (_, row) => [
      random() < 0.5 ? '=a' : 'b',
      row % 9000 > 8970 ? `=${row}${'x'.repeat(120_000)}` : `t${row}`,
    ])
    const table = tableOf({ names: ['a', 'b'], types: ['text', 'text'], rows })
    const expected = `a,b\n${rows.map((row) => `${row.join(',')}\n`).join('')}`
    for (const threads of [1, 3]) {
      const { text, guardedCells } = tableToText(table, {}, { threads, morselRows: 2000 })
      expect(text === expected.replaceAll('=', "'=")).toBe(true)
      expect(guardedCells).toBe(expected.split('=').length - 1)
    }
  })
})

test('shuffled rows come out in their order, beside a column that is not shuffled', () => {
  const random = seededRandom(8)
  const rows = Array.from({ length: 3000 }, (_, row) => [
    row % 11 ? row / 7 : null,
    row * 50,
    row % 13 ? `é ${row} `.repeat(1 + (row % 5)).trim() : null,
    'ab'[row % 2],
  ])
  const stored = tableOf({ names: [...'abcd'], types: ['number', 'number', 'text', 'text'], rows })
  const order = rows.map((_, row) => [random(), row]).sort(([a], [b]) => a - b)
  const positions = allocate(Int32Array, rows.length)
  positions.set(order.map(([, row]) => row))
  const table = withVector(takeRows(stored, positions, executions[0]), 'e', stored.vectors[1])
  const expected = order.map(([, row], position) => `${[...rows[row], position * 50].join()}\n`)
  for (const threads of [1, 3]) {
    const { text } = tableToText(table, { header: false }, { threads, morselRows: 40 })
    expect(text).toBe(expected.join(''))
  }
})

test('cells larger than the memory that printing starts with are written whole', () => {
  const long = `${'a'.repeat(99)}"`.repeat(80_000)
  const { text } = write({ n: [1 / 3, 2], t: [long, 'x'], u: ['=', long] }, { header: false })
  const quoted = `"${long.replaceAll('"', '""')}"`
  expect(text === `${1 / 3},${quoted},'=\n2,x,${quoted}\n`).toBe(true)
  expect(textOf({ a: [1 / 3] }, {})).toBe(`a\n${1 / 3}\n`)
})

test('JSON in each layout parses to the same values', () =>
  forTables(awkwardTables(), 60, ({ names, types, rows }, table, execution) => {
    const print = (options) => tableToText(table, options, execution).text
    const plain = (value, column) =>
      types[column] === 'date' && value !== null ? Date.parse(value) : value
    const fromRecord = (record) => names.map((name, column) => plain(record[name], column))

    expect(JSON.parse(print({ format: 'json' })).map(fromRecord)).toEqual(rows)
    const lines = print({ format: 'jsonl' }).split('\n').slice(0, -1)
    expect(lines.map((line) => fromRecord(JSON.parse(line)))).toEqual(rows)
    const columns = JSON.parse(print({ format: 'json', layout: 'columns' }))
    expect(names.map((name, column) => columns[name].map((value) => plain(value, column)))).toEqual(
      names.map((_, column) => rows.map((row) => row[column])),
    )
  }))

test('HTML holds names and cells as text, and no element of theirs', () =>
  forTables(awkwardTables({ types: ['text', 'text'] }), 40, ({ names, rows }, table, execution) => {
    const page = parseDocument(tableToText(table, { format: 'html' }, execution).text)
    const cells = DomUtils.findAll(({ name }) => !/^t(able|head|body|r)$/.test(name), page.children)
    expect(cells.map(DomUtils.textContent)).toEqual([...names, ...rows.flat().map((v) => v ?? '')])
  }))

test('Markdown escapes what would be markup or end a cell', () => {
  const text = ['a|b', '**b** `c`', '[x](y)', '<img>', 'a\nb', 'snake_case _em_', 'a\\']
  expect(textOf({ 'a|': text, n: text.map((_, i) => i) }, { format: 'markdown' })).toBe(
    String.raw`| a\| | n |
| --- | ---: |
| a\|b | 0 |
| \*\*b\*\* \`c\` | 1 |
| \[x\](y) | 2 |
| &lt;img&gt; | 3 |
| a<br>b | 4 |
| snake_case \_em_ | 5 |
| a\\ | 6 |
`,
  )
})

test('aligned text lines up wide characters and spells out controls', () => {
  const columns = {
    name: ['玄米', 'a\n\u001b[2J', null],
    n: [1, 1234.5, null],
    ok: ['x', 'y', 'z'],
  }
  expect(textOf(columns, { format: 'text' }).split('\n')).toEqual([
    'name             n  ok',
    '----------  ------  --',
    '玄米             1  x',
    'a\\n\\x1b[2J  1234.5  y',
    '                    z',
    '',
  ])
})

describe('SQL', () => {
  test('creates and fills a table with the same values', () =>
    forTables(awkwardTables(), 50, async ({ names, rows }, table, execution) => {
      const name = 'a"; drop table b; --'
      await duckdb.connection.run(`DROP TABLE IF EXISTS ${sqlName(name)}`)
      await duckdb.connection.run(tableToText(table, { format: 'sql', name }, execution).text)
      const query = `SELECT ${names.map(sqlName).join(', ')} FROM ${sqlName(name)} ORDER BY rowid`
      expect(await duckdb.rows(query)).toEqual(rows)
    }))

  test('updates by keys that are missing or have more decimals than are written', async () => {
    const keys = { a: [1.234, null, 1.23], b: ["it's", 'x', "it's"] }
    await duckdb.load('data', plainFrom({ ...keys, c: ['old', 'old', 'old'] }))
    const changes = { a: keys.a.slice(0, 2), b: keys.b.slice(0, 2), c: ['a\0b', null] }
    const options = { format: 'sql', statements: ['update'], keys: ['a', 'b'], decimals: 2 }
    await duckdb.connection.run(textOf(changes, options))
    expect(await duckdb.rows('SELECT c FROM data ORDER BY rowid')).toEqual([
      ['a\0b'],
      [null],
      ['old'],
    ])
  })

  test('escapes backslashes for MySQL', () => {
    const options = { format: 'sql', dialect: 'mysql', statements: ['insert'] }
    expect(textOf({ 'a`b': ["\\'; --"] }, options)).toBe(
      "INSERT INTO `data` (`a``b`) VALUES ('\\\\''; --');\n",
    )
  })
})

test.each([
  [{ format: 'sql', statements: ['update'] }, /at least one key/],
  [{ format: 'sql', statements: ['update'], keys: ['b'] }, /no column "b"/],
  [{ format: 'sql', name: '' }, /cannot name/],
  [{ format: 'xml' }, /format must be one of/],
  [{ format: 'xlsx' }, /not text/],
  [{ decimals: 1.5 }, /decimals must be a whole number/],
  [{ delimiter: '.' }, /delimiter must be/],
  [{ escapeFormulas: 'no' }, /escapeFormulas must be/],
])('refuses %j', (options, message) => {
  expect(() => write({ a: [1] }, options)).toThrow(message)
})
