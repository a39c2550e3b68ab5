import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from '@playwright/test'
import { test as base } from './app.js'
import { projectRoot } from './electron-runtime.js'

/** A name that the test browser resolves to this machine, as a hostile site could arrange. */
export const REBOUND_HOST = 'rebound.test'

function chromiumPath() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  const installed = [chromium.executablePath(), ...onPath].find((path) => existsSync(path))
  const found = process.env.CHROMIUM_PATH ?? installed
  if (!found) throw new Error('There is no Chromium. Install it, or set CHROMIUM_PATH.')
  return found
}

/** Tests whose `page` is in the system's Chromium, which can resolve no outside name. */
export const test = base.extend({
  launchOptions: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads the dependencies from the pattern.
    async ({}, use) => {
      const rules = `MAP ${REBOUND_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`
      await use({
        executablePath: chromiumPath(),
        args: [`--host-resolver-rules=${rules}`, '--no-proxy-server', '--disable-gpu'],
      })
    },
    { scope: 'worker' },
  ],

  /**
   * `octopus(args, env)` starts the built command in the test's folder, with a temporary folder of
   * its own. `url()` waits for the address that it prints, and `stop()` is Ctrl+C.
   */
  async octopus({ folder }, use) {
    const temporary = join(folder, 'tmp')
    mkdirSync(temporary)
    const stops = []
    await use((args, env) => {
      const folders = { TMPDIR: temporary, TEMP: temporary, TMP: temporary }
      const options = { cwd: folder, env: { ...process.env, ...folders, ...env } }
      const child = spawn(process.execPath, [join(projectRoot, 'dist/cli.js'), ...args], options)
      const closed = once(child, 'close')
      const firstLine = once(createInterface(child.stdout), 'line')
      const run = {
        temporary,
        said: '',
        async url() {
          const [line] = await Promise.race([firstLine, closed])
          if (typeof line !== 'string') throw new Error(`The command ended: ${run.said}`)
          return line
        },
        status: async () => (await closed)[0],
        stop() {
          child.kill('SIGINT')
          return run.status()
        },
      }
      child.stderr.on('data', (text) => (run.said += text))
      stops.push(run.stop)
      return run
    })
    for (const stop of stops) await stop()
  },
})
