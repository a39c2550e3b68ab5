import { join } from 'node:path'
import { openDuckDB, sqlText } from '../test/support/duckdb.js'
import { addFilter, button, exportTo, statusBar, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { obstruct } from './support/engine-trouble.js'
import { cellAt, columnName, expectRows, gridOf, gridRows, runCommand } from './support/grid.js'
import { writeTrips } from './support/trips.js'

const ROWS = 2_100_000
const count = (number) => number.toLocaleString('en-US')

/** Each column of the trips as the grid prints it. */
const SHOWN = `trip_id::VARCHAR, pickup_at::VARCHAR, zone, payment, passengers::VARCHAR,
  format('{:.2f}', miles), format('{:.2f}', fare), format('{:.2f}', tip), format('{:.2f}', total)`

async function dragThumb(page, from, to) {
  const { x, y, width, height } = await gridOf(page).boundingBox()
  const heightAt = {
    top: y + 12,
    middle: y + height / 2,
    bottom: y + height - 24,
    past: y + height + 20,
  }
  await page.mouse.move(x + width - 6, heightAt[from])
  await page.mouse.down()
  await page.mouse.move(x + width - 6, heightAt[to], { steps: 4 })
  await page.mouse.up()
}

async function firstRowInSight(page) {
  return Number(await gridOf(page).getByRole('row').nth(1).getAttribute('aria-rowindex')) - 2
}

test('two million dropped rows are scrolled, filtered, sorted, grouped and exported', async ({
  launch,
  folder,
}) => {
  const path = await writeTrips(join(folder, 'trips.csv'), ROWS)
  const duck = await openDuckDB()
  // The file's times name no zone, and the export's say that they are UTC.
  await duck.connection.run("SET TimeZone = 'UTC'")
  const [app] = await Promise.all([
    launch({ size: [1280, 720] }),
    duck.connection.run(`CREATE TABLE trips AS FROM read_csv(${sqlText(path)})`),
  ])
  const { page } = app
  const grid = gridOf(page)
  /** The rows in sight are those that DuckDB has at the same positions of `table`. */
  const expectScreenOf = (table) =>
    expect(async () => {
      const [first, rows] = [await firstRowInSight(page), await gridRows(page)]
      expect(rows.length).toBeGreaterThan(15)
      const range = `rowid >= ${first} AND rowid < ${first + rows.length}`
      expect(rows).toEqual(await duck.rows(`SELECT ${SHOWN} FROM ${table} WHERE ${range}`))
    }).toPass({ timeout: 20_000, intervals: [50] })

  await test.step('drop', async () => {
    await app.drop(path)
    await expect(grid).toHaveAttribute('aria-rowcount', String(ROWS + 1))
    await expectScreenOf('trips')
  })

  await test.step('reach the last row by keyboard', async () => {
    await page.keyboard.press('ControlOrMeta+End')
    await expect(cellAt(page, ROWS - 1, 8)).toBeInViewport({ ratio: 0.9 })
    await expectScreenOf('trips')
    await page.keyboard.press('ControlOrMeta+Home')
    await expect(cellAt(page, 0, 0)).toBeInViewport()
  })

  await test.step('reach the middle and the last row by scroll bar', async () => {
    await dragThumb(page, 'top', 'middle')
    await expect.poll(async () => (await firstRowInSight(page)) / ROWS).toBeCloseTo(0.5, 1)
    await expectScreenOf('trips')
    await dragThumb(page, 'middle', 'past')
    await expect(cellAt(page, ROWS - 1, 0)).toBeInViewport({ ratio: 0.9 })
    await expectScreenOf('trips')
  })

  await test.step('a turn of the wheel moves by rows, not in proportion', async () => {
    const before = await firstRowInSight(page)
    await grid.hover()
    await page.mouse.wheel(0, -260)
    await expect.poll(() => firstRowInSight(page)).toBe(before - 10)
  })

  await test.step('filter', async () => {
    await addFilter(page, 'tip', 'greater', '4.5')
    await duck.connection.run('CREATE TABLE tipped AS FROM trips WHERE tip > 4.5')
    const [[kept]] = await duck.rows('SELECT count(*) FROM tipped')
    await expect(statusBar(page)).toContainText(`${count(kept)} of ${count(ROWS)} rows`)
    await expectScreenOf('tipped')
  })

  await test.step('scroll during a sort, and cancel it', async () => {
    const release = await obstruct(app, 'runStep')
    await columnName(page, 'zone').click()
    await expect(statusBar(page).getByRole('progressbar')).toBeVisible()
    await dragThumb(page, 'top', 'middle')
    await expect.poll(() => firstRowInSight(page)).toBeGreaterThan(10_000)
    await expectScreenOf('tipped')
    await button(statusBar(page), 'Cancel').click()
    await expect(stepItems(page).last()).toContainText('Cancelled')
    await release()
    await expectScreenOf('tipped')
    await button(page, 'Run again').click()
  })

  await test.step('sort by two keys', async () => {
    const fare = grid.getByRole('columnheader', { name: 'fare' })
    for (const order of ['ascending', 'descending']) {
      await columnName(page, 'fare').click({ modifiers: ['Shift'] })
      await expect(fare).toHaveAttribute('aria-sort', order)
    }
    await duck.connection.run(
      'CREATE TABLE sorted AS FROM tipped ORDER BY zone, fare DESC, trip_id',
    )
    await expectScreenOf('sorted')
    await page.keyboard.press('ControlOrMeta+ArrowDown')
    await expect.poll(() => firstRowInSight(page)).toBeGreaterThan(10_000)
    await expectScreenOf('sorted')
  })

  await test.step('export every row in that order', async () => {
    const written = await exportTo(app, join(folder, 'sorted.csv'))
    await duck.connection.run(`CREATE TABLE written AS FROM read_csv(${sqlText(written)})`)
    const [[differing, compared]] = await duck.rows(`
      SELECT count(*) FILTER (sorted IS DISTINCT FROM written), count(*)
      FROM sorted POSITIONAL JOIN written`)
    expect(differing).toBe(0)
    await expect(grid).toHaveAttribute('aria-rowcount', String(compared + 1))
  })

  await test.step('group, and export the groups', async () => {
    await cellAt(page, (await firstRowInSight(page)) + 2, 2).click()
    await runCommand(page, 'Group by this column')
    const panel = page.getByRole('complementary', { name: 'Group' })
    await button(panel, 'Add aggregate').click()
    await panel.getByRole('combobox', { name: 'Aggregate', exact: true }).last().selectOption('sum')
    await panel.getByRole('combobox', { name: 'Aggregate column' }).selectOption('passengers')
    const groups = await duck.rows(
      'SELECT zone, count(*), sum(passengers)::BIGINT FROM sorted GROUP BY zone ORDER BY 2 DESC',
    )
    const shown = groups.map(([zone, ...figures]) => [zone, ...figures.map(count)])
    await expectRows(page, shown, 'Groups')
    const choices = { Format: 'JSON', Scope: 'Group result' }
    const written = await exportTo(app, join(folder, 'groups.json'), choices)
    expect(await duck.rows(`FROM read_json(${sqlText(written)})`)).toEqual(groups)
  })
  duck.close()
})

test('of 2,000 columns only those in sight are drawn, and the last is reached', async ({
  launch,
  writeFile,
}) => {
  const line = (cell) => Array.from({ length: 2000 }, (_, column) => cell(column)).join()
  const rows = Array.from({ length: 200 }, (_, row) => line((column) => `r${row}c${column}`))
  const text = [line((column) => `name${column}`), ...rows].join('\n')
  const { page, settledTabs } = await launch({ files: [writeFile('wide.csv', text)] })
  await settledTabs(1)
  const headers = gridOf(page).getByRole('columnheader')

  await cellAt(page, 0, 0).click()
  await page.mouse.wheel(60_000, 0)
  await expect(cellAt(page, 0, 0)).toHaveCount(0)
  await expect(async () => {
    const first = Number(await headers.first().getAttribute('aria-colindex')) - 1
    const [shown] = await gridRows(page)
    expect(first).toBeGreaterThan(300)
    expect(shown).toEqual(shown.map((_, place) => `r0c${first + place}`))
  }).toPass({ timeout: 20_000 })

  await page.keyboard.press('ControlOrMeta+End')
  await expect(cellAt(page, 199, 1999)).toBeInViewport({ ratio: 0.9 })
  await expect(cellAt(page, 199, 1999)).toHaveText('r199c1999')
  expect(await headers.count()).toBeLessThan(30)

  await runCommand(page, 'name1234')
  await expect(cellAt(page, 199, 1234)).toBeInViewport({ ratio: 0.9 })

  await page.keyboard.press('ControlOrMeta+End')
  await runCommand(page, 'Row details')
  await expect(page.getByRole('complementary', { name: 'Row details' })).toBeVisible()
  await expect(cellAt(page, 199, 1999)).toBeInViewport({ ratio: 0.9 })
})
