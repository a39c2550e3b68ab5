import { describe, expect, test } from 'vitest'
import { scratchFiles, splits } from '../../support/read-files.js'

const { read } = scratchFiles()
const day = (text) => Date.parse(text)
const fileOf = (cells, delimiter = '\t') =>
  `id${delimiter}v\n${cells.map((cell, row) => `${row}${delimiter}${cell}\n`).join('')}`

describe.each(splits)('with $execution.threads threads', (split) => {
  const readColumn = async (cells, overrides, delimiter) => {
    const { columns, ...rest } = await read(fileOf(cells, delimiter), overrides, split)
    return { values: columns.v, ...rest }
  }

  test.each([
    [['1', '007']],
    [['1', '-01']],
    [['1', '9007199254740993']],
    [['12E3', '4e10']],
    [['+4915112345678', '+12025550123']],
    [['$5', '€5']],
    [['5%', '0.3']],
    [['1.5', '2,5']],
    [['1', 'true']],
    [['1', '2024-01-01']],
    [['13/01/2024', '01/13/2024']],
    [['2024-01-01', '2023-02-29']],
    [['NA', 'null']],
    [['1', 'n.a.']],
    [['1', '1e999']],
  ])('%j stays text', async (cells) => expect((await readColumn(cells)).values).toEqual(cells))

  test.each([
    [['9007199254740992', '-9007199254740991', '0'], [2 ** 53, 1 - 2 ** 53, 0], []],
    [['12E3', '1.5', '-0'], [12000, 1.5, -0], []],
    [['"1"', ' 2 ', '""', '#N/A', '+3'], [1, 2, null, null, 3], []],
    [['1.234', '5.678', '2,5'], [1234, 5678, 2.5], []],
    [['1,234', '5,678', '2.5'], [1234, 5678, 2.5], []],
    [['1,234', '0,678'], [1.234, 0.678], []],
    [
      ['0.1234567890123456789', '1e-7', 'Infinity'],
      [0.12345678901234568, 1e-7, Infinity],
      ['long-decimals'],
    ],
    [['', '', 'tRuE', 'NA', 'false'], [null, null, true, null, false], []],
    [
      ['01/02/2024', '2024-05-06', '02/13/2024'],
      ['2024-01-02', '2024-05-06', '2024-02-13'].map(day),
      [],
    ],
    [['01.02.2024'], [day('2024-02-01')], ['day-order-guessed']],
    [['13/02/24'], [day('2024-02-13')], ['century-guessed']],
    [['2024-02-29 10:00:00.000001'], [day('2024-02-29T10:00Z')], ['time-cut']],
  ])('%j is %j', async (cells, values, codes) => {
    expect(await readColumn(cells)).toMatchObject({ values, codes })
  })

  test('one column shows the decimal mark of another', async () => {
    const { rows, codes } = await read('a;b\n1.234;2\n5.678;2,5\n', {}, split)
    expect({ rows, codes }).toEqual({
      rows: [
        [1234, 2],
        [5678, 2.5],
      ],
      codes: [],
    })
  })

  test('a decimal mark that nothing shows is reported in a semicolon file', async () => {
    const result = await readColumn(['1.234'], {}, ';')
    expect(result).toMatchObject({ values: [1.234], codes: ['decimal-guessed'] })
  })

  test('a list beside numbers with a point is not a decimal', async () => {
    expect((await read('a,b\n"1,2",0.5\n', {}, split)).rows).toEqual([['1,2', 0.5]])
  })

  test('a sign is kept as the unit', async () => {
    const { units } = await read('a;b;c\n£1;2,5 €;3%\n0;-1 €;4%\n', {}, split)
    expect(units.map((unit) => `${unit.prefix}#${unit.suffix}`)).toEqual(['£#', '#€', '#%'])
  })

  test.each([
    [{ types: { v: 'number' } }, ['007', 'x', '1,5'], [7, null, 1.5], ['type-mismatch']],
    [{ types: { v: 'boolean' } }, ['yes', '0', 'true'], [true, false, true], []],
    [{ types: { v: 'date' } }, ['5', '2024-01-02'], [null, day('2024-01-02')], ['type-mismatch']],
    [{ types: { v: 'text' } }, ['1.50', 'NA', '""', ''], ['1.50', 'NA', '', null], []],
    [{ decimal: ',' }, ['1.234', '1,234'], [1234, 1.234], []],
    [{ dayFirst: true }, ['01/02/2024'], [day('2024-02-01')], []],
  ])('the override %j holds', async (overrides, cells, values, codes) => {
    expect(await readColumn(cells, overrides)).toMatchObject({ values, codes })
  })
})

test('a type for a column that does not exist lists the columns', async () => {
  await expect(read('a,b\n1,2\n', { types: { c: 'text' } })).rejects.toThrow(/no column "c".*a, b/)
})
