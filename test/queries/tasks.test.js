import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readRow, readWindow } from '../../src-engine/workspace/views/row-window.ts'
import { copyText } from '../../src-engine/queries/copy-text.ts'
import { countMatches } from '../../src-engine/queries/count-matches.ts'
import { findNext } from '../../src-engine/queries/find-next.ts'
import { summarize } from '../../src-engine/queries/summarize.ts'
import { exactText } from '../../src-renderer/format/value.ts'
import { executions, indexedTableOf, plainTables, tableOf } from '../support/tables.js'

const settings = { seed: 5, numRuns: 150 }
const stored = fc.constantFrom(tableOf, indexedTableOf)

test('the search finds and counts the cells that a walk over the shown texts finds', async () => {
  const choices = fc.record({
    store: stored,
    execution: fc.constantFrom(...executions),
    from: fc.option(fc.nat()),
    sought: fc.nat(),
    cut: fc.tuple(fc.nat(20), fc.integer({ min: 1, max: 6 })),
    backwards: fc.boolean(),
    matchCase: fc.boolean(),
  })
  const property = fc.asyncProperty(
    plainTables({ maxRows: 30 }),
    choices,
    async (plain, choice) => {
      const { store, execution, from, sought, cut, backwards, matchCase } = choice
      const cells = plain.rows.flatMap((values, row) =>
        values.map((value, column) => ({
          cell: { row, column },
          text: value === null ? '' : exactText(value, { type: plain.types[column] }),
        })),
      )
      const letters = [...(cells[sought % cells.length]?.text ?? '')]
      const text = letters.splice(cut[0] % letters.length, cut[1]).join('') || 'B'
      if (backwards) cells.reverse()
      const start = from === null || cells.length === 0 ? -1 : from % cells.length
      const fold = (value) => (matchCase ? value : value.toLowerCase())
      const expected = [...cells.slice(start + 1), ...cells].find((cell) =>
        fold(cell.text).includes(fold(text)),
      )
      const search = { table: store(plain), text, after: cells[start]?.cell, backwards, matchCase }
      expect(await findNext(search, execution)).toEqual(expected?.cell ?? null)
      const matching = cells.filter((cell) => fold(cell.text).includes(fold(text)))
      expect(await countMatches(search, execution)).toBe(matching.length)
    },
  )
  await fc.assert(property, settings)
})

test.each([
  ['5" pipe', '5" pipe'],
  [null, ''],
  ['=1+1', "'=1+1"],
  ['"=1+1"', '"""=1+1"""'],
  ['a\t=1+1', '"a\t=1+1"'],
])('the one cell %j is copied as %j', (value, copied) => {
  const table = tableOf({ names: ['a'], types: ['text'], rows: [[value]] })
  expect(copyText({ table, header: false }, executions[0]).text).toBe(copied)
})

test('a summary counts every cell and sums the numbers', () => {
  const property = fc.property(
    plainTables(),
    stored,
    fc.constantFrom(...executions),
    (plain, store, execution) => {
      const numbers = plain.rows.flatMap((row) =>
        row.filter((value, column) => value !== null && plain.types[column] === 'number'),
      )
      const summary = summarize(store(plain), execution)
      const cells = plain.rows.flat()
      expect(summary).toMatchObject({
        cells: cells.length,
        present: cells.filter((value) => value !== null).length,
        numbers: numbers.length,
      })
      if (numbers.length === 0) return void expect(summary.sum).toBeNull()
      expect(summary.sum).toBeCloseTo(
        numbers.reduce((a, b) => a + b),
        3,
      )
      expect([summary.min + 0, summary.max + 0]).toEqual([
        Math.min(...numbers) + 0,
        Math.max(...numbers) + 0,
      ])
    },
  )
  fc.assert(property, settings)
})

test.for([
  [[1e16, 1, -1e16, 1], 2],
  [[Infinity, 1], Infinity],
  [[Infinity, -Infinity], null],
])('the sum of %j', ([values, sum]) => {
  const table = tableOf({ names: ['n'], types: ['number'], rows: values.map((value) => [value]) })
  for (const execution of executions) expect(summarize(table, execution).sum).toBe(sum)
})

test('a window cuts long text between characters, and a row has it whole', () => {
  const texts = ['é'.repeat(500), `a${'🐙'.repeat(4000)}`, null]
  const table = tableOf({ names: ['t'], types: ['text'], rows: texts.map((text) => [text]) })
  const { columns } = readWindow(table, { from: 0, to: 9, columns: [0] })
  expect(columns).toEqual([[texts[0], `a${'🐙'.repeat(249)}…`, null]])
  expect(readRow(table, 1)).toEqual([texts[1]])
})

test('free text is searched in any letter case as a regular expression would search it', async () => {
  const letters = Array.from({ length: 0x1f000 }, (_, point) => String.fromCodePoint(point)).filter(
    (letter) => letter.toLowerCase() !== letter.toUpperCase(),
  )
  const table = indexedTableOf({
    names: ['t'],
    types: ['text'],
    rows: letters.map((letter) => [letter]),
  })
  for (const text of [...'iIİıskſßẞσςµǅθϴᾳΐﬅ𐐀', ...letters.filter((_, at) => at % 40 === 0)]) {
    const pattern = new RegExp(text, 'iu')
    const expected = letters.filter((letter) => pattern.test(letter)).length
    expect(await countMatches({ table, text }, executions[0]), text).toBe(expected)
  }
})

test('the search takes the long s and the Kelvin sign for their letters, however far away', async () => {
  const odd = ['ſun', '\u212ailo', 'ſ\u212ay', 'Straße', 'plain']
  const texts = [...Array.from({ length: 3000 }, (_, row) => `row ${row}`), ...odd]
  const plain = { names: ['text'], types: ['text'], rows: texts.map((text) => [text]) }
  for (const table of [tableOf(plain), indexedTableOf(plain)]) {
    for (const [at, text] of ['SUN', 'kilo', 'sky', 'STRAßE', 'LAIN'].entries()) {
      const search = { table, text }
      expect(await findNext(search, executions[1])).toEqual({ row: 3000 + at, column: 0 })
      expect(await countMatches(search, executions[1])).toBe(1)
    }
    expect(await findNext({ table, text: 'absent' }, executions[1])).toBeNull()
  }
})
