import { expectAccessible } from './support/accessibility.js'
import { expect, test } from './support/app.js'
import {
  activeTab,
  apply,
  choose,
  expectPreview,
  openEditor,
  outcomeOf,
  reopen,
  select,
  tableOf,
  tick,
  type,
} from './support/editors.js'
import { cellAt, expectRows, gridOf } from './support/grid.js'
import { expectScriptsAgree } from './support/scripts.js'

const TRIPS = `trip,pickup_zone_id,fare,Tip amount
1,10,8,2
2,20,-5,0
3,10,20,4
4,99,40,2
5,,10,1
6,30,16,4
`
const ZONES = 'zone_id,zone\n10,Harlem\n20,SoHo\n30,Astoria\n40,Chelsea\n'

test('a join says what matches, and follows edits of an earlier step and of the other tab', async ({
  launch,
  writeFile,
  folder,
}) => {
  const app = await launch({ files: [writeFile('trips.csv', TRIPS)] })
  const { page } = app
  await app.settledTabs(1)
  await type(await openEditor(app, 'Filter…', 'fare'), 'Value', '0')
  await apply(app)

  await page.getByRole('button', { name: 'Join', exact: true }).click()
  const form = page.getByRole('dialog', { name: 'Join' })
  await expect(form.getByRole('button', { name: 'Apply' })).toBeDisabled()
  await app.answerOpenDialog(writeFile('zones.csv', ZONES))
  await form.getByRole('button', { name: 'Open a file' }).click()
  await expect(form.getByLabel('Column of this table')).toHaveValue('pickup_zone_id')
  await expect(form.getByLabel('Column of the other table')).toHaveValue('zone_id')
  const side = (name) => form.getByRole('group', { name, exact: true })
  await expect(side('This table')).toContainText('3 matched 2 unmatched')
  await expect(side('Other table')).toContainText('2 matched 2 unmatched')
  const sizes = {
    'Full outer': '7 rows, 5 columns',
    Inner: '3 rows, 5 columns',
    Anti: '2 of 5 rows',
    Left: '5 rows, 5 columns',
  }
  for (const [kind, size] of Object.entries(sizes)) {
    await choose(form, `${kind} join`)
    await expect(outcomeOf(form)).toHaveText(size)
  }
  await select(form, 'Column of the other table', 'zone')
  await form.getByRole('checkbox', { name: 'Match by value' }).uncheck()
  await expect(form.getByRole('alert')).toContainText('The join keys differ in type')
  await expect(form.getByRole('button', { name: 'Apply' })).toBeDisabled()
  await select(form, 'Column of the other table', 'zone_id')
  await apply(app)
  expect(await tableOf(app)).toMatchObject({
    trip: [1, 3, 4, 5, 6],
    zone: ['Harlem', 'Harlem', null, null, 'Astoria'],
  })

  const filter = await reopen(app, 0)
  await select(filter, 'Operator', '<')
  await type(filter, 'Value', '18')
  await expect(outcomeOf(filter)).toHaveText('4 of 6 rows')
  await apply(app)
  await expectRows(page, [
    ['1', '10', '8', '2', 'Harlem'],
    ['2', '20', '-5', '0', 'SoHo'],
    ['5', null, '10', '1', null],
    ['6', '30', '16', '4', 'Astoria'],
  ])

  // A key that the lookup table now has twice.
  await page.getByRole('tab', { name: 'zones.csv' }).click()
  await expectRows(page, [
    ['10', 'Harlem'],
    ['20', 'SoHo'],
    ['30', 'Astoria'],
    ['40', 'Chelsea'],
  ])
  await cellAt(page, 3, 0).click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Edit cell' }).click()
  await type(page.getByRole('dialog'), 'Value', '30')
  await apply(app)
  await page.getByRole('tab', { name: 'trips.csv' }).click()
  await expect(gridOf(page)).toHaveAttribute('aria-rowcount', '6')
  expect((await tableOf(app)).zone).toEqual(['Harlem', 'SoHo', null, 'Astoria', 'Chelsea'])
  await expectScriptsAgree(app, folder)
  await expect(await reopen(app, 1)).toContainText(
    'rows of this table are repeated. The result has 5 rows.',
  )
})

