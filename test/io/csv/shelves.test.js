// In a large file, a column is built in the memory where the pieces of an earlier one lay.
import { expect, test } from 'vitest'
import { readValues } from '../../../src-engine/columns/read-value.ts'
import { readTable } from '../../../src-engine/io/read-table.ts'
import { scratchFiles } from '../../support/read-files.js'

const { write } = scratchFiles()
const ROWS = 600_000
const COLUMNS = {
  small: (row) => 1 + (row % 9),
  gaps: (row) => (row > 100_000 && row < 500_000 ? null : 1 + (row % 7)),
  holes: (row) => (row % 5 === 0 ? null : 1 + (row % 3)),
  widens: (row) => (row < 50_000 ? 100_000 + (row % 10) : 100_000 + row),
  unique: (row) => (row % 1000 === 999 ? null : `key ${1_000_000 + row}`),
  wide: (row) => 1_000_000 + ((row * 7919) % 1_000_000),
  repeats: (row) => `id${100_000 + (row % 70_000)}`,
  turns: (row) => (row === ROWS - 2 ? 'word' : String(row % 10)),
  last: (row) => row % 2,
}

test('every value survives, also if its column is sparse, grows wider or turns to text', async () => {
  const makers = Object.values(COLUMNS)
  const lines = Array.from({ length: ROWS }, (_, row) => makers.map((make) => make(row)).join())
  const { table } = await readTable(write([Object.keys(COLUMNS).join(), ...lines].join('\n')), {
    overrides: {},
    execution: { threads: 3, morselRows: 65_536 },
  })
  expect(table.rowCount).toBe(ROWS)
  const firstWrong = table.vectors.map((vector, at) =>
    readValues(vector).findIndex((value, row) => value !== makers[at](row)),
  )
  expect(firstWrong).toEqual(makers.map(() => -1))

  const codes = table.vectors.flatMap(({ storage }) => storage.codes ?? [])
  const shares = codes.map(({ buffer, byteLength }) => buffer.byteLength / byteLength)
  expect(shares.filter((share) => share > 1).length).toBeGreaterThan(2)
  expect(Math.max(...shares)).toBeLessThanOrEqual(1.25)
})

test('the columns of a wide file take their turns in groups', async () => {
  const [rows, width] = [17_000, 300]
  const valueOf = (row, column) =>
    column % 50 === 7 && row > 9000 ? 0.5 : 1 + ((row * 31 + column) % 9)
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: width }, (_, column) => valueOf(row, column)).join(),
  )
  const { table } = await readTable(write(lines.join('\n')), {
    overrides: { header: false },
    execution: { threads: 3, morselRows: 65_536 },
  })
  const firstWrong = table.vectors.map((vector, column) =>
    readValues(vector).findIndex((value, row) => value !== valueOf(row, column)),
  )
  expect(firstWrong).toEqual(Array(width).fill(-1))
  const reused = table.vectors.filter(({ storage }) => storage.codes.buffer.byteLength > rows)
  expect(reused.length).toBeGreaterThan(width / 2)
})
