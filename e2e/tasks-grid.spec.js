import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expectAccessible } from './support/accessibility.js'
import { addFilter, applyDialog, button, choose, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { countActions } from './support/count-actions.js'
import { cellAt, expectRows, gridOf, runCommand } from './support/grid.js'

const STOCKS = `symbol;date;price
MSFT;2000-01-01;35
AAPL;2000-01-01;25.9
MSFT;2000-02-01;36.3
AAPL;2000-02-01;1210.2
`
const QUESTION = 'How satisfied were you with the help that you got on your last visit to our shop?'
const CARS = `Origin,Miles_per_Gallon,Weight_in_lbs,Displacement,${QUESTION},rate
USA,18,3504,307,1,0.1
USA,18,3504,307,1,0.1
Japan,31,1773,71,5,0.1
USA,15,3693,350,3,0.1
`

test('cells are corrected, formatted, searched and saved', async ({
  launch,
  writeFile,
  folder,
}) => {
  test.slow()
  const source = writeFile('stocks.csv', STOCKS)
  const app = await launch({ files: [source], size: [1024, 640] })
  const { page } = app
  const { keyboard } = page
  const form = page.getByRole('dialog')
  const copy = (text) => app.electron.evaluate(({ clipboard }, it) => clipboard.writeText(it), text)
  const saved = join(folder, 'saved.csv')
  const lines = () => readFileSync(saved, 'utf8').trim().split(/\r?\n/)
  await app.settledTabs(1)
  await expect(gridOf(page)).toBeFocused()

  await test.step('the search finds what is shown, and keeps its rows', async () => {
    await keyboard.press('ControlOrMeta+f')
    await keyboard.type('35.0')
    await expect(page.getByRole('search')).toContainText('1 of 1')
    await keyboard.press('ControlOrMeta+Enter')
    await expectRows(page, [['MSFT', '2000-01-01', '35.0']])
    await expectAccessible(app)
    await keyboard.press('Escape')
    await keyboard.press('ControlOrMeta+z')
    await expect(gridOf(page)).toHaveAttribute('aria-rowcount', '5')
    await keyboard.press('ControlOrMeta+Home')
  })

  const CORRECTED = [
    ['IBM', '2000-03-15', '1.5'],
    ['AAPL', '2000-01-01', '2.5'],
    ['MSFT', '2000-02-01', '3.5'],
    ['AAPL', '2000-02-01', '1,210.2'],
  ]
  await test.step('correct five cells and save', async () => {
    const edits = [
      ['IBM', 'Tab'],
      ['15 Mar 2000', 'Tab'],
      ['1.5', 'ArrowDown'],
      ['2.5', 'Enter'],
      ['3.5', 'ArrowDown'],
    ]
    await app.answerSaveDialog(saved)
    const actions = await countActions(page, async () => {
      for (const [text, key] of edits) {
        await keyboard.type(text)
        await keyboard.press(key)
      }
      await keyboard.press('ControlOrMeta+s')
    })
    // The system's dialog takes one more.
    expect(actions).toBe(5 + 1)
    await expect(page.getByText('Saved 4 rows as saved.csv.')).toBeVisible()
    expect(lines().slice(0, 3)).toEqual([
      'symbol;date;price',
      'IBM;2000-03-15;1.5',
      'AAPL;2000-01-01;2.5',
    ])
    expect(lines()[3]).toBe('MSFT;2000-02-01;3.5')
    await expectRows(page, CORRECTED)
    await expect(stepItems(page)).toHaveCount(2)
  })

  await test.step('a misfit is refused, and Delete and a paste can be undone', async () => {
    await keyboard.press('F2')
    const field = page.getByRole('textbox', { name: 'price, row 4' })
    await expect(field).toHaveValue('1210.2')
    await keyboard.type('x')
    await keyboard.press('Enter')
    await expect(page.getByRole('alert')).toContainText('“1210.2x” does not fit price')
    await expectAccessible(app)
    await keyboard.press('Escape')
    await keyboard.press('Delete')
    await expect(cellAt(page, 3, 2)).toHaveAttribute('aria-label', 'missing')
    await cellAt(page, 0, 1).click()
    await copy('2001-01-01\t7\r\n2002-01-01\t8\r\n')
    await keyboard.press('ControlOrMeta+v')
    await expect(cellAt(page, 1, 1)).toHaveText('2002-01-01')
    await expect(page.getByRole('tab')).toHaveCount(1)
    await keyboard.press('ControlOrMeta+z')
    await keyboard.press('ControlOrMeta+z')
    await expectRows(page, CORRECTED)
  })

  await test.step('saving loses no row to a filter, and spares the file', async () => {
    await addFilter(page, 'price', 'greater', '100')
    await expect(gridOf(page)).toHaveAttribute('aria-rowcount', '2')
    await cellAt(page, 0, 0).dblclick()
    await expect(page.getByRole('textbox', { name: 'symbol, row 1' })).toHaveValue('AAPL')
    await keyboard.type('2')
    await app.answerSaveDialog(saved)
    await keyboard.press('ControlOrMeta+s')
    await expect(form.getByRole('radio', { name: 'All 4 rows' })).toBeChecked()
    await expectAccessible(app)
    await expect(button(form, 'Save')).toBeEnabled()
    await keyboard.press('Enter')
    await expect(form).toHaveCount(0)
    expect(lines().slice(3)).toEqual(['MSFT;2000-02-01;3.5', 'AAPL2;2000-02-01;1210.2'])
    expect(readFileSync(source, 'utf8')).toBe(STOCKS)
  })

  await test.step('a format, a chart and the name of the tab outlast a restart', async () => {
    await cellAt(page, 0, 2).click()
    await runCommand(page, 'Format column')
    await form.getByRole('radio', { name: 'Currency' }).click()
    await choose(form, { Decimals: '3' })
    await expectAccessible(app)
    await applyDialog(page)
    await expect(cellAt(page, 0, 2)).toHaveText('$1,210.200')

    await runCommand(page, 'Group by this column')
    await choose(page, { 'Key column': 'symbol', Aggregate: 'Sum', 'Aggregate column': 'price' })
    await expectRows(page, [['AAPL2', '$1,210.200']], 'Groups')

    await button(page, 'Chart').click()
    const kind = (within, name) => within.getByRole('radio', { name })
    await expect(page.getByRole('img', { name: /^price by/ })).toBeVisible()
    await expect(page.getByRole('img', { name: /^price by/ })).toContainText('$1,2')
    await kind(page, 'Histogram').click()
    await kind(page, 'Bar').click()
    await keyboard.press('ControlOrMeta+z')
    await expect(kind(page, 'Histogram')).toBeChecked()

    await runCommand(page, 'Rename column')
    await keyboard.type('close')
    await applyDialog(page)
    await page.getByRole('tab').press('F2')
    await form.getByRole('textbox').fill('Prices')
    await keyboard.press('Enter')
    await expect(page.getByRole('tab')).toHaveText('Prices')

    await app.quit()
    const { page: again } = await launch()
    await expectRows(again, [['AAPL2', '2000-02-01', '$1,210.200']])
    await expect(again.getByRole('tab')).toHaveText('Prices')

    await expect(kind(again, 'Histogram')).toBeChecked()
  })
})

test('headers, groups and many tabs can be read in a small window', async ({
  launch,
  writeFile,
  folder,
}) => {
  test.slow()
  const app = await launch({ files: [writeFile('cars.csv', CARS)], size: [1024, 640] })
  const { page } = app
  const clipped = (locator) =>
    locator.evaluateAll((all) =>
      all
        .filter((it) => it.scrollWidth > it.clientWidth || it.scrollHeight > it.clientHeight + 1)
        .map((it) => it.textContent),
    )
  await app.settledTabs(1)

  await test.step('a long header wraps, and one value is no range', async () => {
    const header = (name) => gridOf(page).getByRole('columnheader', { name })
    expect((await header(QUESTION).boundingBox()).width).toBeLessThan(260)
    expect(await clipped(header(QUESTION).getByText(QUESTION))).toEqual([])
    await expect(header('rate').getByRole('img')).toHaveAccessibleName('histogram of 0.1')
    await expect(gridOf(page)).not.toContainText('0% missing')
  })

  await test.step('Remove duplicates shows what goes', async () => {
    await runCommand(page, 'Remove duplicates')
    await expect(page.getByRole('dialog')).toContainText('1 row to be removed')
    await expect(page.getByRole('dialog').locator('tbody tr')).toHaveText([/^USA183,504/])
    await page.keyboard.press('Escape')
  })

  await test.step('three means keep their keys in sight', async () => {
    const [{ id: tabId }] = await app.settledTabs(1)
    const means = ['Miles_per_Gallon', 'Weight_in_lbs', 'Displacement']
    const group = {
      keys: [{ column: 'Origin' }],
      aggregates: means.map((column) => ({ op: 'mean', column })),
    }
    const columns = { order: [], hidden: [], pinned: [], widths: [] }
    await app.request('setLayout', {
      tabId,
      layout: JSON.stringify({ version: 1, columns, group }),
    })
    await page.reload()
    await button(page, 'Group').click()
    const groups = gridOf(page, 'Groups')
    await expect(groups.locator('[data-pinned] [role=gridcell]')).toHaveText(['Japan', 'USA'])
    await button(page, 'Fill the window').press('Enter')
    await expect(gridOf(page)).toBeHidden()
    await expect.poll(() => clipped(groups.or(groups.getByRole('gridcell')))).toEqual([])
    await expectAccessible(app)
    await cellAt(page, 0, 0, 'Groups').dblclick()
    await expect(gridOf(page)).toHaveAttribute('aria-rowcount', '2')
    await button(page, 'Close panel').click()
  })

  await test.step('tabs stay told apart', async () => {
    const months = Array.from(
      { length: 12 },
      (_, index) => `2015-${String(index + 1).padStart(2, '0')}.csv`,
    )
    mkdirSync(join(folder, 'old'))
    await app.drop(...[...months, 'old/2015-12.csv'].map((name) => writeFile(name, 'n\n1\n')))
    await app.settledTabs(14)
    await expect(page.getByRole('tab', { name: '2015-12.csv (old)' })).toBeVisible()
    expect(await clipped(page.getByRole('tab', { name: /csv$/ }).locator('span'))).toEqual([])
  })
})
