import { once } from 'node:events'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { request as httpRequest } from 'node:http'
import { basename, join } from 'node:path'
import { isPosix } from '../test/support/system.js'
import { expect } from './support/app.js'
import { REBOUND_HOST, test } from './support/browser.js'
import { columnName, gridOf } from './support/grid.js'
import { startOtherSite } from './support/other-site.js'
import { pageDriver } from './support/page-driver.js'

const SALES = 'city,amount\nOslo,30\nLima,10\nPune,20\n'
const cellsOf = (page) => gridOf(page).getByRole('gridcell')
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => basename(path))
    .filter((name) => /\.(csv|octopus)$/.test(name))

/** Opens a socket from the page, sends `text` or that many bytes, and gives the code it closes with. */
const closeCodeOf = (page, url, content) =>
  page.evaluate(
    ([address, sent]) =>
      new Promise((resolve) => {
        const socket = new WebSocket(address.replace('http', 'ws'))
        socket.onopen = () => socket.send(typeof sent === 'number' ? ' '.repeat(sent) : sent)
        socket.onclose = ({ code }) => resolve(code)
      }),
    [url, content],
  )
const [NEVER_OPENED, INVALID, TOO_BIG] = [1006, 1007, 1009]

test('the app works in a browser: named, dropped and picked files, steps and downloads', async ({
  page,
  octopus,
  writeFile,
}) => {
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  writeFile('named.csv', 'n\n1\n0\n')
  const server = octopus(['serve', 'named.csv'])
  await page.goto(await server.url())
  const app = pageDriver(page)
  await expect(cellsOf(page)).toHaveText(['1', '0'])

  await app.drop(writeFile("Zürich's sales.csv", SALES))
  await columnName(page, 'amount').click()
  const sorted = ['Lima', '10', 'Pune', '20', 'Oslo', '30']
  await expect(cellsOf(page)).toHaveText(sorted)
  await page.reload()
  await expect(cellsOf(page)).toHaveText(sorted)

  const [, { view }] = await app.settledTabs(2)
  const [exported] = await Promise.all([
    page.waitForEvent('download'),
    app.request('exportView', { viewId: view.id, options: { format: 'csv' } }),
  ])
  expect(exported.suggestedFilename()).toBe("Zürich's sales-export.csv")
  expect(readFileSync(await exported.path(), 'utf8')).toBe(
    'city,amount\nLima,10\nPune,20\nOslo,30\n',
  )
  expect((await fetch(exported.url())).status).toBe(404)

  const [recipe] = await Promise.all([
    page.waitForEvent('download'),
    page.keyboard.press('ControlOrMeta+S'),
  ])
  const saved = writeFile(recipe.suggestedFilename(), readFileSync(await recipe.path()))
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.keyboard.press('ControlOrMeta+O'),
  ])
  await chooser.setFiles([writeFile('far.json', '[{"n": 1e999}, {"n": -1e999}]'), saved])
  const [, , far, replayed] = await app.settledTabs(4)
  expect(await app.rowsOf(far.view)).toEqual([[Infinity], [-Infinity]])
  expect(await app.rowsOf(replayed.view)).toEqual(await app.rowsOf(view))

  const [folder] = readdirSync(server.temporary)
  if (isPosix) {
    expect(statSync(join(server.temporary, folder)).mode & 0o777).toBe(0o700)
    expect(await server.stop()).toBe(0)
    expect(readdirSync(server.temporary)).toEqual([])
  } else await server.stop()
  await expect(app.request('getState')).rejects.toThrow('The connection was lost')
  expect(errors).toEqual([])
})

