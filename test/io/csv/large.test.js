// Files of over a million rows whose surprise comes near the end.
import { describe, expect, test } from 'vitest'
import { readValues } from '../../../src-engine/columns/read-value.ts'
import { LIMITS } from '../../../src-engine/io/limits.ts'
import { readTable } from '../../../src-engine/io/read-table.ts'
import { CancelFlag } from '../../../src-engine/threads/cancel-flag.ts'
import { scratchFiles } from '../../support/read-files.js'

const { write } = scratchFiles()
const ROWS = 1_050_000
const LATE = ROWS - 3
const execution = { threads: 2, morselRows: 65536 }
const open = (path, request) => readTable(path, { overrides: {}, execution, ...request })

/** Every row but one has the `usual` cell. Returns the first and the late value. */
async function readSurprise(usual, late, encoding) {
  const text = `n,v\n${`1,${usual}\n`.repeat(LATE)}2,${late}\n${`3,${usual}\n`.repeat(2)}`
  const { table, warnings } = await open(write(Buffer.from(text, encoding)))
  const at = (row) => readValues(table.vectors[1], row, row + 1)[0]
  expect(table.rowCount).toBe(ROWS)
  expect([at(ROWS / 2), at(ROWS - 1)]).toEqual([at(0), at(0)])
  return { values: [at(0), at(LATE)], warnings }
}

describe('near the end', () => {
  test('a word in a number column', async () => {
    expect(await readSurprise('1.50', 'some')).toMatchObject({
      values: ['1.50', 'some'],
      warnings: [{ code: 'mixed-types', line: LATE + 2 }],
    })
  })

  test.each([
    ['a leading zero', '90210', '02134', ['90210', '02134']],
    ['a fraction', '7', '0.125', [7, 0.125]],
    ['the first value', '', 'true', [null, true]],
    [
      'the first day above 12',
      '03/04/2024',
      '13/04/2024',
      [Date.UTC(2024, 3, 3), Date.UTC(2024, 3, 13)],
    ],
    ['the first decimal comma', '1.500', '"2,5"', [1500, 2.5]],
    ['the first backslash escape', '"a"', '"b \\"c\\", d"', ['a', 'b "c", d']],
  ])('%s', async (_, usual, late, values) => {
    expect((await readSurprise(usual, late)).values).toEqual(values)
  })

  test('the first Windows-1252 byte', async () => {
    expect((await readSurprise('tea', 'caf\xe9 \x80', 'latin1')).values).toEqual(['tea', 'café €'])
  })

  test('quoted text that looks like rows, longer than a range', async () => {
    const inner = '1,x\n'.repeat(1_500_000)
    const { values, warnings } = await readSurprise('x', `"${inner}"`)
    expect([values[0], values[1] === inner, warnings]).toEqual(['x', true, []])
  })

  test('a quote that is never closed', async () => {
    expect(await readSurprise('x', '"y')).toMatchObject({
      values: ['x', '"y'],
      warnings: [{ code: 'open-quotes', line: LATE + 2 }],
    })
  })
})

test.each([
  ['space-aligned', 5, 'n v\n', '1  "a b"\n', '22 c\n'],
  ['fixed-width', 2, 'n   v\n', '1   a b\n', '22  c\n'],
  ['drawn', 5, '|n|v|\n|-|-|\n', '|1|a b|\n', '|22|c|\n(9 rows)\n'],
  ['commented', 1, '# top\nn, v\n', '1, a b\n', '# late\n22, c\n'],
  ['single-quoted', 2, 'n,v\n', "1,'a b'\n", "22,'c'\n\nx,y,z\n1,2,3\n"],
])('a %s file with %i threads', async (_, threads, head, usual, end) => {
  const path = write(head + usual.repeat(ROWS) + end)
  const { table } = await open(path, { execution: { ...execution, threads } })
  expect(table.vectors.map((vector) => readValues(vector, ROWS - 1))).toEqual([
    [1, 22],
    ['a b', 'c'],
  ])
})

describe('limits', () => {
  test('the widest table opens, and one more column is refused', async () => {
    const row = (count) => `${'1,'.repeat(count - 1)}1\n`
    expect((await open(write(row(LIMITS.columns).repeat(2)))).table.names).toHaveLength(
      LIMITS.columns,
    )
    await expect(open(write(row(LIMITS.columns + 1)))).rejects.toMatchObject({
      code: 'limit',
      line: 1,
    })
  })

  test('a cell past the limit is refused with its line', async () => {
    const path = write(Buffer.alloc(LIMITS.cellBytes + 2 ** 20, 'x').fill('a,b\n1,2\n3,"', 0, 11))
    await expect(open(path)).rejects.toMatchObject({ code: 'limit', line: 3 })
  })

  test('a table that does not fit in memory gets a message', async () => {
    const path = write(`a,b\n${'1,2\n'.repeat(ROWS)}${'1,'.repeat(40_000)}\n`)
    process.env.OCTOPUS_MEMORY_MB = '4000'
    const error = await open(path).catch((thrown) => thrown)
    delete process.env.OCTOPUS_MEMORY_MB
    expect(error).toMatchObject({
      code: 'limit',
      message: expect.stringMatching(/table.csv.*memory/),
    })
  })
})

describe('a long read', () => {
  const long = () => write(`a,b\n${'12345,678\n'.repeat(ROWS)}`)

  test('can be previewed', async () => {
    expect((await open(long(), { previewRows: 100 })).table.rowCount).toBe(100)
  })

  test('reports rising progress, and stops when cancelled', async () => {
    const cancel = new CancelFlag()
    const shares = []
    const onProgress = (share) => shares.push(share) === 2 && cancel.cancel()
    const reading = open(long(), { execution: { ...execution, threads: 1, cancel, onProgress } })
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' })
    expect(shares).toHaveLength(2)
    expect(shares[1]).toBeGreaterThan(shares[0])
  })
})
