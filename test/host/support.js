import { once } from 'node:events'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { CancelledError } from '../../src-engine/threads/cancel-flag.ts'
import { nameInRecipe, pathFromRecipe } from '../../src-engine/steps/recipe/recipe.ts'
import { createClient } from '../../src-main/bridges/client.ts'
import { Connection } from '../../src-main/host/connection.ts'
import { Host } from '../../src-main/host/host.ts'

/** A folder with these files, for one test. Returns the function that gives a path in it. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'octopus-host-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  const path = (name = '') => join(folder, name)
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
  }
  return path
}

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 5 })

/**
 * Keeps the next whole job of `task` unfinished until it is cancelled, however fast the engine is.
 * Resolves when the engine has been given that job.
 */
export function holdUntilCancelled({ workspace: { engine } }, task) {
  const run = engine.run.bind(engine)
  return new Promise((started) => {
    engine.run = async (name, input, control) => {
      if (name !== task || input.previewRows) return run(name, input, control)
      engine.run = run
      started()
      await run(name, input, control)
      if (!control.signal.aborted) await once(control.signal, 'abort')
      throw new CancelledError()
    }
  })
}

let stepCount = 0
export const step = (kind, fields) => ({ id: `s${stepCount++}`, enabled: true, kind, ...fields })
export const sortBy = (column, descending = false) =>
  step('sort', { keys: [{ column, descending }] })
export const where = (formula) =>
  step('filter', { match: 'all', conditions: [{ operator: 'formula', formula }] })
export const joinWith = (other, key) =>
  step('join', { other, how: 'left', keys: [{ left: key, right: key }] })

/** The real host and engine thread, with a page's client and dialogs that give `answers` in turn. */
export async function startHost(path) {
  const host = await Host.start(path('data'))
  onTestFinished(() => host.close())
  const answers = []
  const platform = {
    pickFiles: async () => [answers.shift() ?? []].flat(),
    saveFile: async (_, write) => (answers.length > 0 ? write(answers.shift()) : null),
    droppedPath: (dropped) => dropped,
    pathFromRecipe,
    nameInRecipe,
  }
  const client = createClient((message) => void connection.receive(structuredClone(message)))
  const connection = new Connection(host, platform, (message) =>
    client.receive(structuredClone(message)),
  )

  async function request(name, input = {}, taskId = undefined) {
    const reply = await client.calling.request(name, input, taskId)
    if (!reply.ok) throw Object.assign(new Error(reply.error.message), reply.error)
    return reply.value
  }
  /** The tabs, once none is busy. */
  async function settled() {
    await Promise.all(host.workspace.loadedTabs.map((tab) => tab.result()))
    const { tabs, keptTabs } = host.state
    return [...tabs, ...keptTabs].some(
      ({ status }) => status === 'loading' || status === 'computing',
    )
      ? settled()
      : tabs
  }
  return {
    host,
    client,
    answers,
    request,
    settled,
    async drop(...names) {
      await client.drop(names.map(path))
      return settled()
    },
    async rowsOf(view) {
      const range = { from: 0, to: 100, columns: [...view.columns.keys()] }
      const { columns } = await request('readRows', { viewId: view.id, range })
      return columns[0].map((_, row) => columns.map((column) => column[row]))
    },
  }
}

export const SALES = 'city,amount\nOslo,30\nLima,10\nOslo,5\nPune,20\n'
export const CITIES = 'city,country\nOslo,Norway\nLima,Peru\n'

export function numbersCsv(rows) {
  return `n,text\n${Array.from({ length: rows }, (_, n) => `${n},row ${n % 97}\n`).join('')}`
}
