import { expectAccessible } from './support/accessibility.js'
import { button, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { activeTab, apply, openEditor, outcomeOf, reopen, select, type } from './support/editors.js'
import { cellAt, runCommand } from './support/grid.js'
import { expectScriptsAgree } from './support/scripts.js'

test('All and None reach the values that are not listed', async ({ launch, writeFile, folder }) => {
  // 300 names of each ending in two rows each, one common name, and one missing value.
  const towns = ['ville', 'burg', 'ton'].flatMap((end) =>
    Array.from({ length: 600 }, (_, row) => `N${row % 300}${end}`),
  )
  const cities = [...towns, ...Array(50).fill('Rome'), '']
  const lines = cities.map((city, id) => `${city},${id}\n`)
  const app = await launch({ files: [writeFile('towns.csv', `city,id\n${lines.join('')}`)] })
  await app.settledTabs(1)
  const form = await openEditor(app, 'Filter…', 'city')
  const box = (name) => form.getByRole('checkbox', { name: new RegExp(`^${name}\\b`) })
  const expectRowCount = (rows) => expect(outcomeOf(form)).toHaveText(`${rows} of 1,851 rows`)
  const searchAnd = async (search, action) => {
    await type(form, 'Search values', search)
    await button(form, action).click()
  }

  await button(form, 'All').click()
  await box('Rome').uncheck()
  await expectRowCount('1,801')
  await box('missing').uncheck()
  await expectRowCount('1,800')
  await searchAnd('BURG', 'None')
  await expectRowCount('1,200')
  await expect(form).toContainText('600 of 902 values ticked. 300 found.')

  await searchAnd('', 'None')
  await searchAnd('ville', 'All')
  await expectRowCount('600')
  await searchAnd('ton', 'All')
  await type(form, 'Search values', 'N299')
  await box('N299ton').uncheck()
  await box('N299burg').check()
  await box('N299ville').uncheck()
  await expectRowCount('1,198')
  await expectAccessible(app)
  await apply(app)
  expect((await activeTab(app)).view.rowCount).toBe(1198)
  await expect(stepItems(app.page).last()).toContainText(
    'city is anything with “ville”, or anything with “ton”, but not “N299ton”, “N299ville”, or “N299burg”',
  )

  await reopen(app, 0)
  await expect(box('N0ville')).toBeChecked()
  await expect(box('N299burg')).toBeChecked()
  for (const name of ['N299ton', 'Rome', 'missing']) await expect(box(name)).not.toBeChecked()
  await select(form, 'Operator', 'is none of')
  await expectRowCount('653')
  await searchAnd('burg', 'All')
  await apply(app)
  expect((await activeTab(app)).view.rowCount).toBe(55)
  await expectScriptsAgree(app, folder)
})

test('a date means all of its period, however it is given', async ({
  launch,
  writeFile,
  folder,
}) => {
  // Every six hours from 1 February to 30 April 2001.
  const times = Array.from({ length: 4 * 89 }, (_, row) =>
    Date.UTC(2001, 1, 1, 6 * row, 0, row % 2),
  )
  const lines = times.map((time, id) => `${new Date(time).toISOString().slice(0, 19)},${id}\n`)
  const app = await launch({ files: [writeFile('flights.csv', `when,id\n${lines.join('')}`)] })
  const { page } = app
  await app.settledTabs(1)
  const form = page.getByRole('dialog', { name: 'Filter' })
  const field = (name) => form.getByRole('textbox', { name, exact: true })
  const expectRowCount = (rows) => expect(outcomeOf(form)).toHaveText(`${rows} of 356 rows`)
  const stored = async () => (await activeTab(app)).steps[0].conditions

  await openEditor(app, 'Filter…', 'when')
  await page.keyboard.type('March 2001')
  await expectRowCount(124)
  await apply(app, 'Enter')
  await expect(stepItems(page).last()).toContainText('when is March 2001')

  await reopen(app, 0)
  await type(form, 'Value', '15 Mar 2001')
  await expectRowCount(4)
  await type(form, 'Value', '2001-03-15 06:00')
  await expectRowCount(1)
  await type(form, 'Value', '03/04/2001')
  await expect(field('Value')).toHaveAccessibleDescription(/4 March 2001 or 3 April 2001/)
  await expect(button(form, 'Apply')).toBeDisabled()
  await type(form, 'Value', '2001-03-01')
  await select(form, 'Operator', 'is after')
  await expectRowCount(240)
  await select(form, 'Operator', 'is between')
  await type(form, 'To', '2001-02')
  await expect(field('To')).toHaveAccessibleDescription(/Put the earlier date first/)

  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await expect(button(page, '1 February 2001')).toBeFocused()
  await expectAccessible(app)
  for (const key of ['PageDown', 'PageDown', 'ArrowLeft', 'Enter']) await page.keyboard.press(key)
  await expect(field('To')).toHaveValue('2001-03-31')
  await expect(button(form, 'Pick the end')).toBeFocused()
  await expectRowCount(124)
  await button(form, 'Pick the start').click()
  await button(page, 'All of 2001').click()
  await expectRowCount(236)

  await button(form, 'Presets').click()
  await page.getByRole('menuitem', { name: 'Last 7 days in the data' }).click()
  await expectRowCount(28)
  await apply(app)
  expect(await stored()).toEqual([
    { operator: 'between', column: 'when', from: '2001-04-24', to: '2001-04-30', periods: true },
  ])
  await expectScriptsAgree(app, folder)

  const rowCount = async () => (await activeTab(app)).view.rowCount
  await cellAt(page, 1, 0).click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Keep rows of this day' }).click()
  await expect.poll(rowCount).toBe(4)
  await cellAt(page, 0, 0).click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Keep rows with this value' }).click()
  await expect.poll(rowCount).toBe(1)
  await expect(stepItems(page).last()).toContainText('when is 2001-04-24 00:00:00')
})

test('editors look past the first rows, and say what they leave out', async ({
  launch,
  writeFile,
}) => {
  // Only later rows show that the day comes first, and only the last has a third tag.
  const lines = Array.from({ length: 3000 }, (_, row) => {
    const day = 1 + Math.floor(row / 100)
    return `${row === 0 ? 'unknown' : row % 10 ? `${day}/3/2001` : 'late'},a;b${row === 2999 ? ';c;d' : ''}\n`
  })
  const app = await launch({ files: [writeFile('late.csv', `day,tags\n${lines.join('')}`)] })
  const { page } = app
  await app.settledTabs(1)

  const form = await openEditor(app, 'Change type', 'day')
  await expect(form.getByRole('checkbox', { name: /day/i })).toBeChecked()
  await expect(form).toContainText('Only the first 30 rows are shown')
  await page.keyboard.press('Escape')
  await runCommand(page, 'Profile this column')
  await expect(page.getByRole('region', { name: 'Top values' })).toContainText(
    'Not listed: 22 values, in 1,891 rows (63%).',
  )

  await openEditor(app, 'Split column', 'tags')
  await button(form, 'Remove piece').last().click()
  await expect(form).toContainText('The most that one has is 4.')
  await button(form, 'Keep all').click()
  await expect(form.getByRole('textbox', { name: 'Name' })).toHaveCount(4)
  await expect(form).not.toContainText('Pieces are left out')
})
