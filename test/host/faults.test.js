import { rmSync, symlinkSync, truncateSync } from 'node:fs'
import { expect, test } from 'vitest'
import { tasks } from '../../src-engine/queries/tasks.ts'
import { executions } from '../support/tables.js'
import {
  folderWith,
  holdUntilCancelled,
  numbersCsv,
  SALES,
  sortBy,
  startHost,
  step,
} from './support.js'
import { FULL_DISK } from '../support/system.js'

test.runIf(FULL_DISK)('a full disk fails the export, which can then go elsewhere', async () => {
  const path = folderWith({ 'sales.csv': SALES })
  symlinkSync(FULL_DISK, path('full.csv'))
  const { answers, drop, request } = await startHost(path)
  const [{ view }] = await drop('sales.csv')
  const exporting = () => request('exportView', { viewId: view.id, options: { format: 'csv' } })
  answers.push(path('full.csv'), path('out.csv'))
  await expect(exporting()).rejects.toThrow(/full\.csv: the disk is full/)
  expect(await exporting()).toMatchObject({ rows: 4 })
})

test('a file deleted after its first rows were shown fails its tab, and leaves none of them', async () => {
  const path = folderWith({ 'n.csv': numbersCsv(1000) })
  const { host, drop } = await startHost(path)
  const { engine } = host.workspace
  const run = engine.run.bind(engine)
  engine.run = (task, input, control) => {
    if (!input.previewRows) rmSync(input.path)
    return run(task, input, control)
  }
  const [tab] = await drop('n.csv')
  expect(tab).toMatchObject({ status: 'failed', view: undefined, error: { code: 'file' } })
  expect(tab.error.message).toContain('n.csv')
})

test('a file that is deleted half way is read whole, and one that is cut short is an error', async () => {
  const text = numbersCsv(50_000)
  const path = folderWith({ 'deleted.csv': text, 'cut.csv': text })
  const readWhile = (name, meddle) => {
    let done = false
    const onProgress = () => {
      if (!done) meddle(path(name))
      done = true
    }
    return tasks.read(
      { path: path(name), overrides: {}, chunkBytes: 20_000 },
      { ...executions[0], onProgress },
    )
  }
  expect((await readWhile('deleted.csv', rmSync)).table.rowCount).toBe(50_000)
  await expect(readWhile('cut.csv', (file) => truncateSync(file, 300_000))).rejects.toThrow(
    /cut\.csv.*while/,
  )
})

test('a regular expression that would backtrack for ever ends, and a slow one can be cancelled', async () => {
  const lines = Array.from({ length: 20_000 }, (_, n) => `${n},${'a'.repeat(300)}${n}!\n`)
  const { host, drop, request } = await startHost(
    folderWith({ 'a.csv': `n,text\n${lines.join('')}` }),
  )
  const [{ id: tabId }] = await drop('a.csv')
  const matching = (value) =>
    step('filter', { match: 'all', conditions: [{ operator: 'matches', column: 'text', value }] })
  const few = step('sample', { method: 'first', count: 20 })
  expect(await request('setSteps', { tabId, steps: [few, matching('^(a+)+$')] })).toMatchObject({
    rowCount: 0,
  })

  const started = holdUntilCancelled(host, 'runStep')
  const slow = request('setSteps', { tabId, steps: [matching('(a?){250}(a*\\B)*\\d\\b$')] })
  await started
  await request('cancel', { taskId: tabId })
  expect((await slow).steps).toMatchObject([{ status: 'failed', error: { code: 'cancelled' } }])
  expect(await request('setSteps', { tabId, steps: [sortBy('n')] })).toMatchObject({
    steps: [{ status: 'done' }],
  })
})
