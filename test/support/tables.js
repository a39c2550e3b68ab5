// A plain table is { names, types, rows }: rows of numbers, strings, booleans and null, with
// milliseconds for dates.
import fc from 'fast-check'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { vectorFromValues } from '../../src-engine/kernels/build-vector.ts'
import { takeRows } from '../../src-engine/kernels/take.ts'
import { allocate } from '../../src-engine/runtime/memory.ts'

/** One, two and five threads, with morsels so small that every table is split. */
export const executions = [
  { threads: 1, morselRows: 65536 },
  { threads: 2, morselRows: 7 },
  { threads: 5, morselRows: 2 },
]

export function tableOf({ names, types, rows }, execution = executions[0]) {
  const vectors = types.map((type, column) =>
    vectorFromValues(
      type,
      rows.map((row) => row[column]),
      execution,
    ),
  )
  return { names, vectors, rowCount: rows.length }
}

/** The same table behind a row index, with text kept as spans instead of a dictionary. */
export function indexedTableOf(plain, execution = executions[0]) {
  const { length } = plain.rows
  const filler = Array.from({ length: 1100 + 3 * length }, (_, row) =>
    plain.types.map((type) => (type === 'text' ? `filler ${row}` : null)),
  )
  const stored = tableOf({ ...plain, rows: [...plain.rows.toReversed(), ...filler] })
  const positions = allocate(Int32Array, length)
  for (let i = 0; i < length; i++) positions[i] = length - 1 - i
  return takeRows(stored, positions, execution)
}

export function rowsOf(table) {
  const columns = table.vectors.map((vector) => readValues(vector))
  return Array.from({ length: table.rowCount }, (_, row) => columns.map((values) => values[row]))
}

export function plainOf(table) {
  return {
    names: [...table.names],
    types: table.vectors.map(({ type }) => type),
    rows: rowsOf(table),
  }
}

const scaled = (min, max, scale) => fc.integer({ min, max }).map(scale)

/** For each type, kinds of column that end up in different storage. */
export const valueKinds = {
  number: [
    fc.integer({ min: -2, max: 3 }),
    fc.integer({ min: -40_000, max: 40_000 }),
    fc.integer(),
    scaled(-99_999, 99_999, (cents) => cents / 100),
    fc.constantFrom(0, -0, 0.1, 0.1 + 0.2, -1 / 3, 1e9 + 0.5, 1e-7),
    scaled(-1e9, 1e9, (n) => n / 7),
  ],
  text: [
    fc.constantFrom('a', 'b', 'B', '', 'ab'),
    fc.string({ unit: fc.constantFrom('a', 'b', ' ', 'é', '玄', '\uffee', '🐙'), maxLength: 9 }),
    scaled(0, 30, (n) => `a long shared prefix ${n}`),
  ],
  date: [
    scaled(19_000, 19_005, (days) => days * 86_400_000),
    scaled(-1e9, 2e9, (seconds) => seconds * 1000),
    fc.integer({ min: 0, max: 2e12 }),
  ],
  boolean: [fc.boolean()],
}

/** Terms for `ORDER BY` that give the natural order of a column of `valueKinds`. */
export function naturalTerms(column, type) {
  if (type !== 'text') return column
  const folded = `replace(lower(strip_accents(${column})), '🐙', '#')`
  return `regexp_replace(${folded}, ' (\\d)$', ' 0\\1'), ${column}`
}

/** Random plain tables with missing values and repeats. Columns are named c0, c1, ... */
export function plainTables({ types, maxColumns = 4, maxRows = 60, kinds = valueKinds } = {}) {
  const typeLists = types
    ? fc.constant(types)
    : fc.array(fc.constantFrom(...Object.keys(kinds)), { minLength: 1, maxLength: maxColumns })
  const cellsOf = (type) =>
    fc
      .tuple(fc.constantFrom(...kinds[type]), fc.boolean())
      .map(([values, holes]) => (holes ? fc.option(values, { freq: 4 }) : values))
  return typeLists.chain((chosen) =>
    fc
      .tuple(...chosen.map(cellsOf))
      .chain((cells) =>
        fc
          .array(fc.tuple(...cells), { maxLength: maxRows, size: 'max' })
          .map((rows) => ({ names: chosen.map((_, index) => `c${index}`), types: chosen, rows })),
      ),
  )
}

/** A repeatable source of numbers from 0 up to 1, for data too large for fast-check. */
export function seededRandom(seed) {
  let state = seed
  return () => {
    state = (state + 0x6d2b79f5) | 0
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad)
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32
  }
}
