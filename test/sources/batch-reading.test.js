import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { outcomeOf, SMALL_BATCHES, stepsOf } from '../support/batches.js'
import { scratchFiles } from '../support/read-files.js'

const { write } = scratchFiles()
const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('')
/** Past what detection looks at. */
const LONG = 30_000
const LARGER = { batches: 'always', batchBytes: 40_000, chunkBytes: 15_000 }

async function expectSame(location, options = SMALL_BATCHES, overrides = {}, steps = []) {
  const whole = await outcomeOf(location, steps, { overrides })
  const parts = await outcomeOf(location, steps, { ...options, overrides })
  expect(parts.place).toBe('batches')
  expect(JSON.stringify(parts.result) === JSON.stringify(whole.result)).toBe(true)
  expect(parts.detected).toEqual(whole.detected)
  expect(parts.warnings).toEqual(whole.warnings)
  return parts
}

test.each([
  ['text among numbers', '1.50', 'n/a?'],
  ['a number after blanks', '', '4'],
  ['a number after markers', 'NA', '4'],
  ['a code', '12', '007'],
  ['a day after the twelfth', '01/02/2024', '25/02/2024'],
  ['a decimal comma', '"1,234"', '"1,5"'],
  ['an offset', '2024-01-02 10:00:00', '2024-01-02 10:00:00+02:00'],
  ['a currency sign', '5', '$6'],
  ['a long id', '5', '12345678901234567890'],
  ['a cell that is not wrapped', '="01"', 'x'],
])('%s in the last row decides its column', async (_, usual, last) => {
  await expectSame(write(`n,x\n${lines(60, (row) => `${row},${usual}`)}60,${last}\n`))
})

test.each([
  ['a long row', '1,b,extra\n'],
  ['a short row', '1\n'],
  ['a quote with a backslash', '1,"say \\"hi\\", then go"\n'],
  ['a second table', '\nname,age,city\nAl,3,Rome\nBo,4,Oslo\nCy,5,Lima\n'],
  ['a byte that is not UTF-8', Buffer.from('1,caf\xe9\n', 'latin1')],
])('%s far down is read as in memory', async (_, tail) => {
  const head = Buffer.from(`n,x\n${lines(LONG, (row) => `${row},"a few words"`)}`)
  await expectSame(write(Buffer.concat([head, Buffer.from(tail)])), LARGER)
})

test('titles, cells of several lines, chosen types and gzip are read as in memory', async () => {
  const rows = lines(50, (row) => `${row % 9 ? row : 'x'};"a\nb ${row}";1,5`)
  const path = write(gzipSync(`Report\n\nn;note;x\n${rows}`), 'a.csv.gz')
  await expectSame(path, SMALL_BATCHES, { types: { n: 'number' } })
})

test('a file with only a header has its columns', async () => {
  expect((await expectSame(write('a,b\n'))).result.names).toEqual(['a', 'b'])
})

test('the first rows have the types of the whole file, and a decimal mark heeds unused columns', async () => {
  const path = write(`x;y;z\n${lines(60, (row) => `1.234;${row};1`)}1.234;1,5;z\n`)
  const first = { kind: 'sample', method: 'first', count: 2 }
  for (const column of ['x', 'z']) {
    const steps = stepsOf({ kind: 'keepColumns', columns: [column] }, first)
    const { result } = await outcomeOf(path, steps, SMALL_BATCHES)
    expect(result).toEqual((await outcomeOf(path, steps)).result)
  }
})
