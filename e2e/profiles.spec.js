import { expectAccessible } from './support/accessibility.js'
import { button, statusBar, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { cellAt, expectRows, gridOf, runCommand } from './support/grid.js'

const HOSTILE = '<img src=x onerror=alert(1)>'
const ORDERS = `items,price,day,${HOSTILE}
1,0.5,2024-03-01,Oslo
1,1.25,2024-03-01,Oslo
2,2,2024-03-02,Oslo
2,2.5,2024-03-03,Oslo
2,3,2024-03-03,${HOSTILE}
3,3.1,2024-03-04,${HOSTILE}
5,9000,2024-03-05,Lima
,1,2024-03-05,
`

const profileOf = (page, name) =>
  gridOf(page).getByRole('columnheader', { name, exact: true }).getByRole('img')

/** Waits until a header's profile is up to date and says this. */
async function expectProfile(page, name, description) {
  await expect(profileOf(page, name)).toHaveAccessibleName(description)
  await expect(profileOf(page, name)).toHaveAttribute('aria-busy', 'false')
}

const figuresOf = (panel) => panel.getByRole('definition')

test('headers show profiles that filter, and follow the filters', async ({ launch, writeFile }) => {
  const app = await launch({ files: [writeFile('orders.csv', ORDERS)], size: [1280, 720] })
  const { page } = app
  await expectProfile(page, 'items', '13% missing, histogram of 1 to 5')
  await expectProfile(page, 'price', 'histogram of 0.5 to 3.2+')
  await expectProfile(page, 'day', 'histogram of 2024-03-01 to 2024-03-05')
  await expectProfile(page, HOSTILE, `13% missing, Oslo 50%, ${HOSTILE} 25%, Lima 13%`)

  const bars = profileOf(page, 'items').locator('.histogram-bar')
  await bars.nth(2).hover()
  await page.mouse.down()
  await bars.nth(1).hover()
  await expect(page.getByRole('tooltip')).toHaveText('2 to 34 rows (50%)')
  await page.mouse.up()
  await expect(stepItems(page).nth(1)).toContainText('items from 2 to 3')
  await expectProfile(page, HOSTILE, `${HOSTILE} 50%, Oslo 50%`)

  await profileOf(page, HOSTILE).getByText(HOSTILE).click()
  await expectRows(page, [
    ['2', '3.00', '2024-03-03', HOSTILE],
    ['3', '3.10', '2024-03-04', HOSTILE],
  ])
  await expect(page.locator('img')).toHaveCount(0)

  await runCommand(page, 'Undo')
  await runCommand(page, 'Undo')
  await expectProfile(page, 'price', 'histogram of 0.5 to 3.2+')
  await profileOf(page, 'price').locator('.histogram-bar').last().click()
  await expectRows(page, [['5', '9,000.00', '2024-03-05', 'Lima']])

  await runCommand(page, 'Undo')
  await expectProfile(page, 'items', '13% missing, histogram of 1 to 5')
  await profileOf(page, 'items').getByText('13% missing').click()
  await expectRows(page, [[null, '1.00', '2024-03-05', null]])

  await runCommand(page, 'Hide profiles in headers')
  await expect(profileOf(page, 'items')).toHaveCount(0)
  await runCommand(page, 'Show profiles in headers')
  await expectProfile(page, 'items', '100% missing')
})

test('the panel gives exact figures, and filters by keyboard', async ({ launch, writeFile }) => {
  const app = await launch({ files: [writeFile('orders.csv', ORDERS)], size: [1280, 720] })
  const { page } = app
  await app.settledTabs(1)
  await button(page.getByRole('region', { name: 'Tools' }), 'Profile').click()
  const panel = page.getByRole('complementary', { name: 'Profile' })
  await expect(figuresOf(panel)).toHaveText([
    '7',
    '1 (13%)',
    '4',
    '1',
    '1.5',
    '2',
    '2.5',
    '5',
    '2.2857…',
    '1.3801…',
  ])

  await panel.getByRole('listbox', { name: 'Histogram' }).focus()
  await page.keyboard.press('Shift+ArrowRight')
  await expect(panel.getByRole('option', { selected: true })).toHaveCount(2)
  await expect(panel.getByRole('option').nth(1)).toHaveAccessibleName('2: 3 rows (38%)')
  await expectAccessible(app)
  await page.keyboard.press('Enter')
  await expect(statusBar(page)).toContainText('5 of 8 rows')
  await expect(figuresOf(panel).first()).toHaveText('5')

  await cellAt(page, 0, 3).click()
  await expect(panel.getByRole('heading', { level: 3 })).toHaveText(HOSTILE)
  await expect(figuresOf(panel)).toHaveText(['5', '0', '2', HOSTILE, 'Oslo'])
  await button(panel, `${HOSTILE}: 1 row (20%)`).press('Enter')
  await expectRows(page, [['2', '3.00', '2024-03-03', HOSTILE]])
  await expect(page.locator('img')).toHaveCount(0)
})

test('of 2,000 columns only those near sight are profiled', async ({ launch, writeFile }) => {
  const line = (cell) => `${Array.from({ length: 2000 }, (_, column) => cell(column)).join(',')}\n`
  const csv =
    line((column) => `c${column}`) +
    line((column) => column % 100) +
    line((column) => (column % 100) + 1)
  const app = await launch({ files: [writeFile('wide.csv', csv)], size: [1280, 720] })
  const { page } = app
  await expectProfile(page, 'c0', 'histogram of 0 to 1')
  await cellAt(page, 0, 0).click()
  await page.keyboard.press('ControlOrMeta+End')
  await expectProfile(page, 'c1999', 'histogram of 99 to 100')
  // The engine numbers its jobs.
  const { operations } = await app.request('getEngineStatus')
  expect(Math.max(...operations.map(({ id }) => id))).toBeLessThan(100)
})
