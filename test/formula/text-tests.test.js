import { expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { computeVector, filterTable, quoteValue } from '../../src-engine/formula/index.ts'
import { executions, indexedTableOf, seededRandom, tableOf } from '../support/tables.js'

const random = seededRandom(11)
const LETTERS = ['a', 'a', 'a', 'b', '\0', 'é', '\uffee', '🐙']
const word = (length) =>
  Array.from({ length }, () => LETTERS[Math.floor(random() * LETTERS.length)]).join('')

const texts = Array.from({ length: 4000 }, (_, row) => (row % 50 ? word(row % 13) : null))
const plain = { names: ['t'], types: ['text'], rows: texts.map((text) => [text]) }
const tables = [tableOf(plain), indexedTableOf(plain)]
const parts = ['', 'a', 'a\0', 'aa\0', 'aaaa', '\uffee', ...texts.slice(1, 14)]

const quote = (text) => quoteValue(text, 'text')
const order = (text, part) => Buffer.compare(Buffer.from(text), Buffer.from(part))

function expectAnswers(formula, answer) {
  const expected = texts.map((text) => (text === null ? null : answer(text)))
  expect(tables.map(({ vectors }) => vectors[0].storage.form)).toEqual(['dictionary', 'spans'])
  for (const table of tables) {
    expect(readValues(computeVector(table, formula, executions[0])), formula).toEqual(expected)
  }
}

test.each([
  ['t = ?', (text, part) => text === part],
  ['t != ?', (text, part) => text !== part],
  ['t < ?', (text, part) => order(text, part) < 0],
  ['t <= ?', (text, part) => order(text, part) <= 0],
  ['t > ?', (text, part) => order(text, part) > 0],
  ['t >= ?', (text, part) => order(text, part) >= 0],
  ['starts_with(t, ?)', (text, part) => text.startsWith(part)],
  ['ends_with(t, ?)', (text, part) => text.endsWith(part)],
])('%s tells apart texts that nearly match', (template, answer) => {
  for (const part of parts) {
    expectAnswers(template.replace('?', quote(part)), (text) => answer(text, part))
  }
})

test.each([
  ['t = ?', (text, part) => text === part],
  ['? != t', (text, part) => text !== part],
  ['not (t = ?)', (text, part) => text !== part],
  ['not (t != ?)', (text, part) => text === part],
  ["t in (?, 'aaaaaaaaaa')", (text, part) => text === part || text === 'aaaaaaaaaa'],
  ["not (t in (?, 'b'))", (text, part) => text !== part && text !== 'b'],
  ["t = ? and t != 'a'", (text, part) => text === part && text !== 'a'],
])('a filter by %s reads the texts that have the same sketch', (template, answer) => {
  const execution = { threads: 2, morselRows: 256 }
  for (const part of [...parts, 'aaaaaaaaaaaa', ...texts.slice(1000, 1020).filter(Boolean)]) {
    const formula = template.replace('?', quote(part))
    expect(readValues(filterTable(tables[1], formula, execution).vectors[0]), formula).toEqual(
      texts.filter((text) => text !== null && answer(text, part)),
    )
  }
})

test('a filter tells apart long texts that differ only where no sketch looks', () => {
  const rows = Array.from({ length: 2000 }, (_, row) => [`same-${1000 + row}-${'x'.repeat(60)}`])
  const table = indexedTableOf({ names: ['t'], types: ['text'], rows })
  const filtered = (formula) =>
    readValues(filterTable(table, formula, { threads: 1, morselRows: 256 }).vectors[0])
  expect(filtered(`t = ${quote(rows[7][0])}`)).toEqual(rows[7])
  expect(filtered(`t != ${quote(rows[7][0])}`)).toEqual(rows.flat().filter((_, row) => row !== 7))
})

test('a list holds only its own texts, even among others with the same length and ends', () => {
  const list = [...parts, ...texts.filter((text, row) => text !== null && row % 3 === 0)]
  expectAnswers(`t in (${list.map(quote).join(', ')})`, (text) => list.includes(text))
})

test.each(['isnull(t)', 'isnull(lower(t))'])('%s finds the missing texts', (formula) => {
  const expected = texts.map((text) => text === null)
  for (const table of tables) {
    expect(readValues(computeVector(table, formula, executions[0]))).toEqual(expected)
  }
})
