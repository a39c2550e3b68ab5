import { execFile } from 'node:child_process'
import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { appCommand, expect, test } from './support/app.js'
import { columnName, gridOf } from './support/grid.js'

const SALES = 'city,amount\nOslo,30\nLima,10\nPune,20\n'

const cellsOf = (page) => gridOf(page).getByRole('gridcell')
const sortByAmount = (page) => columnName(page, 'amount').click()
const SORTED = ['Lima', '10', 'Pune', '20', 'Oslo', '30']

test('a second launch and open-file open tabs in the first window', async ({
  launch,
  writeFile,
  folder,
}) => {
  const app = await launch({ files: [writeFile('first.csv', SALES)] })
  writeFile('second one.csv', SALES)
  const { executable, args } = appCommand(app.dataFolder, [
    'first.csv',
    'second one.csv',
    'absent.csv',
  ])
  await promisify(execFile)(executable, args, { cwd: folder })
  await expect(app.page.getByRole('alert')).toContainText('absent.csv could not be opened')
  await app.electron.evaluate(
    (electron, path) => electron.app.emit('open-file', { preventDefault() {} }, path),
    writeFile('third.csv', SALES),
  )
  expect((await app.settledTabs(4)).map(({ name, status }) => `${name} ${status}`)).toEqual([
    'first.csv ready',
    'second one.csv ready',
    'absent.csv failed',
    'third.csv ready',
  ])
  expect(app.electron.windows()).toHaveLength(1)
})

test('the menus open, save a recipe, reload and set the theme; a restart remembers', async ({
  launch,
  writeFile,
  folder,
}) => {
  writeFile('sales.csv', SALES)
  const app = await launch()
  const { page } = app
  await page.getByRole('button', { name: /^Open/ }).first().waitFor()
  await app.answerOpenDialog(join(folder, 'sales.csv'))
  await app.clickMenu('open')
  await sortByAmount(page)
  await expect(cellsOf(page)).toHaveText(SORTED)

  await app.answerSaveDialog(join(folder, 'monthly'))
  await app.clickMenu('save-recipe')
  await expect(page.getByText('Saved the steps as monthly.octopus.').first()).toBeVisible()
  expect(JSON.parse(readFileSync(join(folder, 'monthly.octopus'), 'utf8'))).toMatchObject({
    file: 'sales.csv',
    steps: [{ kind: 'sort' }],
  })

  appendFileSync(join(folder, 'sales.csv'), 'Kyiv,5\n')
  await expect(page.getByText('sales.csv has changed on disk')).toBeVisible()
  await app.clickMenu('reload')
  await expect(cellsOf(page)).toHaveText(['Kyiv', '5', ...SORTED])

  await app.clickMenu('theme-dark')
  await app.resize(1000, 620)
  await app.quit()
  const again = await launch()
  await expect(cellsOf(again.page)).toHaveText(['Kyiv', '5', ...SORTED])
  const look = () => [innerWidth, innerHeight, matchMedia('(prefers-color-scheme: dark)').matches]
  expect(await again.page.evaluate(look)).toEqual([1000, 620, true])
})

test('tabs and steps outlive the engine thread, the page and the whole app', async ({
  launch,
  writeFile,
}) => {
  const app = await launch({ files: [writeFile('sales.csv', SALES)] })
  await app.settledTabs(1)

  await test.step('the engine thread ends as it is given the sort', async () => {
    await app.electron.evaluate(() => {
      const { prototype } = process.mainModule.require('node:worker_threads').Worker
      const { postMessage } = prototype
      prototype.postMessage = function (message) {
        if (message.task !== 'runStep') return postMessage.call(this, message)
        prototype.postMessage = postMessage
        globalThis.engineEnded = this.terminate().then(() => true)
      }
    })
    await sortByAmount(app.page)
    await expect(cellsOf(app.page)).toHaveText(SORTED)
    expect(await app.electron.evaluate(() => globalThis.engineEnded)).toBe(true)
  })

  await test.step('the page is killed', async () => {
    // Playwright does not follow a page past its crash, so this asks through the main process.
    await app.electron.evaluate(async ({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      const loaded = new Promise((resolve) => webContents.once('did-finish-load', resolve))
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
      await loaded
    })
    const shown = () =>
      app.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
      )
    await expect.poll(shown).toMatch(new RegExp(SORTED.join('\\s+')))
    expect(await shown()).toContain('The window stopped and was started again')
  })

  await test.step('the app is killed', async () => {
    await expect
      .poll(() => readFileSync(join(app.dataFolder, 'tabs.json'), 'utf8'))
      .toMatch(/"sort"/)
    await app.kill()
    await expect(cellsOf((await launch()).page)).toHaveText(SORTED)
  })
})

test('a menu works with no window open, and copies text without a gesture in the page', async ({
  launch,
}) => {
  const app = await launch({ env: { APPIMAGE: 'Octopus.AppImage' } })
  await expect(app.page.getByText('sandbox is off')).toBeVisible()
  // As on macOS, where the app outlives its window.
  await app.electron.evaluate(({ app: electron, BrowserWindow }) => {
    electron.removeAllListeners('window-all-closed')
    const closed = new Promise((resolve) => electron.on('window-all-closed', resolve))
    BrowserWindow.getAllWindows()[0].close()
    return closed.then(() => true)
  })
  const [page] = await Promise.all([
    app.electron.waitForEvent('window'),
    app.clickMenu('open-sample'),
  ])
  await expect(page.getByRole('grid', { name: 'Data' })).toHaveAttribute('aria-rowcount', '50001')

  await page.evaluate(() => void (document.execCommand = () => false))
  await app.clickMenu('find')
  await expect(page.locator('input:focus')).toBeVisible()
  await page.keyboard.type('Lisbon')
  for (let count = 0; count < 3; count++) await page.keyboard.press('Shift+ArrowLeft')
  await app.clickMenu('copy')
  await expect.poll(app.readClipboard).toBe('bon')
})
