import { execFileSync } from 'node:child_process'
import { appendFileSync, existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { expect, test, vi } from 'vitest'
import { collectGarbage } from '../../src-engine/threads/collect-garbage.ts'
import {
  CITIES,
  folderWith,
  holdUntilCancelled,
  joinWith,
  numbersCsv,
  SALES,
  sortBy,
  startHost,
  step,
  until,
  where,
} from './support.js'
import { isPosix } from '../support/system.js'

test('shows the first rows, then the whole file, and cuts windows from either end', async () => {
  const { client, drop, request } = await startHost(folderWith({ 'n.csv': numbersCsv(200_000) }))
  const seen = []
  client.calling.on('state', ({ tabs: [tab] }) => tab.view && seen.push([tab.status, tab.view]))
  const [{ view }] = await drop('n.csv')
  expect(seen[0]).toMatchObject(['loading', { partial: true }])
  expect(seen[0][1].rowCount).toBeLessThan(200_000)
  expect(view).toMatchObject({ partial: false, rowCount: 200_000 })

  const range = { from: 199_998, to: 200_050, columns: [1, 0] }
  expect(await request('readRows', { viewId: view.id, range })).toEqual({
    from: 199_998,
    columns: [
      [`row ${199_998 % 97}`, `row ${199_999 % 97}`],
      [199_998, 199_999],
    ],
  })
  await expect(
    request('readRows', { viewId: view.id, range: { ...range, from: 0 } }),
  ).rejects.toMatchObject({ code: 'limit' })
  await expect(request('readRows', { viewId: seen[0][1].id, range })).rejects.toMatchObject({
    code: 'gone',
  })
})

test('computes only the steps from the first that changed, and reports one that does not fit', async () => {
  const { host, drop, request, rowsOf } = await startHost(folderWith({ 'sales.csv': SALES }))
  const [{ id: tabId }] = await drop('sales.csv')
  const jobs = vi.spyOn(host.workspace.engine, 'run')
  const setSteps = async (steps, upTo) => {
    jobs.mockClear()
    const view = await request('setSteps', { tabId, steps, upTo })
    const computed = jobs.mock.calls.map(([, input]) => input.step.kind)
    const amounts = (await rowsOf(view)).map(([, amount]) => amount)
    return { computed, amounts, statuses: view.steps.map(({ status }) => status), view }
  }
  const [filter, down] = [where('amount > 5'), sortBy('amount', true)]
  expect(await setSteps([filter, sortBy('amount')])).toMatchObject({
    computed: ['filter', 'sort'],
    amounts: [10, 20, 30],
  })
  collectGarbage()
  expect(await setSteps([filter, down])).toMatchObject({
    computed: ['sort'],
    amounts: [30, 20, 10],
  })
  expect(await setSteps([filter, down], 1)).toMatchObject({ computed: [], amounts: [30, 10, 20] })
  expect(await setSteps([{ ...filter, enabled: false }, down])).toMatchObject({
    amounts: [30, 20, 10, 5],
    statuses: ['off', 'done'],
  })

  const broken = await setSteps([filter, sortBy('price'), down])
  expect(broken).toMatchObject({ amounts: [30, 10, 20], statuses: ['done', 'failed', 'blocked'] })
  expect(broken.view.steps[1].error.message).toContain('price')

  const overtaken = request('setSteps', { tabId, steps: [sortBy('city')] })
  const newer = request('setSteps', { tabId, steps: [sortBy('amount')] })
  await expect(overtaken).rejects.toMatchObject({ code: 'cancelled' })
  expect((await rowsOf(await newer))[0]).toEqual(['Oslo', 5])
})

test('a join follows the other tab, and says when that is circular', async () => {
  const path = folderWith({ 'sales.csv': SALES, 'cities.csv': CITIES })
  const { drop, request, rowsOf, settled } = await startHost(path)
  const [sales, cities] = await drop('sales.csv', 'cities.csv')
  const countries = async () => (await rowsOf((await settled())[0].view)).map((row) => row[2])
  await request('setSteps', { tabId: sales.id, steps: [joinWith(cities.id, 'city')] })
  expect(await countries()).toEqual(['Norway', 'Peru', 'Norway', null])
  await request('setSteps', { tabId: cities.id, steps: [where('city = "Lima"')] })
  expect(await countries()).toEqual([null, 'Peru', null, null])

  const circular = await request('setSteps', {
    tabId: cities.id,
    steps: [joinWith(sales.id, 'city')],
  })
  expect(circular.steps[0].error.message).toContain('depends on')
})

test('a side view can be read, copied, exported and opened as a tab', async () => {
  const path = folderWith({ 'sales.csv': SALES })
  const { answers, drop, request, rowsOf, settled } = await startHost(path)
  const [tab] = await drop('sales.csv')
  const main = await request('setSteps', { tabId: tab.id, steps: [where('city != "Pune"')] })
  const group = step('group', {
    keys: [{ column: 'city' }],
    aggregates: [{ op: 'sum', column: 'amount', name: 'total' }],
  })
  const side = await request('deriveView', { viewId: main.id, slot: 'group', steps: [group] })
  const viewId = side.id
  const totals = [
    ['Oslo', 35],
    ['Lima', 10],
  ]
  expect(await rowsOf(side)).toEqual(totals)
  const range = { from: 0, to: 2, columns: [1, 0] }
  expect((await request('copyRange', { viewId, range, header: true })).text).toBe(
    'total\tcity\n35\tOslo\n10\tLima',
  )
  expect(await request('findNext', { viewId, text: 'LIM', columns: [1, 0] })).toEqual({
    row: 1,
    column: 0,
  })

  const options = { format: 'csv' }
  expect(await request('exportView', { viewId, options })).toBeNull()
  answers.push(path('out.csv'))
  expect(await request('exportView', { viewId, options })).toMatchObject({
    name: 'out.csv',
    rows: 2,
  })
  expect(readFileSync(path('out.csv'), 'utf8')).toBe('city,total\nOslo,35\nLima,10\n')

  await request('openViewAsTab', { viewId, name: 'Totals' })
  await request('releaseView', { tabId: tab.id, slot: 'group' })
  expect(await rowsOf((await settled())[1].view)).toEqual(totals)
  await expect(rowsOf(side)).rejects.toMatchObject({ code: 'gone' })
})

test('never writes over an open file, by any name, nor exports only its first rows', async () => {
  const path = folderWith({ 'sales.csv': SALES })
  const { answers, client, drop, request } = await startHost(path)
  const options = { format: 'json' }
  let early
  const stop = client.calling.on('state', ({ tabs: [{ view }] }) => {
    if (!view) return
    stop()
    early = request('exportView', { viewId: view.id, options }).catch((error) => error)
  })
  const [{ view }] = await drop('sales.csv')
  expect((await early).message).toContain('first rows')
  linkSync(path('sales.csv'), path('alias.csv'))
  answers.push(path('alias.csv'))
  await expect(request('exportView', { viewId: view.id, options })).rejects.toThrow('never changes')
  expect(readFileSync(path('alias.csv'), 'utf8')).toBe(SALES)
})

test('notices a change on disk, replays the steps on reload, and keeps the table if that fails', async () => {
  const path = folderWith({ 'sales.csv': SALES })
  const { host, drop, request, rowsOf, settled } = await startHost(path)
  const [{ id: tabId }] = await drop('sales.csv')
  await request('setSteps', { tabId, steps: [where('amount > 25')] })
  appendFileSync(path('sales.csv'), 'Kyiv,40\n')
  await until(() => expect(host.state.tabs[0].onDisk).toBe('changed'))
  await request('reload', { tabId })
  const rows = [
    ['Oslo', 30],
    ['Kyiv', 40],
  ]
  const [reloaded] = await settled()
  expect([reloaded.onDisk, await rowsOf(reloaded.view)]).toEqual([undefined, rows])

  rmSync(path('sales.csv'))
  await request('reload', { tabId })
  const [kept] = await settled()
  expect(kept).toMatchObject({ status: 'ready', error: { code: 'file' } })
  expect(await rowsOf(kept.view)).toEqual(rows)
  await until(() => expect(host.state.tabs[0].onDisk).toBe('missing'))
})

test('previews overrides without applying them, and a bad file touches no other tab', async () => {
  const path = folderWith({ 'sales.csv': SALES, 'empty.csv': '' })
  const { drop, request, rowsOf, settled } = await startHost(path)
  const [sales, empty] = await drop('sales.csv', 'empty.csv')
  expect(empty).toMatchObject({ status: 'failed', error: { code: 'format' } })
  const change = { tabId: sales.id, overrides: { types: 'text' } }
  expect((await request('previewRead', change)).rows.columns[1]).toEqual(['30', '10', '5', '20'])
  expect((await rowsOf(sales.view))[0]).toEqual(['Oslo', 30])
  await request('reload', change)
  expect((await rowsOf((await settled())[0].view))[0]).toEqual(['Oslo', '30'])

  writeFileSync(path('empty.csv'), CITIES)
  expect(await drop('empty.csv')).toMatchObject([{}, { id: empty.id, status: 'ready' }])
})

test('a cancelled load can be tried again, and a closed table is let go', async () => {
  const path = folderWith({ 'sales.csv': SALES })
  const { host, client, request, settled } = await startHost(path)
  const started = holdUntilCancelled(host, 'read')
  const [tabId] = (await client.drop([path('sales.csv')])).value.tabIds
  await started
  await request('cancel', { taskId: tabId })
  expect(await settled()).toMatchObject([{ status: 'failed', error: { code: 'cancelled' } }])
  await request('reload', { tabId })
  expect(await settled()).toMatchObject([{ status: 'ready', error: undefined }])

  const view = await request('setSteps', { tabId, steps: [sortBy('amount')] })
  await request('deriveView', { viewId: view.id, slot: 'side', steps: [sortBy('city')] })
  const storage = new WeakRef(host.workspace.view(view.id).table.vectors[1].storage)
  const source = new WeakRef(host.workspace.view(view.id).content.source.table)
  await request('closeTab', { tabId })
  // No collection is forced here: the workspace has to ask for one itself.
  await vi.waitFor(() => expect([storage.deref(), source.deref()].filter(Boolean).length).toBe(0), {
    timeout: 60_000,
    interval: 100,
  })
})

test('opens the generated sample and recent files', async () => {
  const path = folderWith({ 'sales.csv': SALES })
  const { host, drop, request, settled } = await startHost(path)
  const [sales] = await drop('sales.csv')
  await request('openSample')
  const [, sample] = await settled()
  expect(sample).toMatchObject({ sample: true, warnings: [], view: { rowCount: 50_000 } })
  expect(new Set(sample.view.columns.map(({ type }) => type)).size).toBe(4)
  expect(existsSync(path('data/sample-orders.csv'))).toBe(true)

  await request('closeTab', { tabId: sales.id })
  expect(host.state.recent).toMatchObject([{ name: 'sales.csv', folder: path() }])
  const { tabIds } = await request('openRecent', { recentId: host.state.recent[0].id })
  await request('moveTab', { tabId: tabIds[0], position: 0 })
  await request('clearRecent')
  expect(host.state).toMatchObject({
    tabs: [{ name: 'sales.csv' }, { sample: true }],
    activeTabId: tabIds[0],
    recent: [],
  })
})

test('refuses requests that are unknown or malformed', async () => {
  const { drop, request } = await startHost(folderWith({ 'sales.csv': SALES }))
  const [{ id: tabId, view }] = await drop('sales.csv')
  const window = (from, to, columns) => ({ viewId: view.id, range: { from, to, columns } })
  const calls = [
    ['constructor', {}],
    ['getState', null],
    ['openDialog', { path: 'sales.csv' }],
    ['readRows', window(-1, 1, [0])],
    ['readRows', window(2, 1, [0])],
    ['readRows', window(0, 1, [2])],
    ['readRow', { viewId: view.id, row: 4 }],
    ['setSteps', { tabId, steps: [step('run', { code: '1' })] }],
    ['exportView', { viewId: view.id, options: { format: 'exe' } }],
  ]
  for (const call of calls)
    await expect(request(...call), call[0]).rejects.toMatchObject({ code: 'argument' })
})

test.runIf(isPosix)('a pipe is read once, whole', async () => {
  const path = folderWith()
  execFileSync('mkfifo', [path('pipe')])
  const { drop } = await startHost(path)
  const [tabs] = await Promise.all([drop('pipe'), writeFile(path('pipe'), SALES)])
  expect(tabs).toMatchObject([{ status: 'ready', view: { rowCount: 4 } }])
})
