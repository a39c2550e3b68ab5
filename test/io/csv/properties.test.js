// Random tables are spelled out as CSV here, so the table itself is the independent answer.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseNumberText } from '../../../src-engine/columns/parse/parse-number.ts'
import { scratchFiles, splits } from '../../support/read-files.js'
import { plainTables, seededRandom, valueKinds } from '../../support/tables.js'

const { read } = scratchFiles()

const AWKWARD = ['a', 'é', '玄', '🐙', ' ', ',', ';', '\t', '|', '"', '\n', '\r\n', '\r', '7', "'"]
const kinds = {
  ...valueKinds,
  number: [...valueKinds.number, fc.double({ noNaN: true, min: -9e15, max: 9e15 })],
  text: [
    fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 12 }).map((text) => `${text}x`),
    fc
      .string({ unit: fc.constantFrom('1,a\n', '"', '2,"b"\n', 'long '), maxLength: 30 })
      .map((text) => `x${text}`),
  ],
}

const styles = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  lineEnds: fc.array(fc.constantFrom('\n', '\r\n', '\r', '\n\n'), { minLength: 1, maxLength: 3 }),
  quoteAll: fc.boolean(),
  finalBreak: fc.boolean(),
  mark: fc.constantFrom('', '\ufeff'),
})

function spell({ names, types, rows }, { delimiter, lineEnds, quoteAll, finalBreak, mark }) {
  const cell = (value, type) => {
    if (value === null) return ''
    let text = Object.is(value, -0) ? '-0' : String(value)
    if (type === 'date') text = new Date(value).toISOString().replace(/T00:00:00.000Z|.000Z/, '')
    return quoteAll || /^ *"|[\r\n,;\t|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  }
  const lines = [names, ...rows.map((row) => row.map((value, at) => cell(value, types[at])))]
  const ends = lines.map((_, at) =>
    at < rows.length || finalBreak ? lineEnds[at % lineEnds.length] : '',
  )
  return mark + lines.map((cells, at) => cells.join(delimiter) + ends[at]).join('')
}

describe.each(splits)(
  'with $execution.threads threads and ranges of $chunkBytes bytes',
  (split) => {
    test('reads back any table, however it is spelled', async () => {
      const readsBack = async (plain, style) => {
        const rows = plain.rows.filter((row) => row.some((value) => value !== null))
        const types = plain.types.map((type, at) =>
          rows.some((row) => row[at] !== null) ? type : 'text',
        )
        const { names, warnings, ...result } = await read(spell(plain, style), {}, split)
        expect({ names, types: result.types, rows: result.rows }).toEqual({
          names: plain.names,
          types,
          rows,
        })
        expect(warnings).toEqual([])
      }
      const property = fc.asyncProperty(plainTables({ kinds, maxRows: 25 }), styles, readsBack)
      await fc.assert(property, { seed: 21, numRuns: Number(process.env.FUZZ_RUNS ?? 150) })
    })

    test('keeps every cell as written when one value makes the column text', async () => {
      const cells = fc.constantFrom(
        '1.50',
        '-0',
        '+7',
        '1e3',
        'NA',
        ' 12',
        '2024-01-05',
        'TRUE',
        '$5',
        '0',
      )
      const staysText = async (column, odd) => {
        const written = column.toSpliced(odd % (column.length + 1), 0, 'word')
        const text = `id,value\n${written.map((cell, row) => `${row},${cell}\n`).join('')}`
        expect((await read(text, {}, split)).columns.value).toEqual(written)
      }
      await fc.assert(fc.asyncProperty(fc.array(cells), fc.nat(), staysText), {
        seed: 22,
        numRuns: 60,
      })
    })
  },
)

test('the fast loops read short cells exactly as the general parser does', async () => {
  const random = seededRandom(23)
  const cellOf = () =>
    Array.from(
      { length: 1 + random() * random() * 18 },
      () => '0001234599..--:/'[(random() * 16) | 0],
    ).join('')
  const cells = Array.from({ length: 40_000 }, cellOf)
  const overrides = { types: { v: 'number' }, decimal: '.' }
  const { columns } = await read(`n,v\n${cells.map((cell) => `1,${cell}\n`).join('')}`, overrides)
  const expected = cells
    .map((cell) => parseNumberText(cell))
    .map((value) => (Number.isNaN(value) ? null : value))
  expect(cells.filter((_, row) => !Object.is(columns.v[row], expected[row]))).toEqual([])
  expect(expected.filter((value) => value !== null).length).toBeGreaterThan(10_000)
})

test('the loop for small whole numbers stops at any other cell, in any place', async () => {
  const random = seededRandom(9)
  const others = ['', '0', '00', '07', '010', '0100', '10000', '-1', '1.5', ' 1', '1x', '/', ':']
  const small = () => String(Math.floor(10 ** (4 * random())))
  const columns = others.flatMap((other) =>
    Array.from({ length: 9 }, (_, place) =>
      Array.from({ length: 14 }, (_, row) => (row === place ? other : small())),
    ),
  )
  const lines = columns[0].map((_, row) => columns.map((cells) => cells[row]).join())
  const table = await read(lines.join('\n'), { header: false, delimiter: ',' })
  const isText = (cells) => cells.some((cell) => /^0\d|[x/:]/.test(cell))
  const expected = columns.map((cells) =>
    cells.map((cell) => (cell === '' ? null : isText(cells) ? cell : Number(cell))),
  )
  expect(Object.values(table.columns)).toEqual(expected)
})

test('long decimals get the bits of Number, also next to the middle between two doubles', async () => {
  const random = seededRandom(10)
  const digits = (count) => Array.from({ length: count }, () => Math.floor(random() * 10)).join('')
  const cells = Array.from({ length: 60_000 }, (_, row) => {
    const units = String(Math.floor(10 ** (16 * random() ** 2)) - 1)
    const zeros = units === '0' ? '0'.repeat(random() * 8) : ''
    const decimals = zeros + digits(Math.max(1, 14 - units.length + random() * 9))
    // From 2^49 on, doubles are an eighth apart.
    const middle = `${2 ** 49 + Math.floor(random() * 1e14)}.${['0625', '1875', '0624', '1876'][row % 4]}`
    return (random() < 0.3 ? '-' : '') + (random() < 0.1 ? middle : `${units}.${decimals}`)
  })
  for (const mark of '.,') {
    const { columns } = await read(
      `n;v\n${cells.map((cell) => `1;${cell.replace('.', mark)}\n`).join('')}`,
    )
    expect(cells.filter((cell, row) => columns.v[row] !== Number(cell))).toEqual([])
  }
})
