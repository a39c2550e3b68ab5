// Random tables are spelled out as CSV here, so the table itself is the independent answer.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { scratchFiles, splits } from '../../support/read-files.js'
import { plainTables, valueKinds } from '../../support/tables.js'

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
        // Unless the quote is named, lines of a tab file that are whole rows stay rows.
        const isOpen =
          style.delimiter === '\t' &&
          rows.flat().some((value) => /\t[^]*[\r\n]|[\r\n][^]*\t/.test(value))
        const { names, warnings, ...result } = await read(
          spell(plain, style),
          isOpen ? { quote: '"' } : {},
          split,
        )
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
