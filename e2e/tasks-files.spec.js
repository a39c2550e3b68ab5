import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { button } from './support/actions.js'
import { expect } from './support/app.js'
import { test } from './support/browser.js'
import { countActions } from './support/count-actions.js'
import { projectRoot } from './support/electron-runtime.js'
import { expectColumns, expectRows, runCommand } from './support/grid.js'
import { pageDriver } from './support/page-driver.js'

const MONTHS = Array.from({ length: 12 }, (_, index) => index + 1)
const codeOf = (month) => (month === 12 ? '007' : `${month}0`)
const rowOf = (month) => [codeOf(month), `${month}`, `month-${month}.csv`]

function writeMonths(folder, writeFile) {
  mkdirSync(join(folder, 'sales'))
  const write = (month) =>
    writeFile(`sales/month-${month}.csv`, `code,sold\n${codeOf(month)},${month}\n`)
  return { write, paths: MONTHS.map(write) }
}

test('twelve monthly files as one table, and a pasted table', async ({
  launch,
  folder,
  writeFile,
}) => {
  const { write, paths } = writeMonths(folder, writeFile)
  const app = await launch({ size: [1200, 760] })
  const { page } = app
  const copy = (text) => app.electron.evaluate(({ clipboard }, it) => clipboard.writeText(it), text)
  const PASTED = [
    ['Oslo, Norway', '0150'],
    ['Lima', '15001'],
  ]

  await test.step('paste a table from a spreadsheet', async () => {
    await expect(button(page, 'Open a folder…')).toBeVisible()
    await copy('city\tzip\r\nOslo, Norway\t0150\r\nLima\t15001\r\n')
    expect(await countActions(page, () => page.keyboard.press('ControlOrMeta+v'))).toBe(1)
    await expectRows(page, PASTED)
  })

  await test.step('the command pastes beside an open table', async () => {
    await copy('n\n5\n')
    await runCommand(page, 'Paste as new tab')
    await expectRows(page, [['5']])
  })

  await test.step('dropped files are combined', async () => {
    await app.drop(...[...paths].reverse())
    await expect(page.getByText('12 files have the same columns.')).toBeVisible()
    expect(await countActions(page, () => button(page, 'Combine into one table').click())).toBe(1)
    await expectColumns(page, ['code', 'sold', 'file'])
    await expectRows(page, MONTHS.map(rowOf))
    await expect(page.getByRole('tab')).toHaveText(['Pasted table', 'Pasted table 2', '12 files'])
  })

  await test.step('a dropped folder takes in the next month', async () => {
    await app.drop(join(folder, 'sales'))
    await app.settledTabs(4)
    await expectRows(page, MONTHS.map(rowOf))
    write(13)
    await button(page.getByRole('status'), 'Reload').click()
    await expectRows(page, [...MONTHS, 13].map(rowOf))
  })

  await test.step('all come back after a kill', async () => {
    await app.kill()
    const again = await launch()
    const tabs = await again.settledTabs(4)
    expect(tabs.map(({ view }) => view.rowCount)).toEqual([2, 1, 12, 13])
    expect(await again.rowsOf(tabs[0].view)).toEqual(PASTED)
  })
})

test('the browser form takes standard input, files and a folder', async ({
  page,
  folder,
  writeFile,
}) => {
  const { paths } = writeMonths(folder, writeFile)
  const server = spawn(process.execPath, [join(projectRoot, 'dist/cli.js'), 'serve', '-'])
  const closed = once(server, 'close')
  try {
    server.stdin.end('n\n5\n')
    await page.goto((await once(createInterface(server.stdout), 'line'))[0])
    await expectRows(page, [['5']])
    const app = pageDriver(page)
    await app.drop(paths[9], paths[1])
    await button(page, 'Combine into one table').click()
    await expect(page.getByRole('tab')).toHaveText(['Standard input', '2 files'])
    await expectRows(page, [2, 10].map(rowOf))
    await app.drop(join(folder, 'sales'))
    await expectRows(page, MONTHS.map(rowOf))
  } finally {
    server.kill('SIGINT')
    await closed
  }
})
