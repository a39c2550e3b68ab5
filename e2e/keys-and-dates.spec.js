import { expectAccessible } from './support/accessibility.js'
import { applyDialog, button, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { activeTab, apply, openEditor, reopen, select, tableOf, type } from './support/editors.js'
import { columnName, expectColumns, expectRows, gridOf, runCommand } from './support/grid.js'

const at = (...isos) => isos.map((iso) => iso && Date.parse(iso))

test('numbers become the dates that they stand for, by every route', async ({
  launch,
  writeFile,
}) => {
  const csv =
    'born,day,seen,serial\n1955,20240301,1711953000,45352\n2001,20241301,1711953060,45353\n1987,19991231,7,45354\n'
  const app = await launch({ files: [writeFile('numbers.csv', csv)], size: [1024, 640] })
  const { page } = app
  await app.settledTabs(1)

  const form = await openEditor(app, 'Add column')
  await type(form, 'Formula', 'date(born)')
  await expect(form).toContainText("applied as date_from(born, 'year')")
  await apply(app)

  const reading = form.getByRole('combobox', { name: 'Read the numbers as' })
  await openEditor(app, 'Change type', 'day')
  await form.getByRole('radio', { name: 'Date' }).click()
  await expect(reading).toHaveValue('yyyymmdd')
  await expect(form).toContainText('1 value cannot be converted, such as 20241301')
  await apply(app)

  await openEditor(app, 'Change type', 'seen')
  await form.getByRole('radio', { name: 'Date' }).click()
  await expect(reading).toHaveValue('seconds')
  await expect(form).toContainText('1 value does not look like Unix seconds')
  await expectAccessible(app)
  await reading.selectOption('milliseconds')
  await expect(form).toContainText('3 values do not look like Unix milliseconds')
  await reading.selectOption('seconds')
  await apply(app)

  await runCommand(page, 'Reading options')
  await select(form, 'Type of serial', 'Date')
  await expect(form.getByLabel('Read the numbers of serial as')).toHaveValue('excel')
  await applyDialog(page)
  await expect.poll(async () => (await activeTab(app)).view.columns[3].type).toBe('date')
  await app.settledTabs(1)
  expect(await tableOf(app)).toMatchObject({
    new_column: at('1955-01-01', '2001-01-01', '1987-01-01'),
    day: at('2024-03-01', null, '1999-12-31'),
    seen: [...at('2024-04-01T06:30Z', '2024-04-01T06:31Z'), 7000],
    serial: at('2024-03-01', '2024-03-02', '2024-03-03'),
  })

  await openEditor(app, 'Filter…')
  await form.getByRole('radio', { name: 'Formula' }).click()
  await type(form, 'Keep rows where', "date(born) > '1980-01-01'")
  await apply(app)
  expect((await tableOf(app)).born).toEqual([2001, 1987])
})

test('a numeric ZIP joins a text ZIP in two actions', async ({ launch, writeFile }) => {
  const zips =
    'zip_code,latitude,city\n00501,40.92,Holtsville\n02134,42.35,Allston\n10001,40.75,New York\n'
  const app = await launch({
    files: [
      writeFile('zips.csv', zips),
      writeFile('shops.csv', 'zip,sales\n2134,5\n10001,6\n501,7\n'),
    ],
    size: [1024, 640],
  })
  const { page } = app
  await app.settledTabs(2)
  await page.getByRole('tab', { name: 'shops.csv' }).click()
  await expectColumns(page, ['zip', 'sales'])
  await button(page, 'Join').click()
  const form = page.getByRole('dialog', { name: 'Join' })
  await expect(form.getByLabel('Column of the other table')).toHaveValue('zip_code')
  await expect(form.getByRole('checkbox', { name: 'Match by value' })).toBeChecked()
  await expect(form.getByRole('group', { name: 'This table', exact: true })).toContainText(
    '3 matched 0 unmatched',
  )
  await expectAccessible(app)
  await apply(app)
  expect(await tableOf(app)).toMatchObject({
    zip: [2134, 10001, 501],
    zip_code: ['02134', '10001', '00501'],
    city: ['Allston', 'New York', 'Holtsville'],
  })
})

test('a renamed column keeps its pin, sort, groups and chart, whatever becomes of the rename', async ({
  launch,
  writeFile,
}) => {
  const app = await launch({
    files: [writeFile('shops.csv', 'id,note,city\n1,a,Oslo\n2,b,Rome\n3,c,Oslo\n')],
  })
  const { page } = app
  await app.settledTabs(1)
  const onColumn = async (name, command) => {
    await columnName(page, name).click({ button: 'right' })
    await page.getByRole('menuitem', { name: command }).click()
  }
  await onColumn('note', 'Hide')
  await onColumn('city', 'Pin')
  await onColumn('city', 'Chart this column')
  await onColumn('city', 'Group by this column')
  await columnName(page, 'city').click()
  const header = gridOf(page).getByRole('columnheader').first()
  await expect(header).toHaveAttribute('aria-sort', 'ascending')
  const expectName = async (name) => {
    await expectColumns(page, [name, 'id'])
    await expect(gridOf(page, 'Groups').getByRole('columnheader').first()).toHaveAccessibleName(
      name,
    )
    await expectRows(
      page,
      [
        ['Oslo', '2'],
        ['Rome', '1'],
      ],
      'Groups',
    )
  }

  await onColumn('city', 'Rename column')
  const form = page.getByRole('dialog')
  await type(form, 'New name', 'town')
  await button(form, 'Add rename').click()
  await form.getByRole('combobox', { name: 'Column' }).last().selectOption('note')
  await form.getByRole('textbox', { name: 'New name' }).last().fill('city')
  await apply(app)
  await expectName('town')
  await expect(header).toHaveAttribute('aria-sort', 'ascending')
  await runCommand(page, 'Undo')
  await expectName('city')
  await runCommand(page, 'Redo')
  await expectName('town')
  const step = stepItems(page).last()
  await step.hover()
  await button(step, 'Switch off').click()
  await expectName('city')
  await button(step, 'Switch on').click()
  await expectName('town')
  await (await reopen(app, 1)).getByRole('textbox', { name: 'New name' }).first().fill('place')
  await apply(app)
  await expectName('place')
  await button(page.getByRole('region', { name: 'Tools' }), 'Chart').click()
  await expect(
    page.getByRole('complementary', { name: 'Chart' }).getByRole('combobox').first(),
  ).toHaveValue('place')

  await app.quit()
  const again = await launch()
  await again.settledTabs(1)
  await expectColumns(again.page, ['place', 'id'])
  await stepItems(again.page).last().hover()
  await stepItems(again.page).last().getByRole('button', { name: 'Delete' }).click()
  await expectColumns(again.page, ['city', 'id'])
})
