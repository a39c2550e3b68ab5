import fc from 'fast-check'
import { afterAll, describe, expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'
import { sortTable } from '../../src-engine/kernels/sort/sort.ts'
import { SqlNames } from '../../src-engine/steps/sql/sql-names.ts'
import { openDuckDB } from '../support/duckdb.js'
import { sortSql } from '../support/duckdb-sql.js'
import { runExamples } from '../support/markdown-examples.js'
import { executions, indexedTableOf, rowsOf, seededRandom, tableOf } from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const byCodePoint = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b))
const plainOf = (texts) => ({ names: ['t'], types: ['text'], rows: texts.map((text) => [text]) })
const sorted = (texts, execution = executions[0]) =>
  rowsOf(sortTable(tableOf(plainOf(texts)), [{ column: 't' }], execution, 'natural')).flat()
const textsOf = (units, maxLength = 6) => fc.string({ unit: fc.constantFrom(...units), maxLength })

/** Signs, numbers and letters, as [kind, value]. It knows only the characters of `UNITS`. */
function partsOf(text) {
  const bare = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss')
  return (bare.match(/\d+|./gsu) ?? []).map((part) =>
    /\d/.test(part) ? [1, BigInt(part)] : [/\p{L}/u.test(part) ? 2 : 0, part.codePointAt(0) || 1],
  )
}

function reference(a, b) {
  const [left, right] = [a, b].map((text) => partsOf(text).flat())
  const at = left.findIndex((part, index) => part !== right[index])
  if (at < 0 || at >= right.length) return left.length - right.length || byCodePoint(a, b)
  return left[at] < right[at] ? -1 : 1
}

const UNITS = [
  ...'aAbsSßéÉe\u0301 \0-_~€0019яЯ玄🐙',
  '9'.repeat(13),
  '0'.repeat(30),
  'x'.repeat(27),
]

test('orders names, rooms and files as a person would', () => {
  const texts = [
    ['', ' x', '_x', '€5', '🐙', '0', '00', '2', '007', '7', '10', '9'.repeat(27)],
    ['9'.repeat(28), '9'.repeat(255), `1${'0'.repeat(255)}`, 'Adam', 'adam', 'Ærø', 'Agnes'],
    ['Bea', 'Đặng', 'Dawn', 'Emil', 'E\u0301mile', 'Émile', 'Emma', 'Łódź', 'London', "O'Brien"],
    ['O’Neil', 'Oak', 'Øre', 'Oslo', 'Room 2', 'room 2b', 'Room ３', 'Room 10', 'Strasse'],
    ['Straße', 'Strasser', 'v1.9', 'v1.10', 'Zoe', 'Άλφα', 'βήτα', 'ёж', 'Ель', 'Иркутск'],
    ['и\u0306од', 'Йошкар-Ола', 'कुल', 'केक', 'アイ', 'うえ', '第2章', '第10章', null],
  ].flat()
  expect(sorted(texts.toReversed())).toEqual(texts)
})

describe.each(executions)('$threads threads', (execution) => {
  test('agrees with a plain comparator, whatever the storage, and is stable', () => {
    const cell = fc.option(textsOf(UNITS, 4), { freq: 10 })
    const tables = fc
      .array(cell, { minLength: 1, maxLength: 30, size: 'max' })
      .map((cells) => fc.constantFrom(...cells))
      .chain((repeated) => fc.array(fc.tuple(repeated, cell), { maxLength: 80, size: 'max' }))
    const property = fc.property(tables, fc.boolean(), fc.boolean(), (cells, ...descending) => {
      const rows = cells.map((row, position) => [...row, position])
      const plain = { names: ['a', 'b', 'position'], types: ['text', 'text', 'number'], rows }
      const by = (key, { [key]: a }, { [key]: b }) =>
        a === null || b === null
          ? (a === null) - (b === null)
          : reference(a, b) * (descending[key] ? -1 : 1)
      const expected = rows.toSorted((a, b) => by(0, a, b) || by(1, a, b))
      const order = ['a', 'b'].map((column, key) => ({ column, descending: descending[key] }))
      for (const table of [tableOf(plain, execution), indexedTableOf(plain, execution)]) {
        expect(rowsOf(sortTable(table, order, execution, 'natural'))).toEqual(expected)
      }
    })
    fc.assert(property, { seed: 8, numRuns: 40 })
  })
})

