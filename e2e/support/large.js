// What the tests of a large file and of a table in Trino both do.
import { expect } from '@playwright/test'
import { button } from './actions.js'

export const count = (number) => Number(number).toLocaleString('en-US')

export async function openPanel(page, name) {
  await button(page.getByRole('region', { name: 'Tools' }), name).click()
  return page.getByRole('complementary', { name })
}

/** Waits until the chart's table of values has these rows, without its heading. */
export async function expectChartValues(panel, rows) {
  await panel.getByRole('radio', { name: 'Values' }).click({ timeout: 60_000 })
  const read = (all) =>
    all.slice(1).map((row) => [...row.cells].slice(0, 2).map((cell) => cell.textContent))
  await expect
    .poll(() => panel.getByRole('row').evaluateAll(read), { timeout: 60_000 })
    .toEqual(rows)
}
