import { expectAccessible } from './support/accessibility.js'
import { button, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { activeTab, apply, openEditor, outcomeOf, reopen, select, type } from './support/editors.js'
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
