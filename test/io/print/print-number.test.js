import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { CellBatch } from '../../../src-engine/io/print/cell-batch.ts'
import { printNumber, printRounded } from '../../../src-engine/io/print/print-number.ts'
import { seededRandom } from '../../support/tables.js'

const { bytes, view, length: start } = new CellBatch(1)
const printed = (print, ...values) => bytes.toString('latin1', start, print(view, start, ...values))

/** All 53 bits at random. These tests want far more values than shrinking is worth. */
function seeded(seed) {
  const random = seededRandom(seed)
  return () => random() + Math.floor(random() * 2 ** 21) / 2 ** 53
}

describe('printNumber', () => {
  const expected = (value) => (Math.abs(value) >= 2 ** 53 ? value.toExponential() : `${value}`)
  const wrongOnes = (values) =>
    values.filter((value) => printed(printNumber, value) !== expected(value))

  it('prints what String prints, at every size and length', () => {
    const random = seeded(1)
    const values = Array.from(
      { length: 100_000 * (process.env.OCTOPUS_TEST_FACTOR ?? 1) },
      (_, i) => {
        const value = (random() - 0.5) * 10 ** (i % 5 ? (i % 31) - 9 : (i % 617) - 309)
        return [value, Number(value.toPrecision(1 + (i % 17))), Math.fround(value % 1e30) || 1][
          i % 3
        ]
      },
    )
    expect(wrongOnes(values)).toEqual([])
  })

  it('prints what String prints next to powers of two and ten, and at ties', () => {
    const twos = Array.from({ length: 2094 }, (_, i) => 2 ** (i - 1071))
    const tens = Array.from({ length: 630 }, (_, i) => Number(`1e${i - 322}`))
    const values = [...twos, ...tens].flatMap((centre) => {
      const [bits] = new BigInt64Array(Float64Array.of(centre).buffer)
      const near = BigInt64Array.from({ length: 15 }, (_, step) => bits + BigInt(step - 7))
      return [...new Float64Array(near.buffer), 1 + centre, 3 * centre]
    })
    expect(wrongOnes([...values, Number.MAX_VALUE])).toEqual([])
  })

  it('gives back the same bits for any finite number', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
    fc.assert(
      fc.property(finite, (value) => Object.is(Number(printed(printNumber, value)), value)),
      { seed: 2, numRuns: 5000 },
    )
  })

  it('keeps the sign of zero, and gives huge whole numbers an exponent', () => {
    expect([0, -0, 2 ** 53 - 1, 2 ** 53, -1e20].map((n) => printed(printNumber, n))).toEqual([
      '0',
      '-0',
      '9007199254740991',
      '9.007199254740992e+15',
      '-1e+20',
    ])
  })
})

it('printNumber prints short decimals as String does', () => {
  const random = seeded(3)
  const cases = Array.from({ length: 50_000 }, (_, i) => [
    Math.trunc((random() - 0.5) * 10 ** (i % 15)),
    10 ** (i % 7),
  ])
  expect(cases.filter(([n, unit]) => printed(printNumber, n / unit + 0) !== `${n / unit}`)).toEqual(
    [],
  )
})

it('printRounded rounds short decimals as written and others as toFixed does, and leaves whole numbers whole', () => {
  const random = seeded(4)
  const cases = Array.from({ length: 50_000 }, (_, i) => {
    const value = (random() - 0.5) * 10 ** ((i % 17) - 4)
    return [
      i % 2 ? value : Number(value.toFixed(i % 5)) || 1,
      i % 3 ? i % 21 : Math.max(0, (i % 5) - 1),
    ]
  })
  const formats = Array.from(
    { length: 21 },
    (_, digits) =>
      new Intl.NumberFormat('en-US', {
        minimumFractionDigits: digits,
        maximumFractionDigits: digits,
        useGrouping: false,
      }),
  )
  const expected = (n, decimals) => {
    if (Number.isInteger(n)) return `${n}`
    const text = Number(n.toPrecision(15)) === n ? formats[decimals].format(n) : n.toFixed(decimals)
    return Number(text) === 0 ? text.replace('-', '') : text
  }
  expect(printed(printRounded, 1.005, 2)).toBe('1.01')
  expect(cases.filter((each) => printed(printRounded, ...each) !== expected(...each))).toEqual([])
})

it('a number that rounds to zero has no sign', () => {
  const rounded = (value, decimals) => printed(printRounded, value, decimals)
  expect([
    rounded(-0.004, 2),
    rounded(-0.4, 0),
    rounded(-0.1 / 3e20, 14),
    rounded(-0.005, 2),
  ]).toEqual(['0.00', '0', '0.00000000000000', '-0.01'])
})
