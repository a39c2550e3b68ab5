import { expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'

const DAY = 86_400_000
const sample = () =>
  new DataFrame({
    d: [new Date('2024-03-01'), null, new Date('1969-12-31T23:59:59.999Z')],
    early: [new Date(0), new Date(DAY), null],
    b: [true, null, false],
    t: ['a', null, '1'],
    n: [1, null, 3],
  }).cast('n', 'i32')
const frames = {
  filled: sample,
  missing: () => sample().query('isnull(t)'),
  empty: () => sample().head(0),
}
const copies = {
  columns: (frame, name) => frame.columns[name],
  column: (frame, name) => frame.col(name),
  data: (frame, name) => frame.col(name).data,
  toArray: (frame, name) => frame.col(name).toArray(),
  series: (frame, name) => frame.series(name),
}

test.each(Object.keys(frames).flatMap((rows) => Object.keys(copies).map((way) => [rows, way])))(
  'a %s column keeps its type through %s',
  (rows, way) => {
    const frame = frames[rows]()
    const expected = [frame.dtypes, frame.toArray()]
    const columns = Object.fromEntries(
      frame.headers.map((name) => [name, copies[way](frame, name)]),
    )
    const built = new DataFrame(columns)
    expect([built.dtypes, built.toArray()]).toEqual(expected)
    for (const name of frame.headers) frame.columns[name] = columns[name]
    expect([frame.dtypes, frame.toArray()]).toEqual(expected)
  },
)

test('a changed copy of a column keeps its type, if its values can have it', () => {
  const frame = sample()
  const { d, n } = frame.columns
  d[1] = DAY
  n[1] = 0.5
  Object.assign(frame.columns, { d, n, early: frame.columns.early.slice(), t: [null, null, null] })
  expect(frame.dtypes).toEqual(['date', 'date', 'bool', 's', 'f64'])
  frame.columns.d = frame.columns.d.map((time) => time + DAY)
  expect(frame.val(0, 'd')).toEqual(new Date('2024-03-02'))
  frame.columns.d = frame.columns.d.map((time) => new Date(time).getUTCFullYear())
  expect(frame.val(0, 'd')).toBe(2024)
  frame.columns.early = new DataFrame({ ms: [1.7e12, 1, 2] }).columns.ms
  expect(frame.types.early).toBe('number')
})

test('a predicate on whole rows may read them by name, and cannot take one for a number', () => {
  const frame = new DataFrame({ age: [20, 40, 50], city: ['a', 'b', 'c'] })
  expect(frame.filter((row) => row.age > 30 && row.city !== 'c').columns.city).toEqual(['b'])
  expect(frame.filter(([age]) => age > 30).rowCount).toBe(2)
  expect(() => frame.filter((age) => age > 30)).toThrow('whole row')
})

test('a Map or a Set in a cell keeps its content', () => {
  const cells = [new Map([['a', 1]]), new Set([2])]
  expect(new DataFrame({ cells }).columns.cells).toEqual(['{"a":1}', '[2]'])
})

test('dates keep their zone', () => {
  const frame = sample().setZone('d', 'Asia/Tokyo')
  const expected = frame.toCSV()
  expect(expected).toContain('09:00')
  for (const copy of Object.values(copies)) {
    frame.columns.d = copy(frame, 'd')
    frame.columns.d = frame.columns.d.slice()
    expect(frame.toCSV()).toBe(expected)
  }
})
