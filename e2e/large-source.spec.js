import { appendFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  addFilter,
  button,
  choose,
  exportTo,
  openExport,
  statusBar,
  stepItems,
} from './support/actions.js'
import { expect, test } from './support/app.js'
import { cellAt, expectRows } from './support/grid.js'
import { count, expectChartValues, openPanel } from './support/large.js'

const ROWS = 300_000
const env = { OCTOPUS_MEMORY_MB: '300' }
const ZONES = ['North', 'North', 'North', 'South', 'South', 'West']
const rows = Array.from({ length: ROWS }, (_, n) => ({ zone: ZONES[n % 6], n, fare: n % 100 }))
const lineOf = ({ zone, n, fare }) => `${zone},${n},${fare},${`note ${n} `.padEnd(1050, 'x')}\n`
const kept = rows.filter(({ fare }) => fare > 69)
const byZone = ['North', 'South', 'West'].map((name) => [
  name,
  count(kept.filter(({ zone }) => zone === name).length),
])

test('a file over the memory limit is filtered, grouped, charted and exported whole', async ({
  launch,
  writeFile,
  folder,
}) => {
  const path = writeFile('notes.csv', 'zone,n,fare,note\n')
  for (let from = 0; from < ROWS; from += 10_000) {
    appendFileSync(
      path,
      rows
        .slice(from, from + 10_000)
        .map(lineOf)
        .join(''),
    )
  }
  const app = await launch({ files: [path], env, size: [1280, 800] })
  const { page } = app
  expect((await app.settledTabs(1))[0].error).toBeUndefined()
  await expect(statusBar(page)).toContainText('First 1,000 of 300,000 rows')
  await expect(page.getByText('This table is too large to hold')).toBeVisible()

  await test.step('a filter runs on every row', async () => {
    await addFilter(page, 'fare', 'greater', '69')
    await expect(statusBar(page)).toContainText(`First 1,000 of ${count(kept.length)} rows`)
    await expect(stepItems(page).nth(1)).toContainText('Runs on the file, in batches')
  })

  await test.step('so do the panels', async () => {
    await choose(await openPanel(page, 'Group'), { 'Key column': 'zone' })
    await expectRows(page, byZone, 'Groups')
    await cellAt(page, 0, 0).click()
    await expectChartValues(await openPanel(page, 'Chart'), byZone)
    const profile = await openPanel(page, 'Profile')
    await expect(profile.getByRole('region', { name: 'Figures' })).toContainText(count(kept.length))
    await openPanel(page, 'Profile')
  })

  const [tab] = await app.settledTabs(1)
  await test.step('what would take the first rows for all is refused', async () => {
    await expect(app.request('shareView', { viewId: tab.view.id, columns: [0] })).rejects.toThrow(
      'only its first rows are here',
    )
  })

  await test.step('an export has every row, and a cancelled one leaves no file', async () => {
    await app.answerSaveDialog(join(folder, 'cancelled.csv'))
    const cancelled = await page.evaluate(async (viewId) => {
      const options = { format: 'csv' }
      const reply = window.octopus.request('exportView', { viewId, options }, 'export')
      await window.octopus.request('cancel', { taskId: 'export' })
      return (await reply).error?.code
    }, tab.view.id)
    expect(cancelled).toBe('cancelled')
    const dialog = await openExport(page)
    await expect(dialog).toContainText(`${count(kept.length)} rows, 4 columns`)
    await button(dialog, 'Cancel').click()
    const written = readFileSync(await exportTo(app, join(folder, 'kept.csv')))
    expect(written.equals(Buffer.from(`zone,n,fare,note\n${kept.map(lineOf).join('')}`))).toBe(true)
    expect(existsSync(join(folder, 'cancelled.csv'))).toBe(false)
  })

  await test.step('once few rows are left it is an ordinary table, also after a restart', async () => {
    await addFilter(page, 'n', 'greater', '297999')
    await expect(statusBar(page)).toContainText('600 of 300,000 rows')
    await expect(page.getByText('This table is too large to hold')).toHaveCount(0)
    await app.quit()
    const again = await launch({ env })
    await again.settledTabs(1)
    await expect(statusBar(again.page)).toContainText('600 of 300,000 rows')
  })
})
