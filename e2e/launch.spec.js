import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from './support/app.js'
import { test } from './support/browser.js'
import { electronRuntime, projectRoot } from './support/electron-runtime.js'

test.skip(process.platform !== 'linux', 'These stand a shell script in for Electron.')

const SALES = 'city,amount\nOslo,30\n'

test('`octopus FILE` opens the desktop app', async ({ octopus, writeFile, folder }) => {
  writeFile('sales.csv', SALES)
  // The fallback runtime knows its app already, and would take the app's folder for a file.
  const { executable, args } = electronRuntime()
  const dropFolder =
    args.length > 0 ? '' : `for a; do shift; [ "$a" = '${projectRoot}' ] || set -- "$@" "$a"; done`
  const wrapper = writeFile(
    'electron',
    `#!/bin/sh\n${dropFolder}\nexec '${executable}' --no-sandbox --user-data-dir='${folder}/data' "$@"\n`,
  )
  chmodSync(wrapper, 0o755)
  const run = octopus(['sales.csv'], { ELECTRON_EXEC_PATH: wrapper, ELECTRON_RUN_AS_NODE: '1' })
  const saved = async () => JSON.parse(readFileSync(join(folder, 'data/tabs.json'), 'utf8'))
  await expect(async () =>
    expect(await saved()).toMatchObject({ tabs: [{ path: join(folder, 'sales.csv') }] }),
  ).toPass()
  expect(await run.stop()).toBe(0)
  expect(run.said).not.toContain('in your browser')
})

for (const [cause, env] of [
  ['There is no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
  ['Electron did not start (status 1)', { ELECTRON_EXEC_PATH: '/bin/false' }],
]) {
  test(`\`octopus FILE\` falls back to the browser: ${cause}`, async ({
    octopus,
    writeFile,
    page,
  }) => {
    const run = octopus([writeFile('sales.csv', SALES)], env)
    await page.goto(await run.url())
    await expect(page.getByRole('grid', { name: 'Data' }).getByRole('gridcell')).toHaveText([
      'Oslo',
      '30',
    ])
    expect(run.said).toContain(`${cause}, so Octopus runs in your browser instead.\n`)
  })
}

test('where the sandbox cannot start, the remedy is printed', async ({
  octopus,
  writeFile,
  folder,
}) => {
  const complaint = 'The SUID sandbox helper binary was found, but is not configured correctly.'
  const electron = writeFile('electron', `#!/bin/sh\necho '${complaint}' >&2\nexit 133\n`)
  chmodSync(electron, 0o755)
  const run = octopus([], { ELECTRON_EXEC_PATH: electron })
  await run.url()
  await expect.poll(() => run.said).toContain(`sudo chmod 4755 '${folder}/chrome-sandbox'`)
})
