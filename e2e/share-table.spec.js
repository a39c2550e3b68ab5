import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { expectAccessible } from './support/accessibility.js'
import { expect, test } from './support/app.js'
import { cellAt, columnName, runCommand } from './support/grid.js'

const CITIES = [
  { city: 'Oslo', people: 709_037, coastal: true },
  { city: 'Zürich', people: null, coastal: false },
  { city: 'Accra', people: 284_124, coastal: true },
]

/** Runs the dialog's line of Node in a process of its own. */
function readElsewhere(line) {
  const source = `${line}; console.log(JSON.stringify(table.toArray()))`
  return JSON.parse(execFileSync(process.execPath, ['-e', source]))
}

async function shareForNode({ page, clickMenu, readClipboard }) {
  await clickMenu('share-table')
  const dialog = page.getByRole('dialog', { name: 'Share table' })
  await expect(dialog.getByRole('button', { name: 'Copy line' })).toBeFocused()
  await dialog.getByRole('radio', { name: 'Node' }).click()
  await dialog.getByRole('button', { name: 'Copy line' }).click()
  const line = await dialog.getByRole('textbox').inputValue()
  await expect.poll(readClipboard).toBe(line)
  return { dialog, line, path: JSON.parse(/".*"/.exec(line)[0]) }
}

test('another program reads the shared view, which goes with the app, even after a crash', async ({
  launch,
  writeFile,
  folder,
}) => {
  const env = { OCTOPUS_SEGMENTS: folder }
  const app = await launch({ files: [writeFile('cities.json', JSON.stringify(CITIES))], env })
  const { page } = app
  await app.settledTabs(1)
  await expect(page.getByRole('gridcell', { name: 'Oslo' })).toBeVisible()
  const { dialog, line, path } = await shareForNode(app)
  await expect(dialog).toContainText('3 rows, 3 columns')
  expect(readElsewhere(line)).toEqual(CITIES)
  await expectAccessible(app)
  await dialog.getByRole('button', { name: 'Done' }).click()

  await columnName(page, 'city').click()
  await expect(cellAt(page, 0, 0)).toHaveText('Accra')
  expect((await shareForNode(app)).line).toBe(line)
  expect(readElsewhere(line)).toEqual([CITIES[2], CITIES[0], CITIES[1]])

  await app.kill()
  expect(existsSync(path)).toBe(true)
  const restarted = await launch({ env })
  expect(existsSync(path)).toBe(false)
  await restarted.drop(writeFile('more.json', JSON.stringify(CITIES)))
  await expect(restarted.page.getByRole('tab', { name: /more/, selected: true })).toBeVisible()
  await restarted.settledTabs(2)
  await expect(restarted.page.getByText(/in memory/)).toBeVisible()
  const again = await shareForNode(restarted)
  expect(existsSync(again.path)).toBe(true)
  await restarted.quit()
  expect(existsSync(again.path)).toBe(false)
})

test('the Engine panel follows jobs, memory and the channel', async ({
  launch,
  writeFile,
  folder,
}) => {
  const rows = Array.from({ length: 200_000 }, (_, row) => `{"n":${(row * 7919) % 200_000}}\n`)
  const files = [writeFile('numbers.jsonl', rows.join(''))]
  const app = await launch({ files, env: { OCTOPUS_SEGMENTS: folder } })
  const { page } = app
  await app.settledTabs(1)
  await expect(page.getByText('200,000 rows', { exact: true })).toBeVisible()
  await runCommand(page, 'Engine panel')
  const section = (name) =>
    page.getByRole('complementary', { name: 'Engine' }).getByRole('region', { name })
  await columnName(page, 'n').click()
  await expect(section('Recent operations')).toContainText(/Sort 200,000 rows [\d.]+ m?s/)
  await expect(section('Recent operations')).toContainText(/Read numbers.jsonl +[\d.]+ m?s/)
  // Four bytes a row for the column, which the sorted view shares, and four for the order.
  await expect(section('Memory').getByRole('listitem')).toHaveText('numbers.jsonl1.6 MB')
  await expect(section('Progress channel')).toContainText(/Messages[1-9]/)
  await expect(section('Threads')).toContainText(/engine and \d+ worker/)

  const { dialog, path } = await shareForNode(app)
  await dialog.getByRole('button', { name: 'Done' }).click()
  await expect(section('Memory')).toContainText(/Shared copy of \d+ kB/)
  await expectAccessible(app)
  await section('Memory').getByRole('button', { name: 'Stop sharing' }).click()
  await expect(section('Memory')).not.toContainText('Shared copy')
  expect(existsSync(path)).toBe(false)
})
