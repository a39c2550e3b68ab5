import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CITIES, folderWith, SALES, sortBy, startHost } from './support.js'

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')

test('format 1 of the settings and the tabs opens', async () => {
  const path = folderWith({
    'sales.csv': SALES,
    'cities.csv': CITIES,
    'data/settings.json': fixture('settings-1.json'),
  })
  const folder = JSON.stringify(path()).slice(1, -1)
  writeFileSync(path('data/tabs.json'), fixture('tabs-1.json').replaceAll('/data', folder))
  const { host, rowsOf, settled } = await startHost(path)
  const [first] = await settled()
  expect(host.state).toMatchObject({
    theme: 'dark',
    activeTabId: 'first',
    recent: [{ name: 'sales.csv' }],
    notices: [],
  })
  expect(host.settings.window).toMatchObject({ width: 1100, height: 700 })
  expect(first).toMatchObject({ name: 'Sales by country', layout: '{"version":1}' })
  expect(first.overrides.rules).toBe(1)
  expect(await rowsOf(first.view)).toEqual([
    ['Oslo', 5, 'Norway'],
    ['Lima', 10, 'Peru'],
    ['Oslo', 30, 'Norway'],
  ])
})

test('tabs come back after a quit, with their steps even if the file does not', async () => {
  const path = folderWith({ 'sales.csv': SALES, 'data/tabs.json.0a1b2c3d.partial': '{' })
  const before = await startHost(path)
  const [sales, absent] = await before.drop('sales.csv', 'absent.csv')
  const steps = [sortBy('amount')]
  await before.request('setSteps', { tabId: sales.id, steps })
  await expect(before.request('setSteps', { tabId: absent.id, steps })).rejects.toMatchObject({
    code: 'gone',
  })
  await before.request('setTheme', { theme: 'light' })
  await before.host.close()
  expect(readdirSync(path('data')).toSorted()).toEqual(['settings.json', 'tabs.json'])

  const after = await startHost(path)
  expect(await after.settled()).toMatchObject([
    { id: sales.id, status: 'ready', steps },
    { id: absent.id, status: 'failed', steps },
  ])
  expect(after.host.state.theme).toBe('light')
})

test('files that are corrupt or newer are set aside, never overwritten', async () => {
  const originals = {
    settings: fixture('settings-1.json').slice(0, 70),
    tabs: fixture('tabs-1.json').replace('"version": 1', '"version": 3'),
  }
  const path = folderWith({
    'sales.csv': SALES,
    'data/settings.json': originals.settings,
    'data/tabs.json': originals.tabs,
  })
  const { host, drop } = await startHost(path)
  await drop('sales.csv')
  await host.close()
  const messages = host.state.notices.map(({ message }) => message).join('\n')
  expect(messages).toMatch(/settings\.json: it is damaged/)
  expect(messages).toMatch(/tabs\.json: it has format 3/)
  for (const [name, original] of Object.entries(originals)) {
    const aside = readdirSync(path('data')).find((file) => file.startsWith(`${name}.unreadable-`))
    expect(messages).toContain(`set aside as ${aside}`)
    expect(readFileSync(path(`data/${aside}`), 'utf8')).toBe(original)
    expect(readFileSync(path(`data/${name}.json`), 'utf8')).toContain('sales.csv')
  }
})

test('the app works, and says so, when it has nowhere to save', async () => {
  const { host, drop } = await startHost(folderWith({ 'sales.csv': SALES, data: 'not a folder' }))
  expect(await drop('sales.csv')).toMatchObject([{ status: 'ready' }])
  expect(host.state.notices.at(-1).message).toContain('will not be remembered')
})
