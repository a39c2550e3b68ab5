// What a user does in the window, and what is then read from it.
import { expect } from '@playwright/test'
import { runCommand } from './grid.js'

export const statusBar = (page) => page.getByRole('contentinfo')

/** The entries of the steps list. The first is the file. */
export const stepItems = (page) =>
  page.getByRole('complementary', { name: 'Steps' }).getByRole('listitem')

export const button = (within, name) => within.getByRole('button', { name, exact: true })

export async function applyDialog(page) {
  await button(page.getByRole('dialog'), 'Apply').click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
}

/** `operator` is as a recipe names it, such as `greater`. */
export async function addFilter(page, column, operator, value) {
  await button(page.getByRole('region', { name: 'Tools' }), 'Filter').click()
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('combobox', { name: 'Column', exact: true }).selectOption(column)
  await dialog.getByRole('combobox', { name: 'Operator' }).selectOption(operator)
  await dialog.getByRole('textbox', { name: 'Value' }).fill(value)
  await applyDialog(page)
}

/** Opens the export dialog and sets its lists, such as `{ Format: 'JSON' }`. */
export async function openExport(page, choices = {}) {
  await runCommand(page, 'Export…')
  const dialog = page.getByRole('dialog', { name: 'Export' })
  await choose(dialog, choices)
  return dialog
}

export async function choose(within, choices) {
  for (const [name, label] of Object.entries(choices)) {
    await within.getByRole('combobox', { name, exact: true }).selectOption({ label })
  }
}

export async function exportTo({ page, answerSaveDialog }, path, choices) {
  const dialog = await openExport(page, choices)
  await answerSaveDialog(path)
  await button(dialog, 'Export').click()
  await expect(dialog).toHaveCount(0)
  return path
}
