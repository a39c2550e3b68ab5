import { describe, expect, test } from 'vitest'
import { scratchFiles, splits } from '../../support/read-files.js'

const { read, write } = scratchFiles()

/** What it is, the file, then its header and rows, and the codes of its warnings. */
const FILES = [
  [
    'a row of units',
    'depth,site\nm,\n4,a\n5,b\n',
    [
      ['depth', 'site'],
      ['m', null],
      ['4', 'a'],
      ['5', 'b'],
    ],
    ['mixed-types'],
  ],
  [
    'a total under a short table',
    'year,n\n2023,1\n2024,2\nTotal,3\n',
    [
      ['year', 'n'],
      ['2023', 1],
      ['2024', 2],
      ['Total', 3],
    ],
    ['mixed-types', 'totals-row'],
  ],
  [
    'one column with a semicolon in its name',
    'Notes; misc\nlate\ndented\nfine\n',
    [['Notes; misc'], ['late'], ['dented'], ['fine']],
    [],
  ],
  [
    'short rows alone under a semicolon header',
    'a;b\nx\ny\nz\n',
    [
      ['a', 'b'],
      ['x', null],
      ['y', null],
      ['z', null],
    ],
    ['short-rows'],
  ],
  [
    'a title with the delimiter',
    'Sales, spring\nname,qty\nann,1\n',
    [
      ['name', 'qty'],
      ['ann', 1],
    ],
    ['title-lines'],
  ],
  [
    'a title padded by a spreadsheet',
    'Sales,,\n,,\na,b,c\nx,y,z\n',
    [
      ['a', 'b', 'c'],
      ['x', 'y', 'z'],
    ],
    ['title-lines'],
  ],
  [
    'a comma in the title of a semicolon file',
    'Report, 2024\na;b\nx;1,5\ny;2,5\n',
    [
      ['a', 'b'],
      ['x', 1.5],
      ['y', 2.5],
    ],
    ['title-lines'],
  ],
  [
    'pairs above the table',
    'Station,North\nYear,2024\n\nday,rain,wind\n1,2,3\n2,3,4\n',
    [
      ['day', 'rain', 'wind'],
      [1, 2, 3],
      [2, 3, 4],
    ],
    ['title-lines'],
  ],
  [
    'more titles than rows',
    'One\nTwo\nThree\nFour\na,b\n1,2\n',
    [
      ['a', 'b'],
      [1, 2],
    ],
    ['title-lines'],
  ],
  [
    'comments',
    '# made by a tool, today\n# units: m\na,b\n1,2\n',
    [
      ['a', 'b'],
      [1, 2],
    ],
    ['title-lines'],
  ],
  [
    'a title without a header',
    'Readings\n1,2,3\n4,5,6\n',
    [
      ['column_1', 'column_2', 'column_3'],
      [1, 2, 3],
      [4, 5, 6],
    ],
    ['title-lines'],
  ],
  ['a title over one column', 'Readings\n\nlevel\n1\n2\n', [['level'], [1], [2]], ['title-lines']],
  [
    'a header shorter than every row',
    'a,b\n1,2,3\n4,5,6\n',
    [
      ['a', 'b', 'column_3'],
      [1, 2, 3],
      [4, 5, 6],
    ],
    ['long-rows'],
  ],
  [
    'a header wider than every row',
    'a,b,c\n1,2\n3,4\n',
    [
      ['a', 'b', 'c'],
      [1, 2, null],
      [3, 4, null],
    ],
    ['short-rows'],
  ],
  [
    'a header that is mostly blank',
    ',,total\n1,2,3\n',
    [
      ['column_1', 'column_2', 'total'],
      [1, 2, 3],
    ],
    [],
  ],
  [
    'a first row that is mostly missing',
    '1,,\n2,3,4\n5,6,7\n',
    [
      ['column_1', 'column_2', 'column_3'],
      [1, null, null],
      [2, 3, 4],
      [5, 6, 7],
    ],
    [],
  ],
  ['a header alone', 'a,b\n', [['a', 'b']], []],
  [
    'one line of numbers',
    '1,2',
    [
      ['column_1', 'column_2'],
      [1, 2],
    ],
    [],
  ],
  [
    'years over amounts that look like years',
    'k,2021,2022\na,1950,2040\n',
    [
      ['k', '2021', '2022'],
      ['a', 1950, 2040],
    ],
    [],
  ],
  [
    'years that are data',
    'ann,1990\nbob,1985\n',
    [
      ['column_1', 'column_2'],
      ['ann', 1990],
      ['bob', 1985],
    ],
    [],
  ],
  [
    'repeated names',
    'a,a,a_2,a\n1,2,3,4\n',
    [
      ['a', 'a_3', 'a_2', 'a_4'],
      [1, 2, 3, 4],
    ],
    [],
  ],
  [
    'delimiters after the rows only',
    'a,b\n1,2,\n3,4,\n',
    [
      ['a', 'b'],
      [1, 2],
      [3, 4],
    ],
    [],
  ],
  [
    'delimiters after the header only',
    'a,b,,\n1,2\n3,4\n',
    [
      ['a', 'b'],
      [1, 2],
      [3, 4],
    ],
    [],
  ],
  [
    'empty lines of every kind',
    '\n\na,b\n,\n  \n1,2\n,,,,,,\n',
    [
      ['a', 'b'],
      [1, 2],
    ],
    [],
  ],
  [
    'a footer',
    'n,v\na,1\n\nEnd of report\n',
    [
      ['n', 'v'],
      ['a', 1],
      ['End of report', null],
    ],
    ['short-rows'],
  ],
  [
    'semicolons inside a comma file',
    'id,tags\n1,a;b\n2,c;d\n3,e;f\n',
    [
      ['id', 'tags'],
      [1, 'a;b'],
      [2, 'c;d'],
      [3, 'e;f'],
    ],
    [],
  ],
  [
    'decimal commas without a header',
    'a;1,5\nb;2,5\n',
    [
      ['column_1', 'column_2'],
      ['a', 1.5],
      ['b', 2.5],
    ],
    [],
  ],
  ['one column of decimal commas', 'price\n1,5\n2,25\n', [['price'], [1.5], [2.25]], []],
  ['one column of prose', 'name\nLee, Ann\nKay, Bo\n', [['name'], ['Lee, Ann'], ['Kay, Bo']], []],
  [
    'one column with a semicolon',
    'note\nyes\nno; never\nyes\n',
    [['note'], ['yes'], ['no; never'], ['yes']],
    [],
  ],
  [
    'a separator of two bytes',
    'sep=§\na§b\n1§°\n',
    [
      ['a', 'b'],
      [1, '°'],
    ],
    [],
  ],
  [
    'spaces after the delimiter',
    'a, b, c\n1, "x, y", 2\n',
    [
      ['a', 'b', 'c'],
      [1, 'x, y', 2],
    ],
    [],
  ],
  [
    'backslash escapes',
    'a,b\n"say \\"hi\\", ok",1\n"c:\\\\",2\n',
    [
      ['a', 'b'],
      ['say "hi", ok', 1],
      ['c:\\', 2],
    ],
    [],
  ],
  [
    'a path that ends in a backslash',
    'a,b\n"c:\\",1\n"d:\\",2\n',
    [
      ['a', 'b'],
      ['c:\\', 1],
      ['d:\\', 2],
    ],
    [],
  ],
  [
    'quotes that are not doubled',
    'a,b\n"the "big", one",1\n',
    [
      ['a', 'b', 'column_3'],
      ['the "big', ' one"', 1],
    ],
    ['long-rows', 'stray-quotes'],
  ],
  [
    'a quoted word inside a quoted cell',
    'a,b\n"the "big" one, ok",1\n',
    [
      ['a', 'b'],
      ['the "big" one, ok', 1],
    ],
    ['stray-quotes'],
  ],
  [
    'text after a quoted word',
    'a,b\n"Big" Joe,1\n"x",2\n',
    [
      ['a', 'b'],
      ['"Big" Joe', 1],
      ['x', 2],
    ],
    ['stray-quotes'],
  ],
  [
    'names in brackets',
    '[id],[name]\n1,a\n',
    [
      ['[id]', '[name]'],
      [1, 'a'],
    ],
    [],
  ],
]

