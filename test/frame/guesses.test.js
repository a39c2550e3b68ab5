import { expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'

const sample = () =>
  new DataFrame({
    a: [1.26, null],
    b: [-2, 5],
    on: [true, null],
    day: [new Date('2024-03-01'), null],
    text: ['01/02/2024', '10'],
  })
/** The codes of the warnings of a call, wherever its verb leaves them. */
function warningsOf(call) {
  const frame = sample()
  const result = call(frame)
  const { warnings } = result instanceof DataFrame ? result : frame
  return warnings.map(({ code }) => code).filter((code) => code !== 'cast')
}

test.each([
  ['option', (df) => df.abs('a', 'b')],
  ['option', (df) => df.sum('a', 'b')],
  ['option', (df) => df.counts('a', 'b')],
  ['option', (df) => df.sample(2, { replacement: false })],
  ['option', (df) => df.cast('text', 'number', { decimals: ',' })],
  ['option', (df) => df.pivot({ column: 'on', values: 'b' })],
  ['option', (df) => df.toCSV({ sep: ';' })],
  ['callback', (df) => df.map('b', (value, row) => value * row)],
  ['callback', (df) => df.filter((_, b) => b > 0)],
  ['callback', (df) => df.filter('a', (a, b) => b > a)],
  ['callback', (df) => df.with_columns({ name: 'c', formula: (row) => row })],
  ['value-type', (df) => df.where(2024, 'day', '>=')],
  ['value-type', (df) => df.where(9, 'text', '>')],
  ['value-type', (df) => df.setVal(0, 'on', 5)],
  ['value-type', (df) => df.fillNA(1)],
  ['value-type', (df) => df.fillNA(new Date(0), 'a')],
  ['day-order-guessed', (df) => df.cast('text', 'date')],
])('%s is the warning of %s', (code, call) => {
  expect(warningsOf(call)).toEqual([code])
})

test.each([
  (df) => ['a', 'b'].map(df.sum, df),
  (df) => df.sample(2, { replace: false, seed: 1 }),
  (df) => df.toCSV({ delimiter: ';' }),
  (df) => df.where(Date.UTC(2024, 0), 'day', '>='),
  (df) => df.where(10, 'text'),
  (df) => df.fillNA(0, ['a', 'on']),
  (df) => df.dropNA().fillNA(1),
  (df) => df.cast('text', 'date', { dayFirst: false }),
  (df) => df.setVal(1, 'text', '01/13/2024').cast('text', 'date'),
  (df) => df.setVal(1, 'text', '13/01/2024').cast('text', 'date'),
])('%s has no warning', (call) => {
  expect(warningsOf(call)).toEqual([])
})

test('round takes a number of digits', () => {
  expect(sample().round('a', 1).col('a').toArray()).toEqual([1.3, null])
  expect(() => sample().round('a', 'b')).toThrow('digits')
})

test('a value is compared with a single-precision column as that column holds it', () => {
  const frame = sample().cast('a', 'f32')
  expect([frame.where(1.26, 'a').rowCount, frame.removeAll(1.26, 'a').rowCount]).toEqual([1, 1])
})

test('a declared dtype outlasts fills, edits and appends that fit it', () => {
  const frame = () => sample().select('a').cast('a', 'i32')
  const kept = [
    frame().fillNA(2),
    frame().fillDown(),
    frame().setVal(0, 'a', 3),
    frame().concat(frame()),
  ]
  expect(kept.flatMap(({ dtypes }) => dtypes)).toEqual(Array(4).fill('i32'))
  expect(frame().fillNA(0.5).dtypes).toEqual(['f64'])
})

test('ids of appended frames are not decoded with the labels of the first', () => {
  const labelled = (...k) => new DataFrame({ k }).with_label({ input: 'k' })
  const mixed = labelled('b', 'a').concat(labelled('c', 'b'))
  expect([[...mixed.series('k_indexed')], mixed.warnings]).toMatchObject([
    [0, 1, 0, 1],
    [{ code: 'labels' }],
  ])
  expect([...labelled('b').concat(labelled('b')).series('k_indexed')]).toEqual(['b', 'b'])
})

test('a frame of one column is that column, and a column is no number', () => {
  const frame = sample()
  expect(frame.appendCol(frame.select('day'), 'again').row(0).at(-1)).toEqual(
    new Date('2024-03-01'),
  )
  expect(() => frame.setCol('c', frame)).toThrow('list of values')
  expect(() => frame.b > 1).toThrow('is a whole column')
  expect(() => frame.matrix(async () => 1)).toThrow('synchronous')
  expect(frame.col('b').add(frame.col('day')).type).toBe('date')
})
