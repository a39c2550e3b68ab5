import { expect } from '@playwright/test'

export const gridOf = (page, name = 'Data') => page.getByRole('grid', { name, exact: true })

/** The texts of the rows in sight, once all have arrived. A missing cell is `null`. */
export async function gridRows(page, name) {
  const grid = gridOf(page, name)
  let rows
  const arrived = async () => (rows = await grid.evaluate(readRows)) !== undefined
  await expect.poll(arrived, { intervals: [30] }).toBe(true)
  return rows
}

function readRows(grid) {
  if (grid.querySelector('.cell-loading')) return undefined
  return [...grid.querySelectorAll('[role=row]:not([aria-rowindex="1"])')].map((row) =>
    [...row.querySelectorAll('[role=gridcell]')].map((cell) =>
      cell.ariaLabel === 'missing' ? null : cell.textContent,
    ),
  )
}

/** Waits until the grid shows exactly these rows. */
export function expectRows(page, rows, name) {
  return expect.poll(() => gridRows(page, name), { intervals: [50] }).toEqual(rows)
}

/** Waits until the headers that are drawn are exactly these, from the left. */
export function expectColumns(page, names, name) {
  const headers = gridOf(page, name).getByRole('columnheader')
  const drawn = () => headers.evaluateAll((all) => all.map((header) => header.ariaLabel))
  return expect.poll(drawn, { intervals: [50] }).toEqual(names)
}

/** The texts of the cells that are too narrow for them. */
export const clippedCells = (page, name) =>
  gridOf(page, name)
    .getByRole('gridcell')
    .evaluateAll((cells) =>
      cells.filter((cell) => cell.scrollWidth > cell.clientWidth).map((cell) => cell.textContent),
    )

/** Rows and columns count from 0. */
export const cellAt = (page, row, column, name) =>
  gridOf(page, name).locator(`[aria-rowindex="${row + 2}"] [aria-colindex="${column + 1}"]`)

/** The button in a column's header that sorts by it. */
export const columnName = (page, column, name) =>
  gridOf(page, name).getByRole('button', { name: column, exact: true })

/** Runs a command from the palette, by the keyboard alone. `title` is how its title starts. */
export async function runCommand(page, title) {
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await page.keyboard.press('ControlOrMeta+k')
  const palette = page.getByRole('dialog', { name: 'Commands' })
  await expect(palette.getByRole('combobox')).toBeFocused()
  await page.keyboard.insertText(title)
  await expect(palette.getByRole('option', { selected: true })).toContainText(title)
  await page.keyboard.press('Enter')
  await expect(palette).toHaveCount(0)
}
