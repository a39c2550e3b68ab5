import { gzipSync } from 'node:zlib'
import { expect, test, vi } from 'vitest'
import { pool } from '../../../src-engine/runtime/pool.ts'
import { scratchFiles } from '../../support/read-files.js'
import { executions } from '../../support/tables.js'

const { read } = scratchFiles()
const request = { execution: executions[2], chunkBytes: 4096 }
const rows = (count, make) => Array.from({ length: count }, (_, row) => `${make(row)}\n`).join('')
const BODY = `id,day,note\n${rows(6000, (row) => `${row},01/02/2024,"a, ${row % 7}"`)}`

/** The outcome, and how many ranges were read after the file had been unpacked. */
async function readPacked(content, overrides) {
  const runs = vi.spyOn(pool, 'runAsync')
  const result = await read(gzipSync(content), overrides, request).catch((error) => error)
  const later = runs.mock.calls.filter(([{ name }]) => name === 'parse-csv')
  runs.mockRestore()
  return { result, laterRanges: later.reduce((sum, [, , morsels]) => sum + morsels, 0) }
}

test.for([
  ['plain rows', BODY],
  ['a byte-order mark', `\ufeff${BODY}`],
  ['no last line break', BODY.trimEnd()],
])('with %s, no range is read again', async ([, content]) => {
  const { result, laterRanges } = await readPacked(content)
  expect(result.rows).toEqual((await read(content)).rows)
  // The sample.
  expect(laterRanges).toBe(1)
})

test.for([
  ['a late text and day order', `${BODY}x,13/02/2024,b\n`],
  [
    'a cell longer than several ranges',
    `${BODY}1,01/02/2024,"${'line\n'.repeat(9000)}"\n${BODY.slice(12)}`,
  ],
  ['cells that look like rows', `a,b\n${rows(3000, (row) => `${row},"x\n1,2\n3,4"`)}`],
  ['a late backslash escape', `${BODY}1,01/02/2024,"a \\"b\\", c"\n`],
  ['a late byte of another encoding', Buffer.from(`${BODY}1,01/02/2024,café\n`, 'latin1')],
  ['short and long rows', `${BODY}1\n2,,,4\n${BODY.slice(12)}`],
  ['a longer table below', `${BODY}\nx;y\n${rows(9000, (row) => `${row};${row}`)}`],
  ['an open quote', `${BODY}1,01/02/2024,"open\n${'2,01/02/2024,b\n'.repeat(3000)}`],
  ['titles longer than the beginning', `${rows(2000, () => '# a remark about it')}${BODY}`],
  ['JSON Lines', rows(3000, (row) => `{"a":${row}}`)],
])('a gzip file with %s gives what its content does', async ([, content]) => {
  const expected = await read(content, {}, request).catch((error) => error)
  const { result } = await readPacked(content)
  const detected = { ...expected.detected, compression: 'gzip' }
  expect(result).toEqual(expected instanceof Error ? expected : { ...expected, detected })
})

test('damage at the end refuses the file, though its rows have been read', async () => {
  const packed = gzipSync(BODY)
  packed[packed.length - 6] ^= 1
  await expect(read(packed, {}, request)).rejects.toThrow(/damaged or cut-off gzip/)
  expect((await readPacked(BODY)).result.rows).toHaveLength(6000)
})
