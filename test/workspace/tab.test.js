import { expect, test, vi } from 'vitest'
import { Tab } from '../../src-engine/workspace/tabs/tab.ts'

const warning = (code, message) => ({ code, message })
const stage = (partial, warnings) => ({
  table: { names: [], vectors: [], rowCount: 0 },
  columns: [],
  partial,
  warnings,
})

test('shows the warnings so far while the file loads, and then only the final ones', async () => {
  const guess = warning('encoding-guessed', 'Read as windows-1252.')
  let reading
  const tab = new Tab(
    { id: 't', name: 'odd.csv', path: 'odd.csv', overrides: {}, steps: [] },
    {
      sources: {
        preview: async () => stage(true, [warning('short-rows', 'Line 2.'), guess]),
        read: (_, { onWarnings }) => new Promise((finish) => (reading = { onWarnings, finish })),
      },
      runSteps: async () => ({ outcomes: [], milliseconds: 0 }),
      onChange() {},
      onResultChange() {},
    },
  )
  const loading = tab.load({}, false)
  await vi.waitFor(() => expect(reading).toBeDefined())
  const soFar = [warning('short-rows', 'Lines 2, 9000.'), warning('stray-quotes', 'Line 9001.')]
  reading.onWarnings(soFar)
  expect(tab.state).toMatchObject({ status: 'loading', warnings: [...soFar, guess] })
  reading.finish(stage(false, [guess]))
  await loading
  expect(tab.state).toMatchObject({ status: 'ready', warnings: [guess] })
})
