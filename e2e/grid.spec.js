import { button, statusBar } from './support/actions.js'
import { expect, test } from './support/app.js'
import {
  cellAt,
  columnName,
  expectColumns,
  expectRows,
  gridOf,
  runCommand,
} from './support/grid.js'

const LONG = `${'All work and no play. '.repeat(60)}\nThe end.`
const ORDERS = `order_id,year,city,amount,note
10001,2023,Oslo,1200.5,""
10002,2024,Lima,-30.25,
10003,2024,Oslo,,=1+1
10004,2025,Boston,7,"${LONG}"
`
const NAMES = ['order_id', 'year', 'city', 'amount', 'note']

test('cells are shown, selected, summed, copied, searched and read in full', async ({
  launch,
  writeFile,
}) => {
  const { page, readClipboard } = await launch({ files: [writeFile('orders.csv', ORDERS)] })
  const press = (key) => page.keyboard.press(key)

  await expectRows(page, [
    ['10001', '2023', 'Oslo', '1,200.50', ''],
    ['10002', '2024', 'Lima', '-30.25', null],
    ['10003', '2024', 'Oslo', null, '=1+1'],
    ['10004', '2025', 'Boston', '7.00', `${LONG.slice(0, 500)}…`],
  ])
  await expect(cellAt(page, 0, 4)).toHaveAccessibleName('empty text')
  await expect(cellAt(page, 0, 3)).toHaveCSS('text-align', 'right')

  await test.step('drag a range', async () => {
    await cellAt(page, 0, 2).hover()
    await page.mouse.down()
    await cellAt(page, 2, 4).hover()
    await page.mouse.up()
    await expect(statusBar(page)).toContainText('9 cells Sum 1,170.25 Mean 585.125')
    await press('ControlOrMeta+c')
    await expect.poll(readClipboard).toBe('Oslo\t1200.5\t""\nLima\t-30.25\t\nOslo\t\t\'=1+1')
    await expect(
      page.getByText('Copied 9 cells. 1 cell that a spreadsheet could run'),
    ).toBeVisible()
  })

  await test.step('select a column', async () => {
    await cellAt(page, 1, 3).click()
    await press('ControlOrMeta+Space')
    await expect(statusBar(page)).toContainText('4 cells Sum 1,177.25')
    await press('ControlOrMeta+Shift+c')
    await expect.poll(readClipboard).toBe('amount\n1200.5\n-30.25\n""\n7')
  })

  await test.step('search', async () => {
    const active = gridOf(page).locator('[data-active]')
    const outcome = page.getByRole('search').getByRole('status')
    await press('ControlOrMeta+f')
    await page.keyboard.type('OS')
    await expect(outcome).toHaveText('1 of 3')
    await expect(gridOf(page).locator('mark')).toHaveText(['Os', 'Os', 'os'])
    await press('Shift+Enter')
    await expect(outcome).toHaveText('3 of 3')
    await expect(active).toHaveText('Boston')
    await page.getByRole('searchbox').fill('1200')
    await expect(outcome).toHaveText('1 of 1')
    await expect(active.locator('mark')).toHaveText('1,200.50')
    await page.getByRole('searchbox').fill('(')
    await expect(outcome).toHaveText('No match')
    await press('Escape')
    await expect(gridOf(page)).toBeFocused()
  })

  await test.step('go to a row and read its long cell', async () => {
    await press('ControlOrMeta+g')
    await page.getByRole('textbox', { name: 'Row' }).fill('5')
    await expect(button(page, 'Go')).toBeDisabled()
    await page.getByRole('textbox', { name: 'Row' }).fill('4')
    await press('Enter')
    await expect(gridOf(page)).toBeFocused()
    await press('End')
    await press('Enter')
    const details = page.getByRole('complementary', { name: 'Row details' })
    await expect(details.getByRole('textbox')).toHaveValue(LONG)
    await press('ArrowUp')
    await expect(details.getByRole('definition')).toHaveText(['10003', '2024', 'Oslo', '', '=1+1'])
    await press('Escape')
    await expect(details).toHaveCount(0)
  })
})

test('columns are resized, moved, hidden and pinned, and each change is undone', async ({
  launch,
  writeFile,
}) => {
  const { page, settledTabs } = await launch({
    files: [writeFile('orders.csv', ORDERS)],
    size: [900, 600],
  })
  await settledTabs(1)
  const header = (name) => gridOf(page).getByRole('columnheader', { name })
  const box = (name) => header(name).boundingBox()
  const fromMenu = async (name, item) => {
    await columnName(page, name).click({ button: 'right' })
    await page.getByRole('menuitem', { name: item }).click()
  }

  const { x, y, width } = await box('year')
  await page.mouse.move(x + width - 2, y + 10)
  await page.mouse.down()
  await page.mouse.move(x + width + 198, y + 10, { steps: 3 })
  await page.mouse.up()
  await expect(cellAt(page, 0, 1)).toHaveCSS('width', `${width + 200}px`)

  await columnName(page, 'city').dragTo(columnName(page, 'order_id'))
  await expectColumns(page, ['city', 'order_id', 'year', 'amount', 'note'])
  await fromMenu('order_id', 'Hide column')
  await expect(statusBar(page)).toContainText('4 of 5 columns')
  await fromMenu('amount', 'Pin column')
  await expectColumns(page, ['amount', 'city', 'year', 'note'])
  await expect(cellAt(page, 1, 0)).toHaveText('-30.25')

  const [pinned, moving] = [await box('amount'), await box('city')]
  await page.keyboard.press('End')
  await expect.poll(async () => (await box('city')).x).toBeLessThan(moving.x)
  expect(await box('amount')).toEqual(pinned)

  await runCommand(page, 'Show or hide columns')
  await page.getByRole('checkbox', { name: 'order_id' }).check()
  await expectColumns(page, ['amount', 'city', 'order_id', 'year', 'note'])

  for (let change = 0; change < 5; change++) await page.keyboard.press('ControlOrMeta+z')
  await expectColumns(page, NAMES)
  expect((await box('year')).width).toBe(width)
  await expect(button(page, 'Undo')).toBeDisabled()
})
