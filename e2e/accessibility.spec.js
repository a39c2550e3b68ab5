import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isPosix } from '../test/support/system.js'
import { expectAccessible } from './support/accessibility.js'
import { button, statusBar, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { obstruct } from './support/engine-trouble.js'
import {
  cellAt,
  columnName,
  expectColumns,
  expectRows,
  gridOf,
  runCommand,
} from './support/grid.js'

test('a file is opened, sorted, filtered, rearranged and exported by keyboard alone', async ({
  launch,
  writeFile,
  folder,
}) => {
  const app = await launch()
  const { page } = app
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  const tabTo = async (target) => {
    await target.waitFor()
    const reached = () => target.evaluate((element) => element === document.activeElement)
    for (let presses = 0; presses < 25 && !(await reached()); presses++) await press('Tab')
    await expect(target).toBeFocused()
  }
  const shown = (...rows) =>
    expectRows(
      page,
      rows.map((row) => row.split(' ')),
    )

  await app.answerOpenDialog(writeFile('stock.csv', 'item,left\npear,5\nfig,30\nplum,8\n'))
  await tabTo(button(page, 'Open a file…'))
  await press('Enter')
  await app.settledTabs(1)
  await expect(gridOf(page)).toBeFocused()

  await press('ArrowRight', 'ArrowUp', 'Enter')
  await shown('pear 5', 'plum 8', 'fig 30')

  await press('ControlOrMeta+Shift+f')
  await tabTo(page.getByRole('textbox', { name: 'Value' }))
  await press('6', 'Enter')
  await shown('plum 8', 'fig 30')
  await expect(gridOf(page)).toBeFocused()

  await press('Alt+ArrowDown')
  await expect(page.getByRole('menu')).toBeVisible()
  await page.keyboard.type('Pin')
  await expect(page.getByRole('menuitem', { name: 'Pin column' })).toBeFocused()
  await press('Enter')
  await shown('8 plum', '30 fig')

  await press('Shift+F6')
  await tabTo(stepItems(page).nth(1).getByRole('button').first())
  await press('Alt+ArrowDown')
  await expect(stepItems(page)).toContainText(['stock.csv', 'Filter', 'Sort'])
  await press('Delete')
  await shown('30 fig', '8 plum')
  await expect(stepItems(page).nth(1).getByRole('button').first()).toBeFocused()

  const target = join(folder, 'out.csv')
  await app.answerSaveDialog(target)
  await press('ControlOrMeta+e')
  await tabTo(button(page.getByRole('dialog'), 'Export'))
  await press('Enter')
  await expect(page.getByText('Exported 2 rows')).toBeVisible()
  expect(readFileSync(target, 'utf8')).toBe('left,item\n30,fig\n8,plum\n')

  await test.step('the palette lists all that the toolbar and the menus offer', async () => {
    const buttons = page.getByRole('region', { name: 'Tools' }).getByRole('button')
    const titles = await buttons.evaluateAll((all) => all.map(({ title }) => title.split(' (')[0]))
    for (const keys of ['Alt+ArrowDown', 'Shift+F10']) {
      await cellAt(page, 0, 0).click()
      await press(keys)
      await page.getByRole('menu').waitFor()
      // The name of a submenu is no command.
      const items = page.locator('[role=menuitem]:not([aria-haspopup]) .truncate')
      titles.push(...(await items.allTextContents()))
      await press('Escape')
    }
    await press('ControlOrMeta+k')
    await page.getByRole('dialog').waitFor()
    const options = await page.getByRole('option').locator('.truncate').allTextContents()
    expect(titles.length).toBeGreaterThan(20)
    expect(options).toEqual(expect.arrayContaining(titles))
  })
})

test('axe passes every screen in both themes, and markup in a file stays text', async ({
  launch,
  writeFile,
}) => {
  const MARKUP = '<img src=x onerror=document.title=1>'
  // Windows allows no angle brackets in a name.
  const FILE_NAME = isPosix ? `${MARKUP}.csv` : '&lt;img&gt;.csv'
  const app = await launch({ size: [1280, 720] })
  const { page } = app
  const check = (name, shown) =>
    test.step(name, async () => {
      await expect(shown).toBeVisible()
      await expectAccessible(app)
      await expect(page.locator('img')).toHaveCount(0)
    })
  const checkAndClose = async (name, shown) => {
    await check(name, shown)
    await page.keyboard.press('Escape')
    await expect(shown).toHaveCount(0)
  }
  const dialog = page.getByRole('dialog')

  const path = writeFile(FILE_NAME, `__proto__,${MARKUP},n\nb,${MARKUP},1\na\nc,"",3\n`)
  await app.drop(path)
  await app.settledTabs(1)
  await expectColumns(page, ['__proto__', MARKUP, 'n'])
  await expect(cellAt(page, 0, 1)).toHaveText(MARKUP)
  await expect(page.getByRole('tab')).toHaveText(FILE_NAME)
  await columnName(page, MARKUP).click()
  await expect(stepItems(page).last()).toContainText(MARKUP)
  await page.getByRole('searchbox').fill('<img')
  await expect(gridOf(page).locator('mark')).toHaveText('<img')
  await cellAt(page, 1, 1).click()
  await page.keyboard.press('Enter')
  await page.keyboard.press('Shift+ArrowRight')
  await check('table, search and row details', page.getByRole('definition').getByText(MARKUP))

  await runCommand(page, 'Show or hide columns')
  await columnName(page, 'n').click({ button: 'right' })
  await checkAndClose('columns panel and column menu', page.getByRole('menu'))
  await statusBar(page).getByRole('button', { name: '1 warning' }).click()
  await checkAndClose('warnings', dialog)
  await runCommand(page, 'Reading options')
  await checkAndClose('reading options', dialog.getByRole('cell', { name: MARKUP }))
  await runCommand(page, 'Export…')
  await checkAndClose('export', dialog)
  await runCommand(page, 'Go to row')
  await checkAndClose('go to row', dialog)
  await page.keyboard.press('F1')
  await expect(dialog).toContainText('Shift+Arrows')
  await checkAndClose('shortcuts', dialog)
  await page.keyboard.press('ControlOrMeta+k')
  await checkAndClose('palette', dialog)

  writeFile(FILE_NAME, 'other\n1\n')
  await button(page, 'Reload').click()
  await check('failed step', stepItems(page).getByRole('alert').getByText(MARKUP))

  const release = await obstruct(app, 'read')
  await app.drop(writeFile('bad.json', `[{"a": 1}, ${MARKUP}`))
  await check('loading', statusBar(page).getByRole('progressbar'))
  await release()
  await check('refused file', page.getByRole('heading', { name: 'could not be opened' }))
  await button(page, 'Close tab').click()
  await expect(page.getByRole('tab')).toHaveCount(1)
  await runCommand(page, 'Close tab')
  await check('start screen and message', page.getByRole('button', { name: FILE_NAME }))
})
