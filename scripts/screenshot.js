// Makes docs/screenshot.png from the built app and generated data.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { launchApp } from '../e2e/support/app.js'
import { projectRoot } from '../e2e/support/electron-runtime.js'
import { startDisplay } from '../e2e/support/global-setup.js'
import { cellAt, gridOf, gridRows, runCommand } from '../e2e/support/grid.js'
import { writeTrips } from '../e2e/support/trips.js'

const ROWS = 7_832_546
const STEPS = [
  {
    kind: 'filter',
    match: 'all',
    conditions: [
      { operator: 'notEquals', column: 'payment', value: 'Cash' },
      { operator: 'greater', column: 'miles', value: 1 },
    ],
  },
  { kind: 'addColumn', name: 'tip_pct', formula: 'round(100 * tip / fare, 1)' },
  { kind: 'dropColumns', columns: ['trip_id', 'total'] },
  { kind: 'sort', keys: [{ column: 'pickup_at', descending: true }] },
].map((step) => ({ id: step.kind, enabled: true, ...step }))

const folder = mkdtempSync(join(tmpdir(), 'octopus-screenshot-'))
const stopDisplay = await startDisplay()
let app
try {
  const file = await writeTrips(join(folder, 'trips.csv'), ROWS)
  const recipe = join(folder, 'trips.octopus')
  writeFileSync(
    recipe,
    JSON.stringify({ format: 'octopus-recipe', version: 1, file, steps: STEPS }),
  )
  app = await launchApp({ dataFolder: join(folder, 'data'), files: [recipe], size: [1600, 860] })
  await arrange(app)
  await app.page.screenshot({ path: join(projectRoot, 'docs/screenshot.png') })
} finally {
  await app?.quit()
  stopDisplay()
  rmSync(folder, { recursive: true, force: true })
}

async function arrange({ page, request, settledTabs }) {
  await request('setTheme', { theme: 'light' })
  await settledTabs(1)
  await cellAt(page, 0, 1).click()
  await runCommand(page, 'Group by this column')
  const panel = page.getByRole('complementary', { name: 'Group' })
  await panel.getByRole('button', { name: 'Add aggregate' }).click()
  await panel.getByRole('combobox', { name: 'Aggregate column' }).selectOption('fare')
  await gridOf(page, 'Groups').getByRole('columnheader').nth(2).waitFor()
  await gridRows(page, 'Groups')
  await cellAt(page, 2, 5).click()
  await cellAt(page, 7, 5).click({ modifiers: ['Shift'] })
  await page.getByRole('status', { name: 'Selection' }).getByText('Sum').waitFor()
  await page.mouse.move(800, 10)
}
