// Tables in objects, names beside rows, typed wrappers and bad lines.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { read, scalar, settings, writer } from './support.js'

const json = JSON.stringify
const range = (length) => [...Array(length).keys()]
const tableOf = ({ names, types, rows }) => ({ names, types, rows })
const byKey = (keys, values) => Object.fromEntries(keys.map((key, at) => [key, values[at]]))

/** Ways to write the same table, and the first column that each adds. */
const SHAPES = {
  indexed: (names, rows) =>
    byKey(
      names,
      names.map((_, at) => ({ ...rows.map((row) => row[at]) })),
    ),
  columns: (names, rows) =>
    byKey(
      names,
      names.map((_, at) => rows.map((row) => row[at])),
    ),
  split: (names, rows) => ({ columns: names, index: range(rows.length), data: rows }),
  portal: (names, rows) => ({
    meta: { view: { columns: names.map((name) => ({ name })) } },
    data: rows,
  }),
  schema: (names, rows) => ({
    schema: { fields: names.map((name) => ({ name, type: 'any' })) },
    data: rows.map((row) => byKey(names, row)),
  }),
  series: (names, rows) => ({ results: [{ id: 0, series: [{ columns: names, values: rows }] }] }),
  counted: (names, rows) => ({ count: rows.length, ...SHAPES.columns(names, rows) }),
  keyed: (names, rows) =>
    byKey(
      rows.map((_, at) => `id ${at}`),
      rows.map((row) => byKey(names, row)),
    ),
}
const NAMES = ['a', 'b"', 'é', 'd', 'e']
const tables = fc.array(fc.array(scalar, { minLength: 5, maxLength: 5 }), {
  minLength: 3,
  maxLength: 12,
})

test.each(Object.keys(SHAPES))('%s gives the table that records give, also in a wrapper', (shape) =>
  fc.assert(
    fc.asyncProperty(
      tables,
      writer,
      settings,
      fc.boolean(),
      async (rows, write, options, wrapped) => {
        const expected = await read(json(rows.map((row) => byKey(NAMES, row))))
        const inner = SHAPES[shape](NAMES, rows)
        const actual = await read(write(wrapped ? { ok: true, body: inner } : inner), options)
        const from = shape === 'keyed' ? 1 : 0
        expect(actual.names.slice(from)).toEqual(NAMES)
        expect(actual.rows.map((row) => row.slice(from))).toEqual(expected.rows)
        if (from) expect(actual.rows.map(([key]) => key)).toEqual(Object.keys(inner))
        if (wrapped) expect(actual.codes).toContain('json-left-out')
      },
    ),
    { seed: 14, numRuns: 25 },
  ),
)

