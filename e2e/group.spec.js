import { join } from 'node:path'
import { openDuckDB, sqlText } from '../test/support/duckdb.js'
import { expectAccessible } from './support/accessibility.js'
import { addFilter, button, choose, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { cellAt, columnName, expectColumns, expectRows, gridOf } from './support/grid.js'
import { writeTrips } from './support/trips.js'

const count = (number) => number.toLocaleString('en-US')
const panelOf = (page) => page.getByRole('complementary', { name: 'Group' })
const line = (page, name) => panelOf(page).getByRole('group', { name, exact: true })
const groupCell = (page, row, column) => cellAt(page, row, column, 'Groups')
const openGroupPanel = (page) =>
  button(page.getByRole('region', { name: 'Tools' }), 'Group').click()

/** Waits until the first column of the first tab is exactly `ids`, in rows out of sight too. */
async function expectIds(app, ids) {
  await expect(async () => {
    const [{ view }] = (await app.request('getState')).tabs
    const range = { from: 0, to: view.rowCount, columns: [0] }
    expect((await app.request('readRows', { viewId: view.id, range })).columns[0]).toEqual(ids)
  }).toPass({ intervals: [50], timeout: 10_000 })
  await expect(gridOf(app.page)).toHaveAttribute('aria-rowcount', String(ids.length + 1))
}

test('groups are sorted, drilled into, pivoted, exported and opened as a tab', async ({
  launch,
  folder,
}) => {
  const path = await writeTrips(join(folder, 'trips.csv'), 5000)
  const duck = await openDuckDB()
  await duck.connection.run(`CREATE TABLE trips AS FROM read_csv(${sqlText(path)})`)
  const app = await launch({ files: [path], size: [1280, 900] })
  const { page } = app
  const panel = panelOf(page)
  const expectTrips = async (where, order = 'trip_id') => {
    const ids = await duck.rows(`SELECT trip_id FROM trips WHERE ${where} ORDER BY ${order}`)
    expect(ids.length).toBeGreaterThan(0)
    await expectIds(app, ids.flat())
  }
  const expectGroups = async (sql) => expectRows(page, await duck.rows(sql), 'Groups')
  const ROWS = `format('{:,}', count(*))`
  const byPassengers = (where = 'true', order = 'count(*) DESC') =>
    expectGroups(`SELECT passengers::VARCHAR, ${ROWS}, format('{:.2f}', max(fare)) FROM trips
      WHERE ${where} GROUP BY passengers ORDER BY ${order}`)
  await app.settledTabs(1)

  await test.step('several aggregates, largest first, and sorted by a click', async () => {
    await openGroupPanel(page)
    await choose(panel, { 'Key column': 'passengers' })
    await button(panel, 'Add aggregate').click()
    await choose(line(page, 'aggregate 2'), { Aggregate: 'Maximum', 'Aggregate column': 'fare' })
    await byPassengers()
    const widthOf = async (row) =>
      (await groupCell(page, row, 1).locator('.grid-bar').boundingBox()).width
    const sizes = await duck.rows('SELECT count(*) FROM trips GROUP BY passengers ORDER BY 1 DESC')
    expect((await widthOf(1)) / (await widthOf(0))).toBeCloseTo(sizes[1][0] / sizes[0][0], 2)
    await columnName(page, 'passengers', 'Groups').click()
    await byPassengers('true', 'passengers')
  })

  await test.step('from one group to the next, to the missing one, and back', async () => {
    await groupCell(page, 1, 0).click()
    await expectTrips('passengers = 2')
    await expect(page.getByText('One group: passengers is 2')).toBeVisible()
    await byPassengers('true', 'passengers')
    await page.keyboard.press('ControlOrMeta+ArrowDown')
    await page.keyboard.press('Enter')
    await expectTrips('passengers IS NULL')
    await expect(stepItems(page)).toHaveCount(2)
    await page.keyboard.press('Escape')
    await expectTrips('true')
    await page.keyboard.press('ControlOrMeta+z')
    await expectTrips('passengers IS NULL')
  })

  await test.step('a later filter and sort hold for every group', async () => {
    await addFilter(page, 'tip', 'greater', '1')
    await columnName(page, 'pickup_at').click()
    await byPassengers('tip > 1', 'passengers')
    await groupCell(page, 2, 1).click()
    await expectTrips('tip > 1 AND passengers = 3', 'pickup_at, trip_id')
    await button(page, 'Keep as a filter').click()
    await byPassengers('tip > 1 AND passengers = 3')
    for (let left = 3; left > 0; left--) {
      await stepItems(page).last().getByRole('button').first().press('Delete')
      await expect(stepItems(page)).toHaveCount(left)
    }
    await button(line(page, 'aggregate 2'), 'Remove aggregate').click()
  })

  await test.step('every part of a date, and bins', async () => {
    const drillInto = async (key, label = `(${key})::VARCHAR`) => {
      const groups = await duck.rows(
        `SELECT any_value(${label}), ${ROWS} FROM trips GROUP BY ${key} ORDER BY ${key}`,
      )
      await expect(gridOf(page, 'Groups')).toHaveAttribute('aria-rowcount', `${groups.length + 1}`)
      const row = Math.min(3, groups.length - 1)
      for (const column of [0, 1])
        await expect(groupCell(page, row, column)).toHaveText(groups[row][column])
      await groupCell(page, row, 0).click()
      await expectTrips(`${label} = '${groups[row][0]}'`)
    }
    await choose(panel, { 'Key column': 'pickup_at' })
    for (const [part, key] of Object.entries({
      Day: 'pickup_at::DATE',
      Year: 'year(pickup_at)',
      Hour: 'hour(pickup_at)',
      Month: `date_trunc('month', pickup_at)::DATE`,
      Weekday: 'isodow(pickup_at)',
    })) {
      await choose(panel, { 'Date part': part })
      await drillInto(
        key,
        { Month: `strftime(pickup_at, '%b %Y')`, Weekday: 'dayname(pickup_at)' }[part],
      )
    }
    await expect(page.getByText('pickup_at is on a Thursday').first()).toBeVisible()
    await choose(panel, { 'Key column': 'miles' })
    await panel.getByRole('textbox', { name: 'Bin width' }).fill('0.1')
    await drillInto('(floor(miles::DECIMAL(6, 2) * 10) * 0.1)::DECIMAL(6, 1)')
    await button(page, 'Show all rows').click()
    await expectTrips('true')
  })

  const cells = [1, 2, 3, 4, 5, 6, null].map(
    (value) => `count(*) FILTER (passengers IS NOT DISTINCT FROM ${value})`,
  )
  const pivot = await duck.rows(`SELECT payment, ${cells} FROM trips GROUP BY 1 ORDER BY 1`)
  const shownPivot = pivot.map(([payment, ...counts]) => [payment, ...counts.map(count)])

  await test.step('a pivot, whose cells lead to their rows', async () => {
    await choose(panel, { 'Key column': 'payment' })
    await button(panel, 'Add key').click()
    await choose(line(page, 'key 2'), { 'Key column': 'passengers' })
    await panel.getByRole('checkbox', { name: 'Pivot: a column for each passengers' }).check()
    await expect(gridOf(page, 'Groups')).toHaveAttribute('aria-colcount', '8')
    await groupCell(page, 1, 2).click()
    await expectTrips(`payment = 'Card' AND passengers = 2`)
    await page.keyboard.press('End')
    await page.keyboard.press('Enter')
    await expectTrips(`payment = 'Card' AND passengers IS NULL`)
    await page.keyboard.press('Home')
    await page.keyboard.press('Enter')
    await expectTrips(`payment = 'Card'`)
  })

  await test.step('the export and the new tab have every group, even while one is shown', async () => {
    const written = join(folder, 'pivot.csv')
    await button(panel, 'Export groups').click()
    await app.answerSaveDialog(written)
    await button(page.getByRole('dialog'), 'Export').click()
    await expect(page.getByRole('dialog')).toHaveCount(0)
    expect(await duck.rows(`FROM read_csv(${sqlText(written)}, header = true)`)).toEqual(pivot)
    await button(panel, 'Open groups as a tab').click()
    await app.settledTabs(2)
    await button(panel, 'Close panel').click()
    await expectRows(page, shownPivot)
  })
  duck.close()
})

test('awkward keys lead to their own rows, markup stays text, and axe passes', async ({
  launch,
  writeFile,
}) => {
  const markup = '<img src=x onerror="document.title=1">'
  const long = 'x'.repeat(600)
  const keys = ['', markup, "it's ]", `${long}a`, `${long}b`, null]
  const records = [...keys, ...keys].map((key, id) => ({ id, [markup]: key, odd: id % 2 === 1 }))
  const app = await launch({ files: [writeFile('keys.json', JSON.stringify(records))] })
  const { page } = app
  const panel = panelOf(page)
  await app.settledTabs(1)
  await openGroupPanel(page)
  await choose(panel, { 'Key column': markup })
  await expectColumns(page, [markup, 'rows'], 'Groups')
  for (const row of keys.keys()) {
    await groupCell(page, row, 0).click()
    await expectIds(app, [row, row + keys.length])
  }

  await choose(panel, { 'Key column': 'odd' })
  await button(panel, 'Add key').click()
  await choose(line(page, 'key 2'), { 'Key column': markup })
  await panel.getByRole('checkbox').check()
  await expect(columnName(page, markup, 'Groups')).toBeVisible()
  await groupCell(page, 1, 2).click()
  await expectIds(app, [1, 7])
  await expect(page.getByText(`One group: odd is true and ${markup} is “${markup}”`)).toBeVisible()
  await expect(page.locator('img')).toHaveCount(0)
  await expectAccessible(app)

  await choose(line(page, 'key 1'), { 'Key column': 'id' })
  await addFilter(page, 'id', 'less', '0')
  await expect(panel).toContainText('0 groups')
})
