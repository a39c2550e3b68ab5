// Plain tables (see tables.js) of the values that file formats get wrong.
import fc from 'fast-check'
import { executions, indexedTableOf, plainTables, tableOf, valueKinds } from './tables.js'

const SIGNS = [...'"\',;|\\ \t\n\r<>&=+-@(`*_[]~$#\u0001\u007f\u0085\u2028\uffffé玄🐙a1']
// Other programs' bindings drop a byte-order mark from the start of a value.
const PHRASES = [
  'a\ufeff',
  '\r\n',
  '_x0041_',
  '_x000D',
  '&amp;',
  ']]>',
  '</td>',
  "');--",
  'NA',
  'null',
]

export const awkwardText = fc.string({ unit: fc.constantFrom(...SIGNS, ...PHRASES), maxLength: 6 })

export const awkwardKinds = {
  ...valueKinds,
  number: [
    ...valueKinds.number,
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.maxSafeInteger(),
    fc.constantFrom(Infinity, -Infinity, 2 ** 31, -(2 ** 31), 2 ** 53, 1e21, 5e-324, 1.5),
  ],
  text: [...valueKinds.text, awkwardText, awkwardText],
  date: [...valueKinds.date, fc.integer({ min: -3e13, max: 2.5e14 })],
}

const awkwardName = fc.oneof(
  fc.constantFrom('__proto__', 'constructor', 'a.b', 'unit price', 'select', '2020 total'),
  awkwardText.map((text) => `n${text}e`),
)

export function awkwardTables(options) {
  return plainTables({ kinds: awkwardKinds, maxRows: 24, ...options }).chain((plain) => {
    const { length } = plain.names
    return fc
      .uniqueArray(awkwardName, { minLength: length, maxLength: length })
      .map((names) => ({ ...plain, names }))
  })
}

/** Calls `check(plain, table, execution)` for random tables, in each storage and thread count. */
export function forTables(tables, numRuns, check) {
  const builders = fc.constantFrom(tableOf, indexedTableOf)
  const runs = fc.constantFrom(...executions)
  const property = fc.asyncProperty(tables, builders, runs, async (plain, build, execution) => {
    await check(plain, build(plain), execution)
  })
  const factor = Number(process.env.OCTOPUS_TEST_FACTOR ?? 1)
  return fc.assert(property, { seed: 20_240_229, numRuns: numRuns * factor })
}

/** A plain table from columns by name. Types follow the first value; a `Date` makes a date. */
export function plainFrom(columns) {
  const lists = Object.values(columns)
  const types = lists.map((values) => {
    const first = values.find((value) => value !== null)
    if (first instanceof Date) return 'date'
    return typeof first === 'number' || typeof first === 'boolean' ? typeof first : 'text'
  })
  const rows = lists[0].map((_, row) =>
    lists.map((values) => (values[row] instanceof Date ? values[row].getTime() : values[row])),
  )
  return { names: Object.keys(columns), types, rows }
}

export const tableFrom = (columns) => tableOf(plainFrom(columns))