// prettier-ignore
test.each([
  ['a labelled index', { columns: ['index', 'v'], index: ['x', 'y'], data: [[1, 2], [3, 4]] }, ['index_2', 'index', 'v'], [['x', 1, 2], ['y', 3, 4]]],
  ['an index of another length', { columns: ['v'], index: [5], data: [[1], [3]] }, ['v'], [[1], [3]]],
  ['a field called key', { 1: { key: 5 }, 2: { key: 6 }, 3: { key: 7 } }, ['key', 'key_2'], [['1', 5], ['2', 6], ['3', 7]]],
  ['keys that look like dates', { '2024-01-01': { v: 1 }, '2024-01-02': { v: 2 }, '2024-01-03': null, x: { v: 3 } }, ['key', 'v'], [['2024-01-01', 1], ['2024-01-02', 2], ['2024-01-03', null], ['x', 3]]],
  ['columns of unequal length', { a: { 0: 1, 1: 2 }, b: { 0: 3 } }, ['a_0', 'a_1', 'b_0'], [[1, 2, 3]]],
  ['two objects', { home: { n: 1 }, away: { n: 2 } }, ['home_n', 'away_n'], [[1, 2]]],
  ['objects that share nothing', { a: { x: 1 }, b: { y: 2 }, c: { z: 3 } }, ['a_x', 'b_y', 'c_z'], [[1, 2, 3]]],
  ['a page of records', [{ page: 1 }, [{ v: 1 }, { v: 2 }]], ['v'], [[1], [2]]],
  ['records beside their count', { a: { v: 1 }, count: 3, b: { v: 2 }, c: { v: 3 } }, ['key', 'v'], [['a', 1], ['b', 2], ['c', 3]]],
  ['a record with three parts', { id: 7, a: { v: 1 }, b: { v: 2 }, c: { v: 3 } }, ['id', 'a_v', 'b_v', 'c_v'], [[7, 1, 2, 3]]],
  ['a record with two lists', { id: 7, a: [1, 2], b: [3, 4] }, ['id', 'a', 'b'], [[7, '[1,2]', '[3,4]']]],
  ['records with lists of names', [{ id: 1, fields: ['x'] }, { id: 2, fields: ['y'] }], ['id', 'fields'], [[1, '["x"]'], [2, '["y"]']]],
  ['a table in a list', { tables: [{ columns: [{ name: 'a' }], rows: [[1], [2]] }] }, ['a'], [[1], [2]]],
  ['names without rows', { columns: ['a', 'b'], index: [], data: [] }, ['a', 'b'], []],
  ['a page without results', { count: 0, results: [] }, [], []],
  ['two numbered rows', { 0: { a: 1 }, 1: { a: 2 } }, ['key', 'a'], [['0', 1], ['1', 2]]],
  ['an index of milliseconds', { a: { 1704067200000: 1 }, b: { 1704067200000: 2 }, c: { 1704067200000: 3 } }, ['index', 'a', 'b', 'c'], [[1704067200000, 1, 2, 3]]],
  ['a record with a list', { name: 'Ada', tags: ['a', 'b', 'c'] }, ['name', 'tags'], [['Ada', '["a","b","c"]']]],
  ['a list called data', { ok: true, data: [4, 5] }, ['value'], [[4], [5]]],
  ['a sheet', { range: 'A1', values: [['n', 't'], [1, 'x']] }, ['n', 't'], [[1, 'x']]],
  ['names of another width', { columns: ['a'], data: [[1, 2], [3, 4], [5, 6]] }, ['column_1', 'column_2'], [[1, 2], [3, 4], [5, 6]]],
  ['a map', { objects: { geometries: [{ id: 4 }] }, arcs: [[[1, 2], [3, 4]], [[5, 6]], [[7, 8], [9, 10]]] }, ['id'], [[4]]],
  ['people beside data', { data: [{ id: 1 }], users: [{ name: 'Ada' }, { name: 'Bo' }] }, ['name'], [['Ada'], ['Bo']]],
  ['few results beside a larger lookup', { results: [{ id: 1 }], units: { a: { s: 1 }, b: { s: 2 }, c: { s: 3 } } }, ['id'], [[1]]],
])('%s', async (_, value, names, rows) => {
  expect(await read(json(value))).toMatchObject({ names, rows })
})

test('a long index that does not count the rows is kept', async () => {
  const keys = range(600).map((n) => 2 * n)
  const { names, rows } = await read(
    json({ a: byKey(keys, keys.map(String)), b: byKey(keys, range(600)) }),
    { chunkBytes: 100 },
  )
  expect([names, rows.at(-1)]).toEqual([
    ['index', 'a', 'b'],
    [1198, '1198', 599],
  ])
})

test('the candidates are listed with their sizes, and any can be chosen', async () => {
  const text = json({
    page: { size: 2 },
    big: range(3).map((n) => ({ n })),
    few: { x: [1, 2], y: [3, 4] },
  })
  const at = (rootPath) => read(text, { overrides: { rootPath } })
  const { rootPath, rootPaths } = (await read(text)).detected
  expect([rootPath, rootPaths[0]]).toEqual(['big', { path: 'big', rows: 3 }])
  expect(rootPaths).toContainEqual({ path: 'few', rows: 2 })
  expect(await at('few')).toMatchObject({
    names: ['x', 'y'],
    rows: [
      [1, 3],
      [2, 4],
    ],
  })
  expect((await at('few.y')).rows).toEqual([[3], [4]])
  expect(await at('page')).toMatchObject({ names: ['size'], rows: [[2]] })
  await expect(at('bigger')).rejects.toThrow('has no rows at "bigger". It has rows at: "big"')
})

