import { describe, expect, test } from 'vitest'
import { parseText } from '../../../src-engine/columns/parse/bytes.ts'
import { parseFloatBytes } from '../../../src-engine/columns/parse/parse-float.ts'
import { parseNumberText } from '../../../src-engine/columns/parse/parse-number.ts'
import { seededRandom } from '../../support/tables.js'

describe('parseFloatBytes', () => {
  const random = seededRandom(3)
  const upTo = (limit) => Math.floor(random() * limit)
  const digits = (count) => Array.from({ length: count }, () => upTo(10)).join('')
  const wrong = (texts) =>
    texts.filter((text) => !Object.is(parseText(text, parseFloatBytes), Number(text)))

  test('gives the bits of Number for any digits and exponent', () => {
    const texts = Array.from({ length: 100_000 }, () => {
      const exponent = random() < 0.2 ? `e${upTo(80) - 40}` : ''
      return `${random() < 0.3 ? '-' : ''}${digits(1 + upTo(12))}.${digits(upTo(14))}${exponent}`
    })
    expect(wrong(texts)).toEqual([])
  })

  test('rounds a value halfway between two doubles, or next to that, as Number does', () => {
    const texts = Array.from({ length: 20_000 }, () => {
      const whole = 2 ** 52 + upTo(2 ** 52)
      return [`${whole}.5`, `${whole}.499`, `${whole}.501`, String(2n * BigInt(whole) + 1n)]
    })
    expect(wrong(texts.flat())).toEqual([])
  })

  test.each(['', '.', '-', '1e', '1e+', '1.2.3', '0x10', '1_000', 'e5'])('refuses %j', (text) =>
    expect(parseText(text, parseFloatBytes)).toBeNaN(),
  )
})

describe('parseNumberText', () => {
  test.each([
    ['1,234.50', '.', 1234.5],
    ['1.234,50', ',', 1234.5],
    ['1 234 567,5', ',', 1234567.5],
    ['1\u202f234,5\u00a0€', ',', 1234.5],
    ["1'234.5", '.', 1234.5],
    ['12,34,567', '.', 1234567],
    ['-$5', '.', -5],
    ['$-5', '.', -5],
    ['R$ 5,25', ',', 5.25],
    ['(1,200.50)', '.', -1200.5],
    ['\u22123', '.', -3],
    ['12.5 %', '.', 12.5],
    [' .5 ', '.', 0.5],
    ['5.', '.', 5],
    ['1,5E-3', ',', 0.0015],
    ['-0', '.', -0],
    ['-Infinity', '.', -Infinity],
  ])('reads %j with the mark %j', (text, mark, value) =>
    expect(parseNumberText(text, mark)).toBe(value),
  )

  const notNumbers =
    '1,23|1,2345|0,123|1,234 567|1.5.2|$5%|%5|5 kg|(1)|--5|5-|1e999|1e-999|0x1F|$|1,234,'
  test.each(notNumbers.split('|'))('refuses %j', (text) => expect(parseNumberText(text)).toBeNaN())
})
