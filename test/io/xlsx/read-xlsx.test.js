import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { LIMITS } from '../../../src-engine/io/limits.ts'
import { formatOfCode } from '../../../src-engine/io/xlsx/number-format.ts'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'
import { rowsXml, workbookBytes } from '../../support/workbooks.js'

const path = scratchFolder()('book.xlsx')
const at = (text) => Date.parse(`${text}Z`)

function readBytes(bytes, overrides, request) {
  writeFileSync(path, bytes)
  return readPlain(path, overrides, request)
}

const readRows = (rows, book = {}, overrides = {}) =>
  readBytes(workbookBytes({ sheets: { One: rowsXml(rows) }, ...book }), overrides)

/** The values of one column of cells, and its type. */
async function readCells(cells, book, overrides) {
  const { columns, types, warnings } = await readRows(
    [['a', 'b'], ...cells.map((cell) => [cell, 1])],
    book,
    overrides,
  )
  return { values: columns.a, type: types[0], warnings }
}

describe('cells', () => {
  test('texts: shared, inline, in runs, from formulas, and with codes', async () => {
    const strings = [
      '<r><t>bo</t></r><r><rPr><b/></rPr><t xml:space="preserve">ld </t></r>',
      '<t>東京</t><rPh><t>トウキョウ</t></rPh>',
      '<t>a\r\nb_x000D_ _x005F_x0041_ &lt;&#x1F419;<![CDATA[<&]]></t>',
      '<t/>',
    ]
    const shared = strings.map((_, index) => `<c t="s"><v>${index}</v></c>`)
    const cells = [...shared, '007', '<c t="str"><f>A1&amp;"x"</f><v>ax</v></c>']
    expect((await readCells(cells, { strings })).values).toEqual([
      'bold ',
      '東京',
      'a\nb\r _x0041_ <🐙<&',
      '',
      '007',
      'ax',
    ])
  })

  test('dates in the 1900 system, around its false leap day', async () => {
    const cells = [
      [1, 1],
      [59, 1],
      [61, 1],
      [45351.5451388889, 2],
      '<c t="d"><v>2020-01-02T03:04:05</v></c>',
    ]
    expect(await readCells(cells, { formats: [14, 'd/m/yy h:mm'] })).toMatchObject({
      type: 'date',
      values: [
        '1900-01-01T00:00',
        '1900-02-28T00:00',
        '1900-03-01T00:00',
        '2024-02-29T13:05',
        '2020-01-02T03:04:05',
      ].map(at),
    })
  })

  test('dates in the 1904 system', async () => {
    const { values } = await readCells(
      [
        [0, 1],
        [43889.25, 1],
      ],
      { formats: [22], from1904: true },
    )
    expect(values).toEqual(['1904-01-01T00:00', '2024-02-29T06:00'].map(at))
  })

  test('times and zero-padded codes are text, as shown', async () => {
    const formats = [20, '[h]:mm', '00000']
    const read = async (cells) => (await readCells(cells, { formats })).values
    expect(
      await read([
        [0.5625, 1],
        [1.5, 2],
      ]),
    ).toEqual(['13:30:00', '36:00:00'])
    expect(
      await read([
        [501, 3],
        [90210, 3],
      ]),
    ).toEqual(['00501', '90210'])
  })

  test.each([
    ['General', 'number'],
    ['0.00E+00', 'number'],
    ['#,##0" days";[Red]-0', 'number'],
    ['0.0\\ \\m_s', 'number'],
    ['[$DM-407] 0', 'number'],
    ['[$-F800]dddd, mmmm dd', 'date'],
    ['mmm', 'date'],
    ['h:mm AM/PM', 'time'],
    ['[mm]', 'time'],
  ])('the format %s shows a %s', (code, kind) => expect(formatOfCode(code)).toBe(kind))

  test.each([
    [[1, '2.5', 'NA', null], 'number', [1, 2.5, null, null]],
    [[1.5, 'few', true, [45351, 1]], 'text', ['1.5', 'few', 'true', '2024-02-29']],
    [[90210, '00501'], 'text', ['90210', '00501']],
    [[1, '12345678901234567890'], 'text', ['1', '12345678901234567890']],
    [['1', 'NA'], 'number', [1, null]],
    [[[45351, 1], '1850-05-06'], 'date', ['2024-02-29T00:00', '1850-05-06T00:00'].map(at)],
    [[true, 'FALSE'], 'boolean', [true, false]],
  ])('%j is a %s column', async (cells, type, values) => {
    expect(await readCells(cells, { formats: [14] })).toEqual({ type, values, warnings: [] })
  })

  test('dates that a spreadsheet left as text join the others, with a warning', async () => {
    expect(await readCells([[45351, 1], '13/01/2024'], { formats: [14] })).toMatchObject({
      values: [at('2024-02-29T00:00'), at('2024-01-13T00:00')],
      warnings: [{ code: 'half-converted-dates' }],
    })
  })

  test('errors and formulas without a result are reported', async () => {
    const cells = [1, '<c t="e"><v>#DIV/0!</v></c>', '<c><f>1+1</f><v/></c>']
    expect(await readCells(cells)).toMatchObject({
      values: [1, null, null],
      warnings: [
        { code: 'uncomputed-formulas', line: 4 },
        { code: 'error-cells', line: 3 },
      ],
    })
    expect((await readCells(cells, {}, { types: 'text' })).values).toEqual(['1', '#DIV/0!', null])
  })

  test('references place cells, under any namespace prefix', async () => {
    const cell = (r, v) => `<x:c r="${r}"><x:v>${v}</x:v></x:c>`
    const One = `<x:row r="3">${cell('Z3', 1)}${cell('AB3', 2)}</x:row><x:row r="9">${cell('AB9', 3)}</x:row>`
    expect((await readBytes(workbookBytes({ sheets: { One } }))).columns).toEqual({
      column_1: [1, null],
      column_2: [null, null],
      column_3: [2, 3],
    })
  })
})