test('refuses a wrong token, another host name and another site', async ({ page, octopus }) => {
  const server = octopus(['serve'])
  const url = await server.url()
  const { origin, port } = new URL(url)
  const wrong = `${origin}/${'A'.repeat(32)}/`
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/)
  expect(new URL(await octopus(['serve']).url()).pathname).not.toBe(new URL(url).pathname)
  if (process.platform === 'linux') {
    // Linux lists each listening socket (state 0A) with its address, least significant byte first.
    const hexPort = Number(port).toString(16).toUpperCase().padStart(4, '0')
    const sockets = ['tcp', 'tcp6']
      .map((name) => readFileSync(`/proc/net/${name}`, 'utf8'))
      .join('')
    expect(sockets.match(new RegExp(`\\w+(?=:${hexPort} 0+:0000 0A)`, 'g'))).toEqual(['0100007F'])
  }

  for (const address of [
    origin,
    wrong,
    `${origin}/bridge.js`,
    url.replace('127.0.0.1', REBOUND_HOST),
  ]) {
    expect((await page.goto(address)).status(), address).toBe(403)
  }

  const site = await startOtherSite()
  await page.goto(site.url)
  expect(await closeCodeOf(page, `${url}socket`, '{')).toBe(NEVER_OPENED)
  const upload = (address) =>
    fetch(`${address}upload?name=a.csv`, { method: 'PUT', body: 'a\n1\n' }).then(
      ({ status }) => status,
      () => 'blocked',
    )
  expect(await page.evaluate(upload, url)).toBe('blocked')
  await page.evaluate(
    (src) =>
      new Promise((onload) =>
        document.body.append(Object.assign(document.createElement('iframe'), { src, onload })),
      ),
    url,
  )
  expect(await page.frames()[1].evaluate(() => 'octopus' in window)).toBe(false)
  site.close()

  await page.goto(url)
  expect(await closeCodeOf(page, `${wrong}socket`, '{')).toBe(NEVER_OPENED)
  expect(await page.evaluate(upload, wrong)).toBe(403)
  // A client that sends no origin is not the page either.
  expect(await upload(url)).toBe(403)
  expect(filesIn(server.temporary)).toEqual([])
  expect(await page.evaluate(upload, url)).toBe(200)

  const second = octopus(['serve', '--port', port])
  expect(await second.status()).toBe(1)
  expect(second.said).toContain('it is in use')
})

test('bounds messages and uploads, and reads only what it was given', async ({
  page,
  octopus,
  writeFile,
}) => {
  const secret = writeFile('secret.csv', 'password\nhunter2\n')
  const recipe = (name, fields) =>
    writeFile(name, JSON.stringify({ format: 'octopus-recipe', version: 1, steps: [], ...fields }))
  const server = octopus([
    'serve',
    writeFile('sales.csv', SALES),
    recipe('named.octopus', { file: 'secret.csv' }),
  ])
  const url = await server.url()
  await page.goto(url)
  const app = pageDriver(page)

  await app.drop(
    recipe('absolute.octopus', { file: secret }),
    recipe('other.octopus', {
      file: 'sales.csv',
      others: [{ id: 'a', file: '../../../secret.csv', steps: [] }],
    }),
    recipe('allowed.octopus', { file: 'sales.csv' }),
  )
  expect((await app.settledTabs(2)).map(({ name }) => name)).toEqual(['sales.csv', 'sales.csv'])
  const refusals = (await app.request('getState')).notices.map(({ message }) => message)
  expect(refusals).toEqual(
    ['named', 'absolute', 'other'].map((name) =>
      expect.stringMatching(`^${name}.octopus needs .*secret.csv, but`),
    ),
  )

  const reply = await page.evaluate(
    ([address, path]) =>
      new Promise((resolve) => {
        const socket = new WebSocket(address.replace('http', 'ws'))
        socket.onopen = () => socket.send(JSON.stringify({ callId: 'a', dropped: [path] }))
        socket.onmessage = ({ data }) => JSON.parse(data).reply && resolve(JSON.parse(data).reply)
      }),
    [`${url}socket`, secret],
  )
  expect(reply).toMatchObject({ ok: false, error: { message: 'No such file was sent.' } })
  for (const route of [
    'assets/..%2f..%2f..%2fplaywright.config.js',
    `download/${encodeURIComponent(secret)}`,
  ]) {
    expect(await page.evaluate(async (at) => (await fetch(at)).status, route)).toBe(404)
  }
  await page.evaluate(() => fetch('upload?name=../../escaped.csv', { method: 'PUT', body: 'a' }))
  expect(filesIn(server.temporary)).toContain('..-..-escaped.csv')

  expect(await closeCodeOf(page, `${url}socket`, 2 ** 23 + 1)).toBe(TOO_BIG)
  expect(await closeCodeOf(page, `${url}socket`, '{')).toBe(INVALID)
  const startUpload = (bytes) => {
    const headers = { Origin: new URL(url).origin, 'Content-Length': bytes }
    const upload = httpRequest(`${url}upload?name=part.csv`, { method: 'PUT', headers })
    upload.on('error', () => {}).write('a\n')
    return upload
  }
  expect((await once(startUpload(2 ** 52), 'response'))[0].statusCode).toBe(413)
  const broken = startUpload(1000)
  await expect.poll(() => filesIn(server.temporary)).toContain('part.csv')
  broken.destroy()
  await expect.poll(() => filesIn(server.temporary)).not.toContain('part.csv')
  await app.settledTabs(2)
})
