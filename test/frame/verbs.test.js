import { readdirSync, readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'
import { scratchFolder } from '../support/scratch-folder.js'

const scratch = scratchFolder()

const day = (number) => new Date(Date.UTC(2024, 0, number))
const frame = () =>
  new DataFrame({
    id: [1, 2, 3, 4],
    name: ['Ash', 'elm', null, 'Ash'],
    size: [1.5, null, -2.5, 4],
    seen: [day(1), day(2), day(3), null],
    tall: [true, false, null, true],
  })
const column = (df, name) => df.col(name).toArray()
const ids = (df) => column(df, 'id')

afterEach(() => vi.restoreAllMocks())

describe('results', () => {
  const cases = [
    [
      (df) => df.cast([], 'string').normalize([]).labelEncode([]).dropNA([]).toArray(),
      frame().toArray(),
    ],
    [(df) => ids(df.head(2)), [1, 2]],
    [(df) => [ids(df.tail(1)), ids(df.tail(0)), ids(df.tail(9))], [[4], [], [1, 2, 3, 4]]],
    [
      (df) => [ids(df.slice(2)), ids(df.slice(3, 1)), ids(df.slice(3, 4, 0, 2))],
      [[3, 4], [], [4, 1, 2]],
    ],
    [(df) => df.select(0, 1, -2).headers, ['id', 'name', 'seen']],
    [(df) => df.drop(1, -2).headers, ['id', 'size', 'tall']],
    [(df) => df.sliceCols(-2, -1, 'id', 'name').headers, ['seen', 'tall', 'id', 'name']],
    [
      (df) => [df.numeric.headers, df.nominal.headers, df.colNames.length, df.nCols],
      [['id', 'size'], ['name'], 5, 5],
    ],
    [
      (df) => df.rename({ id: 'name', name: 'id' }).rename(-1, 'z', 2, 'y').headers,
      ['name', 'id', 'y', 'seen', 'z'],
    ],
    [
      (df) => [
        ids(df.where(day(2), 'seen', '>=')),
        ids(df.where(null, 'size')),
        ids(df.where(true, -1)),
      ],
      [[2, 3], [2], [1, 4]],
    ],
    [
      (df) => [ids(df.filter((name) => name === 'Ash', 1)), ids(df.filter((row) => row[0] > 3))],
      [[1, 4], [4]],
    ],
    [
      (df) => [
        ids(df.removeAll(NaN)),
        ids(df.removeAll(NaN, 'size')),
        ids(df.removeAll(4)),
        ids(df.removeAll(Infinity)),
      ],
      [[1], [1, 3, 4], [1, 2, 3], [1, 2, 3, 4]],
    ],
    [
      (df) => [ids(df.str_contains('name', '^ash')), ids(df.str_contains('name', /A/g))],
      [
        [1, 4],
        [1, 4],
      ],
    ],
    [(df) => ids(df.sort('size', 'des')), [4, 1, 3, 2]],
    [
      (df) => [df.val(-1, 'name'), df.row(1), [...df.irow(0)][3], [...df.rowsIter].length],
      ['Ash', [2, 'elm', null, day(2), false], day(1), 4],
    ],
    [(df) => [df.name[1], df[0].length, df.absent], ['elm', 4, undefined]],
    [
      (df) => [df.sum('size'), df.mean('size'), df.min('size'), df.max('seen'), df.range('id')],
      [3, 1, -2.5, +day(3), 3],
    ],
    [(df) => [df.head(0).mean('id'), df.head(0).sum('id'), df.head(0).max('id')], [0, 0, NaN]],
    [
      (df) => [
        df.Q1('id'),
        df.Q3('id'),
        df.IQR('id'),
        df.mad('id'),
        df.var('id'),
        df.skewness('id'),
      ],
      [1.75, 3.25, 1.5, 1, 5 / 3, 0],
    ],
    [
      (df) => df.max().toArray(),
      [
        { column: 'id', max: 4 },
        { column: 'size', max: 4 },
      ],
    ],
    [(df) => ['add', 'sub', 'mul', 'div'].map((op) => df[op]().val(0, op)), [10, -8, 24, 1 / 24]],
    [
      (df) => [df.add(null, 1).row(0), df.add('seen', 86_400_000).val(0, 'seen')],
      [[2, 'Ash', 2.5, day(1), true], day(2)],
    ],
    [
      (df) => [
        column(df.sqrt(), 'size')[2],
        column(df.cube('id'), 'id'),
        column(df.div('id', 0), 'id')[0],
      ],
      [null, [1, 8, 27, 64], null],
    ],
    [
      (df) =>
        column(
          df.map('id', (id) => (id > 2 ? `#${id}` : null)),
          'id',
        ),
      [null, null, '#3', '#4'],
    ],
    [
      (df) =>
        column(
          df.map('id', (id) => id > 2),
          'id',
        ),
      [0, 0, 1, 1],
    ],
    [
      (df) => [
        column(df.clip(null, 2, 3), 'size'),
        column(df.clip('seen', null, day(1)), 'seen')[2],
      ],
      [[2, null, 2, 3], day(1)],
    ],
    [
      (df) => [
        ids(df.kBins('id', 2)),
        ids(df.dropOutliers('id')),
        ids(df.dropOutliers({ fence: 1.5 })),
      ],
      [
        [0, 0, 1, 1],
        [2, 3],
        [1, 2, 3, 4],
      ],
    ],
    [
      (df) => [
        df.nBest(1).headers,
        df.nBest(1, 'mean').headers,
        df.nBest(1, (c) => -c.min()).headers,
      ],
      [['size'], ['id'], ['size']],
    ],
    [(df) => [df.unique('name'), df.nunique('name')], [['Ash', 'elm', null], 2]],
    [
      (df) => df.value_counts('tall'),
      [
        { value: true, count: 2 },
        { value: false, count: 1 },
        { value: null, count: 1 },
      ],
    ],
    [(df) => df.ps('name').row(0), ['Ash', 0.5]],
    [
      (df) => df.groupBy('name', { name: 'count', id: ['sum'] }).toArray()[0],
      { name: 'Ash', name_count: 2, id_sum: 5 },
    ],
    [
      (df) => [df.groupByRange('id', 'size', 4), df.warnings[0].code],
      [
        [
          { group: 1, avg: 1.5 },
          { group: 3, avg: -2.5 },
        ],
        'range',
      ],
    ],
    [(df) => df.groupByID('id', 'size').map(({ group }) => group), [4, 1, 3]],
    [
      (df) => df.pivot({ rows: 'tall', column: 'name' }).toArray()[0],
      { tall: true, Ash: 2, elm: 0, '(missing)': 0 },
    ],
    [(df) => [...df.pivot({ column: 'tall', value: 'name', op: 'first' })], [['elm', 'Ash', null]]],
    [
      (df) => [...df.oneHot('name')],
      [
        [1, 0],
        [0, 1],
        [0, 0],
        [1, 0],
      ],
    ],
    [
      (df) => df.select('id').concat([df.select('id'), df.select(0, 1)], 1).headers,
      ['id', 'id2', 'id3', 'name'],
    ],
    [
      (df) => df.appendCol(df.id).appendCol([0, 0, 0, 0], 'zero').headers.slice(-2),
      ['id2', 'zero'],
    ],
    [
      (df) => [
        df.sample(0.5).rowCount,
        df.sample(9).rowCount,
        df.sample(9, false).rowCount,
        ids(df.shuffle()).sort(),
      ],
      [2, 9, 4, [1, 2, 3, 4]],
    ],
    [(df) => String(ids(df.sample(30, true, 5))) === String(ids(df.sample(30, { seed: 5 }))), true],
    [
      (df) => [df.dot().row(0), df.distance(false).val(0, 'id'), df.corr().headers],
      [['id', 30, 10], 0, ['column', 'id', 'size']],
    ],
    [
      (df) => [...df.matrix((a, b) => a.mean() - b.mean(), false)],
      [
        [0, 1.5],
        [-1.5, 0],
      ],
    ],
    [
      (df) => [...df.matrix((a, b) => a.mean() - b.mean(), false, true, 9)],
      [
        [9, 1.5],
        [1.5, 9],
      ],
    ],
    [
      (df) => [df.summary().row(1), df.summary().row(0).slice(0, 6)],
      [
        ['name', 's', null, null, null, null, null],
        ['id', 'u8', 1, 4, 3, 2.5],
      ],
    ],
    [
      (df) => [column(df.dtype(), 'dtype'), df.memory().val(0, 'memory')],
      [['u8', 's', 'f64', 'date', 'bool'], 4],
    ],
    [
      (df) => [
        df.cast('id', 'f64').sort('id').head(2).dtypes[0],
        df.trunc().downcast().dtypes.slice(0, 3),
      ],
      ['f64', ['u8', 's', 'i8']],
    ],
    [(df) => df.cast(null, 'string').row(0), ['1', 'Ash', '1.5', '2024-01-01', 'true']],
    [
      (df) => [df.cast('size', 'int').columns.size, df.warnings],
      [Float64Array.of(1, NaN, -2, 4), []],
    ],
    [
      (df) => [df.fillNA(0).row(2), df.val(3, 'seen'), df.warnings],
      [[3, '0', -2.5, day(3), false], new Date(0), []],
    ],
    [(df) => [df.fillNA('?').row(2).slice(1), df.warnings.length], [['?', -2.5, day(3), null], 3]],
    [(df) => column(df.fillUp('size'), 'size'), [1.5, -2.5, -2.5, 4]],
    [
      (df) =>
        df.setVal(2, 'name', 'Yew').setVal(2, 'size', null).setVal(-2, 'seen', '2024-01-09').row(2),
      [3, 'Yew', null, day(9), null],
    ],
    [(df) => df.col('seen').sub(df.col('seen')).type, 'number'],
    [(df) => JSON.parse(JSON.stringify(df.select('id').head(1))), [{ id: 1 }]],
    [(df) => JSON.parse(df.select('id').toJSON()), { id: [1, 2, 3, 4] }],
    [
      (df) => df.select(0, 1).head(1).toSQLUpdates('t'),
      `UPDATE "t" SET "name" = 'Ash' WHERE "id" = 1;\n`,
    ],
  ]
  test.each(cases.map(([call, result]) => [String(call).replace(/\s+/g, ' '), call, result]))(
    '%s',
    (_, call, result) => {
      expect(call(frame())).toEqual(result)
    },
  )
})

describe('errors name what is wrong and the choices, and change nothing', () => {
  const cases = [
    [
      (df) => df.sort('nmae'),
      'There is no column "nmae". The columns are: id, name, size, seen, tall.',
    ],
    [(df) => df.col(5), 'Positions run from -5 to 4'],
    [
      (df) => df.mean('name'),
      'Column "name" is text, but this needs number or date or boolean. Columns that fit: id, size',
    ],
    [(df) => df.mean(undefined), 'A column must be a name or a position, not undefined'],
    [(df) => df.groupBy('id', { size: 'avg' }), 'median, std, var'],
    [(df) => df.groupBy('id', { name: 'sum' }), 'Column "name" is text'],
    [(df) => df.join(df, 'id', 'cross'), 'The joins are: inner, left'],
    [(df) => df.join([], 'id'), 'needs a DataFrame'],
    [(df) => df.cast('id', 'long'), 'one of float, int'],
    [(df) => df.rename({ id: 'name' }), 'Two columns would be called "name"'],
    [(df) => df.sort(['id', 'size'], [true]), 'one for each of the 2 columns'],
    [(df) => df.val(4, 'id'), 'one of the 4 rows, not 4'],
    [(df) => df.where('many', 'size'), 'A value for column "size" must be a number, not "many"'],
    [(df) => df.fillNA('?', ['name', 'size']), 'A value for column "size"'],
    [(df) => df.filter('id > 1'), 'use query'],
    [(df) => df.filter(['id'], async () => false), 'must be synchronous'],
    [(df) => df.str_contains('name', '('), 'Put a backslash'],
    [(df) => df.col('id').add('1'), 'a number or a Column'],
    [(df) => df.col('id').add(df.head(1).col('id')), 'not 4 and 1'],
    [(df) => df.setCol('id', [1]), 'has 1 values, but the table has 4 rows'],
    [
      (df) =>
        df.with_columns([
          { name: 'a', expr: '1' },
          { name: 'b', expr: 'sise' },
        ]),
      'size',
    ],
    [(df) => df.with_label([{ input: 'name' }, { input: 'kind' }]), 'There is no column "kind"'],
  ]
  test.each(cases.map(([call, message]) => [message, call]))('%s', (message, call) => {
    const df = frame()
    expect(() => call(df)).toThrow(
      expect.objectContaining({ name: 'OctopusError', message: expect.stringContaining(message) }),
    )
    expect(df.toArray()).toEqual(frame().toArray())
  })
})

test('a callback sees NaN for a missing number, null for the rest, and milliseconds', () => {
  const seen = []
  frame().filter(frame().headers, (...values) => seen.push(values))
  expect(seen.slice(1)).toEqual([
    [2, 'elm', NaN, +day(2), false],
    [3, null, -2.5, +day(3), null],
    [4, 'Ash', 4, null, true],
  ])
})

test('a callback that returns text late keeps every earlier result', () => {
  const df = new DataFrame({ x: Array.from({ length: 3000 }, (_, i) => i) })
  const texts = column(
    df.map('x', (x) => (x === 1500 ? 'odd' : x)),
    'x',
  )
  expect(texts).toEqual(column(df, 'x').map((x) => (x === 1500 ? 'odd' : String(x))))
})

test('changing a frame in place changes no frame that shares its columns', () => {
  const df = frame()
  const relatives = [
    df.select(df.headers),
    df.sort('id'),
    df.head(4),
    df.copy(),
    df.query('id > 0'),
  ]
  df.columns.id[0] = 7
  df.col('size').mul(2)
  df.id = df.id.map((id) => -id)
  df[1] = ['a', 'b', 'c', 'd']
  df.size[0] = 9
  expect(
    df
      .fillNA(1)
      .cast('tall', 'int')
      .cumsum('id')
      .with_label([{ input: 'name' }]),
  ).toBe(df)
  expect(df.row(0)).toEqual([-1, 'a', 9, day(1), 1, -1, 0])
  for (const relative of relatives) {
    expect(relative.toArray()).toEqual(frame().toArray())
    expect([relative.columns.id[0], relative.metadata.indexers]).toEqual([1, {}])
  }
})

test('text becomes dates in one order for the whole column, and failures are counted', () => {
  const df = new DataFrame({ at: ['01/02/2024 23:30', '13/02/2024 01:00', 'soon', null] })
  expect(df.col('at').to_datetime().extract_hour(3600).toArray()).toEqual([0, 2, null, null])
  expect(df.val(0, 'at')).toEqual(new Date('2024-02-01T23:30Z'))
  expect(df.warnings).toEqual([
    {
      code: 'cast',
      message: '1 value of "at" did not fit date and became missing, such as "soon".',
    },
  ])
})

test('a clone of a few rows lets go of the rest', () => {
  const df = new DataFrame({ text: Array.from({ length: 5000 }, (_, i) => `row ${i}`) }).tail(2)
  expect(df.clone().toArray()).toEqual(df.toArray())
  expect(df.clone().memory().val(0, 1)).toBeLessThan(df.memory().val(0, 1) / 100)
})

test('show, describe and print', () => {
  const table = vi.spyOn(console, 'table').mockImplementation(() => {})
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  const df = new DataFrame({
    x: [1, 2.5, null],
    text: ['🐙'.repeat(21), 'a'.repeat(20), '\x1b[2J'],
  })
  df.show(2)
  df.describe()
  expect(table.mock.calls).toEqual([
    [
      [
        { x: 1, text: `${'🐙'.repeat(20)}...` },
        { x: 2.5, text: 'a'.repeat(20) },
      ],
    ],
    [{ x: { count: 2, mean: 1.75, min: 1, '25%': 1.375, '50%': 1.75, '75%': 2.125, max: 2.5 } }],
  ])
  df.select('x').print(1, 2)
  df.colNames.print(1)
  expect(log.mock.calls.flat()).toEqual([
    ['# f64 x', '- -----', '... (1 more)', '1  2.50', '... (1 more)', '- -----', '     3B'].join(
      '\n',
    ),
    'Column s[x, ... 1 more]',
  ])
  expect(inspect(df)).toContain('\\x1b[2J')
})

test('each export checks its extension, and guarded cells are reported', async () => {
  const df = new DataFrame({ x: [1 / 3], text: ['=1+1'] })
  for (const method of ['toCSV', 'toJSON', 'toTXT', 'toHTML']) {
    await expect(df[method](scratch('a.xml'))).rejects.toThrow('extension')
  }
  await expect(df.toCSV(scratch('a.csv'), { signal: AbortSignal.abort('stop') })).rejects.toBe(
    'stop',
  )
  expect(readdirSync(scratch())).toEqual([])
  const written = async (method, name, options) => {
    expect(await df[method](scratch(name), options)).toBeUndefined()
    return readFileSync(scratch(name), 'utf8')
  }
  expect(await written('toCSV', 'a.csv', { escapeFormulas: false })).toBe(
    'x,text\n0.3333333333333333,=1+1\n',
  )
  expect(df.warnings).toEqual([])
  expect(await written('toCSV', 'new/a.csv', { decimals: 4 })).toBe("x,text\n0.3333,'=1+1\n")
  expect(df.warnings).toMatchObject([{ code: 'guarded-cells' }])
  expect(JSON.parse(await written('toJSON', 'a.json'))).toEqual(df.toArray())
  expect(await written('toTXT', 'a.txt')).toContain('0.3333333333333333')
  await df.toSQLInserts('t', scratch('a.sql'))
  expect(readFileSync(scratch('a.sql'), 'utf8')).toBe(df.toSQLInserts('t'))
})
