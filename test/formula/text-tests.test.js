import { expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { computeVector, quoteValue } from '../../src-engine/formula/index.ts'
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
