// Packages the built app for Linux as a release would, fuses included, and runs the result.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from '@playwright/test'
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses'
import { build } from 'electron-builder'
import { zipSync } from 'fflate'
import config from '../electron-builder.config.js'
import { expect, test } from './support/app.js'
import { electronRuntime, fallbackRuntime, projectRoot } from './support/electron-runtime.js'
import { pageDriver } from './support/page-driver.js'

/** Enough for the file to be read on the pool. */
const ROWS = 300_000

test.skip(process.platform !== 'linux', 'Only the Linux folder is built here.')

let output
let executable

test.beforeAll(async () => {
  output = mkdtempSync(join(tmpdir(), 'octopus-package-'))
  // Only the fallback, which has the project linked into it, needs no arguments.
  const runtime = electronRuntime()
  const electron =
    runtime.args.length > 0
      ? { electronDist: dirname(runtime.executable) }
      : { electronDist: fallbackRuntime(), electronVersion: '25.1.1' }
  await build({
    projectDir: projectRoot,
    linux: ['dir'],
    config: { ...electron, directories: { output } },
  })
  const unpacked = readdirSync(output).find((name) => name.endsWith('-unpacked'))
  executable = join(output, unpacked, config.linux.executableName)
})

test.afterAll(() => rmSync(output, { recursive: true, force: true }))

/** The fuses shut out Node's inspector, which Playwright's Electron driver needs, so this uses Chromium's. */
async function withApp(folder, files, use) {
  const flags = [
    '--no-sandbox',
    `--user-data-dir=${join(folder, 'data')}`,
    '--remote-debugging-port=0',
    '--inspect=0',
  ]
  const child = spawn(executable, [...flags, ...files], {
    cwd: folder,
    detached: true,
    // Without the fuses this would start Node in place of the app.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const exited = once(child, 'exit')
  const log = []
  try {
    const address = await new Promise((resolve, reject) => {
      exited.then(() => reject(new Error(`The app ended:\n${log.join('\n')}`)))
      createInterface(child.stderr).on('line', (line) => {
        log.push(line)
        if (line.startsWith('DevTools listening')) resolve(line.split(' ').at(-1))
      })
    })
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts()
    const page = context.pages()[0] ?? (await context.waitForEvent('page'))
    await page.waitForURL('octopus://**')
    await use(pageDriver(page))
    expect(log.join('\n')).not.toContain('Debugger listening')
  } finally {
    // The whole group, or its helpers would go on writing to the folder.
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL')
    await exited
  }
}

test('reads every kind of file from inside the archive', async ({ folder, writeFile }) => {
  // electron-builder removes Electron's demo only from a runtime that it has fetched itself.
  const resources = readdirSync(join(dirname(executable), 'resources'))
  expect(resources.filter((name) => name !== 'default_app.asar')).toEqual(['app.asar'])
  const menu = writeFile('menu.csv', Buffer.from('dish,price\nCrème brûlée,7.5\n', 'latin1'))
  const converted = ['xlsx', 'parquet', 'arrow'].map((extension) =>
    join(folder, `menu.${extension}`),
  )
  for (const path of converted) {
    execFileSync(process.execPath, [join(projectRoot, 'dist/cli.js'), 'convert', '-q', menu, path])
  }
  const lines = (line) => Array.from({ length: ROWS }, (_, n) => `${line(n)}\n`).join('')
  const large = [
    writeFile(
      'large.jsonl',
      lines((n) => `{"n":${n}}`),
    ),
    writeFile(
      'large.csv',
      lines((n) => `${n},${n},${n}`),
    ),
  ]

  await withApp(
    folder,
    [menu, ...converted, ...large],
    async ({ page, request, settledTabs, rowsOf }) => {
      const tabs = await settledTabs(6)
      expect(tabs.map(({ error }) => error?.message)).toEqual(Array(6).fill(undefined))
      for (const { view } of tabs.slice(0, 4))
        expect(await rowsOf(view)).toEqual([['Crème brûlée', 7.5]])
      expect(tabs.slice(4).map(({ view }) => view.rowCount)).toEqual([ROWS, ROWS])
      await expect(page.getByRole('gridcell').first()).toBeVisible()
      // The engine thread would finish alone if the workers could not start.
      const { workers, threads } = await request('getEngineStatus')
      expect(workers).toBeGreaterThanOrEqual(Math.min(1, threads - 1))
    },
  )
})

test('runs all that is loaded late from inside the archive', async ({ folder, launch }) => {
  // Only through the inspector can a test answer the save dialog.
  await flipFuses(executable, {
    version: FuseVersion.V1,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  })
  const words = Array.from({ length: ROWS }, (_, n) => `${n % 2 ? 'abab' : 'cd'}${n}\n`)
  const path = join(folder, 'words.csv')
  writeFileSync(path, `word\n${words.join('')}`)
  const app = await launch({ runtime: { executable, args: [] }, files: [path] })
  const [{ id: tabId }] = await app.settledTabs(1)
  const conditions = [{ operator: 'formula', formula: "regex_match(word, '^(ab)+1.$')" }]
  const steps = [{ id: 'a', enabled: true, kind: 'filter', match: 'all', conditions }]
  await app.request('setSteps', { tabId, steps })
  const [{ view }] = await app.settledTabs(1)
  const expected = [11, 13, 15, 17, 19].map((n) => [`abab${n}`])
  expect(await app.rowsOf(view)).toEqual(expected)

  const formats = ['xlsx', 'parquet', 'arrow', 'jsonl', 'csv']
  const written = formats.map((format) =>
    join(folder, `out.${format}${format === 'csv' ? '.gz' : ''}`),
  )
  for (const [index, format] of formats.entries()) {
    await app.answerSaveDialog(written[index])
    await app.request('exportView', { viewId: view.id, options: { format } })
  }
  const zip = join(folder, 'words.zip')
  writeFileSync(zip, zipSync({ 'words.csv': Buffer.from(['word', ...expected].join('\n')) }))
  for (const [index, file] of [...written, zip].entries()) {
    await app.drop(file)
    const tab = (await app.settledTabs(index + 2)).at(-1)
    expect(tab.error).toBeUndefined()
    expect(await app.rowsOf(tab.view)).toEqual(expected)
  }
})
