import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'
import { rowsXml, workbookBytes } from '../../support/workbooks.js'

const path = scratchFolder()('book.xlsx')

function read(rows, overrides, merges = []) {
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('')
  // The helper wraps a sheet in `sheetData`, which merged cells follow.
  const after = `</sheetData><mergeCells>${merged}</mergeCells><sheetData>`
  writeFileSync(path, workbookBytes({ sheets: { One: rowsXml(rows) + after } }))
  return readPlain(path, overrides)
}

const POTS = [
  ['kiln', 'pots'],
  ['K1', 20],
  ['K2', 40],
  ['K3', 60],
]
const CLAY = [
  ['clay', 'kilos', 'price'],
  ['red', 5, 1.5],
  ['white', 7, 2.5],
]

test.each([
  ['wider notes', [['made', 'by', 'the', 'night shift']]],
  ['notes that are set apart', [['made by', 'the night shift'], []]],
  ['a block of facts', [['site', 'Ayr'], ['height', 12], []]],
])('%s above the table are skipped with a warning', async (_, notes) => {
  expect(await read([...notes, ...POTS])).toMatchObject({
    names: POTS[0],
    rows: POTS.slice(1),
    codes: ['title-lines'],
  })
})

test('of several tables the longest opens, and another can be chosen', async () => {
  const sheet = [...CLAY, [], ['Firings'], ...POTS]
  const { names, rows, codes, detected } = await read(sheet)
  expect([names, rows, detected.tableLines]).toEqual([POTS[0], POTS.slice(1), [1, 6]])
  expect(codes).toContain('several-tables')
  expect(await read(sheet, { table: 1 })).toMatchObject({ names: CLAY[0], rows: CLAY.slice(1) })
  await expect(read(sheet, { table: 3 })).rejects.toThrow('has 2 tables')
})

test.each([
  ['a blank row', [...POTS, [], ['K4', 1], ['K5', 2], ['K6', 3]], 6],
  ['a row of words', [...POTS, ['K4', 'broken'], ['K5', 2], ['K6', 3]], 6],
  ['a first row of words', [POTS[0], ['K0', 'broken'], ...POTS.slice(1)], 4],
])('%s in a table ends nothing', async (_, sheet, length) => {
  const { names, rows } = await read(sheet)
  expect([names, rows.length]).toEqual([POTS[0], length])
})

test('merged names join those below, but a merged title does not', async () => {
  const sheet = [['Harvest'], [null, 'Wheat'], ['farm', 2023, 2024], ['Hill', 4, 5], ['Vale', 6, 7]]
  const { names, rows } = await read(sheet, {}, ['A1:C1', 'B2:C2'])
  expect([names, rows]).toEqual([['farm', 'Wheat_2023', 'Wheat_2024'], sheet.slice(3)])
  expect((await read([['Firings'], ...POTS], {}, ['A1:B1'])).names).toEqual(POTS[0])
})

test("pandas' row of index names is part of a merged header, but sections are not", async () => {
  const header = [
    [null, 'cost', null, 'age'],
    [null, 'sum', 'mean', 'min', 'max'],
  ]
  const body = [
    ['Hill', 1, 2, 3, 4],
    ['Vale', 5, 6, 7, 8],
  ]
  const merges = ['B1:C1', 'D1:E1']
  const names = ['cost_sum', 'cost_mean', 'age_min', 'age_max']
  expect(await read([...header, ['farm'], ...body], {}, merges)).toMatchObject({
    names: ['farm', ...names],
    rows: body,
    codes: [],
  })
  const sections = await read([...header, ['North'], ...body, ['South'], ...body], {}, merges)
  expect([sections.names, sections.rows.length]).toEqual([['column_1', ...names], 6])
})

test('text cells follow the rules of CSV, but for what the first release stored', async () => {
  const sheet = [
    ['zip', 'cost', 'day', 'count', 'grade'],
    ['00501', '1.250,50', '03/04/2024', 1, 'true'],
    ['10001', '7,25', '05/06/2024', 2, 'false'],
    ['10002', 'n/a', '07/08/2024', 3, 'true'],
    ['10003', '3', '09/10/2024', 'many', 'true'],
  ]
  const { types, columns, warnings } = await read(sheet)
  expect(types).toEqual(['text', 'number', 'date', 'text', 'text'])
  expect(columns.cost).toEqual([1250.5, 7.25, null, 3])
  expect(warnings).toMatchObject([{ code: 'day-order-guessed' }, { code: 'mixed-types', line: 5 }])
  expect((await read(sheet, { rules: 1 })).types).toEqual(Array(5).fill('text'))
})

