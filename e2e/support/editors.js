import { expect } from '@playwright/test'
import { cellAt, gridOf, runCommand } from './grid.js'

/** Opens an editor from the palette, with `column` as the current one. */
export async function openEditor(app, command, column) {
  const { page } = app
  if (column) {
    const { view } = await activeTab(app)
    await expect(gridOf(page)).toHaveAttribute('aria-colcount', String(view.columns.length))
    await expect(gridOf(page).getByRole('columnheader', { name: column }).first()).toBeVisible()
    await cellAt(
      page,
      0,
      view.columns.findIndex(({ name }) => name === column),
    ).click()
  }
  await runCommand(page, command)
  const dialog = page.getByRole('dialog')
  await expect(dialog).toBeVisible()
  return dialog
}

/** Opens the editor of the tab's step at `position`, from the list. */
export async function reopen({ page }, position) {
  await page
    .getByRole('complementary', { name: 'Steps' })
    .locator('.step-main')
    .nth(position + 1)
    .click()
  return page.getByRole('dialog')
}

/** The line beside the buttons that says what the step would do. */
export const outcomeOf = (dialog) => dialog.locator('.dialog-footer').getByRole('status')

/** Applies the open editor, by its button or by `key`, and waits until the steps have run. */
export async function apply(app, key) {
  const dialog = app.page.getByRole('dialog')
  const button = dialog.getByRole('button', { name: 'Apply' })
  const before = await activeTab(app)
  await (key ? app.page.keyboard.press(key) : button.click())
  await expect(dialog).toHaveCount(0)
  const hasRun = async () => {
    const { status, view } = await activeTab(app)
    return status === 'ready' && view.id !== before.view.id
  }
  await expect.poll(hasRun, { intervals: [20] }).toBe(true)
}

/** Waits until the preview's first columns are these: each a heading, then its cells. */
export function expectPreview(dialog, columns) {
  const read = (region, count) => {
    const rows = [...region.querySelectorAll('tr')].map((row) =>
      [...row.children].map((cell) => cell.ariaLabel ?? cell.innerText.replace(/\s+/g, ' ')),
    )
    return Array.from({ length: count }, (_, at) => rows.map((row) => row[at]))
  }
  const region = dialog.getByRole('region', { name: 'Preview' })
  return expect
    .poll(() => region.evaluate(read, columns.length), { intervals: [50] })
    .toEqual(columns)
}

export async function activeTab({ request }) {
  const { tabs, activeTabId } = await request('getState')
  return tabs.find(({ id }) => id === activeTabId)
}

/** Every row of a small view. Unlike `rowsOf`, it does not cut long text. */
export function wholeRows({ request }, { id: viewId, rowCount }) {
  return Promise.all(
    Array.from({ length: rowCount }, (_, row) => request('readRow', { viewId, row })),
  )
}

/** The active tab's table, as the values of each column by its name. */
export async function tableOf(app) {
  const { view } = await activeTab(app)
  expect(view.steps.flatMap(({ error }) => error?.message ?? [])).toEqual([])
  const rows = await wholeRows(app, view).catch((error) => {
    if (error.code !== 'gone') throw error
  })
  // A newer view has replaced it meanwhile.
  if (!rows) return tableOf(app)
  return Object.fromEntries(view.columns.map(({ name }, at) => [name, rows.map((row) => row[at])]))
}

export const tick = (dialog, name) => dialog.getByRole('checkbox', { name, exact: true }).check()
export const choose = (dialog, name) => dialog.getByRole('radio', { name }).check()
export const select = (dialog, name, label) =>
  dialog.getByRole('combobox', { name, exact: true }).selectOption({ label })
export const type = (dialog, name, text) =>
  dialog.getByRole('textbox', { name, exact: true }).fill(text)
