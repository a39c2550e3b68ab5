import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { findElectron } from '../../src-main/launch/find-electron.ts'
import { folderWith } from '../host/support.js'

beforeEach(() => {
  vi.stubEnv('ELECTRON_EXEC_PATH', '')
  return () => vi.unstubAllEnvs()
})

/** A project whose `electron` package has this installer. */
const projectWith = (installer) =>
  folderWith({
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/install.js': installer,
  })

test('fetches the binary once', async () => {
  const path = projectWith(`
    const fs = require('node:fs')
    fs.mkdirSync(__dirname + '/dist')
    fs.writeFileSync(__dirname + '/dist/electron', '')
    fs.writeFileSync(__dirname + '/path.txt', 'electron')
  `)
  const say = vi.fn()
  const found = { executable: path('node_modules/electron/dist/electron') }
  expect([await findElectron(path(), say), await findElectron(path(), say)]).toEqual([found, found])
  expect(say).toHaveBeenCalledOnce()
})

test('says that a download failed', async () => {
  expect(await findElectron(projectWith('process.exit(1)')(), () => {})).toEqual({
    lacking: 'Electron could not be fetched',
  })
})

test('gives up a download that brings nothing', async () => {
  const path = projectWith('setInterval(() => {}, 1000)')
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 2000))
  onTestFinished(() => clock.mockRestore())
  expect(await findElectron(path(), () => {})).toEqual({ lacking: 'Electron could not be fetched' })
})
