import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { runRecipe } from '../../src-engine/sources/run-recipe.ts'
import { executions, rowsOf as rowsOfTable } from '../support/tables.js'
import { CITIES, folderWith, joinWith, SALES, sortBy, startHost, step, where } from './support.js'

const [execution] = executions
const ALL = ['Norway', 'Peru', 'Norway', null]
const ONLY_PERU = [null, 'Peru', null, null]
const drill = { ...where('city = "Lima"'), id: 'drill-1' }

async function start(path) {
  const app = await startHost(path)
  const countries = async () =>
    (await app.rowsOf((await app.settled())[0].view)).map((row) => row[2])
  const setSteps = ({ id }, ...steps) => app.request('setSteps', { tabId: id, steps })
  return { ...app, path, countries, setSteps }
}

async function joined() {
  const app = await start(folderWith({ 'sales.csv': SALES, 'cities.csv': CITIES }))
  const [sales, cities] = await app.drop('sales.csv', 'cities.csv')
  const join = joinWith(cities.id, 'city')
  await app.setSteps(sales, join)
  return { ...app, sales, cities, join }
}

test('a look into a group changes no other tab, nor its recipe or its copied steps', async () => {
  const { answers, cities, countries, path, request, sales, setSteps, settled } = await joined()
  const fix = step('replace', { columns: [], mode: 'whole', find: 'Norway', replacement: 'Norge' })
  await setSteps(cities, drill, fix)
  const expected = ['Norge', 'Peru', 'Norge', null]
  expect(await countries()).toEqual(expected)
  const [{ view }] = await settled()
  expect(view.steps[0].included).toEqual([fix.id])
  const { text } = await request('copySteps', { viewId: view.id, language: 'program' })
  expect([text.includes('Norge'), text.includes('Lima')]).toEqual([true, false])
  answers.push(path('r.octopus'))
  await request('saveRecipe', { tabId: sales.id })
  const replayed = rowsOfTable(await runRecipe(path('r.octopus'), { execution }))
  expect(replayed.map((row) => row[2])).toEqual(expected)

  await setSteps(cities, { ...drill, id: 'kept' })
  expect(await countries()).toEqual(ONLY_PERU)
  await setSteps(cities, drill, fix, step('removeDuplicates', { columns: [] }))
  expect(await countries()).toEqual(expected)
  const keys = [{ column: 'city' }, { column: 'country' }]
  await setSteps(cities, drill, step('group', { keys, aggregates: [] }))
  expect(await countries()).toEqual(ONLY_PERU)
})

test('a join takes only the chosen steps of the other tab, also when another one fails', async () => {
  const { cities, countries, join, sales, setSteps } = await joined()
  const steps = [where('city = "Lima"'), sortBy('absent')]
  await setSteps(cities, ...steps)
  const failed = await setSteps(sales, join)
  expect(failed.steps[0].error.message).toMatch(/^Step 2 of "cities.csv" failed.*absent/)
  await setSteps(sales, { ...join, otherSteps: [] })
  expect(await countries()).toEqual(ALL)
  await setSteps(sales, { ...join, otherSteps: [steps[0].id] })
  expect(await countries()).toEqual(ONLY_PERU)
})

test('a closed tab lives on for as long as a step uses it, also after a restart', async () => {
  const { answers, cities, countries, host, join, path, request, sales, setSteps } = await joined()
  await setSteps(cities, where('city = "Lima"'))
  await request('closeTab', { tabId: cities.id })
  expect(await countries()).toEqual(ONLY_PERU)
  expect(host.state).toMatchObject({ tabs: [{ id: sales.id }], keptTabs: [{ id: cities.id }] })
  answers.push(path('cities.csv'))
  const exported = { viewId: host.state.tabs[0].view.id, options: { format: 'csv' } }
  await expect(request('exportView', exported)).rejects.toThrow('never changes')

  // Deleting the join lets the table go, and undoing that brings it back.
  await setSteps(sales)
  expect(host.state.keptTabs).toEqual([])
  // The end of the load starts the steps anew, which overtakes this request.
  await Promise.allSettled([setSteps(sales, join)])
  expect(await countries()).toEqual(ONLY_PERU)

  await host.close()
  const after = await start(path)
  expect(await after.countries()).toEqual(ONLY_PERU)
  await after.request('reopenTab', {})
  await after.setSteps(cities)
  expect(await after.countries()).toEqual(ALL)
  expect(after.host.state).toMatchObject({ tabs: [{}, { name: 'cities.csv' }], keptTabs: [] })
})

test('in format 1 a drill-down of the other table still counts', async () => {
  const path = folderWith({ 'sales.csv': SALES, 'cities.csv': CITIES, 'data/keep': '' })
  const tab = (id, steps) => ({ id, name: id, path: path(`${id}.csv`), overrides: {}, steps })
  const steps = [joinWith('cities', 'city')]
  const tabs = [tab('sales', steps), tab('cities', [drill])]
  const store = (name, format, content) =>
    writeFileSync(path(name), JSON.stringify({ format, version: 1, ...content }))
  store('data/tabs.json', 'octopus-tabs', { tabs, activeTabId: null })
  const others = [{ id: 'cities', file: 'cities.csv', steps: [drill] }]
  store('r.octopus', 'octopus-recipe', { file: 'sales.csv', steps, others })
  expect(await (await start(path)).countries()).toEqual(ONLY_PERU)
  const replayed = rowsOfTable(await runRecipe(path('r.octopus'), { execution }))
  expect(replayed.map((row) => row[2])).toEqual(ONLY_PERU)
})

test('an edit that names only a position is tied to the row that it first meets', async () => {
  const { drop, host, path, rowsOf, setSteps } = await start(folderWith({ 'sales.csv': SALES }))
  const [sales] = await drop('sales.csv')
  const edit = step('editCell', { row: 0, column: 'amount', value: 99 })
  await setSteps(sales, where('city = "Pune"'), edit)
  expect((await rowsOf(await setSteps(sales, edit))).map((row) => row[1])).toEqual([30, 10, 5, 99])
  await host.close()
  const [saved] = JSON.parse(readFileSync(path('data/tabs.json'), 'utf8')).tabs
  expect(saved.steps[0].origin).toMatchObject([{ table: 0, row: 3 }])
})
