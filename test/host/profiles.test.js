import { expect, test, vi } from 'vitest'
import { createStore } from '../../src-engine/threads/store/store.ts'
import { PROFILE_STORE } from '../../src-engine/queries/profile/profile-task.ts'
import { folderWith, SALES, sortBy, startHost, step, until, where } from './support.js'

async function openSales() {
  const app = await startHost(folderWith({ 'sales.csv': SALES }))
  const [tab] = await app.drop('sales.csv')
  const run = vi.spyOn(app.host.workspace.engine, 'run')
  return {
    ...app,
    tab,
    computed: () => run.mock.calls.filter(([task]) => task === 'profile').length,
    after: (...steps) => app.request('setSteps', { tabId: tab.id, steps }),
    details: (view, column) => app.request('columnDetails', { viewId: view.id, column }),
  }
}

test('a column that steps leave alone is answered from the store, without the engine', async () => {
  const { tab, after, details, computed } = await openSales()
  const first = await details(tab.view, 'amount')
  expect(first).toMatchObject({ rows: 4, min: 5, max: 30, mean: 16.25 })
  const view = await after(
    sortBy('city'),
    step('addColumn', { name: 'double', formula: 'amount * 2' }),
    step('split', { column: 'city', separator: 'u', names: ['start'] }),
    { ...where('amount > 5'), enabled: false },
    step('rename', {
      columns: [
        { from: 'amount', to: 'city' },
        { from: 'city', to: 'amount' },
      ],
    }),
  )
  expect(await details(view, 'city')).toEqual(first)
  expect(computed()).toBe(1)
  expect(await details(view, 'amount')).toMatchObject({ min: 'Lima', max: 'Pune' })
  expect(await details(view, 'double')).toMatchObject({ min: 10, max: 60 })
  expect(await details(view, 'start')).toMatchObject({ min: 'Lima', max: 'P' })
})

test.each(
  [
    [where('amount < 30'), 20],
    [step('addColumn', { name: 'amount', formula: 'amount + 1' }), 31],
    [step('cumulativeSum', { column: 'amount', name: 'amount' }), 65],
    [step('editCell', { row: 1, column: 'amount', value: 99 }), 99],
    [step('changeType', { column: 'amount', type: 'text', onFailure: 'fail' }), '5'],
    [step('clip', { columns: ['amount'], max: 12 }), 12],
    [step('replace', { columns: ['amount'], mode: 'whole', find: 30, replacement: 1 }), 20],
    [step('encode', { column: 'city', method: 'label', name: 'amount' }), 2],
  ].map(([change, max]) => ({ change, max })),
)('a profile follows $change.kind', async ({ change, max }) => {
  const { tab, after, details } = await openSales()
  await details(tab.view, 'amount')
  expect(await details(await after(change, sortBy('city')), 'amount')).toMatchObject({ max })
})

test('profiles leave the store with their view', async () => {
  const { tab, after, details, request } = await openSales()
  const stored = () => createStore(PROFILE_STORE).listKeys().length
  await details(tab.view, 'amount')
  const filtered = await after(where('amount > 5'))
  await details(filtered, 'amount')
  expect(stored()).toBe(2)
  await after()
  await expect(details(filtered, 'amount')).rejects.toMatchObject({ code: 'gone' })
  await until(() => expect(stored()).toBe(1))
  await request('closeTab', { tabId: tab.id })
  await until(() => expect(stored()).toBe(0))
})

test('a profile gives way to a step, and is cancelled with its view', async () => {
  const { tab, after, details } = await openSales()
  const [view, outdated] = await Promise.allSettled([
    after(where('amount > 5')),
    details(tab.view, 'amount'),
  ])
  expect(view.value.rowCount).toBe(3)
  expect(outdated.reason).toMatchObject({ code: 'cancelled' })
})

test('an unknown column is named in the error', async () => {
  const { tab, details } = await openSales()
  await expect(details(tab.view, 'price')).rejects.toThrow('There is no column "price"')
})