test('agrees with Intl.Collator on letters and digits', () => {
  const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' })
  const alphabets = [
    'aAbdeEilnostzZ 0129ßæÆœøØłŁđðħéÉñçšžåüőệþŋəŧ',
    'αΑάβεέηιϊΐσςΣωΏ 019',
    'абгґГдђеёЁєжзѕиіїйЙјклљмнњтћуўчџшщъыьэюяЯ019',
    'あアかがカガんンａＺz０９1٣۴',
  ]
  for (const alphabet of alphabets) {
    const texts = fc.sample(textsOf(alphabet), { seed: 2, numRuns: 3000 })
    const expected = texts.toSorted((a, b) => collator.compare(a, b) || byCodePoint(a, b))
    expect(sorted(texts)).toEqual(expected)
  }
})

test('sorts many distinct texts in many morsels', () => {
  const random = seededRandom(5)
  const numbers = Array.from({ length: 40_000 }, () => Math.floor(10 ** (4 + random() * 8)))
  const texts = (list) => list.map((number) => `${number % 2 ? 'Été' : 'ete'} ${number}`)
  expect(sorted(texts(numbers), { threads: 2, morselRows: 500 })).toEqual(
    texts(numbers.toSorted((a, b) => a - b)),
  )
})

test('the SQL gives the same order, for every character of the living scripts', async () => {
  const ranges = [
    [0, 0x86f],
    [0x900, 0x1a9f],
    [0x1d00, 0x33ff],
    [0xac00, 0xac40],
    [0xf900, 0xffff],
  ]
  const characters = [...ranges, [0x1f300, 0x1f64f]].flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index)),
  )
  const mixed = textsOf([...UNITS, ...'\n!иЙіİΣǿǽ\u0306\u1100\u1161\u11a8क\u093c\u0947ガ\u3099９٠'])
  const texts = [
    ...characters.filter((character) => /\P{Cn}/u.test(character)).map((each) => `${each}1`),
    ...fc.sample(fc.option(mixed), { seed: 1, numRuns: 3000 }),
  ]
  const plain = plainOf(texts)
  await duck.load('texts', plain)
  const select = sortSql(
    { verb: 'sort', keys: [{ column: 't', descending: false }], order: 'natural' },
    {
      input: [{ name: 't', type: 'text' }],
      from: '(SELECT rowid AS _row, t FROM texts)',
      names: new SqlNames(),
    },
  )
  const positions = await duck.rows(`SELECT hex(t) FROM (${select}) ORDER BY _row`)
  const actual = positions.map(([hex]) => hex && Buffer.from(hex, 'hex').toString())
  const expected = sorted(texts)
  const differing = actual.flatMap((text, at) =>
    text === expected[at] ? [] : [[text, expected[at]]],
  )
  expect(differing.slice(0, 5)).toEqual([])
  expect(actual).toHaveLength(texts.length)
})

test('the library goes by code point unless it is asked', () => {
  const df = new DataFrame({ name: ['Zoe', 'adam', 'Émile', 'Bea'] })
  const natural = { order: 'natural' }
  const names = (...args) =>
    df
      .sort('name', ...args)
      .col('name')
      .toArray()
  expect(names()).toEqual(['Bea', 'Zoe', 'adam', 'Émile'])
  expect(names(true, natural)).toEqual(['adam', 'Bea', 'Émile', 'Zoe'])
  expect(names(false, natural)).toEqual(['Zoe', 'Émile', 'Bea', 'adam'])
  expect(df.pivot({ column: 'name', ...natural }).headers).toEqual(names(true, natural))
  expect(() => names(true, { order: 'human' })).toThrow('one of codePoint, natural')
  expect(() => names(true, 'natural')).toThrow('must be an object')
})

test('the example of the manual holds', async () => {
  expect(await runExamples('docs/natural-order.md')).toMatchObject({ examples: 1, claims: 2 })
})
