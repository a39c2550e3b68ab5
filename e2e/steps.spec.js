import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { addFilter, applyDialog, button, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { obstruct } from './support/engine-trouble.js'
import { columnName, expectColumns, expectRows, gridOf, runCommand } from './support/grid.js'

const MARCH = 'item,sold\npear,5\napple,12\nfig,30\nplum,8\n'
const [PEAR, APPLE, FIG, PLUM] = [
  ['pear', '5'],
  ['apple', '12'],
  ['fig', '30'],
  ['plum', '8'],
]

async function filterAndSort(page) {
  await addFilter(page, 'sold', 'greater', '6')
  await expectRows(page, [APPLE, FIG, PLUM])
  await columnName(page, 'sold').click()
  await expectRows(page, [PLUM, APPLE, FIG])
}

test('steps are edited, switched off, moved, deleted, looked back at and undone', async ({
  launch,
  writeFile,
}) => {
  const app = await launch({ files: [writeFile('march.csv', MARCH)] })
  const { page } = app
  const steps = stepItems(page)
  await filterAndSort(page)

  await button(steps.nth(1), 'View as of this step').click()
  await expectRows(page, [APPLE, FIG, PLUM])
  await button(page, 'View the file before any step').click()
  await expectRows(page, [PEAR, APPLE, FIG, PLUM])
  await button(page, 'Show all steps').click()

  await steps.nth(1).getByRole('button').first().click()
  await page.getByRole('textbox', { name: 'Value' }).fill('10')
  await applyDialog(page)
  await expectRows(page, [APPLE, FIG])
  await expect(steps.nth(1)).toContainText('2 rows')

  await button(steps.nth(1), 'Switch off').click()
  await expectRows(page, [PEAR, PLUM, APPLE, FIG])
  await steps.nth(2).dragTo(steps.nth(1))
  await expect(steps).toContainText(['march.csv', 'Sort', 'Filter'])
  await button(steps.nth(1), 'Delete step').click()
  await expectRows(page, [PEAR, APPLE, FIG, PLUM])

  for (let change = 0; change < 4; change++) await page.keyboard.press('ControlOrMeta+z')
  await expectRows(page, [PLUM, APPLE, FIG])
  await expect(steps).toContainText(['march.csv', 'Filter', 'Sort'])
  await page.keyboard.press('ControlOrMeta+Shift+z')
  await expectRows(page, [APPLE, FIG])

  await test.step('a closed tab comes back with its steps', async () => {
    await page.keyboard.press('ControlOrMeta+w')
    await expect(gridOf(page)).toHaveCount(0)
    await button(page, 'Reopen').click()
    await expectRows(page, [APPLE, FIG])
  })

  await test.step('a reloaded page still says which step it shows', async () => {
    await button(page, 'View the file before any step').click()
    await expectRows(page, [PEAR, APPLE, FIG, PLUM])
    await page.reload()
    await button(page, 'Show all steps').click()
    await expectRows(page, [APPLE, FIG])
  })

  await test.step('a step that the engine dies on says so, and runs again', async () => {
    const mend = await obstruct(app, 'runStep', { crash: true })
    await columnName(page, 'sold').click()
    await expect(steps.last().getByRole('alert')).toContainText('The engine stopped')
    await mend()
    await button(page, 'Run again').click()
    await expectRows(page, [FIG, APPLE])
  })
})

test('a recipe is replayed on other files, and the steps outlive a kill and a changed file', async ({
  launch,
  writeFile,
  folder,
}) => {
  const march = writeFile('march.csv', MARCH)
  const april = writeFile('april.csv', 'item,sold\nkiwi,70\nlime,2\ndate,9\n')
  const APRIL_RESULT = [
    ['date', '9'],
    ['kiwi', '70'],
  ]
  const recipe = join(folder, 'best.octopus')
  const app = await launch({ files: [march] })
  const { page } = app
  await filterAndSort(page)
  await app.answerSaveDialog(recipe)
  await page.keyboard.press('ControlOrMeta+Shift+s')
  await expect(page.getByText('Saved the steps as best.octopus.')).toBeVisible()
  expect(readFileSync(march, 'utf8')).toBe(MARCH)

  await test.step('apply the recipe to a second file', async () => {
    await app.drop(april)
    await expect(gridOf(page)).toContainText('lime')
    await app.answerOpenDialog(recipe)
    await runCommand(page, 'Apply a recipe')
    await expectRows(page, APRIL_RESULT)
  })

  await test.step('a step that does not fit a third file says why', async () => {
    await app.answerOpenDialog(writeFile('may.csv', 'item,units\nyam,40\nnut,1\n'))
    await runCommand(page, 'Apply these steps')
    await expect(stepItems(page).nth(1).getByRole('alert')).toContainText('sold')
    await expect(stepItems(page).nth(2)).toContainText('Not run')
    await expect(page.getByRole('main')).toContainText('Step 1 could not run')
    await expectColumns(page, ['item', 'units'])
  })

  await test.step('open the recipe itself', async () => {
    await app.drop(recipe)
    await expectRows(page, [PLUM, APPLE, FIG])
    await runCommand(page, 'Hide column')
    await expectColumns(page, ['sold'])
  })

  const saved = () => readFileSync(join(app.dataFolder, 'tabs.json'), 'utf8')
  await expect.poll(saved).toMatch(/hidden\\":\[\\"item/)
  await app.kill()
  const { page: again } = await launch()

  await test.step('after a kill', async () => {
    const tabs = again.getByRole('tab')
    await expect(tabs).toContainText(['march', 'april', 'april', 'may', 'march'])
    await expectRows(again, [['8'], ['12'], ['30']])
    await tabs.nth(2).click()
    await expectRows(again, APRIL_RESULT)
  })

  await test.step('a changed file is offered, not forced', async () => {
    writeFile('april.csv', 'item,sold\nkiwi,7\nlime,200\n')
    await expect(again.getByRole('main')).toContainText('april.csv (2) has changed on disk')
    await expectRows(again, APRIL_RESULT)
    await button(again, 'Reload').click()
    await expectRows(again, [
      ['kiwi', '7'],
      ['lime', '200'],
    ])
    await expect(button(again, 'Reload')).toHaveCount(0)
  })
})