describe.each(splits.slice(0, 2))('with $execution.threads threads', (split) => {
  test.each(FILES)('%s', async (_, text, table, codes) => {
    const result = await read(text, {}, split)
    expect([result.names, ...result.rows]).toEqual(table)
    expect(result.codes).toEqual(codes)
  })

  test('warnings count lines, not rows', async () => {
    const { warnings } = await read('a,b\r\n"x\r\ny\nz",1\r\n\r\n2\r3,4,5\n6\n', {}, split)
    expect(warnings).toMatchObject([
      { line: 6, lines: [6, 8] },
      { code: 'long-rows', line: 7 },
      { code: 'mixed-types', line: 2 },
    ])
  })

  test.each([
    ['at the end', 'a,b\n1,"x\ny"\n2,"open\n3,z\n', 4],
    ['before another quoted cell', 'a,b\n1,ok\n2,"open\n3,"fine"\n', 3],
    ['in the header', '"a,b\n1,2\n', 1],
  ])('a quote left open %s names its line', async (_, text, line) => {
    expect((await read(text, {}, split)).warnings).toContainEqual(
      expect.objectContaining({ code: 'open-quotes', line }),
    )
    const error = await read(text, { rules: 1 }, split).catch((thrown) => thrown)
    expect(error).toMatchObject({ code: 'format', line, file: write(text) })
    expect(error.message).toContain(`line ${line}: a quote opens`)
  })
})