test('formulas, checklists and cells need only the keyboard', async ({ launch, writeFile }) => {
  const app = await launch({ files: [writeFile('trips.csv', TRIPS)] })
  const { page } = app
  const form = page.getByRole('dialog')
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await app.settledTabs(1)
  await expect(gridOf(page)).toBeFocused()

  await press('ControlOrMeta+Shift+K')
  await expect(form.getByRole('button', { name: 'Filter' })).toBeFocused()
  await expectAccessible(app)
  await press('ArrowRight', 'Enter')
  const formula = form.getByRole('textbox', { name: 'Formula' })
  await expect(formula).toBeFocused()
  await expect(form.getByRole('option').first()).toHaveText('trip')
  await page.keyboard.type('rou')
  await press('Tab')
  await page.keyboard.type('100 * tip')
  await press('Enter')
  await page.keyboard.type(' / fre)')
  await expect(formula).toHaveValue('round(100 * [Tip amount] / fre)')
  await expect(formula).toHaveAccessibleDescription(/There is no column "fre". Did you mean fare/)
  await expect(form.locator('.formula-mistake')).toHaveText('fre')
  await expect(form.getByRole('button', { name: 'Apply' })).toBeDisabled()
  await expectAccessible(app)
  await press('Backspace', 'Backspace', 'Backspace', 'a')
  await expect(form.getByRole('option', { selected: true })).toHaveText('fare')
  await press('Escape')
  await expect(form.getByRole('option', { selected: true })).toHaveCount(0)
  await page.keyboard.type('re)')
  await expectPreview(form, [
    ['Tip amount', '2', '0', '4', '2', '1', '4'],
    ['fare', '8', '-5', '20', '40', '10', '16'],
    ['new_column new', '25', '0', '20', '5', '10', '25'],
  ])
  await apply(app, 'Enter')

  // The new column is now the current one.
  await expect(gridOf(page)).toHaveAttribute('aria-colcount', '5')
  await expect(gridOf(page)).toBeFocused()
  await press('ArrowDown')
  await page.keyboard.type('1,5')
  await press('Enter')
  await expect(page.getByRole('alert')).toContainText('does not fit new_column')
  await page.keyboard.type('00')
  await press('Enter')
  await expect(gridOf(page)).toContainText('1,500')
  expect((await tableOf(app)).new_column).toEqual([25, 1500, 20, 5, 10, 25])

  await press('ControlOrMeta+Shift+F')
  await expect(form.getByRole('textbox', { name: 'Value' })).toBeFocused()
  await expect(form).toContainText('Values run from 5 to 1,500.')
  await press('Shift+Tab')
  await page.keyboard.type('is o')
  await press('Tab', '5')
  await expect(form.locator('.checklist-item')).toHaveText(['25 2', '1500 1', '5 1'])
  await press('ArrowDown', 'Space', 'ArrowDown', 'ArrowDown', 'Space')
  await expect(outcomeOf(form)).toHaveText('3 of 6 rows')
  await press('Tab', 'Enter')
  await type(form, 'Value', '20')
  await expect(outcomeOf(form)).toHaveText('2 of 6 rows')
  await form.getByRole('radio', { name: 'Any (or)' }).press('Space')
  await expect(outcomeOf(form)).toHaveText('4 of 6 rows')
  await form.getByRole('textbox', { name: 'Value', exact: true }).focus()
  await apply(app, 'Enter')
  expect((await tableOf(app)).trip).toEqual([1, 2, 4, 6])

  await reopen(app, 2)
  await form.getByRole('radio', { name: 'Formula' }).press('Space')
  await type(form, 'Keep rows where', 'fare + 1')
  await expect(form.getByRole('textbox')).toHaveAttribute('aria-invalid', 'true')
  await type(form, 'Keep rows where', 'fare between 10 and 20')
  await apply(app, 'Enter')
  expect((await tableOf(app)).trip).toEqual([3, 5, 6])
})

test('markup and quotes in names and cells stay text', async ({ launch, writeFile, folder }) => {
  const markup = '<img src=x onerror="window.hacked=1">'
  const name = `${markup} ]'); --`
  const cell = `</pre>${markup}\${process.exit(1)}\\`
  const long = 'x'.repeat(600)
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`
  const lines = [cell, 'plain', `${long}a`, `${long}b`].map((text, id) => `${quoted(text)},${id}\n`)
  const app = await launch({
    files: [writeFile('odd.csv', `${quoted(name)},id\n${lines.join('')}`)],
  })
  const { page } = app
  const expectNoMarkup = async () =>
    expect(await page.evaluate(() => [document.images.length, window.hacked])).toEqual([
      0,
      undefined,
    ])
  await app.settledTabs(1)

  const form = await openEditor(app, 'Filter…', name)
  await tick(form, `${cell} 1`)
  // The two long values look alike in the list, but only the one that is ticked is kept.
  await form.getByRole('checkbox').last().check()
  await expect(outcomeOf(form)).toHaveText('2 of 4 rows')
  await expectNoMarkup()
  await apply(app)

  await openEditor(app, 'Add column')
  await form.getByRole('option', { name: 'upper(' }).click()
  await form.getByRole('option', { name }).click()
  await page.keyboard.type(')')
  await expect(form.getByRole('cell', { name: cell.toUpperCase() }).last()).toBeVisible()
  await expectNoMarkup()
  await apply(app)

  await openEditor(app, 'Change type', name)
  await expect(form).toContainText(`cannot be converted, such as “${cell}”`)
  await expectNoMarkup()
  await page.keyboard.press('Escape')
  await expect(await openEditor(app, 'Copy steps as SQL')).toContainText('</pre><img')
  await expectNoMarkup()
  await page.keyboard.press('Escape')

  expect(await tableOf(app)).toEqual({
    [name]: [cell, `${long}b`],
    id: [0, 3],
    new_column: [cell.toUpperCase(), `${long}b`.toUpperCase()],
  })
  await expectScriptsAgree(app, folder)
})

test('a step whose column has gone says so, and can be pointed at another', async ({
  launch,
  writeFile,
}) => {
  const app = await launch({ files: [writeFile('trips.csv', TRIPS)] })
  const form = app.page.getByRole('dialog')
  await app.settledTabs(1)
  await type(await openEditor(app, 'Rename column', 'fare'), 'New name', 'trip')
  await expect(form.getByRole('alert')).toContainText('trip')
  await type(form, 'New name', 'cost')
  await apply(app)
  await type(await openEditor(app, 'Clip', 'cost'), 'Lowest', '0')
  await apply(app)
  await type(await reopen(app, 0), 'New name', 'price')
  await apply(app)
  expect((await activeTab(app)).view.steps[1].status).toBe('failed')

  await expect(await openEditor(app, 'Sample rows')).toContainText('An earlier step has failed.')
  await app.page.keyboard.press('Escape')
  await reopen(app, 1)
  await expect(form.getByRole('alert')).toContainText('"cost"')
  await form.getByRole('checkbox', { name: 'cost not available' }).click()
  await tick(form, 'price')
  await apply(app)
  expect((await tableOf(app)).price).toEqual([8, 0, 20, 40, 10, 16])
})
