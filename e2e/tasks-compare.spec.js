import { expectAccessible } from './support/accessibility.js'
import { button, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { countActions } from './support/count-actions.js'
import { apply, reopen, tableOf, type } from './support/editors.js'
import { expectColumns, expectRows, runCommand } from './support/grid.js'

const MARKUP = '<img src=x onerror=alert(1)>'
const OLDER = `sku,name,price,shelf\nA-1,Bolt,1.00,3\nA-2,Nut,0.20,4\nA-3,${MARKUP},5.00,4\nA-4,Pin,,1\nA-5,Cog,9.00,1\n`
const NEWER =
  'sku,name,price\nA-6,Axle,7.50\nA-4,Pin,0.05\nA-3,Washer,5.01\nA-2,Nut,0.20\nA-1,Bolt,1.10\n'
const orders = (amount, ids) =>
  `order_id,region,${amount}\n${ids.map((id, row) => `${id},${row % 2 ? 'North' : 'South'},${row}.5\n`).join('')}`

test('comparing and checking take few actions', async ({ launch, writeFile, folder }) => {
  test.slow()
  const app = await launch({ size: [1024, 640] })
  const { page } = app
  const form = page.getByRole('dialog')
  const main = page.getByRole('main')
  let tabs = 0
  const open = async (name, content) => {
    await app.drop(writeFile(name, content))
    await app.settledTabs(++tabs)
  }

  await test.step('see what changed between two versions of a file', async () => {
    await open('before.csv', OLDER)
    await open('after.csv', NEWER)
    const actions = await countActions(page, async () => {
      await runCommand(page, 'Compare with another tab')
      await expect(form).toContainText('1 added, 1 removed, 3 changed, 1 unchanged')
      await expect(form).toContainText('Only in the older table, so not compared: "shelf"')
      await expectAccessible(app)
      await apply(app)
    })
    expect(actions).toBe(4)
    await expect(main).toContainText('Changes by column: price (3), name (1)')
    await expectRows(page, [
      ['A-1', 'changed', 'Bolt', '1.00 → 1.10'],
      ['A-3', 'changed', `${MARKUP} → Washer`, '5.00 → 5.01'],
      ['A-4', 'changed', 'Pin', 'missing → 0.05'],
      ['A-5', 'removed', 'Cog', '9.00'],
      ['A-6', 'added', 'Axle', '7.50'],
    ])
    await expectAccessible(app)
  })

  await test.step('a tolerance, by the keyboard', async () => {
    await reopen(app, 0)
    await type(form, 'Tolerance', '0.1')
    await expect(form).toContainText('2 changed')
    await apply(app, 'Enter')
    await expect(main.locator('.cell-changed')).toHaveText([`${MARKUP} → Washer`, 'missing → 0.05'])
    await button(main, 'Old values in columns').press('Enter')
    const pairs = ['name_before', 'name_after', 'price_before', 'price_after']
    await expectColumns(page, ['sku', 'change', ...pairs])
  })

  await test.step('a change far into a long text is marked', async () => {
    const notes = (end) => `id,note,same\n1,${'word '.repeat(200)}${end},${'x'.repeat(900)}\n`
    await open('notes-1.csv', notes('yes'))
    await open('notes-2.csv', notes('no'))
    await runCommand(page, 'Compare with another tab')
    await expect(form).toContainText('1 changed')
    await apply(app)
    await button(main, 'Mark changed cells').click()
    await expect(main.locator('.cell-changed')).toHaveText(['…d word word yes → …d word word no'])
    await expectColumns(page, ['id', 'change', 'note', 'same'])
  })

  const recipe = `${folder}/monthly.octopus`
  await test.step('a check is proposed, and saved in a recipe', async () => {
    await open('march.csv', orders('amount', [1, 2, 3, 4, 5, 6, 7, 8]))
    await runCommand(page, 'Check the data')
    await expect(form).toContainText('All 7 rules hold')
    await expectAccessible(app)
    await apply(app)
    await expect(stepItems(page).nth(1)).toContainText('Passed')
    await app.answerSaveDialog(recipe)
    await runCommand(page, 'Save steps as a recipe')
    await expect(page.getByText('Saved the steps as')).toBeVisible()
  })

  await test.step("next month's file has a renamed column and a new duplicate", async () => {
    await open('april.csv', orders('Amount (EUR)', [11, 12, 13, 12]))
    await app.answerOpenDialog(recipe)
    const actions = await countActions(page, async () => {
      await button(page, 'Recipe actions').click()
      await page.getByRole('menuitem', { name: 'Apply a recipe to this file' }).click()
      await expect(main).toContainText('“amount”, which may now be “Amount (EUR)”')
      await button(main, 'Use it').click()
      await expect(main).toContainText('"order_id" is unique')
      await button(main, 'Show failing rows').click()
    })
    expect(actions).toBe(4)
    const failing = [
      ['12', 'North', '1.5'],
      ['12', 'North', '3.5'],
    ]
    await expectRows(page, failing, 'Failing rows')
    await expectAccessible(app)
    await page.keyboard.press('Escape')
    await expect(stepItems(page).nth(2)).toContainText('Failed: 1 of 7 rules fails')
  })

  await test.step('the columns are matched in one dialog, by the keyboard', async () => {
    await runCommand(page, 'Undo')
    await button(main, 'Match columns…').press('Enter')
    await expect(form.getByRole('combobox', { name: 'amount' })).toHaveValue('Amount (EUR)')
    await expect(form).toContainText('0.5, 1.5, 2.5')
    await expectAccessible(app)
    await button(form, 'Apply').focus()
    await apply(app, 'Enter')
    expect((await tableOf(app)).amount).toEqual([0.5, 1.5, 2.5, 3.5])
  })

  await test.step('a type in the reading options follows its renamed column', async () => {
    writeFile('places.csv', 'ZIP code,n\n10001,1\n')
    const stored = { format: 'octopus-recipe', version: 2, file: 'places.csv', steps: [] }
    // Applying the recipe opened a tab too.
    tabs++
    await open(
      'places.octopus',
      JSON.stringify({ ...stored, overrides: { types: { zip: 'text' } } }),
    )
    await button(main, 'Use it').click()
    await expect.poll(() => tableOf(app)).toEqual({ zip: ['10001'], n: [1] })
    await expect(button(main, 'Match columns…')).toHaveCount(0)
  })
})
