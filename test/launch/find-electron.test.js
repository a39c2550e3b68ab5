import { once } from 'node:events'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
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

test("shows the installer's error, without its stack or a password", async () => {
  const say = vi.fn()
  const installer = `console.error(new Error('407 from http://me:secret@127.0.0.1:1/').stack)`
  await findElectron(projectWith(installer)(), say)
  expect(say).toHaveBeenLastCalledWith('Error: 407 from http://127.0.0.1:1/')
})

test.each(['HTTPS_PROXY', 'npm_config_https_proxy'])(
  "Electron's own installer goes through the proxy of %s",
  async (name) => {
    const asked = []
    const proxy = createServer().on('connect', (request, socket) => {
      asked.push(request.url)
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n')
    })
    await once(proxy.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void proxy.close())
    const address = `127.0.0.1:${proxy.address().port}`
    for (const key of Object.keys(process.env)) if (/proxy/i.test(key)) vi.stubEnv(key, undefined)
    vi.stubEnv(name, `http://${address}`)
    vi.stubEnv('ELECTRON_MIRROR', `https://${address}/`)
    vi.spyOn(performance, 'now').mockReturnValue(0)
    onTestFinished(() => vi.restoreAllMocks())
    const downloader = createRequire(import.meta.url).resolve('@electron/get')
    const path = projectWith(`import(${JSON.stringify(pathToFileURL(downloader))}).then((get) =>
    get.downloadArtifact({ version: '45.0.0', artifactName: 'electron', cacheRoot: __dirname }))`)
    const say = vi.fn()
    await findElectron(path(), say)
    expect(asked).toContain(address)
    expect(say).toHaveBeenLastCalledWith(expect.stringContaining('fetch failed'))
  },
)

test('gives up a download that brings nothing', async () => {
  const path = projectWith('setInterval(() => {}, 1000)')
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 2000))
  onTestFinished(() => clock.mockRestore())
  expect(await findElectron(path(), () => {})).toEqual({ lacking: 'Electron could not be fetched' })
})
