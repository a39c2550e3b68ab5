import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { workbookBytes } from '../test/support/workbooks.js'
import { applyDialog, button, choose, statusBar, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { obstruct } from './support/engine-trouble.js'
import {
  cellAt,
  clippedCells,
  columnName,
  expectColumns,
  expectRows,
  gridOf,
  runCommand,
} from './support/grid.js'

test('nested JSON, legacy encodings and workbooks open; bad files harm no other tab', async ({
  launch,
  writeFile,
  folder,
}) => {
  const { page, drop } = await launch()
  const orders = [
    {
      id: 1,
      buyer: { name: 'Ana', home: { city: 'Porto' } },
      lines: [
        { sku: 'A', qty: 2 },
        { sku: 'B', qty: 7 },
      ],
    },
    { id: 2, buyer: { name: 'Bo' }, lines: [] },
    { id: 3, buyer: { name: 'Cy', home: { city: 'Oslo' } }, lines: [{ sku: 'C', qty: 4 }] },
  ]
  const SORTED = [
    ['1', 'Ana', 'Porto', 'A', '2'],
    ['3', 'Cy', 'Oslo', 'C', '4'],
    ['1', 'Ana', 'Porto', 'B', '7'],
    ['2', 'Bo', null, null, null],
  ]

  await test.step('nested JSON', async () => {
    await drop(writeFile('orders.json', JSON.stringify({ page: 1, result: { orders } })))
    await expectColumns(page, ['id', 'buyer_name', 'buyer_home_city', 'lines_sku', 'lines_qty'])
    await expect(stepItems(page).first()).toContainText('rows from result.orders')
    await columnName(page, 'lines_qty').click()
    await expectRows(page, SORTED)
  })

  for (const [encoding, label, ...texts] of [
    ['windows-1252', 'Windows-1252', 'Crème brûlée à 5 €', '“Müller” und Söhne', 'São João'],
    [
      'shift_jis',
      'Shift-JIS',
      '東京都の天気は晴れです',
      '大阪府のお店で買いました',
      'ソフトウェアの表示',
    ],
    [
      'windows-1251',
      'Windows-1251',
      'Это очень хороший город',
      'Погода сегодня тёплая',
      'Новая строка для проверки',
    ],
    ['utf-16le', 'UTF-16 LE', 'Ελλάδα', 'octopus 🐙', 'Łódź'],
  ]) {
    await test.step(encoding, async () => {
      const rows = texts.map((text, index) => [String(index), text])
      const text = ['id,text', ...rows.map(String)].join('\r\n')
      await drop(writeFile(`${encoding}.csv`, iconv.encode(text, encoding)))
      await expectRows(page, rows)
      await expect(stepItems(page).first()).toContainText(label)
    })
  }

  await test.step('another sheet of a workbook', async () => {
    const sheet = (name, value) =>
      `<row><c t="inlineStr"><is><t>${name}</t></is></c></row><row><c><v>${value}</v></c></row>`
    const sheets = { North: sheet('wind', 11), South: sheet('rain', 22) }
    await drop(writeFile('weather.xlsx', workbookBytes({ sheets })))
    await expectRows(page, [['11']])
    await runCommand(page, 'Reading options')
    await choose(page, { Sheet: 'South' })
    await applyDialog(page)
    await expectRows(page, [['22']])
  })

  await test.step('bad files, dropped together', async () => {
    mkdirSync(join(folder, 'folder.csv'))
    await drop(
      writeFile('cut.json', '[\n{"a": 1},\n{"a": 2, "b'),
      writeFile('page.csv', '<!DOCTYPE html><html><body>Sign in</body></html>'),
      join(folder, 'folder.csv'),
    )
    for (const [name, cause] of [
      ['cut.json', /line 3/],
      ['page.csv', /HTML|web page/],
      ['folder.csv', /no file with a table/],
    ]) {
      await page.getByRole('tab', { name }).click()
      const alert = page.getByRole('main').getByRole('alert')
      await expect(alert).toContainText(`${name} could not be opened`)
      await expect(alert).toContainText(cause)
    }
    await page.getByRole('tab', { name: 'orders.json' }).click()
    await expectRows(page, SORTED)
  })
})

test('a messy CSV is put right through overrides; a load is cancelled and taken up again', async ({
  launch,
  writeFile,
}) => {
  const app = await launch()
  const { page, drop } = app

  await test.step('messy file', async () => {
    const lines = [
      'Branch|Report|Printed|Page',
      'town|day|account|amount',
      'Łódź|03/04/2024|1001|1.250',
      'Gdańsk|05/06/2024|1002',
      'Kraków|07/08/2024|1003|2.500',
    ]
    await drop(writeFile('messy.txt', iconv.encode(lines.join('\r\n'), 'windows-1250')))
    await expectColumns(page, ['Branch', 'Report', 'Printed', 'Page'])
    await expect(stepItems(page).first()).toContainText('Pipe-separated')
    await statusBar(page)
      .getByRole('button', { name: /warning/ })
      .click()
    await expect(page.getByRole('dialog', { name: 'Warnings' })).toContainText('line 4')
    await page.keyboard.press('Escape')

    await stepItems(page).first().getByRole('button').first().click()
    const dialog = page.getByRole('dialog')
    await dialog.getByRole('textbox', { name: 'Lines to skip' }).fill('1')
    await choose(dialog, {
      Encoding: 'Windows-1250 (Central European)',
      'Day order': 'Day first (31/12)',
      'Decimal mark': 'Comma (1.234,5)',
      'Type of account': 'Text',
    })
    const rows = [
      ['Łódź', '2024-04-03', '1001', '1,250'],
      ['Gdańsk', '2024-06-05', '1002', null],
      ['Kraków', '2024-08-07', '1003', '2,500'],
    ]
    await expect(dialog.getByRole('cell')).toHaveText(rows.flat().map((text) => text ?? ''))
    await applyDialog(page)
    await expectRows(page, rows)
    expect(await clippedCells(page)).toEqual([])

    await page.keyboard.press('ControlOrMeta+z')
    await expectColumns(page, ['Branch', 'Report', 'Printed', 'Page'])
  })

  await test.step('first rows, progress and Cancel', async () => {
    const release = await obstruct(app, 'read')
    const numbers = Array.from({ length: 300_000 }, (_, row) => `row ${row}`)
    await drop(writeFile('long.csv', ['name', ...numbers].join('\n')))
    await expect(cellAt(page, 3, 0)).toHaveText('row 3')
    await expect(statusBar(page)).toContainText(/First [\d,]+ rows/)
    await expect(statusBar(page).getByRole('progressbar')).toBeVisible()
    await button(statusBar(page), 'Cancel').click()
    await expect(page.getByRole('main')).toContainText('These are only the first rows')
    await expect(button(page, 'Export')).toBeDisabled()
    await release()
    await button(page, 'Read the whole file').click()
    await expect(gridOf(page)).toHaveAttribute('aria-rowcount', '300001')
  })
})

test('a likelier reading and the removal of a totals row take one click each', async ({
  launch,
  writeFile,
}) => {
  const { page, drop } = await launch()
  await drop(writeFile('stalls.txt', 'stall~takings\nFish~120\nEggs~30\nTotal~150\n'))
  await button(page, 'Split it there').click()
  await expectColumns(page, ['stall', 'takings'])
  await button(page, 'Remove the totals row').click()
  await expect(page.locator('.step').first()).toContainText('totals row removed')
  await expect(button(page, 'Remove the totals row')).toHaveCount(0)
  await runCommand(page, 'Reading options')
  await expect(page.getByLabel('Totals row')).toHaveValue('true')
})
