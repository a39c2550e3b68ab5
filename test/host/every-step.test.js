import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { runRecipe } from '../../src-engine/sources/run-recipe.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { executions } from '../support/tables.js'
import { folderWith, startHost } from './support.js'

const [execution] = executions
const options = { format: 'csv' }

function fixtures() {
  const path = folderWith({ 'data/keep': '' })
  cpSync(new URL('fixtures/every-step', import.meta.url), path(), { recursive: true })
  return { path, read: (name) => readFileSync(path(name), 'utf8') }
}

test.for(['recipe-2.octopus', 'tabs-2.json'])('%s holds every kind of step', (name) => {
  const text = fixtures().read(name)
  const kinds = stepsSchema.element.options.map(({ shape }) => shape.kind.value)
  expect(kinds.filter((kind) => !text.includes(`"kind": "${kind}"`))).toEqual([])
})

// Each result was written by the release that its format came with.
test.for([1, 2])(
  'a recipe of format %i with every kind of step gives its table',
  async (version) => {
    const { path, read } = fixtures()
    const table = await runRecipe(path(`recipe-${version}.octopus`), { execution })
    await writeTable(table, path('out.csv'), options, execution)
    expect(read('out.csv')).toBe(read(`result-${version}.csv`))
  },
)

test.for([1, 2])(
  'saved tabs of format %i give their table, also once saved again',
  async (version) => {
    const { path, read } = fixtures()
    const folder = JSON.stringify(path()).slice(1, -1)
    writeFileSync(path('data/tabs.json'), read(`tabs-${version}.json`).replaceAll('/data', folder))
    for (const name of ['first.csv', 'second.csv']) {
      const { answers, host, request, settled } = await startHost(path)
      const [{ view }] = await settled()
      answers.push(path(name))
      await request('exportView', { viewId: view.id, options })
      expect(read(name)).toBe(read(`result-${version}.csv`))
      await host.close()
      expect(JSON.parse(read('data/tabs.json')).version).toBe(2)
    }
  },
)
