import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { openDuckDB, sqlText } from '../test/support/duckdb.js'
import { expectAccessible } from './support/accessibility.js'
import { addFilter, applyDialog, button, choose, exportTo } from './support/actions.js'
import { expect, test } from './support/app.js'
import { test as browserTest } from './support/browser.js'
import { cellAt, gridOf, runCommand } from './support/grid.js'
import { writeTrips } from './support/trips.js'

const SALES = `city,day,amount,items
Oslo,2024-01-01,10,1
Oslo,2024-01-02,20,2
Lima,2024-01-02,30,3
Oslo,2024-01-04,,4
Pune,2024-01-04,20,2
,2024-01-04,40,4
`

const panelOf = (page) => page.getByRole('complementary', { name: 'Chart' })
const pictureOf = (page, name) => panelOf(page).getByRole('img', { name, exact: true })
const pick = (page, name) => panelOf(page).getByRole('radio', { name }).click()
const notesOf = (page) => panelOf(page).getByRole('status')

/** Waits for the chart with this title to be drawn, and gives its table of values. */
async function valuesOf(page, title) {
  await expect(pictureOf(page, title).locator('svg').first()).toBeVisible()
  await expect(button(panelOf(page), 'Save SVG')).toBeEnabled()
  await pick(page, 'Values')
  const rows = await panelOf(page)
    .getByRole('row')
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)))
  await pick(page, 'Picture')
  return rows
}

/** Points at a mark, by default at its middle, and expects these among the lines of the tooltip. */
async function expectTip(page, mark, lines, position) {
  await panelOf(page).locator(mark).hover({ force: true, position })
  await expect(panelOf(page).locator('[aria-label=tip] tspan')).toContainText(lines)
}

async function saveChart({ page, answerSaveDialog }, folder, name) {
  await answerSaveDialog(join(folder, name))
  await button(panelOf(page), `Save ${name.slice(-3).toUpperCase()}`).click()
  await expect(page.getByText(`Saved the chart as ${name}.`)).toBeVisible()
  return readFileSync(join(folder, name))
}

/** What a strict XML parser finds in a saved picture. */
const readSvg = (page, bytes) =>
  page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, 'image/svg+xml')
    const all = (selector) => [...svg.querySelectorAll(selector)]
    return {
      tags: [...new Set(all('*').map(({ tagName }) => tagName))],
      texts: all('text').map(({ textContent }) => textContent),
      barHeights: all('[aria-label=bar] rect').map((bar) => Number(bar.getAttribute('height'))),
    }
  }, bytes.toString())

