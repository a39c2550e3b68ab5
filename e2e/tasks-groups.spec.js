import { expectAccessible } from './support/accessibility.js'
import { button, choose } from './support/actions.js'
import { expect, test } from './support/app.js'
import { countActions } from './support/count-actions.js'
import { activeTab, apply, select, tableOf, tick } from './support/editors.js'
import {
  cellAt,
  columnName,
  expectColumns,
  expectRows,
  gridOf,
  runCommand,
} from './support/grid.js'

const STRIKES = `day,size,phase,cost
2001-04-02,Small,Climb,1
2000-03-31,Large,Climb,20
2001-03-05,Small,Taxi,300
2000-03-27,Small,Climb,40
2000-12-31,Large,Taxi,5
`
// Around both ends of March 2001, and the change of New York's clocks on 1 April.
const FLIGHTS = `delay,date
1,2001-02-28 23:59
2,2001-03-01 00:00
3,2001-03-31 23:59
4,2001-04-01 00:00
5,2001-04-02 23:30
`
const SHIFTS = `start,end,month,day,cost
10:00,23:30,2023-11,20240301,3
8:15,5:00 PM,2024-03,20240302,4
`

test('an analyst’s summaries take few actions', async ({ launch, writeFile }) => {
  test.slow()
  const app = await launch({
    files: [
      writeFile(
        'zips.csv',
        'zip_code,latitude,city\n00501,40.92,Holtsville\n10001,40.75,New York\n',
      ),
      writeFile('shops.csv', 'zip,sales\n10001,6\n501,7\n'),
      writeFile('strikes.csv', STRIKES),
      writeFile('flights.csv', FLIGHTS),
      writeFile('shifts.csv', SHIFTS),
    ],
    size: [1024, 640],
  })
  const { page } = app
  const form = page.getByRole('dialog')
  const panel = page.getByRole('complementary', { name: 'Group' })
  const tool = (name) => button(page.getByRole('region', { name: 'Tools' }), name).click()
  const header = (name) => gridOf(page).getByRole('columnheader', { name, exact: true })
  const expectGroups = (rows) => expectRows(page, rows, 'Groups')
  const expectKept = (name, values) =>
    expect.poll(async () => (await tableOf(app))[name]).toEqual(values)
  const withinActions = async (most, task) =>
    expect(await countActions(page, task)).toBeLessThanOrEqual(most)
  await app.settledTabs(5)

  async function show(file, column) {
    await page.getByRole('tab', { name: file }).click()
    await expect(header(column)).toBeVisible()
  }

  async function undo() {
    await page.keyboard.press('ControlOrMeta+z')
    await expect.poll(async () => (await activeTab(app)).view.steps).toEqual([])
  }

  await test.step('monthly totals over several years, and by other parts', async () => {
    await show('strikes.csv', 'day')
    await withinActions(6, async () => {
      await tool('Group')
      await choose(panel, {
        'Key column': 'day',
        'Date part': 'Month',
        Aggregate: 'Sum',
        'Aggregate column': 'cost',
      })
    })
    await expectGroups([
      ['Mar 2000', '60'],
      ['Dec 2000', '5'],
      ['Mar 2001', '300'],
      ['Apr 2001', '1'],
    ])
    for (const [part, rows] of Object.entries({
      Quarter: [
        ['Q1 2000', '60'],
        ['Q4 2000', '5'],
        ['Q1 2001', '300'],
        ['Q2 2001', '1'],
      ],
      Week: [
        ['Week of 27 Mar 2000', '60'],
        ['Week of 25 Dec 2000', '5'],
        ['Week of 5 Mar 2001', '300'],
        ['Week of 2 Apr 2001', '1'],
      ],
      'Month of year': [
        ['March', '360'],
        ['April', '1'],
        ['December', '5'],
      ],
    })) {
      await withinActions(1, () => choose(panel, { 'Date part': part }))
      await expectGroups(rows)
    }
    await cellAt(page, 0, 0, 'Groups').click()
    await expect(page.getByText('One group: day is in March')).toBeVisible()
    await expectKept('cost', [20, 300, 40])
    await button(page, 'Show all rows').click()
    await expectKept('cost', [1, 20, 300, 40, 5])
  })

  await test.step('totals in the panel stay last, and lead to their rows', async () => {
    await choose(panel, { 'Key column': 'size', Aggregate: 'Percentile' })
    await panel.getByRole('textbox', { name: 'Percent' }).fill('50')
    await button(panel, 'Add key').click()
    await choose(panel.getByRole('group', { name: 'key 2' }), { 'Key column': 'phase' })
    await panel.getByRole('checkbox', { name: 'Pivot' }).press('Space')
    await panel.getByRole('checkbox', { name: 'Totals' }).press('Space')
    await columnName(page, 'Climb', 'Groups').click()
    await expect(cellAt(page, 2, 0, 'Groups')).toHaveText('Total')
    await columnName(page, 'Climb', 'Groups').click()
    await expectGroups([
      ['Small', '20.5', '300.0', '40.0'],
      ['Large', '20.0', '5.0', '12.5'],
      ['Total', '20.0', '152.5', '20.0'],
    ])
    await expectAccessible(app)
    await cellAt(page, 2, 2, 'Groups').click()
    await expectKept('cost', [300, 5])
    await cellAt(page, 0, 3, 'Groups').click()
    await expectKept('cost', [1, 300, 40])
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Enter')
    await expectKept('cost', [1, 20, 300, 40, 5])
    await tool('Group')
  })

  await test.step('a pivot with totals', async () => {
    await withinActions(6, async () => {
      await header('size').hover()
      await button(header('size'), 'Column menu').click()
      await page.getByRole('menuitem', { name: 'Pivot with totals' }).click()
      await select(form.getByRole('group', { name: 'A column for each' }), 'Key column', 'phase')
      await choose(form, { Aggregate: 'Mean', 'Aggregate column': 'cost' })
      await expectAccessible(app)
      await apply(app)
    })
    expect(await tableOf(app)).toEqual({
      size: ['Large', 'Small', 'Total'],
      Climb: [20, 20.5, 61 / 3],
      Taxi: [5, 300, 152.5],
      Total: [12.5, 341 / 3, 73.2],
    })
    await expect(gridOf(page).locator('[data-pinned] [role=gridcell]')).toHaveText([
      'Large',
      'Small',
      'Total',
    ])
  })

  await test.step('the row of totals stays last, and is not taken for data', async () => {
    await columnName(page, 'Total').click()
    await columnName(page, 'Total').click()
    await expectKept('size', ['Small', 'Large', 'Total'])
    await runCommand(page, 'Share of group')
    await select(form, 'Column', 'Taxi')
    await expect(form.getByRole('checkbox', { name: 'Total row' })).toBeChecked()
    await apply(app)
    await expectKept('Taxi_share', [300 / 305, 5 / 305])
  })

  await test.step('a numeric ZIP joined to a text ZIP, for one column', async () => {
    await show('shops.csv', 'zip')
    await withinActions(4, async () => {
      await tool('Join')
      await select(form, 'Other tab', 'zips.csv')
      await expect(form.getByLabel('Column of the other table')).toHaveValue('zip_code')
      await form.getByRole('checkbox', { name: 'latitude' }).uncheck()
      await apply(app)
    })
    expect(await tableOf(app)).toEqual({
      zip: [10001, 501],
      sales: [6, 7],
      zip_code: ['10001', '00501'],
      city: ['New York', 'Holtsville'],
    })
  })

  await test.step('all of March 2001', async () => {
    await show('flights.csv', 'date')
    await withinActions(5, async () => {
      await tool('Filter')
      await select(form, 'Column', 'date')
      await form.getByRole('textbox', { name: 'Value' }).fill('March 2001')
      await apply(app)
    })
    expect((await tableOf(app)).delay).toEqual([2, 3])
    await undo()
  })

  await test.step('counts by local hour in New York', async () => {
    await withinActions(6, async () => {
      await button(header('date'), 'No time zone').click()
      await page.keyboard.type('new york')
      await expect(page.getByRole('option', { selected: true })).toContainText('New York')
      await apply(app, 'Enter')
      await tool('Group')
      await choose(panel, { 'Key column': 'date', 'Date part': 'Hour' })
    })
    await expectGroups([
      ['18', '2'],
      ['19', '3'],
    ])
    await tool('Group')
  })

  await test.step('headers offer what the values look like', async () => {
    await show('shifts.csv', 'start')
    await expect(button(gridOf(page), 'To date')).toHaveCount(2)
    await expectAccessible(app)
    await cellAt(page, 0, 0).click()
    await page.keyboard.press('ArrowUp')
    await page.keyboard.press('Tab')
    await expect(button(header('start'), 'To time')).toBeFocused()
    await page.keyboard.press('Enter')
    await tick(form, 'end')
    await expect(form).toContainText('Every value can be converted')
    await expectAccessible(app)
    await apply(app)
    for (const name of ['month', 'day']) {
      await button(header(name), 'To date').click()
      await expect(form).toContainText('Every value can be converted')
      await apply(app)
    }
    await tool('Filter')
    await select(form, 'Column', 'start')
    await select(form, 'Operator', '<')
    await form.getByRole('textbox', { name: 'Value' }).fill('9')
    await expect(button(form, 'Apply')).toBeDisabled()
    await form.getByRole('textbox', { name: 'Value' }).fill('9:00')
    await apply(app)
    await expectColumns(page, ['start', 'end', 'month', 'day', 'cost'])
    await expectRows(page, [['8:15', '17:00', 'Mar 2024', '2024-03-02', '4']])
    await page.keyboard.press('ControlOrMeta+f')
    await page.keyboard.type('17:00')
    await expect(page.getByRole('search')).toContainText('1 of 1')
  })
})