describe('the header', () => {
  test.each([
    ['titles', [['Report'], ['2024'], [], ['a', 'b'], ['x', 1]], ['a', 'b'], 3],
    ['a title right above', [['Report'], ['a', 'b', 'c'], ['x', 'y', 'z']], ['a', 'b', 'c'], 1],
    ['labelled titles', [['By', 'Ann'], [], ['a', 'b', 'c'], [1, 2, 3]], ['a', 'b', 'c'], 2],
    [
      'an index without a name',
      [
        [null, 'a'],
        ['x', 'y'],
        ['z', 'w'],
      ],
      ['column_1', 'a'],
      0,
    ],
    [
      'repeats and spaces',
      [
        [' a ', 'a', '__proto__'],
        [1, 2, 3],
      ],
      ['a', 'a_2', '__proto__'],
      0,
    ],
    [
      'years',
      [
        ['town', 2019, 2020],
        ['x', 5, 6],
      ],
      ['town', '2019', '2020'],
      0,
    ],
    ['a longer row', [['a'], [1], [2, 3]], ['a', 'column_2'], 0],
    [
      'none',
      [
        ['x', 1],
        ['y', 2],
      ],
      ['column_1', 'column_2'],
      0,
    ],
  ])('with %s', async (_, rows, names, skipRows) => {
    const read = await readRows(rows)
    expect(read).toMatchObject({ names, detected: { skipRows } })
    expect(read.codes).toEqual(skipRows > 0 ? ['title-lines'] : [])
    expect(read.rows).toHaveLength(rows.length - skipRows - Number(read.detected.header))
  })

  test('can be overridden, and blank rows are skipped', async () => {
    const rows = [
      ['x', 'y'],
      ['a', 'b'],
      [null, null],
      [1, 2],
    ]
    expect((await readRows(rows, {}, { skipRows: 1 })).columns).toEqual({ a: [1], b: [2] })
    expect((await readRows(rows, {}, { header: false })).columns.column_1).toEqual(['x', 'a', '1'])
  })
})

test('the first visible sheet with a value opens, unless another is chosen', async () => {
  const sheets = { Secret: rowsXml([['s']]), Blank: '', Sales: rowsXml([['a']]) }
  const bytes = workbookBytes({ sheets, hidden: ['Secret'] })
  expect(await readBytes(bytes)).toMatchObject({
    names: ['a'],
    detected: { type: 'xlsx', sheet: 'Sales', sheets: ['Secret', 'Blank', 'Sales'] },
    codes: ['other-sheets'],
  })
  expect(await readBytes(bytes, { sheet: 0 })).toMatchObject({ names: ['s'], codes: [] })
  expect(await readBytes(bytes, { sheet: 'Blank' })).toMatchObject({ names: [], rows: [] })
  await expect(readBytes(bytes, { sheet: 'sale' })).rejects.toThrow(
    'Its sheets are "Secret", "Blank"',
  )
})