test('plainly written rows give what the XML parser gives, and markup in a comment is none', async () => {
  const row = (line, cell) =>
    `<row r="${line}"><c r="A${line}"><v>${line}</v></c>${cell.replace('<c', `<c r="C${line}"`)}</row>`
  const cells = [
    '<c t="s"><v>1</v></c>',
    '<c t="inlineStr"><is><t>a_x000D_b</t></is></c>',
    '<c t="inlineStr"><is><t>a&amp;b</t></is></c>',
    '<c t="str"><f>A1</f><v>x</v></c>',
    '<c t="inlineStr"><is><t><![CDATA[</row><row r="99"></row>]]></t></is></c>',
    '<c s="0"/>',
    '<c t="s"><v>2</v></c>',
  ]
  const xml =
    cells.map((cell, at) => row(at + 1, cell)).join('') + `<!--</row>${row(50, cells[0])}-->`
  const strings = ['<t>first</t>', '<t xml:space="preserve"> plain </t>', '<t>&lt;</t>']
  const expected = [' plain ', 'a\rb', 'a&b', 'x', '</row><row r="99"></row>', null, '<']
  // A space in the closing tag keeps every row from the quick way.
  for (const One of [xml, xml.replaceAll('</c></row>', '</c></row >')]) {
    writeFileSync(path, workbookBytes({ sheets: { One }, strings }))
    const { rows } = await readPlain(path, { header: false, skipRows: 0 })
    expect(rows).toEqual(expected.map((text, at) => [at + 1, null, text]))
  }
})

test('rows of units under the names are skipped, unless they are asked for', async () => {
  const sheet = [CLAY[0], [null, 'kg', '€'], ...CLAY.slice(1)]
  expect(await read(sheet)).toMatchObject({ rows: CLAY.slice(1), codes: ['header-rows'] })
  expect((await read(sheet, { headerRows: 1 })).rows.length).toBe(3)
  expect((await read(sheet, { headerRows: 3 })).rows).toEqual(CLAY.slice(2))
  expect((await read(sheet, { rules: 1 })).rows.length).toBe(3)
})

test('a row of words for unknown values starts no table', async () => {
  const { names, rows } = await read([...POTS, [], ['K4', 'absent'], ['K5', 1], ['K6', 2]])
  expect([names, rows.length]).toEqual([POTS[0], 6])
})

test('a totals row goes with the notes below it', async () => {
  const sheet = [...POTS, ['Total', 120], [], ['Source: the kilns']]
  const { overrides } = (await read(sheet)).warnings.find(({ code }) => code === 'totals-row')
  expect(await read(sheet, overrides)).toMatchObject({
    rows: POTS.slice(1),
    codes: ['skipped-lines'],
  })
})

test('a header that comes again is skipped, unless it may be data', async () => {
  const sheet = [...POTS, ...POTS, [], ...POTS]
  const { rows, warnings } = await read(sheet)
  expect(rows).toEqual([1, 2, 3].flatMap(() => POTS.slice(1)))
  expect(warnings).toMatchObject([{ code: 'skipped-lines', lines: [5, 10] }])
  for (const overrides of [{ rules: 1 }, { dropReportLines: false }])
    expect((await read(sheet, overrides)).rows).toHaveLength(11)
  const words = [
    ['a', 'b'],
    ['x', 'y'],
  ]
  expect((await read([...words, ...words])).rows).toHaveLength(3)
})

test('texts that become one number can be kept apart', async () => {
  const sheet = [
    ['version', 'n'],
    ['1.10', 1.1],
    ['1.1', 1.1],
  ]
  const [{ code, overrides }] = (await read(sheet)).warnings
  expect(code).toBe('zeros-lost')
  expect(await read(sheet, overrides)).toMatchObject({ rows: sheet.slice(1), codes: [] })
})
