import { expect, test } from 'vitest'
import {
  formatFixed,
  roundToDigits as engineDigits,
} from '../../../src-engine/columns/format-value.ts'
import { correlationText, figureFormat } from '../../../src-renderer/features/chart/formats.ts'
import { roundTo, roundToDigits } from '../../../src-renderer/format/round.ts'
import { valueText } from '../../../src-renderer/format/value.ts'
import { exactRound } from '../../formula/exact-decimals.js'
import { seededRandom } from '../../support/tables.js'

test('figures are rounded as they are written, on screen and in print', () => {
  const random = seededRandom(2)
  const below = (limit) => Math.floor(random() * limit)
  for (let round = 0; round < 3000; round++) {
    const digits = `${1 + below(10 ** below(14))}`
    const places = 1 + below(12)
    const value = Number(`${round % 2 ? '-' : ''}${digits}${round % 3 ? 5 : below(10)}e-${places}`)
    const expected = exactRound(value, places - 1)
    expect([
      roundTo(value, places - 1) + 0,
      Number(formatFixed(value, places - 1)) + 0,
      roundToDigits(value, digits.length),
      engineDigits(value, digits.length),
    ]).toEqual(Array(4).fill(expected))
  }
})

test('the grid and the charts round halves up', () => {
  const column = { name: 'x', type: 'number' }
  expect(valueText(2.00005, { ...column, decimals: 0 })).toBe('2.0001…')
  expect(figureFormat(column, [10.075])(10.075)).toBe('10.08')
  expect([0.285, -0.001].map((value) => correlationText(value, 2))).toEqual(['0.29', '0.00'])
})
