// Packages the built app for Linux as a release would, fuses included, and runs the result.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from '@playwright/test'
import { build } from 'electron-builder'
import config from '../electron-builder.config.js'
import { expect, test } from './support/app.js'
import { electronRuntime, fallbackRuntime, projectRoot } from './support/electron-runtime.js'
import { pageDriver } from './support/page-driver.js'

/** Enough for the file to be read on the pool. */
const ROWS = 300_000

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
  expect(readdirSync(join(dirname(executable), 'resources'))).toEqual(['app.asar'])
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