/** A PNG's width, and the share of its pixels that have the light theme's accent colour. */
const readPng = (page, bytes) =>
  page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` })
    await image.decode()
    const { width, height } = image
    const context = new OffscreenCanvas(width, height).getContext('2d')
    context.drawImage(image, 0, 0)
    const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer)
    return { width, accent: pixels.filter((pixel) => pixel === 0xffd94657).length / pixels.length }
  }, bytes.toString('base64'))

test('each kind of chart shows the right values, and follows the steps and the tab', async ({
  launch,
  writeFile,
}) => {
  const app = await launch({ files: [writeFile('sales.csv', SALES)], size: [1280, 720] })
  const { page } = app
  const panel = panelOf(page)
  const complaints = []
  page.on('console', (message) => complaints.push(message.text()))
  await app.settledTabs(1)

  await test.step('bar', async () => {
    await runCommand(page, 'Chart this column')
    expect(await valuesOf(page, 'Rows by city')).toEqual([
      ['city', 'Rows'],
      ['Oslo', '3'],
      ['Lima', '1'],
      ['Pune', '1'],
    ])
    await expect(notesOf(page)).toHaveText('5 of 6 rows. Left out: 1 with a missing value.')
    await choose(panel, { Column: 'day', By: 'Day of week', Show: 'Mean', Of: 'amount' })
    expect((await valuesOf(page, 'Mean of amount by weekday of day')).slice(1)).toEqual([
      ['Monday', '10', '1'],
      ['Tuesday', '25', '2'],
      ['Thursday', '30', '2'],
    ])
    await expectTip(page, '[aria-label=bar] rect >> nth=1', ['Tuesday', 'Mean of amount: 25'])
    await expectAccessible(app)
  })

  await test.step('line', async () => {
    await pick(page, 'Line')
    await choose(panel, { 'Split by': 'city' })
    expect(await valuesOf(page, 'Rows by day of day, for each city')).toEqual([
      ['day of day', 'Oslo', 'Lima', 'Pune'],
      ['2024-01-01', '1', '0', '0'],
      ['2024-01-02', '1', '1', '0'],
      ['2024-01-03', '0', '0', '0'],
      ['2024-01-04', '1', '0', '1'],
    ])
    await expectTip(page, '[aria-label=dot] circle >> nth=9', ['2024-01-02', 'Oslo: 1', 'Lima: 1'])
  })

  await test.step('histogram', async () => {
    await pick(page, 'Histogram')
    await choose(panel, { Column: 'items' })
    expect((await valuesOf(page, 'Distribution of items')).join(' ')).toBe(
      'items,Rows 1,1 2,2 3,1 4,2',
    )
    await expectTip(page, '[aria-label=rect] rect >> nth=3', ['items: 4', 'Rows: 2'])
    const aboveBar = { x: 60, y: -30 }
    await expectTip(page, '[aria-label=rect] rect >> nth=0', ['items: 1', 'Rows: 1'], aboveBar)
  })

  await test.step('scatter', async () => {
    await pick(page, 'Scatter')
    await choose(panel, { Across: 'items', Up: 'amount' })
    expect((await valuesOf(page, 'amount against items')).join(' ')).toBe(
      'items,amount,Rows 1,10,1 2,20,2 3,30,1 4,40,1',
    )
    await expectTip(page, '[aria-label=dot] circle >> nth=0', ['items: 2', 'amount: 20', 'Rows: 2'])
  })

  await test.step('correlation, by the keyboard', async () => {
    // A radio group chooses the next option only if the key is still down when the focus arrives.
    const chooseNext = async (name) => {
      const radio = panel.getByRole('radio', { name })
      await radio.focus()
      await page.keyboard.down('ArrowRight')
      await expect(radio).not.toBeChecked()
      await page.keyboard.up('ArrowRight')
    }
    await chooseNext('Scatter')
    expect((await valuesOf(page, 'Correlation between columns'))[1]).toEqual([
      'amount',
      '1.00',
      '1.00',
    ])
    await expect(notesOf(page)).toContainText('missing value are left out, in 1 row.')
    await chooseNext('Picture')
    await page.keyboard.press('Shift+Tab')
    await expect(panel.getByRole('region', { name: 'Chart values' })).toBeFocused()
    await expectAccessible(app)
    await pick(page, 'Picture')
  })

  await test.step('steps and tabs', async () => {
    await pick(page, 'Histogram')
    await addFilter(page, 'amount', 'greater', '25')
    await expect(notesOf(page)).toHaveText('2 rows.')
    await app.drop(writeFile('other.csv', 'colour\nred\n'))
    await expect(pictureOf(page, 'Rows by colour')).toBeVisible()
    await page.getByRole('tab', { name: 'sales.csv' }).click()
    expect((await valuesOf(page, 'Distribution of items')).join(' ')).toBe('items,Rows 3,1 4,1')
    await addFilter(page, 'amount', 'greater', '99')
    await expect(panel.getByText('There is nothing to draw.')).toBeVisible()
  })
  expect(complaints).toEqual([])
})

test('hostile text stays text, on screen and in saved pictures', async ({
  launch,
  writeFile,
  folder,
}) => {
  const name = '<img src=x onerror=f()>'
  const cells = ['<script>f()</script>', '</text><a href=x>&amp;', 'bell\u0007]]>']
  const rows = cells.map((cell, index) => `${cell},2024-01-0${index + 1}`)
  const source = writeFile('odd.csv', [`${name},day`, ...rows].join('\n'))
  const app = await launch({ files: [source], size: [1280, 720] })
  const { page } = app
  const shown = cells.map((cell) => cell.replace('\u0007', ' '))
  const expectOnlyText = async (file) => {
    await expect(panelOf(page).locator('img, script, a')).toHaveCount(0)
    const { tags, texts } = await readSvg(page, await saveChart(app, folder, file))
    expect(texts).toEqual(expect.arrayContaining(shown))
    expect(texts[0]).toContain(name)
    expect(
      tags.filter((tag) => !/^(svg|g|title|text|tspan|rect|line|path|circle)$/.test(tag)),
    ).toEqual([])
  }
  await app.request('setTheme', { theme: 'light' })
  await app.settledTabs(1)

  await runCommand(page, 'Chart this column')
  const values = await valuesOf(page, `Rows by ${name}`)
  expect(values.map(([label]) => label)).toEqual([name, ...cells.toSorted()])
  await expectTip(page, '[aria-label=bar] rect >> nth=1', [name])
  await expectOnlyText('bars.svg')
  const png = await readPng(page, await saveChart(app, folder, 'bars.png'))
  expect(png.width).toBe(1800)
  expect(png.accent).toBeGreaterThan(0.2)

  await pick(page, 'Line')
  await choose(panelOf(page), { 'Split by': name })
  await expect(pictureOf(page, `Rows by day of day, for each ${name}`)).toBeVisible()
  await expectOnlyText('lines.svg')

  await app.answerSaveDialog(source)
  await button(panelOf(page), 'Save SVG').click()
  await expect(page.getByRole('alert')).toContainText('odd.csv is open')
})

test('the best hour for tips: filter, add a column, group, chart and export', async ({
  launch,
  folder,
}) => {
  const trips = await writeTrips(join(folder, 'trips.csv'), 30_000)
  const duck = await openDuckDB()
  const source = `read_csv(${sqlText(trips)}) WHERE tip > 0`
  const expected = await duck.rows(
    `SELECT hour(pickup_at), avg(100 * tip / fare) FROM ${source} GROUP BY 1 ORDER BY 1`,
  )
  const [[tipped]] = await duck.rows(`SELECT count(*) FROM ${source}`)
  const app = await launch({ files: [trips], size: [1280, 720] })
  const { page } = app
  const tools = page.getByRole('region', { name: 'Tools' })
  await app.settledTabs(1)

  await addFilter(page, 'tip', 'greater', '0')
  await button(tools, 'Add column').click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Name', { exact: true }).fill('tip_pct')
  await dialog.getByLabel('Formula', { exact: true }).fill('100 * tip / fare')
  await applyDialog(page)
  await expect(gridOf(page)).toHaveAttribute('aria-colcount', '10')

  await test.step('so many rows are a density, which counts them all', async () => {
    await button(tools, 'Chart').click()
    await pick(page, 'Scatter')
    await choose(panelOf(page), { Across: 'fare', Up: 'tip_pct' })
    await panelOf(page).getByRole('checkbox', { name: 'Include outliers' }).check()
    const cells = (await valuesOf(page, 'tip_pct against fare')).slice(1)
    expect(cells.reduce((sum, [, , rows]) => sum + Number(rows), 0)).toBe(tipped)
    await expect(notesOf(page)).toContainText('Drawn as density.')
  })

  await button(tools, 'Group').click()
  const group = page.getByRole('complementary', { name: 'Group' })
  await choose(group, {
    'Key column': 'pickup_at',
    'Date part': 'Hour',
    Aggregate: 'Mean',
    'Aggregate column': 'tip_pct',
  })
  await expect(group.getByRole('columnheader', { name: 'tip_pct_mean' })).toBeVisible()
  await button(group, 'Open groups as a tab').click()
  await app.settledTabs(2)
  await expect(cellAt(page, 0, 0)).toHaveText('0')

  await button(tools, 'Chart').click()
  const bars = (await valuesOf(page, 'tip_pct_mean by pickup_at_hour')).slice(1)
  expect(bars).toEqual(expected.map(([hour, mean]) => [String(hour), mean.toFixed(2)]))
  const { barHeights } = await readSvg(page, await saveChart(app, folder, 'tips.svg'))
  const [bestHour, bestMean] = expected.toSorted((a, b) => b[1] - a[1])[0]
  expect(barHeights.indexOf(Math.max(...barHeights))).toBe(bestHour)
  expect(barHeights.map((height) => (height / barHeights[bestHour]) * bestMean)).toEqual(
    expected.map(([, mean]) => expect.closeTo(mean, 6)),
  )

  const exported = await exportTo(app, join(folder, 'tips.csv'))
  expect(await duck.rows(`FROM read_csv(${sqlText(exported)})`)).toEqual(
    expected.map(([hour, mean]) => [hour, expect.closeTo(mean, 9)]),
  )
  duck.close()
})

browserTest('in a browser a chart is saved as a download', async ({ page, octopus, writeFile }) => {
  const scripts = []
  page.on('request', (request) => /figure-.*\.js/.test(request.url()) && scripts.push(request))
  await page.goto(await octopus(['serve', writeFile('sales.csv', SALES)]).url())
  await expect(cellAt(page, 0, 0)).toHaveText('Oslo')
  expect(scripts, 'The plotting library loads only when it is needed').toHaveLength(0)
  await button(page, 'Chart').click()
  await expect(pictureOf(page, 'Rows by city')).toBeVisible()
  expect(scripts).toHaveLength(1)

  const download = async (format) => {
    const saving = button(panelOf(page), `Save ${format.toUpperCase()}`).click()
    const [file] = await Promise.all([page.waitForEvent('download'), saving])
    expect(file.suggestedFilename()).toBe(`sales-chart.${format}`)
    return readFileSync(await file.path())
  }
  const { texts } = await readSvg(page, await download('svg'))
  expect(texts).toEqual(expect.arrayContaining(['Rows by city', 'Oslo', '3']))
  expect((await readPng(page, await download('png'))).accent).toBeGreaterThan(0.1)
})
