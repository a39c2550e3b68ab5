import { readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import { DataFrame, Octopus } from '../../src-engine/index.ts'
import { scratchFolder } from '../support/scratch-folder.js'

const scratch = scratchFolder()
const LONG = '9007199254740993'
const codesOf = (frame) => frame.warnings.map(({ code }) => code)
const ids = () => new DataFrame({ id: ['1', LONG, '9007199254740994', '1.2345678901234567891e30'] })

test('a cast warns exactly when a whole number would come back with other digits', () => {
  const wholes = fc.oneof(
    fc.bigInt(2n ** 53n - 9n, 2n ** 53n + 9n),
    fc.bigInt(-(10n ** 20n), 10n ** 20n),
  )
  fc.assert(
    fc.property(wholes, (whole) => {
      const lost = BigInt(String(Number(whole))) !== whole
      for (const cell of [whole, `${whole}.0`, whole.toLocaleString('en-US')]) {
        const frame = new DataFrame({ id: [cell] }).cast('id', 'number')
        expect(codesOf(frame)).toEqual(lost ? ['large-numbers'] : [])
      }
    }),
    { seed: 13, numRuns: 60 },
  )
})

test.each([
  (frame) => frame.cast('id', 'int'),
  (frame) => frame.cast(null, 'f64', { decimal: ',' }),
  (frame) => frame.with_columns({ name: 'n', expr: '1 + NUMBER((trim(id)))' }),
  (frame) => frame.with_columns({ name: 'n', expr: `number('${LONG}')` }),
  (frame) => frame.query('number(id) between 0 and 5'),
  (frame) => frame.query(`length(id) in (1, ${LONG})`),
])('%s says what was rounded', (change) => {
  expect(change(ids()).warnings).toContainEqual({
    code: 'large-numbers',
    message: expect.stringMatching(/9007199254740993.* 9007199254740992/),
  })
})

test('one value that a number column cannot hold is refused', () => {
  const frame = new DataFrame({ n: [2 ** 53, null] })
  for (const value of [LONG, BigInt(LONG)]) {
    expect(() => frame.where(value, 'n')).toThrow('keeps its digits')
    expect(() => frame.setVal(1, 'n', value)).toThrow('keeps its digits')
    expect(() => frame.fillNA(value, 'n')).toThrow('keeps its digits')
  }
  expect(frame.where(2n ** 53n, 'n').rowCount).toBe(1)
  expect(new DataFrame({ n: BigInt64Array.of(1n, BigInt(LONG)) }).columns.n).toEqual(['1', LONG])
})

test('single precision rounds fractions, and no identifiers', () => {
  DataFrame.opts.FLOAT_PREC = 32
  onTestFinished(() => void (DataFrame.opts.FLOAT_PREC = 64))
  expect(new DataFrame({ id: [5_000_000_001], x: [0.1] }).row(0)).toEqual([
    5_000_000_001,
    Math.fround(0.1),
  ])
})

const lines = (line, last) => [...Array(3000).fill('1.5'), last].map(line).join('\n')

test.each([
  ['a.csv', `id\n${lines(String, LONG)}`, true],
  ['b.csv', `id\n${lines(String, `-${LONG}.0`)}`, false],
  ['c.jsonl', lines((id) => `{"id":${id}}`, LONG), true],
  ['d.jsonl', lines((id) => `{"id":"${id}"}`, LONG), true],
  ['e.jsonl', lines((id) => `{"id":${id}}`, `${LONG}.0`), false],
])('%s read as numbers warns', async (name, text, forced) => {
  writeFileSync(scratch(name), text)
  const frame = await Octopus.read(scratch(name), forced ? { types: { id: 'number' } } : {})
  expect([frame.types.id, codesOf(frame)]).toEqual(['number', ['large-numbers']])
  expect(codesOf(await Octopus.read(scratch(name), { types: 'text' }))).toEqual([])
})

test.each(['xlsx', 'parquet', 'arrow'])('text in %s read as numbers warns', async (format) => {
  await ids().write(scratch(`ids.${format}`))
  const frame = await Octopus.read(scratch(`ids.${format}`), { types: { id: 'number' } })
  expect(codesOf(frame)).toEqual(['large-numbers'])
})

const SHEET = 'xl/worksheets/sheet1.xml'

test('a long number cell of a workbook warns, and has every digit as text', async () => {
  const path = scratch('cell.xlsx')
  await new DataFrame({ id: [777] }).write(path)
  const parts = unzipSync(readFileSync(path))
  parts[SHEET] = strToU8(strFromU8(parts[SHEET]).replace('>777<', `>${LONG}<`))
  writeFileSync(path, zipSync(parts))
  expect((await Octopus.read(path)).warnings).toMatchObject([{ message: /rounded/ }])
  expect((await Octopus.read(path, { types: 'text' })).columns.id).toEqual([LONG])
})

test('whole numbers of 16 digits and more go into a workbook as text', async () => {
  const path = scratch('long.xlsx')
  await new DataFrame({
    packed: [999_999_999_999_999, 1e15, 1e15 + 1, null],
    floats: [-4_111_111_111_111_111, 0.1 + 0.2, 2 ** 60, 1e300],
  }).write(path)
  const sheet = strFromU8(unzipSync(readFileSync(path))[SHEET])
  const cells = (pattern) => [...sheet.matchAll(pattern)].map(([, cell]) => cell)
  expect(cells(/<v>(.*?)</g).map(Number)).toEqual([999_999_999_999_999, 0.1 + 0.2, 1e300])
  expect(cells(/<t [^>]*>(-?\d+)</g)).toEqual([
    '-4111111111111111',
    '1000000000000000',
    '1000000000000001',
    '1152921504606847000',
  ])
})
