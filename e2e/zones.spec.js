import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expectAccessible } from './support/accessibility.js'
import { addFilter, button, choose, exportTo } from './support/actions.js'
import { expect, test } from './support/app.js'
import { apply, choose as chooseOption, openEditor, tableOf } from './support/editors.js'
import { cellAt, expectRows, gridOf } from './support/grid.js'
import { expectScriptsAgree } from './support/scripts.js'

const CALLS = `at,written,day
2024-03-31T23:30:00-07:00,2024-03-10 06:30,2024-03-10
2024-11-03T01:30:00-07:00,2024-03-10 07:30,2024-03-11
2024-11-03T01:30:00-08:00,2024-07-01 07:45,2024-03-12
`
/** Neither the engine nor the page may lean on the computer's zone. */
const env = { TZ: 'Asia/Kathmandu' }
const header = (page, name) => gridOf(page).getByRole('columnheader', { name, exact: true })

test('a zone is shown, set, and followed by cells, edits, filters, exports and scripts', async ({
  launch,
  writeFile,
  folder,
}) => {
  const app = await launch({ files: [writeFile('calls.csv', CALLS)], size: [1024, 640], env })
  const { page } = app
  await expect(cellAt(page, 0, 0)).toHaveText('2024-04-01 06:30:00')
  await expect(header(page, 'day').getByRole('button', { name: /time zone/i })).toHaveCount(0)

  await button(header(page, 'at'), 'Time zone: UTC').click()
  await page.keyboard.type('pacific')
  await expect(page.getByRole('option', { selected: true })).toContainText('Los Angeles')
  await expectAccessible(app)
  await apply(app, 'Enter')
  await expect(button(header(page, 'at'), 'Time zone: Los Angeles')).toBeVisible()

  const dialog = await openEditor(app, 'Set time zone', 'written')
  await page.keyboard.type('kolkata')
  await chooseOption(dialog, 'Already Kolkata time')
  await dialog.getByRole('checkbox', { name: 'day' }).check()
  await apply(app)
  await expectRows(page, [
    ['2024-03-31 23:30:00', '2024-03-10 06:30:00', '2024-03-10'],
    ['2024-11-03 01:30:00 -07:00', '2024-03-10 07:30:00', '2024-03-11'],
    ['2024-11-03 01:30:00 -08:00', '2024-07-01 07:45:00', '2024-03-12'],
  ])
  await expectAccessible(app)

  const value = (await openEditor(app, 'Edit cell', 'at')).getByRole('textbox', { name: 'Value' })
  await expect(value).toHaveValue('2024-03-31 23:30:00')
  await value.fill('2024-03-31 23:45')
  await apply(app)
  expect((await tableOf(app)).at[0]).toBe(Date.parse('2024-03-31T23:45-07:00'))

  await addFilter(page, 'at', 'is', 'March 2024')
  await expect(gridOf(page)).toHaveAttribute('aria-rowcount', '2')
  await exportTo(app, join(folder, 'out.csv'))
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe(
    'at,written,day\n2024-03-31T23:45:00-07:00,2024-03-10T06:30:00+05:30,2024-03-10\n',
  )
  await openEditor(app, 'Drop columns', 'day')
  await apply(app)
  await expectScriptsAgree(app, folder)
})

test('counts by local hour take six actions, and a group leads to its rows', async ({
  launch,
  writeFile,
}) => {
  const { page } = await launch({ files: [writeFile('calls.csv', CALLS)], env })
  await button(header(page, 'written'), 'No time zone').click()
  await page.keyboard.type('New York')
  await page.keyboard.press('Enter')
  await expect(button(header(page, 'written'), 'Time zone: New York')).toBeVisible()
  await header(page, 'written').click({ button: 'right', position: { x: 30, y: 10 } })
  await page.getByRole('menuitem', { name: 'Group by this column' }).click()
  await choose(page.getByRole('complementary', { name: 'Group' }), { 'Date part': 'Hour' })
  await expectRows(
    page,
    [
      ['1', '1'],
      ['3', '2'],
    ],
    'Groups',
  )

  await cellAt(page, 0, 0, 'Groups').click()
  await expect(gridOf(page)).toHaveAttribute('aria-rowcount', '2')
  await expect(cellAt(page, 0, 1)).toHaveText('2024-03-10 01:30:00')
})
