import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedColumn, expectedTable } from './model.js'
import { read, record, scalar, settings, value, writer } from './support.js'

const runs = Number(process.env.FUZZ_RUNS ?? 80)
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 20, numRuns: runs })
/** In several rounds, since a record takes the quick way only once its keys are known. */
const records = fc
  .tuple(fc.array(record, { minLength: 2, maxLength: 5 }), fc.constantFrom(1, 5))
  .map(([some, rounds]) => Array(rounds).fill(some).flat())

async function expectTable(content, options, expected) {
  const { names, types, rows } = await read(content, options)
  expect({ names, types, rows }).toEqual(expected)
}

test('an array of objects', () =>
  check(records, writer, settings, (json, write, options) => {
    const text = write(json)
    return expectTable(text, options, expectedTable(JSON.parse(text)))
  }))

test('JSON Lines and concatenated values', () =>
  check(
    records,
    writer,
    fc.constantFrom('\n', '\r\n', '\n\n', ' ', ''),
    settings,
    (json, write, gap, options) =>
      expectTable(gap + json.map(write).join(gap) + gap, options, expectedTable(json)),
  ))

test('the largest array inside a wrapper', () =>
  check(records, scalar, writer, settings, (json, note, write, options) => {
    const fewer = json.slice(1)
    const wrapper = { before: fewer, note, page: { ids: [1, 2, 3], rows: json }, after: fewer }
    return expectTable(write(wrapper), options, expectedTable(json))
  }))

test('an array of arrays', () =>
  check(
    fc.array(fc.tuple(scalar, value), { minLength: 1 }),
    writer,
    settings,
    (json, write, options) => {
      const lists = json.map((row) => [0, ...row])
      const objects = lists.map(([column_1, column_2, column_3]) => ({
        column_1,
        column_2,
        column_3,
      }))
      return expectTable(write(lists), options, expectedTable(objects))
    },
  ))

test('an object of equal-length arrays', () =>
  check(
    fc.array(fc.tuple(scalar, fc.option(fc.integer()))),
    writer,
    settings,
    (json, write, options) => {
      const [x, y] = [0, 1].map((index) => json.map((row) => row[index]))
      const columns = [x, y].map(expectedColumn)
      return expectTable(write({ x, y }), options, {
        names: ['x', 'y'],
        types: columns.map(({ type }) => type),
        rows: json.map((_, row) => columns.map(({ values }) => values[row])),
      })
    },
  ))

test('numbers have the bits of Number(text)', () => {
  const spelling = fc.stringMatching(/^-?(0|[1-9]\d{0,13})(\.\d{1,22})?([eE][+-]?\d{1,3})?$/, {
    size: 'medium',
  })
  return check(fc.array(spelling, { minLength: 20, maxLength: 60 }), async (texts) => {
    for (const values of [texts, texts.map((text) => `{"n":${text}}`)]) {
      expect((await read(`[${values}]`)).rows.flat()).toEqual(texts.map(Number))
    }
  })
})

test('records that overflow a batch, in slots or in escaped strings', () => {
  const json = Array.from({ length: 1300 }, (_, n) => ({
    ...Object.fromEntries(Array.from('abcdefghij', (key) => [key, n < 600 ? `line\n${n}` : key])),
    items: Array.from({ length: n === 1200 ? 600 : n < 600 ? 0 : n % 3 }, (_, index) => ({
      index,
    })),
  }))
  return expectTable(JSON.stringify(json), {}, expectedTable(json))
})

test('more keys than the quick way can learn', () => {
  const json = Array.from({ length: 3 }, (_, row) =>
    Object.fromEntries(Array.from({ length: 1100 }, (_, n) => [`k${n}`, n + row])),
  )
  return expectTable(JSON.stringify(json), {}, expectedTable(json))
})

test('a table with far more cells than the file has bytes', () => {
  const json = Array.from({ length: 150 }, (_, n) => ({ [`k${n % 140}`]: n < 145 ? n : 'late' }))
  return expectTable(JSON.stringify(json), { chunkBytes: 1500 }, expectedTable(json))
})

test('a partial source gives the whole records before the cut', () =>
  check(
    fc.array(fc.record({ id: fc.nat(), note: fc.constant('"},{') }), { minLength: 3 }),
    fc.nat(),
    fc.nat(2),
    settings,
    async (json, cut, form, options) => {
      const lines = json.map((one) => JSON.stringify(one))
      const text = [lines.join('\n'), `[${lines}]`, `{"n":1,"rows":[${lines}]}`][form]
      const first = text.indexOf(lines[0]) + lines[0].length + 2
      const part = text.slice(0, first + (cut % (text.length - first)))
      const { rows } = await read(part, { ...options, partial: true })
      const begun = part.split('{"id"').length - 1
      expect(rows.length).toBeGreaterThanOrEqual(Math.max(1, begun - 1))
      expect(rows).toEqual(json.slice(0, rows.length).map(Object.values))
    },
  ))
