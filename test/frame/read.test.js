import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Octopus } from '../../src-engine/index.ts'
import { scratchFolder } from '../support/scratch-folder.js'

const scratch = scratchFolder()

const large = scratch('large.csv')
writeFileSync(large, `id,text\n${'12345,some words that fill the line\n'.repeat(500_000)}`)

test('overrides reach the reader, and its warnings stay with derived frames', async () => {
  const path = scratch('odd.dat')
  writeFileSync(path, Buffer.from("title\n'é|x'|1,5|01/02/2024|7\nb|2|03/04/2024\n", 'latin1'))
  const df = await Octopus.read(path, {
    type: 'csv',
    delimiter: '|',
    quote: "'",
    encoding: 'latin1',
    header: false,
    skipRows: 1,
    decimal: ',',
    dayFirst: true,
    types: { column_4: 'text' },
  })
  expect(df.row(0)).toEqual(['é|x', 1.5, new Date('2024-02-01'), '7'])
  expect(df.detected).toMatchObject({ type: 'csv', delimiter: '|' })
  expect(df.head(1).warnings).toContainEqual(expect.objectContaining({ line: 3 }))
})

test('progress rises to 1', async () => {
  const shares = []
  const df = await Octopus.read(large, { workers: 2, onProgress: (share) => shares.push(share) })
  expect(df.rowCount).toBe(500_000)
  expect(shares.length).toBeGreaterThan(2)
  expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b))
  expect(shares.at(-1)).toBe(1)
})

test('a signal stops a read before it starts, and from the event loop while it runs', async () => {
  await expect(Octopus.read(large, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  })
  const controller = new AbortController()
  const reason = new Error('enough')
  const onProgress = () => setImmediate(() => controller.abort(reason))
  await expect(
    Octopus.read(large, { signal: controller.signal, onProgress, workers: 1 }),
  ).rejects.toBe(reason)
})
