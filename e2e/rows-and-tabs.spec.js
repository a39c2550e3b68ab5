import { addFilter, button, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { apply, openEditor, reopen, tableOf, type } from './support/editors.js'
import { cellAt, expectRows, gridOf, runCommand } from './support/grid.js'

async function deleteStep(page, position) {
  const item = stepItems(page).nth(position + 1)
  await item.hover()
  await button(item, 'Delete step').click()
}

test('filter, fix, unfilter leaves the fix in its row, until the file no longer has it', async ({
  launch,
  writeFile,
}) => {
  const app = await launch({ files: [writeFile('rain.csv', 'day,rain\n1,0\n2,0\n3,0\n')] })
  const { page } = app
  await app.settledTabs(1)
  await addFilter(page, 'day', 'greater', '2')
  await expectRows(page, [['3', '0']])
  await type(await openEditor(app, 'Edit cell', 'rain'), 'Value', '99')
  await apply(app)
  await deleteStep(page, 0)
  await expectRows(page, [
    ['1', '0'],
    ['2', '0'],
    ['3', '99'],
  ])
  await expect(stepItems(page).last()).toContainText('In row 3')

  const form = await reopen(app, 0)
  await expect(form.getByRole('textbox', { name: 'Row' })).toHaveValue('3')
  await type(form, 'Value', '98')
  await apply(app)
  expect((await tableOf(app)).rain).toEqual([0, 0, 98])

  writeFile('rain.csv', 'day,rain\n3,0\n4,0\n5,0\n')
  await runCommand(page, 'Reload')
  await expectRows(page, [
    ['3', '98'],
    ['4', '0'],
    ['5', '0'],
  ])
  writeFile('rain.csv', 'day,rain\n4,0\n5,0\n6,0\n')
  await runCommand(page, 'Reload')
  await expect(stepItems(page).last().getByRole('alert')).toContainText('cannot be told')
})

test('a join is not changed by a look into a group, nor broken by closing its other tab', async ({
  launch,
  writeFile,
}) => {
  const airports = writeFile('airports.csv', 'code,state\nSEA,WA\nGEG,WA\nPDX,OR\n')
  const flights = writeFile('flights.csv', 'code,count\nSEA,5\nPDX,3\nGEG,1\n')
  let app = await launch({ files: [airports, flights] })
  const { page } = app
  const tab = (name) => page.getByRole('tab', { name, exact: true })
  const joinedRows = [
    ['SEA', '5', 'WA'],
    ['PDX', '3', 'OR'],
    ['GEG', '1', 'WA'],
  ]
  await app.settledTabs(2)
  await expect((await openEditor(app, 'Join another tab', 'code')).getByRole('table')).toBeVisible()
  await apply(app)

  await tab('airports.csv').click()
  await expect(page.getByText('Steps here also change flights.csv')).toBeVisible()
  await expect(gridOf(page).getByRole('columnheader', { name: 'state' })).toBeVisible()
  await cellAt(page, 0, 1).click()
  await runCommand(page, 'Group by this column')
  await cellAt(page, 1, 0, 'Groups').click()
  await expectRows(page, [['PDX', 'OR']])
  await tab('flights.csv').click()
  await expect(stepItems(page).last()).toContainText('Without its 1 step')
  await expectRows(page, joinedRows)

  await test.step('a real step of the other tab is shown, and can be left out', async () => {
    await tab('airports.csv').click()
    await button(page, 'Keep as a filter').click()
    await tab('flights.csv').click()
    await expect(stepItems(page).last()).toContainText(/With its 1 step. Filter: state.*OR/)
    await expectRows(page, [['SEA', '5', null], joinedRows[1], ['GEG', '1', null]])
    await (await reopen(app, 0)).getByRole('checkbox', { name: /^Filter: state/ }).uncheck()
    await apply(app)
    await expectRows(page, joinedRows)
  })

  await test.step('groups that are opened as a tab say that they are a copy', async () => {
    await tab('airports.csv').click()
    await button(page, 'Open groups as a tab').click()
    await expect(stepItems(page).first()).toContainText('It no longer follows that tab')
    await runCommand(page, 'Close tab')
  })

  await tab('airports.csv').click()
  await runCommand(page, 'Close tab')
  await expect(stepItems(page).last()).toContainText('Its tab is closed')
  await expectRows(page, joinedRows)
  await app.quit()
  app = await launch()
  await expectRows(app.page, joinedRows)
  await button(app.page, 'Open it').click()
  await expectRows(app.page, [['PDX', 'OR']])
})