test('what was detected, given back as overrides, reads the same table', async () => {
  const text = 'sep=;\nTitle\n\nday;sum\n13/02/2024;1,5\n'
  const { detected, rows } = await read(text)
  expect(detected).toMatchObject({
    delimiter: ';',
    header: true,
    skipRows: 3,
    decimal: ',',
    dayFirst: true,
  })
  expect((await read(text, detected)).rows).toEqual(rows)
})

test.each([
  [
    { header: false },
    'a,b\nc,d\n',
    [
      ['column_1', 'column_2'],
      ['a', 'b'],
      ['c', 'd'],
    ],
  ],
  [
    { header: true },
    '1,2\n3,4\n',
    [
      ['1', '2'],
      [3, 4],
    ],
  ],
  [
    { skipRows: 2 },
    '"open\nx,y\na,b\n1,2\n',
    [
      ['a', 'b'],
      [1, 2],
    ],
  ],
  [
    { quote: "'" },
    "a,b\n'x,''y',\"z\n",
    [
      ['a', 'b'],
      ["x,'y", '"z'],
    ],
  ],
  [
    { quote: '' },
    'a,b\n"x,y"\n',
    [
      ['a', 'b'],
      ['"x', 'y"'],
    ],
  ],
  [
    { delimiter: '\u0001' },
    'a\u0001b\nx\u0001y\nz\u0001w\n',
    [
      ['a', 'b'],
      ['x', 'y'],
      ['z', 'w'],
    ],
  ],
  [
    { encoding: 'utf-8' },
    'a,b\nx\0\0y\0z,1\n',
    [
      ['a', 'b'],
      ['x\0\0y\0z', 1],
    ],
  ],
  [
    { delimiter: '||' },
    'a||b\nx|y||\n',
    [
      ['a', 'b'],
      ['x|y', null],
    ],
  ],
])('the override %j holds', async (overrides, text, table) => {
  const { names, rows } = await read(text, overrides)
  expect([names, ...rows]).toEqual(table)
})
