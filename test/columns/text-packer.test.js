import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Arena } from '../../src-engine/columns/arena.ts'
import { codesType } from '../../src-engine/columns/codes.ts'
import { convertCodes } from '../../src-engine/columns/convert-codes.ts'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { TextPacker } from '../../src-engine/columns/text-packer.ts'
import { assembleVectors } from '../../src-engine/kernels/assemble.ts'
import { executions, seededRandom } from '../support/tables.js'

const vectorOf = (pieces) => assembleVectors([{ type: 'text', pieces }], executions[0])[0]

test('texts that differ in one byte, or only in length, get codes of their own', () => {
  const texts = []
  for (let length = 0; length <= 50; length++) {
    texts.push('a'.repeat(length), `${'a'.repeat(length)}\0`)
    for (let at = 0; at < length; at++) texts.push('b'.padStart(at + 1, 'a').padEnd(length, 'a'))
  }
  const packer = new TextPacker(new Arena())
  const values = [...texts, ...texts.toReversed()]
  for (const text of values) packer.addString(text)
  const vector = vectorOf([packer.finishPiece()])
  expect(readValues(vector)).toEqual(values)
  expect(vector.storage.size).toBe(texts.length + 1)
})

test('packers that take turns keep their values while their dictionaries grow and move', () => {
  const random = seededRandom(5)
  const upTo = (limit) => Math.floor(random() * limit)
  const columns = [3, 5000, 60_000].map((distinct) => ({
    distinct,
    packer: new TextPacker(new Arena()),
    values: [],
    pieces: [],
  }))
  for (let round = 0; round < 4; round++) {
    for (const { distinct, packer, values, pieces } of columns) {
      for (let row = 0; row < 30_000; row++) {
        const number = upTo(distinct)
        const value = random() < 0.1 ? null : `${'é'.repeat(number % 40)}${number}`
        const repeats = random() < 0.0005 ? upTo(30_000) : 0
        if (value === null) packer.addMissing()
        else packer.addString(value)
        packer.repeat(repeats)
        for (let left = repeats; left >= 0; left--) values.push(value)
      }
      pieces.push(packer.finishPiece())
    }
  }
  for (const { values, pieces } of columns) {
    const vector = vectorOf(pieces)
    expect(vector.length).toBe(values.length)
    expect(readValues(vector).findIndex((value, row) => value !== values[row])).toBe(-1)
    expect(pieces[0].dictionary.reduce((count, { ends }) => count + ends.length, 1)).toBe(
      new Set(values).size,
    )
  }
})

test('a dictionary is in the order of its bytes, whatever its entries have in common', () => {
  const random = seededRandom(6)
  const pick = (choices) => choices[Math.floor(random() * choices.length)]
  const starts = ['', 'a', 'https://example.com/a/long/way/down/', 'a'.repeat(300)]
  for (const letters of [['a'], ['a', '\0'], [...'ab\x7f\x80é\uffff🐙'], [...'0123456789']]) {
    for (const count of [1, 15, 17, 300, 20_000]) {
      const endOf = () => Array.from({ length: random() * 24 }, () => pick(letters)).join('')
      const texts = Array.from({ length: count }, () => pick(starts) + endOf())
      const packers = [0, 1].map(() => new TextPacker(new Arena()))
      for (const packer of packers) for (const text of [...texts, ...texts]) packer.addString(text)
      const vector = vectorOf(packers.map((packer) => packer.finishPiece()))
      const { entries, size } = vector.storage
      const sorted = [...new Set(texts)].map((text) => Buffer.from(text)).sort(Buffer.compare)
      expect(readValues({ type: 'text', length: size, storage: entries })).toEqual([
        null,
        ...sorted.map(String),
      ])
      expect(readValues(vector, 3 * count)).toEqual(texts)
    }
  }
})

test('codes are converted between any widths, at any offset, without touching their neighbours', () => {
  const random = seededRandom(6)
  const sizes = fc.constantFrom(5, 256, 3000, 65_536, 1_000_000)
  const steps = [fc.constantFrom(1, 10, 1000), fc.constantFrom(0, 1, 250, 70_000)]
  const property = fc.property(sizes, ...steps, fc.nat(20_000), (size, factor, offset, length) => {
    const source = codesType(size).from({ length }, () => random() * size)
    const whole = new (codesType((size - 1) * factor + offset + 1))(length + 6).fill(7)
    convertCodes(source, whole.subarray(3, 3 + length), factor, offset)
    const expected = [
      7,
      7,
      7,
      ...[...source].map((code) => code && code * factor + offset),
      7,
      7,
      7,
    ]
    expect(whole.findIndex((code, at) => code !== expected[at])).toBe(-1)
  })
  fc.assert(property, { seed: 6, numRuns: 200 })
})
