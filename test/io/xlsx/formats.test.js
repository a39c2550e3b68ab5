import { expect, test } from 'vitest'
import { writeTable } from '../../../src-engine/io/write-table.ts'
import { formatCode } from '../../../src-engine/io/xlsx/format-code.ts'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'
import { executions, tableOf } from '../../support/tables.js'

const path = scratchFolder()('book.xlsx')
const FORMATS = [
  ['number', { decimals: 2, grouped: true, prefix: '$' }, '\\$#,##0.00'],
  ['number', { decimals: 1, grouped: false, percent: true }, '0.0%'],
  ['number', { decimals: 0, grouped: false, suffix: ' <d&"' }, '0" <d&"\\"'],
  ['date', { pattern: '%d/%m/%Y %H:%M' }, 'dd\\/mm\\/yyyy\\ hh\\:mm'],
  ['text', { pattern: '%Y' }, undefined],
]

test.each(FORMATS)('the code for a %s in %j', (type, format, code) => {
  expect(formatCode(format, type)).toBe(code)
})

test('formatted cells keep their types and every digit', async () => {
  const rows = [
    [1234.5678, 0.12345, -2.5, Date.UTC(2024, 2, 15, 12), 'x'],
    [null, 1, 2, null, 'y'],
  ]
  const plain = { names: [...'abcde'], types: FORMATS.map(([type]) => type), rows }
  const formats = FORMATS.map(([, format]) => format)
  await writeTable(tableOf(plain), path, { formats }, executions[0])
  expect(await readPlain(path)).toMatchObject(plain)
})

test('times are written as a spreadsheet’s times', async () => {
  const table = tableOf({ names: ['t'], types: ['number'], rows: [[29_700], [null], [90_005]] })
  const vectors = [{ ...table.vectors[0], shownAs: 'duration' }]
  await writeTable({ ...table, vectors }, path, {}, executions[0])
  expect((await readPlain(path)).rows.flat().filter(Boolean)).toEqual(['08:15:00', '25:00:05'])
})
