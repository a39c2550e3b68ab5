import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/app.js'
import { startOtherSite } from './support/other-site.js'

test('the page has no Node, no network, no other files and nowhere to go', async ({
  launch,
  writeFile,
}) => {
  const site = await startOtherSite()
  const secret = writeFile('secret.csv', 'a\n1\n')
  const { page, electron, request } = await launch()
  const window = await electron.browserWindow(page)
  expect(
    await window.evaluate(({ webContents }) => webContents.getLastWebPreferences()),
  ).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  })

  const outcomes = await page.evaluate(
    async ([url, path]) => {
      const fails = (promise) =>
        promise.then(
          () => false,
          () => true,
        )
      document.head.append(
        Object.assign(document.createElement('script'), { text: 'window.inlineRan = true' }),
      )
      const made = Object.defineProperty(new File(['a'], 'a.csv'), 'path', { value: path })
      const refusesDrop = (file) =>
        window.octopus.openDropped([file]).then(
          ({ ok }) => !ok,
          () => true,
        )
      return {
        noNode: typeof require === 'undefined' && typeof process === 'undefined',
        noInlineScript: !window.inlineRan,
        noFetch: await fails(fetch(url, { mode: 'no-cors' })),
        noFile: await fails(fetch(`file://${path}`)),
        noImage: await fails(Object.assign(new Image(), { src: url }).decode()),
        noWindow: window.open(url) === null,
        noPermission: (await Notification.requestPermission()) === 'denied',
        noMadeFile: await refusesDrop(made),
        noPlainPath: await refusesDrop({ path }),
        noOwnMap: !(await window.octopus.openDropped({ map: () => [path] })).ok,
        noArrayWithMap: await window.octopus
          .openDropped(Object.assign([{}], { map: () => [path] }))
          .then(
            ({ ok }) => !ok,
            () => true,
          ),
      }
    },
    [site.url, secret],
  )
  expect(Object.keys(outcomes).filter((name) => !outcomes[name])).toEqual([])

  const navigation = window.evaluate(
    ({ webContents }, url) =>
      new Promise((resolve) => {
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented))
        void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`)
      }),
    site.url,
  )
  expect(await navigation).toBe(true)
  const statusOf = (url) =>
    electron.evaluate(
      ({ net }, at) =>
        net.fetch(at).then(
          ({ status }) => status,
          () => 'refused',
        ),
      url,
    )
  expect(await statusOf('octopus://app/index.html')).toBe(200)
  expect(await statusOf('octopus://app/assets/..%2f..%2f..%2fplaywright.config.js')).toBe(404)
  expect(await statusOf(site.url)).toBe('refused')

  // A message is ignored unless the app's own page sent it.
  await window.evaluate(({ webContents }, path) => {
    const { mainFrame } = webContents
    for (const senderFrame of [
      null,
      { parent: null, origin: 'null' },
      { parent: mainFrame, origin: mainFrame.origin },
    ]) {
      webContents.ipc.emit('octopus', { senderFrame }, { callId: 'a', dropped: [path] })
    }
  }, secret)
  expect((await request('getState')).tabs).toEqual([])
  expect(site.requests).toEqual([])
  await site.close()
})

test('a session with a file makes no network request', async ({ launch, writeFile, folder }) => {
  const log = join(folder, 'network.json')
  const app = await launch({ files: [`--log-net-log=${log}`] })
  await app.drop(writeFile('sales.csv', 'city,amount\nOslo,30\n'))
  // Typing is what would make a spell checker fetch its dictionary.
  await app.page.getByRole('searchbox').pressSequentially('osl mispeled ')
  await app.quit()
  const events = readFileSync(log, 'utf8').split('"events"')[1]
  expect(events).toBeDefined()
  expect(events.match(/"(url|host|address)":"[^"]*"/g) ?? []).toEqual([])
})
