import { expectAccessible } from './support/accessibility.js'
import { button } from './support/actions.js'
import { expect, test } from './support/app.js'
import { countActions } from './support/count-actions.js'
import { apply, openEditor, outcomeOf, reopen, tableOf, type } from './support/editors.js'
import { columnName, runCommand } from './support/grid.js'

const MARKUP = '<img src=x onerror=alert(1)>'
const DISTRIBUTORS = [
  'Sony Pictures',
  'Warner Bros.',
  'Sony/Columbia',
  'Sony Pictures',
  'warner bros',
  'Warner Bros.',
  null,
  'Studio 1',
  'Studio 2',
  MARKUP,
]
const MOVIES = DISTRIBUTORS.map((Distributor, index) => ({ Title: `Film ${index}`, Distributor }))
const QUAKES = {
  features: [
    { id: 'a', types: ',origin,phase,', geometry: { coordinates: [-118.6, 34.4, 26.49] } },
    { id: 'b', types: ',origin,', geometry: { coordinates: [-150.1, 61.2, 0] } },
  ],
}
const BUDGET =
  'Account,Code,1975,1976,TQ,1977,1978,1979\nTaxes,9,1,2,3,4,5,6\nFees,20,7,8,9,,11,12\n'

test('reshaping and merging take few actions', async ({ launch, writeFile }) => {
  test.slow()
  const app = await launch({ size: [1024, 640] })
  const { page } = app
  const form = page.getByRole('dialog')
  let tabs = 0
  const open = async (name, content) => {
    await app.drop(writeFile(name, content))
    await app.settledTabs(++tabs)
  }
  const fromMenu = async (column, ...items) => {
    await columnName(page, column).click({ button: 'right' })
    for (const name of items) await page.getByRole('menuitem', { name }).click()
  }

  await test.step("merge the spellings of a distributor's name", async () => {
    await open('movies.json', JSON.stringify(MOVIES))
    const actions = await countActions(page, async () => {
      await fromMenu('Distributor', 'Merge values')
      await expect(form.getByRole('checkbox', { name: MARKUP })).toBeVisible()
      await type(form, 'Search values', 'sony')
      await button(form.getByRole('group', { name: 'Values to merge' }), 'All').click()
      await expect(outcomeOf(form)).toHaveText('Changes 1 of 10 rows')
      await apply(app)
    })
    expect(actions).toBe(5)
    expect((await tableOf(app)).Distributor).toEqual(DISTRIBUTORS.with(2, 'Sony Pictures'))
  })

  await test.step('take a likely match by the keyboard', async () => {
    await reopen(app, 0)
    const matches = form.getByRole('group', { name: 'Likely matches' })
    await expect(matches.getByRole('checkbox')).toHaveCount(1)
    await expect(form.getByRole('textbox', { name: 'Search values' })).toBeFocused()
    await matches.getByRole('textbox').focus()
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Space')
    await expect(outcomeOf(form)).toHaveText('Changes 2 of 10 rows')
    await expectAccessible(app)
    await apply(app, 'Enter')
    expect((await tableOf(app)).Distributor).toEqual(
      DISTRIBUTORS.with(2, 'Sony Pictures').with(4, 'Warner Bros.'),
    )
  })

  await test.step('take the depth out of a JSON array', async () => {
    await open('earthquakes.json', JSON.stringify(QUAKES))
    const actions = await countActions(page, async () => {
      await fromMenu('geometry_coordinates', 'Unpack JSON')
      await apply(app)
    })
    expect(actions).toBe(3)
    expect((await tableOf(app)).geometry_coordinates_3).toEqual([26.49, 0])
  })

  await test.step('split a list at the separator that was guessed', async () => {
    await openEditor(app, 'Split into rows', 'types')
    await expect(outcomeOf(form)).toHaveText('3 rows')
    await apply(app)
    expect(await tableOf(app)).toMatchObject({
      id: ['a', 'a', 'b'],
      types: ['origin', 'phase', 'origin'],
    })
  })

  await test.step('year columns to rows', async () => {
    await open('budget.csv', BUDGET)
    const actions = await countActions(page, async () => {
      await fromMenu('Account', 'Reshape', 'Columns to rows')
      await apply(app)
    })
    expect(actions).toBe(4)
    const years = ['1975', '1976', 'TQ', '1977', '1978', '1979']
    expect(await tableOf(app)).toEqual({
      Account: [...Array(6).fill('Taxes'), ...Array(6).fill('Fees')],
      Code: [...Array(6).fill(9), ...Array(6).fill(20)],
      year: [...years, ...years],
      value: [1, 2, 3, 4, 5, 6, 7, 8, 9, null, 11, 12],
    })
  })

  await test.step('transpose, with a warning of mixed types', async () => {
    await runCommand(page, 'Transpose')
    await expect(form).toContainText('so all the values became text')
    await expectAccessible(app)
    await apply(app)
    expect(await tableOf(app)).toMatchObject({
      column: ['Code', 'year', 'value'],
      Taxes_3: ['9', 'TQ', '3'],
    })
  })
})
