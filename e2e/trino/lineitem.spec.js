import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { addressOf, askTrino, runningCluster } from '../../test/support/trino/running.js'
import { expectAccessible } from '../support/accessibility.js'
import { addFilter, button, choose, exportTo, statusBar, stepItems } from '../support/actions.js'
import { expect, test } from '../support/app.js'
import { expectRows, runCommand } from '../support/grid.js'
import { count, expectChartValues, openPanel } from '../support/large.js'

const cluster = runningCluster()
const SLOW = { timeout: 90_000 }

test('a table in Trino is browsed, filtered, grouped, charted and exported', async ({
  launch,
  folder,
}) => {
  test.slow()
  const app = await launch({ size: [1280, 800] })
  const { page } = app
  const modes = await askTrino(
    cluster,
    'SELECT shipmode, count(*) FROM tpch.sf1.lineitem WHERE quantity > 45 GROUP BY 1 ORDER BY 2 DESC',
  )
  const byMode = modes.map(([mode, rows]) => [mode, count(rows)])
  const kept = modes.reduce((sum, [, rows]) => sum + rows, 0)

  await test.step('browse and open', async () => {
    await button(page, 'Connect to Trino…').click()
    const dialog = page.getByRole('dialog')
    await dialog.getByLabel('Server').fill(addressOf(cluster, ''))
    await button(dialog, 'Connect').click()
    for (const [name, label] of Object.entries({
      Catalog: 'tpch',
      Schema: 'sf1',
      Table: 'lineitem',
    })) {
      await dialog.getByRole('listbox', { name }).selectOption({ label })
    }
    await expectAccessible(app)
    await button(dialog, 'Open').click()
    await expect(statusBar(page)).toContainText('First 1,000 of 6,001,215 rows', SLOW)
  })

  await test.step('filter, group and chart', async () => {
    await addFilter(page, 'quantity', 'greater', '45')
    await expect(statusBar(page)).toContainText(`First 1,000 of ${count(kept)} rows`, SLOW)
    await expect(stepItems(page).nth(1)).toContainText('Runs in Trino')
    await choose(await openPanel(page, 'Group'), { 'Key column': 'shipmode' })
    await expect(page.getByText('7 groups')).toBeVisible(SLOW)
    await expectRows(page, byMode, 'Groups')
    const groups = await exportTo(app, join(folder, 'modes.csv'), { Scope: 'Group result' })
    expect(readFileSync(groups, 'utf8')).toBe(`shipmode,rows\n${modes.join('\n')}\n`)
    const chart = await openPanel(page, 'Chart')
    await chart.getByRole('radio', { name: 'Bar' }).click()
    await choose(chart, { Column: 'shipmode', Show: 'Rows' })
    await expect(chart.getByRole('heading', { name: /shipmode/ })).toBeVisible(SLOW)
    await expectChartValues(chart, byMode)
    await openPanel(page, 'Chart')
  })

  await test.step('export more rows than are shown, and copy the query', async () => {
    const [{ view }] = await app.settledTabs(1)
    await app.answerSaveDialog(join(folder, 'quantities.csv'))
    const range = { from: 0, to: view.rowCount, columns: [4] }
    await app.request('exportView', {
      viewId: view.id,
      range,
      allRows: true,
      options: { format: 'csv' },
    })
    expect(readFileSync(join(folder, 'quantities.csv'), 'utf8').split('\n')).toHaveLength(kept + 2)
    await runCommand(page, 'Copy steps as SQL…')
    await expect(page.getByRole('region', { name: 'Code' })).toContainText(
      '"tpch"."sf1"."lineitem"',
    )
    await page.keyboard.press('Escape')
  })
})

test('Cancel ends the query on the server', async ({ launch }) => {
  const app = await launch({ size: [1280, 800] })
  const { page } = app
  const user = `cancel-${Date.now()}`
  const address = `trino://${user}@127.0.0.1:${cluster.port}/tpch/sf1000/lineitem`
  const sql = `SELECT state FROM system.runtime.queries WHERE "user" = '${user}' AND query LIKE '%count(%' AND query NOT LIKE '%bool_or%'`
  const states = async () => (await askTrino(cluster, sql)).flat()
  await app.request('openAddress', { address })
  await expect.poll(states, SLOW).toEqual(['RUNNING'])
  await button(statusBar(page), 'Cancel').click()
  await expect.poll(states).toEqual(['FAILED'])
  await expect(page.getByText('charts and export work on all rows')).toBeVisible()

  const panel = await openPanel(page, 'Group')
  await choose(panel, { 'Key column': 'shipmode' })
  await expect.poll(states, SLOW).toContain('RUNNING')
  await button(statusBar(page), 'Cancel').click()
  await expect(panel).toContainText('Cancelled.')
  await expect.poll(async () => [...new Set(await states())]).toEqual(['FAILED'])
})
