import { expectAccessible } from './support/accessibility.js'
import { stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { countActions } from './support/count-actions.js'
import {
  activeTab,
  apply,
  expectPreview,
  outcomeOf,
  tableOf,
  tick,
  type,
} from './support/editors.js'
import { expectColumns, gridOf, runCommand } from './support/grid.js'

// Newest first and interleaved, so that nothing comes out right by the order of the file.
const STOCKS = `symbol,date,price
MSFT,Apr 1 2000,28.5
AAPL,Apr 1 2000,30
MSFT,Mar 1 2000,43.2
AAPL,Mar 1 2000,33.9
MSFT,Feb 1 2000,36.3
AAPL,Feb 1 2000,10.2
MSFT,Jan 1 2000,39.9
AAPL,Jan 1 2000,25.9
`
const MOVIES = ['Hamlet', 'Up', 'Alice', 'Hamlet', 'Heat', 'Alice'].map((Title, id) => ({
  Title,
  id,
}))

test('an analyst’s questions across rows take few actions', async ({ launch, writeFile }) => {
  test.slow()
  const app = await launch({ files: [writeFile('stocks.csv', STOCKS)], size: [1280, 800] })
  const { page } = app
  const form = page.getByRole('dialog')
  await app.settledTabs(1)

  const withinActions = async (most, task) =>
    expect(await countActions(page, task)).toBeLessThanOrEqual(most)

  async function fromMenu(column, ...items) {
    const header = gridOf(page).getByRole('columnheader', { name: column })
    await header.hover()
    await header.getByRole('button', { name: 'Column menu' }).click()
    for (const name of items) await page.getByRole('menuitem', { name }).click()
    await expect(form).toBeVisible()
  }

  async function undo() {
    await page.keyboard.press('ControlOrMeta+z')
    await expect.poll(async () => (await activeTab(app)).view.steps).toEqual([])
    await expectColumns(page, ['symbol', 'date', 'price'])
  }

  await test.step('the previous month’s price, and the change from it', async () => {
    await withinActions(6, async () => {
      await fromMenu('price', 'Calculate', 'Change from previous')
      await tick(form, 'Previous value')
      await expect(outcomeOf(form)).toHaveText('8 rows, 5 columns')
      await expectAccessible(app)
      await apply(app)
    })
    expect(await tableOf(app)).toMatchObject({
      price_previous: [43.2, 33.9, 36.3, 10.2, 39.9, 25.9, null, null],
      price_change: [-14.7, -3.9, 6.9, 23.7, -3.6, -15.7, null, null],
    })
    await expect(stepItems(page).last()).toContainText('of price for each symbol, by date')
    await undo()
  })

  await test.step('a moving average', async () => {
    await withinActions(6, async () => {
      await fromMenu('price', 'Calculate', 'Moving average')
      await type(form, 'Over the last rows', '2')
      await apply(app)
    })
    const { price_moving_average: means } = await tableOf(app)
    expect(means).toEqual([35.85, 31.95, 39.75, 22.05, 38.1, 18.05, 39.9, 25.9])
    await undo()
  })

  await test.step('each row’s share of its group’s total', async () => {
    await withinActions(5, async () => {
      await fromMenu('price', 'Calculate', 'Share of group')
      await apply(app)
    })
    const { price_share: shares } = await tableOf(app)
    expect(shares.filter((_, row) => row % 2)).toEqual([0.3, 0.339, 0.102, 0.259])
    expect(shares[0]).toBe(28.5 / 147.9)
    await undo()
  })

  await test.step('the top 3 of each group', async () => {
    await withinActions(6, async () => {
      await fromMenu('price', 'Calculate', 'Top rows of each group')
      await expect(outcomeOf(form)).toHaveText('6 of 8 rows')
      await expectAccessible(app)
      await apply(app)
    })
    expect(await tableOf(app)).toMatchObject({
      symbol: ['AAPL', 'AAPL', 'AAPL', 'MSFT', 'MSFT', 'MSFT'],
      price: [33.9, 30, 25.9, 43.2, 39.9, 36.3],
    })
    await undo()
  })

  await test.step('a rank within each group, by the keyboard alone', async () => {
    await runCommand(page, 'Rank')
    await expect(form.getByRole('combobox', { name: 'Rank by' })).toBeFocused()
    await page.keyboard.press('Tab')
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Tab')
    await page.keyboard.press('Tab')
    await page.keyboard.press('ArrowDown')
    await expectPreview(form, [['symbol', ...Array(4).fill(['MSFT', 'AAPL']).flat()]])
    await page.keyboard.press('Tab')
    await page.keyboard.press('Tab')
    await apply(app, 'Enter')
    expect((await tableOf(app)).price_rank).toEqual([1, 3, 4, 4, 2, 1, 3, 2])
  })

  await test.step('the rows with a duplicate title', async () => {
    await app.drop(writeFile('movies.json', JSON.stringify(MOVIES)))
    await app.settledTabs(2)
    await withinActions(3, async () => {
      await fromMenu('Title', 'Show duplicates')
      await expect(outcomeOf(form)).toHaveText('4 of 6 rows')
      await apply(app)
    })
    expect(await tableOf(app)).toEqual({
      Title: ['Alice', 'Alice', 'Hamlet', 'Hamlet'],
      id: [2, 5, 0, 3],
    })
  })
})
