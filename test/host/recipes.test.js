import { readFileSync, renameSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { runRecipe } from '../../src-engine/sources/run-recipe.ts'
import { executions, rowsOf as rowsOfTable } from '../support/tables.js'
import { CITIES, folderWith, joinWith, SALES, sortBy, startHost, where } from './support.js'

const FORMAT_1 = readFileSync(new URL('fixtures/recipe-1.octopus', import.meta.url), 'utf8')
const NEXT_MONTH = 'city,amount\nLima,70\nOslo,8\nLima,1\n'
const [execution] = executions
const files = { 'sales.csv': SALES, 'lookup/cities.csv': CITIES, 'next.csv': NEXT_MONTH }
const changed = (change) => JSON.stringify({ ...JSON.parse(FORMAT_1), ...change })

test('format 1 gives the same table in the app and on its own, on its file or another', async () => {
  const path = folderWith({ ...files, 'r.octopus': FORMAT_1 })
  const { answers, drop, request, rowsOf, settled } = await startHost(path)
  const [own, next] = [
    [
      ['Peru', 15],
      ['Norway', 45],
    ],
    [
      ['Norway', 12],
      ['Peru', 105],
    ],
  ]
  const tabs = await drop('r.octopus', 'next.csv')
  expect(tabs.map(({ name }) => name)).toEqual(['cities.csv', 'sales.csv', 'next.csv'])
  expect(await rowsOf(tabs[1].view)).toEqual(own)
  expect(rowsOfTable(await runRecipe(path('r.octopus'), { execution }))).toEqual(own)

  answers.push(path('r.octopus'), path('next.csv'))
  await request('applyRecipe', { tabId: tabs[2].id })
  expect(await rowsOf((await settled())[4].view)).toEqual(next)
  await request('applyStepsToFile', { tabId: tabs[1].id })
  expect(await rowsOf((await settled())[5].view)).toEqual(next)
  expect(
    rowsOfTable(await runRecipe(path('r.octopus'), { execution, input: path('next.csv') })),
  ).toEqual(next)
})

test('a saved recipe holds the tabs that it needs, and moves with its files', async () => {
  const path = folderWith({ 'old/sales.csv': SALES, 'old/cities.csv': CITIES, 'unused.csv': SALES })
  const { answers, drop, request, rowsOf } = await startHost(path)
  const [sales, cities] = await drop('old/sales.csv', 'old/cities.csv', 'unused.csv')
  await request('setSteps', { tabId: cities.id, steps: [where('city = "Oslo"')] })
  const view = await request('setSteps', {
    tabId: sales.id,
    steps: [joinWith(cities.id, 'city'), sortBy('amount')],
  })
  answers.push(path('old/recipes/r.octopus'))
  expect(await request('saveRecipe', { tabId: sales.id })).toEqual({ name: 'r.octopus' })

  renameSync(path('old'), path('new'))
  const recipe = path('new/recipes/r.octopus')
  expect(JSON.parse(readFileSync(recipe, 'utf8'))).toMatchObject({
    format: 'octopus-recipe',
    version: 2,
    file: '../sales.csv',
    others: [{ id: 'table-1', file: '../cities.csv' }],
  })
  expect(rowsOfTable(await runRecipe(recipe, { execution }))).toEqual(await rowsOf(view))
})

test('a recipe that is newer, damaged or more than data is refused, and opens nothing', async () => {
  const path = folderWith(files)
  const { host, drop } = await startHost(path)
  const cases = [
    [changed({ version: 3, steps: 'anything' }), /format 3, from a newer Octopus.*Update Octopus/],
    [FORMAT_1.slice(0, 200), /damaged/],
    ['[1, 2]', /not a recipe/],
    [changed({ output: 'out.csv' }), /output/],
    [changed({ steps: [{ id: 'a', enabled: true, kind: 'script' }] }), /steps\[0\]/],
    [changed({ file: 'a\0b' }), /path of a file/],
  ]
  for (const [text, message] of cases) {
    writeFileSync(path('r.octopus'), text)
    expect(await drop('r.octopus')).toEqual([])
    expect(host.state.notices.at(-1).message).toMatch(message)
    await expect(runRecipe(path('r.octopus'), { execution })).rejects.toThrow(message)
  }
})

test('replaying stops at a step that does not fit, and at tables that need each other', async () => {
  const others = [{ id: 'table-1', file: 'sales.csv', steps: [joinWith('table-1', 'city')] }]
  const path = folderWith({
    ...files,
    'r.octopus': FORMAT_1,
    'loop.octopus': changed({ others }),
    'bare.octopus': changed({ others: [] }),
  })
  const run = (name, input) => runRecipe(path(name), { execution, input })
  writeFileSync(path('next.csv'), 'town,amount\nOslo,9\n')
  await expect(run('r.octopus', path('next.csv'))).rejects.toThrow(
    /^Step 4 \(join\).*next\.csv.*"city"/,
  )
  await expect(run('loop.octopus')).rejects.toThrow('depends on itself')
  await expect(run('bare.octopus')).rejects.toThrow('no table "table-1"')
  await expect(run('absent.octopus')).rejects.toThrow('no such file')
})
