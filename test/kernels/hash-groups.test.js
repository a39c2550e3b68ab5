import { describe, expect, test } from 'vitest'
import { hashGroups } from '../../src-engine/kernels/group/hash-groups.ts'
import { indexedTableOf, seededRandom, tableOf } from '../support/tables.js'

const ROWS = 60_000
const EXECUTIONS = [
  { threads: 1, morselRows: 65_536 },
  { threads: 2, morselRows: 20_000 },
  { threads: 5, morselRows: 200 },
]

const random = seededRandom(31)
const upTo = (limit) => Math.floor(random() * limit)
const valuesOf = (count, make) => [null, ...Array.from({ length: count }, make)]
const ids = valuesOf(700, () => upTo(2e9))
const reals = [0, -0, Infinity, -Infinity, ...valuesOf(700, () => random() - 0.5)]
/** Every stretch of rows brings keys that the rows before it lack. */
const pick = (values, row) => values[upTo(1 + (values.length * row) / ROWS) % values.length]

function plainOf(types, rowAt) {
  const rows = Array.from({ length: ROWS }, (_, row) => rowAt(row))
  return { names: types.map((_, at) => `key${at}`), types, rows }
}

function groupsOf({ rows }) {
  const numbers = new Map()
  const firsts = []
  const wanted = rows.map((row, at) => {
    const key = JSON.stringify(
      row.map((value) => (typeof value === 'number' ? String(value) : value)),
    )
    if (!numbers.has(key)) numbers.set(key, firsts.push(at) - 1)
    return numbers.get(key)
  })
  return { ids: wanted, firsts }
}

const words = (length, count) => [
  '',
  'a',
  'a\0',
  ...valuesOf(count, () => String(upTo(1e6)).padStart(upTo(length), 'é')),
]
const [short, long] = [words(10, 25_000), words(90, 25_000)]
const rare = ['x'.repeat(40), `${'x'.repeat(40)}y`, 'z'.repeat(300_000), `${'z'.repeat(299_999)}y`]

/** The engine's own, by which two floats fold to `stir(first) ^ second`. */
function stir(key) {
  const mix = (word) => {
    const product = BigInt.asUintN(64, word * 0x9e3779b97f4a7c15n)
    return product ^ (product >> 32n)
  }
  return mix(mix(key ^ (key >> 32n)))
}
const floatOf = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0]
const twins = Array.from({ length: 9 }, (_, at) => 0x3ff5555555555555n + BigInt(at))
  .map((bits) => [floatOf(bits), floatOf(stir(bits))])
  .filter((pair) => !pair.some(Number.isNaN))

const cases = {
  'long ids': plainOf(['number'], (row) => [pick(ids, row)]),
  floats: plainOf(['number'], (row) => [pick(reals, row)]),
  'a float, an id and a date': plainOf(['number', 'number', 'date'], (row) => [
    pick(reals.slice(0, 9), row),
    pick(ids.slice(0, 9), row),
    pick([null, 0, 1.7e12 + 1], row),
  ]),
  'keys that turn out to be many': plainOf(['number'], (row) => [
    row < 0.7 * ROWS ? pick(reals, row) : random(),
  ]),
  'short texts with a few long ones': plainOf(['text', 'number'], (row) => [
    row % 2500 === 1 ? rare[upTo(4)] : short[upTo(short.length)],
    upTo(2),
  ]),
  'long texts': plainOf(['number', 'text'], () => [upTo(2), long[upTo(long.length)]]),
  'rows that an id nearly tells apart': plainOf(['text', 'number', 'text'], (row) => [
    long[row % 7 === 0 ? upTo(2) : 0],
    row % 7 === 0 ? row - (row % 21) : row,
    short[row % 21],
  ]),
  'different keys with one hash': plainOf(['number', 'number'], (row) =>
    row % 1500 === 7 ? twins[upTo(twins.length)] : [random(), random()],
  ),
}

/** Leaves texts as spans, which a table of repeated ones would turn into a dictionary. */
function withSpans(plain) {
  const { vectors } = tableOf(plain)
  return vectors.map((vector) => {
    if (vector.storage.form !== 'dictionary') return vector
    const rows = new Int32Array(new SharedArrayBuffer(4 * ROWS))
    rows.set(vector.storage.codes)
    return { ...vector, storage: vector.storage.entries, rows }
  })
}

describe.each(Object.entries(cases))('%s', (_, plain) => {
  test.each([withSpans, (rows) => indexedTableOf(rows).vectors])(
    'are numbered in order of first appearance %#',
    (build) => {
      const keys = build(plain)
      const wanted = groupsOf(plain)
      for (const execution of EXECUTIONS) {
        const groups = hashGroups(keys, execution)
        expect(wanted.ids.findIndex((id, row) => id !== groups.ids[row])).toBe(-1)
        expect([groups.count, groups.firsts.join()]).toEqual([
          wanted.firsts.length,
          wanted.firsts.join(),
        ])
      }
    },
  )
})
