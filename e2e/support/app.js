import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { _electron, test as base, expect } from '@playwright/test'
import { isPosix } from '../../test/support/system.js'
import { electronRuntime } from './electron-runtime.js'
import { pageDriver } from './page-driver.js'

export { expect }

/** The command line that starts the built app on a private data folder. */
export function appCommand(dataFolder, files = [], { executable, args } = electronRuntime()) {
  // Chromium's own sandbox needs privileges that containers lack. `sandbox: true` still applies.
  const flags = ['--no-sandbox', '--disable-gpu', `--user-data-dir=${dataFolder}`]
  return { executable, args: [...args, ...flags, ...files] }
}

/** Starts the built app. `size` is the page's, as `[width, height]`. `runtime` is another
 * `{ executable, args }` to start, such as a packaged app. */
export async function launchApp({ dataFolder, files, size, env, runtime }) {
  const { executable, args } = appCommand(dataFolder, files, runtime)
  const electron = await _electron.launch({
    executablePath: executable,
    args,
    env: { ...process.env, ...env },
    // Otherwise Playwright forces light colours, whatever the app's theme.
    colorScheme: null,
  })
  const child = electron.process()
  const exited = once(child, 'exit')
  const page = await electron.firstWindow()
  await page.waitForURL('octopus://**')
  // Playwright gets at Electron's module in a way that needs Node 20.16. On an older runtime it is
  // left holding the error, which is made to stand for the module here.
  await electron.evaluate((held) => {
    if (!held.app) Object.setPrototypeOf(held, process.mainModule.require('electron'))
  })

  /** Replaces one of Electron's native dialogs, for its next use only. */
  const answer = (method, result) =>
    electron.evaluate(
      ({ dialog }, [name, value]) => {
        const original = dialog[name]
        dialog[name] = async () => {
          dialog[name] = original
          return value
        }
      },
      [method, result],
    )

  const app = {
    ...pageDriver(page),
    electron,
    dataFolder,
    /** No paths dismiss the dialog. */
    answerOpenDialog: (...filePaths) =>
      answer('showOpenDialog', { canceled: filePaths.length === 0, filePaths }),
    answerSaveDialog: (filePath) => answer('showSaveDialog', { canceled: !filePath, filePath }),
    clickMenu: (command) =>
      electron.evaluate(
        ({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(),
        command,
      ),
    readClipboard: () => electron.evaluate(({ clipboard }) => clipboard.readText()),
    async resize(width, height) {
      const window = await electron.browserWindow(page)
      await window.evaluate((target, to) => target.setContentSize(...to), [width, height])
      await page.waitForFunction((expected) => innerWidth === expected, width)
    },
    async quit() {
      if (child.exitCode === null && child.signalCode === null) await electron.close()
      await exited
    },
    async kill() {
      // On Windows the child is a shell, which the app would outlive.
      if (isPosix) child.kill('SIGKILL')
      else spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'])
      await exited
    },
  }
  if (size) await app.resize(...size)
  return app
}

export const test = base.extend({
  /** A private folder for the test's files. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads the dependencies from the pattern.
  async folder({}, use) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'octopus-e2e-')))
    await use(folder)
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  },

  /** `writeFile(name, content)` makes a file in that folder and returns its path. */
  async writeFile({ folder }, use) {
    await use((name, content) => {
      writeFileSync(join(folder, name), content)
      return join(folder, name)
    })
  },

  /**
   * `launch({ files, size, env })` starts the app. Within a test every start has the same data
   * folder, so a second one is a restart. An uncaught error in the page fails the test.
   */
  async launch({ folder }, use) {
    const apps = []
    const errors = []
    await use(async (options) => {
      const app = await launchApp({ dataFolder: join(folder, 'data'), ...options })
      app.page.on('pageerror', (error) => errors.push(error))
      apps.push(app)
      return app
    })
    for (const app of apps) await app.quit()
    expect(errors).toEqual([])
  },
})
