import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { folderWith, SALES, startHost, until } from './support.js'

const ONE = 'n\n1\n'

test('a folder notices a new file, but not a result that was exported into it', async () => {
  const path = folderWith({ 'in/a.csv': ONE })
  const { host, drop, request, answers, settled, rowsOf } = await startHost(path)
  const [{ id, view }] = await drop('in')
  const exportTo = (name) => {
    answers.push(path(name))
    return request('exportView', { viewId: view.id, options: { format: 'csv' } })
  }
  await expect(exportTo('in/a.csv')).rejects.toThrow('is open')
  await exportTo('in/all.csv')
  await host.workspace.tab(id).checkDisk()
  expect(host.state.tabs[0].onDisk).toBeUndefined()

  writeFileSync(path('in/b.csv'), 'n\n2\n')
  await until(() => expect(host.state.tabs[0].onDisk).toBe('changed'))
  await request('reload', { tabId: id })
  expect(await rowsOf((await settled())[0].view)).toEqual([
    [1, 'a.csv'],
    [2, 'b.csv'],
  ])
})

test('combined files stay those files in a restart, a recipe and a program', async () => {
  const path = folderWith({ 'a.csv': ONE, 'more/b.csv': 'n\n2\n', 'unused.csv': ONE })
  const before = await startHost(path)
  const tabIds = (await before.drop('more/b.csv', 'a.csv')).map(({ id }) => id)
  await before.request('combineTabs', { tabIds })
  const [{ id: tabId, view }] = await before.settled()
  const scriptIn = (language) => before.request('copySteps', { viewId: view.id, language })
  expect((await scriptIn('program')).text).toContain(path('more/b.csv').replaceAll('\\', '\\\\'))
  expect((await scriptIn('sql')).notes.join()).toContain('Parquet copy')
  before.answers.push(path('r.octopus'))
  await before.request('saveRecipe', { tabId })
  await before.host.close()

  const { host, drop, rowsOf } = await startHost(path)
  const tabs = await drop('r.octopus')
  const rows = [
    [1, 'a.csv'],
    [2, 'more/b.csv'],
  ]
  expect(await Promise.all(tabs.map((tab) => rowsOf(tab.view)))).toEqual([rows, rows])
  const recipe = JSON.parse(readFileSync(path('r.octopus'), 'utf8'))
  writeFileSync(path('r.octopus'), JSON.stringify({ ...recipe, files: ['../a.csv'] }))
  await drop('r.octopus')
  expect(host.state.notices[0].message).toContain('inside the folder')
})

test('very many files of one shape open as one table', async () => {
  const names = Array.from({ length: 41 }, (_, n) => `${n}.csv`)
  const { drop } = await startHost(folderWith(Object.fromEntries(names.map((name) => [name, ONE]))))
  expect(await drop(...names)).toMatchObject([{ name: '41 files', view: { rowCount: 41 } }])
})

test('a pasted table is kept for as long as anything needs it', async () => {
  const path = folderWith()
  const { host, request, answers, settled } = await startHost(path)
  await expect(request('pasteTable', { pasted: { text: '\n' } })).rejects.toThrow('no text')
  for (let count = 0; count < 3; count++) await request('pasteTable', { pasted: { text: SALES } })
  const tabs = await settled()
  const [, inRecipe, closed] = tabs
  const stored = () => tabs.map((tab) => existsSync(tab.path))
  answers.push(path('r.octopus'))
  await request('saveRecipe', { tabId: inRecipe.id })
  for (const { id } of [inRecipe, closed]) await request('closeTab', { tabId: id })
  expect(stored()).toEqual([true, true, true])
  await host.close()
  expect(stored()).toEqual([true, true, false])

  const saved = readFileSync(path('data/tabs.json'), 'utf8')
  writeFileSync(path('data/tabs.json'), saved.slice(0, -9))
  await (await startHost(path)).host.close()
  expect(stored()).toEqual([true, true, false])
})