test("MongoDB's wrappers are their values, unless they have company", async () => {
  const record = (n) => ({
    id: { $oid: '65a1' },
    at: n % 2 ? { $date: { $numberLong: '-86400000' } } : { $date: '2024-01-12T10:00:00Z' },
    n: [{ $numberInt: '7' }, { $numberDouble: '-1.5E+2' }, { $numberDouble: 'NaN' }, 3][n % 4],
    long: { $numberLong: '9007199254740993' },
    link: n % 2 ? { $oid: 'x' } : { $oid: 'y', note: 1 },
  })
  const text = range(40)
    .map((n) => json(record(n)))
    .join('\n')
  for (const chunkBytes of [7, undefined]) {
    const { names, types, rows } = await read(text, { chunkBytes })
    expect(byKey(names, types)).toMatchObject({ id: 'text', at: 'date', n: 'number', long: 'text' })
    expect(byKey(names, rows[37])).toEqual({
      id: '65a1',
      at: -86_400_000,
      n: -150,
      long: '9007199254740993',
      link: 'x',
      link_$oid: null,
      link_note: null,
    })
    expect(byKey(names, rows[38])).toMatchObject({
      at: Date.UTC(2024, 0, 12, 10),
      n: null,
      link_$oid: 'y',
    })
  }
})

test('a wrapper is the same value on the quick way as in the first record', async () => {
  const texts = [
    '65a1',
    'NaN',
    '',
    '[',
    '7',
    '-0',
    '007',
    '1.50',
    '1e3',
    '1.',
    '-',
    '12345678901234567890',
    '2024-01-12',
    '2024-01-12T10:00:00.123456+02:00',
  ]
  const keys = [
    '$oid',
    '$date',
    '$numberInt',
    '$numberLong',
    '$numberDouble',
    '$numberDecimal',
    '$numberLongs',
  ]
  const values = texts.flatMap((text) => [
    ...keys.map((key) => ({ [key]: text })),
    { $date: { $numberLong: text } },
  ])
  for (const value of values) {
    const line = `${json({ v: value })}\n`
    const alone = await read(line, { name: 'one.jsonl', threads: 1 })
    const { names, types, rows } = await read(line.repeat(4), { threads: 1 })
    expect([value, names, types, rows[3]]).toEqual([value, alone.names, alone.types, alone.rows[0]])
  }
})

test('bad lines among good ones are skipped, wherever they are cut', () =>
  fc.assert(
    fc.asyncProperty(tables, fc.nat(), fc.nat(), settings, async (rows, place, length, options) => {
      const lines = rows.map((row) => json(byKey(NAMES, row)))
      const at = place % (lines.length + 1)
      const letters = [...lines[0]]
      const bad = letters.slice(0, 1 + (length % (letters.length - 1))).join('')
      const actual = await read(lines.toSpliced(at, 0, bad).join('\n'), options)
      expect(tableOf(actual)).toEqual(tableOf(await read(lines.join('\n'))))
      expect(actual.warnings).toContainEqual(
        expect.objectContaining({ code: 'json-bad-lines', line: at + 1 }),
      )
    }),
    { seed: 26, numRuns: 60 },
  ))

test.each([
  '[\n{"a":1},\n{"a":2},\n{"a":3}',
  '{\n "a": [\n  {"b":1}\n ],\n "c": 1',
  '{"a":1}\n{"a":\n',
])('%j is still refused', (text) => expect(read(text)).rejects.toThrow(/cut off/))

test("the first release's rules know none of this", async () => {
  const old = (value) => read(value, { overrides: { rules: 1 } })
  expect((await old('{"a":{"0":1,"1":2}}')).names).toEqual(['a_0', 'a_1'])
  expect((await old('{"a":{"x":1},"b":{"x":1},"c":{"x":1}}')).rows).toEqual([[1, 1, 1]])
  expect((await old('{"columns":["a"],"data":[[1],[2]]}')).names).toEqual(['columns', 'data'])
  expect((await old('{"fields":[{"name":1},{"name":2}],"data":[{"a":1}]}')).names).toEqual(['name'])
  expect((await old('[{"page":1},[{"a":1}]]')).names).toContain('page')
  expect((await old('[{"id":{"$oid":"x"}}]')).names).toEqual(['id_$oid'])
  await expect(old('{"a":1}\n{"a\n{"a":2}\n{"a":3}')).rejects.toThrow('line 2')
})
