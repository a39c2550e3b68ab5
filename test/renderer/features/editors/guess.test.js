import { expect, test } from 'vitest'
import { operandAs, parseNumber } from '../../../../src-renderer/forms/operand.ts'
import {
  guessConversion,
  guessSplit,
  guessWidth,
  lookOf,
} from '../../../../src-renderer/features/editors/guess.ts'

test.each([
  [['Doe, Jane Ann', 'Roe, Rick', null], ', ', 2],
  [['a|b|c', 'd e|f'], '|', 3],
  [['Jane Doe', 'Rick Roe', 'Ann Lee-Ray'], ' ', 2],
  [['one'], ',', 2],
])('%j is split at %j into %i', (values, separator, pieces) => {
  expect(guessSplit(values)).toEqual({ separator, pieces })
})

test.each([
  [['1,234', '5.5', 'lost'], { type: 'number' }],
  [['1.234,5', '7,25'], { type: 'number', decimal: ',' }],
  [['2024-01-05', '2024-01-31', 'soon'], { type: 'date' }],
  [['01/02/2024', '25/02/2024'], { type: 'date', dayFirst: true }],
  [['Yes', 'no', 'maybe'], { type: 'boolean' }],
])('%j is meant as %j', (values, conversion) => {
  expect(guessConversion(values)).toEqual(conversion)
})

test.each([
  [{ bounds: [-74.5, 132], decimals: 1 }, 20],
  [{ bounds: [0, 0.7], decimals: 3 }, 0.05],
  [{ bounds: [1, 4], decimals: 0 }, 1],
  [{}, 10],
])('bins of %j are %d wide', (column, width) => {
  expect(guessWidth(column)).toBe(width)
})

test('a typed number is never taken for another', () => {
  expect(['1,234.5', ' -.5 ', '1e3', '7.'].map(parseNumber)).toEqual([1234.5, -0.5, 1000, 7])
  for (const text of ['1,5', '0,125', '0x10', '', '1e999', '1 2'])
    expect(parseNumber(text)).toBeNaN()
})

test('a value follows to another type only where it means the same', () => {
  expect([operandAs('12', 'number'), operandAs(12, 'text')]).toEqual([12, '12'])
  expect([operandAs('a', 'number'), operandAs(12, 'date'), operandAs(true, 'text')]).toEqual([
    '',
    '',
    '',
  ])
})

test.each([
  [['8:15', '17:00', null, ''], 'time'],
  [['1h 30m', '45 min'], 'time'],
  [['2023-11', '2024-01'], 'date'],
  [[20240301, 19991231], 'date'],
  [[1711953000, 1711953000123], 'date'],
  [['1', '2.5', '$1,200', '4', 'unknown'], 'number'],
  [['00501', '10001', '20002', '30003', '40004'], undefined],
  [['1990s', '5m'], undefined],
  [['Expo 2020', 'Space 1999'], undefined],
  [[2024, 20241301, 5], undefined],
  [[null], undefined],
])('a header takes %j for %s', (values, look) => expect(lookOf(values)).toBe(look))

test.each([
  [['2023-11', '2024-1'], '%Y-%m'],
  [['May 2024', 'June 2024'], '%B %Y'],
  [['May 2024', 'Jun 2024'], '%b %Y'],
])('%j are months', (values, format) =>
  expect(guessConversion(values)).toEqual({ type: 'date', format }),
)
