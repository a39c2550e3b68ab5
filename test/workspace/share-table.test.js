import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, statSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { defaultExecution } from '../../src-engine/runtime/execution.ts'
import { segmentFolder } from '../../src-engine/threads/segments/folder.ts'
import { Engine } from '../../src-engine/workspace/engine/engine.ts'
import { TableShares } from '../../src-engine/workspace/share/table-shares.ts'
import { share } from '../../src-engine/queries/share.ts'
import { plainFrom } from '../support/awkward-tables.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { indexedTableOf } from '../support/tables.js'

const scratch = scratchFolder()
const engine = new Engine()
let shares

beforeAll(() => {
  // The line must quote whatever a path holds.
  mkdirSync(scratch("it's é"))
  vi.stubEnv('OCTOPUS_SEGMENTS', scratch("it's é"))
  shares = new TableShares(engine)
})
afterAll(() => engine.close())

const plain = plainFrom({
  text: ['a"b', '', null, '😀\n'],
  number: [0.1 + 0.2, null, -1e21, 5e-324],
  whole: [2 ** 40, -1, null, 0],
  at: [new Date('2024-02-29T12:00:00.123Z'), null, new Date(-1), new Date(0)],
  flag: [true, false, null, true],
})
const table = indexedTableOf(plain)
const viewOf = (id) => ({ info: { id, tabId: 'tab', rowCount: 4 }, wholeTable: () => table })

function readElsewhere({ lines }) {
  const source = `${lines.node}
    const rows = table.toArray().map((row) => row.toArray())
    console.log(JSON.stringify(rows, (_, value) => (typeof value === 'bigint' ? Number(value) : value)))`
  return JSON.parse(execFileSync(process.execPath, ['-e', source]))
}

test('another process gets the same values with apache-arrow, until the share stops', async () => {
  const shared = await shares.share(viewOf('a'), '../my sales.csv', [0, 1, 2, 3, 4], {})
  expect(readElsewhere(shared)).toEqual(plain.rows)
  expect(shared).toMatchObject({ rows: 4, columns: 5, bytes: statSync(shared.path).size })
  expect(await shares.share(viewOf('a'), '../my sales.csv', [0, 1, 2, 3, 4], {})).toBe(shared)
  shares.stop('tab')
  expect([shares.of('tab'), readdirSync(segmentFolder())]).toEqual([undefined, []])
})

test('a newer share takes the place of one that is still being written', async () => {
  const overtaken = shares
    .share(viewOf('a'), 'my sales.csv', [0, 1, 2], {})
    .catch(({ name }) => name)
  const shared = await shares.share(viewOf('b'), 'my sales.csv', [4, 0], {})
  expect([await overtaken, shared.path]).toEqual([
    'AbortError',
    expect.stringMatching(/my-sales-\w+\.arrow$/),
  ])
  expect(readElsewhere(shared)).toEqual(plain.rows.map((row) => [row[4], row[0]]))
  shares.stopAll()
})

test('a cancelled share leaves nothing, and the monitor tells of it', async () => {
  const controller = new AbortController()
  const sharing = shares.share(viewOf('a'), 'a.csv', [0], controller)
  expect(engine.monitor.activity.unfinished).toBe(1)
  controller.abort()
  await expect(sharing).rejects.toMatchObject({ name: 'AbortError' })
  expect(readdirSync(segmentFolder())).toEqual([])
  const { unfinished, operations } = engine.monitor.activity
  expect([unfinished, operations[0]]).toMatchObject([
    0,
    { task: 'share', rows: 4, outcome: 'cancelled' },
  ])
})

test('a full folder is explained', async () => {
  const path = scratch('full.arrow')
  const file = await open(path, 'w')
  await file.close()
  const full = Object.assign(new Error('No space left on device'), { code: 'ENOSPC' })
  vi.spyOn(Object.getPrototypeOf(file), 'writev').mockRejectedValueOnce(full)
  await expect(share({ table, path }, defaultExecution)).rejects.toThrow(/no room for this table/)
})
