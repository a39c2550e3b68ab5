import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  printNumber,
  printRounded,
  printScaled,
} from '../../../src-engine/io/print/print-number.ts'

const bytes = Buffer.alloc(64)
const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
const printed = (print, ...values) => bytes.toString('latin1', 3, print(view, 3, ...values))

/** A plain generator, because these tests want far more values than shrinking is worth. */
function seeded(state) {
  const next = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0)
  return () => ((next() >>> 6) * 2 ** 27 + (next() >>> 5)) / 2 ** 53
}

describe('printNumber', () => {
  const wrongOnes = (values) => values.filter((value) => printed(printNumber, value) !== `${value}`)

  it('prints what String prints, at every size and length', () => {
    const random = seeded(1)
    const values = Array.from({ length: 300_000 }, (_, i) => {
      const value = (random() - 0.5) * 10 ** ((i % 23) - 7)
      return i % 2 ? value : Number(value.toPrecision(1 + (i % 17)))
    })
    expect(wrongOnes(values)).toEqual([])
  })

  it('prints what String prints next to powers of two and ten, and at ties', () => {
    const centres = Array.from({ length: 75 }, (_, i) => [2 ** (i - 22), 10 ** ((i % 23) - 7)])
    const values = centres.flat().flatMap((centre) => {
      const [bits] = new BigInt64Array(Float64Array.of(centre).buffer)
      const near = BigInt64Array.from({ length: 81 }, (_, step) => bits + BigInt(step - 40))
      return [...new Float64Array(near.buffer), 1 + centre, 3 * centre]
    })
    expect(wrongOnes(values.filter((value) => value < 2 ** 53))).toEqual([])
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

it('printScaled prints what String prints of the quotient', () => {
  const random = seeded(3)
  const cases = Array.from({ length: 50_000 }, (_, i) => [
    Math.trunc((random() - 0.5) * 10 ** (i % 15)),
    10 ** (i % 7),
  ])
  expect(cases.filter(([n, unit]) => printed(printScaled, n, unit) !== `${n / unit}`)).toEqual([])
})

it('printRounded prints what toFixed prints, and leaves whole numbers whole', () => {
  const random = seeded(4)
  const cases = Array.from({ length: 50_000 }, (_, i) => {
    const value = (random() - 0.5) * 10 ** ((i % 17) - 4)
    return [i % 2 ? value : Number(value.toFixed(i % 5)) || 1, i % 21]
  })
  const expected = (n, decimals) => (Number.isInteger(n) ? `${n}` : n.toFixed(decimals))
  expect(cases.filter((each) => printed(printRounded, ...each) !== expected(...each))).toEqual([])
})