describe('refusals', () => {
  const good = () => workbookBytes({ sheets: { One: rowsXml([['a'], [12345]]) } })
  const withSheet = (xml) =>
    workbookBytes({ sheets: { One: '' }, parts: { 'xl/worksheets/s0.xml': xml } })

  test.each([
    [
      'a changed byte',
      Buffer.from(good().toString('latin1').replace('12345', '12346'), 'latin1'),
      /checksum/,
    ],
    ['cut-off XML', withSheet('<worksheet><sheetData><row>'), /incomplete/],
    ['endless nesting', withSheet('<a>'.repeat(100_000)), /nested too deeply/],
    [
      'a missing text',
      withSheet('<a><row><c t="s"><v>7</v></c></row></a>'),
      /text that is missing/,
    ],
    ['a cell off the sheet', withSheet('<a><row><c r="ZZZZ1"><v>7</v></c></row></a>'), /outside/],
    ['another zip', workbookBytes({ sheets: {}, parts: { '_rels/.rels': '<a/>' } }), /not an xlsx/],
    ['.xls or a password', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), /password/],
  ])('%s', (_, bytes, message) => expect(readBytes(bytes)).rejects.toThrow(message))

  test('a workbook that unpacks past the limit', async () => {
    const { unpackedBytes } = LIMITS
    LIMITS.unpackedBytes = 2000
    try {
      await readBytes(good())
      await expect(readBytes(withSheet(`<a>${' '.repeat(2000)}</a>`))).rejects.toThrow(
        'would unpack',
      )
    } finally {
      LIMITS.unpackedBytes = unpackedBytes
    }
  })

  test("a document's own entities stay as written", async () => {
    const xml = `<!DOCTYPE a [<!ENTITY e "boom">]><a>${rowsXml([['&e;']])}</a>`
    expect((await readBytes(withSheet(xml))).names).toEqual(['&e;'])
  })
})

describe('the quick way through plain rows', () => {
  const ROWS = [
    '<row r="2"><c r="A2" t="n" s="0"><v>-1.5E-3</v></c><c r="B2" t="s"><v>1</v></c></row>',
    '<row>\n <c><f t="shared" si="0"/><v>2</v></c>\r\n <c t="str"><f>1&lt;2</f><v>é&amp;lt;</v></c></row>',
    '<row r="4" x14ac:dyDescent="0.2"/>',
    '<row r="5"><c r="B5" t="inlineStr"><is><t xml:space="preserve"> _x0041_ </t></is></c></row>',
    '<row><c><f>A1</f><v /></c><c t="inlineStr"><is><t>a\r\nb&#65;</t></is></c></row>',
    '<row><c><f>A2</f></c><c t="b"><v>0</v></c></row>',
    '<row><c><v>12345678901234567891</v></c><c t="inlineStr"><is><t/></is></c></row>',
    '<row><c s="1"><v>45000.5</v></c><c t="e"><v>#N/A</v></c></row>',
    '<row><c/><c s="0"/></row>',
    '<row><c><v> 7 </v></c><c t="inlineStr"><is><r><t>x</t></r><r><t>y</t></r></is></c></row>',
  ]
  const strings = ['<t>first</t>', '<t>R&amp;D_x000A_</t>']
  const read = (rows) =>
    readBytes(
      workbookBytes({ sheets: { One: rowsXml([['a', 'b']]) + rows }, strings, formats: [22] }),
    )

  test.each(['', 'x:'])('gives what the parser gives, with the prefix "%s"', async (prefix) => {
    const rows = ['<row r="1"></row>', ...ROWS].map((row) => row.replace(/<\/?/g, `$&${prefix}`))
    // A comment leaves the row after it to the parser.
    const parsed = await read(rows.join('<!---->'))
    expect(parsed.columns.b.slice(0, 4)).toEqual(['R&D\n', 'é&lt;', ' A ', 'a\nbA'])
    expect(await read(rows.join(''))).toEqual(parsed)
  })

  test('keeps every row of a sheet of several chunks', async () => {
    const rows = Array.from({ length: 30_000 }, (_, row) => [row / 8, `größe ${row}`])
    const { columns } = await readRows([['a', 'b'], ...rows])
    expect(columns).toEqual({ a: rows.map(([a]) => a), b: rows.map(([, b]) => b) })
  })
})
