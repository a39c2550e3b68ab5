import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { button, exportTo, openExport } from './support/actions.js'
import { expect, test } from './support/app.js'
import { obstruct } from './support/engine-trouble.js'
import { cellAt, expectRows, runCommand } from './support/grid.js'

const SOURCE = 'name,price,day\n<b>Tea</b>,2.5,2024-02-29\nO’Neil,,2024-03-01\n'
const ROWS = [
  ['<b>Tea</b>', '2.5', '2024-02-29'],
  ['O’Neil', null, '2024-03-01'],
]

test('the export dialog writes every format and scope, and loses nothing on a failure', async ({
  launch,
  writeFile,
  folder,
}) => {
  const source = writeFile('menu.csv', SOURCE)
  const app = await launch({ files: [source] })
  const { page } = app
  const written = async (name, choices) =>
    readFileSync(await exportTo(app, join(folder, name), choices), 'utf8')
  await expectRows(page, ROWS)

  await test.step('formats that are only written', async () => {
    expect(await written('a.sql', { Format: 'SQL' })).toContain(`('<b>Tea</b>', 2.5, '2024-02-29')`)
    expect(await written('a.html', { Format: 'HTML' })).toContain('&lt;b&gt;Tea&lt;/b&gt;')
    expect(await written('a.md', { Format: 'Markdown' })).toMatch(/\| O’Neil +\| +\| 2024-03-01 \|/)
    expect(await written('a.txt', { Format: 'Aligned text' })).toMatch(
      /<b>Tea<\/b> +2\.5 +2024-02-29/,
    )
  })

  await test.step('formats that are read back', async () => {
    const formats = {
      csv: 'CSV',
      tsv: 'TSV (tab-separated)',
      json: 'JSON',
      jsonl: 'JSON Lines',
      xlsx: 'Excel workbook',
      parquet: 'Parquet',
      arrow: 'Arrow IPC',
    }
    const paths = []
    for (const [extension, Format] of Object.entries(formats)) {
      paths.push(await exportTo(app, join(folder, `a.${extension}`), { Format }))
    }
    await app.drop(...paths)
    const [original, ...copies] = await app.settledTabs(8)
    const types = copies.map(({ detected }) => detected.type)
    expect(types).toEqual(['csv', 'csv', 'json', 'json', 'xlsx', 'parquet', 'arrow'])
    for (const { view } of copies) {
      expect(await app.rowsOf(view)).toEqual(await app.rowsOf(original.view))
    }
    await page.getByRole('tab', { name: 'menu.csv' }).click()
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('menu.csv')
  })

  await test.step('a selection, and a view with a hidden column', async () => {
    await cellAt(page, 0, 1).click()
    await page.keyboard.press('Shift+ArrowRight')
    const choices = { Format: 'CSV', Scope: 'Selection', Delimiter: 'Semicolon' }
    expect(await written('b.csv', choices)).toBe('price;day\n2.5;2024-02-29\n')
    await runCommand(page, 'Hide column')
    expect(await written('c.csv')).toBe('name,price\n<b>Tea</b>,2.5\nO’Neil,\n')
  })

  await test.step('the source is refused, and Cancel keeps the earlier file', async () => {
    const dialog = await openExport(page)
    await app.answerSaveDialog(source)
    await button(dialog, 'Export').click()
    await expect(dialog.getByRole('alert')).toContainText('never changes a file that it reads')
    expect(readFileSync(source, 'utf8')).toBe(SOURCE)

    const earlier = writeFile('earlier.csv', 'kept')
    const files = readdirSync(folder)
    const release = await obstruct(app, 'write')
    await app.answerSaveDialog(earlier)
    await button(dialog, 'Export').click()
    await expect(dialog.getByRole('progressbar')).toBeVisible()
    await button(dialog, 'Cancel').click()
    await expect(page.getByText('Export cancelled.')).toBeVisible()
    await release()
    await app.quit()
    expect(readFileSync(earlier, 'utf8')).toBe('kept')
    expect(readdirSync(folder)).toEqual(files)
  })
})
