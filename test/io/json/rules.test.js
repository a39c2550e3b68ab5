import { describe, expect, test } from 'vitest'
import { read } from './support.js'

/** Reads the text whole and in chunks of three bytes, which must agree. */
async function both(text, options) {
  const whole = await read(text, options)
  expect(await read(text, { ...options, chunkBytes: 3 })).toEqual(whole)
  return whole
}

/** Each case is a title, a file, its names and rows, and the codes of its warnings. */
function tables(cases) {
  test.each(cases.map(([title, text, table, codes = []]) => ({ title, text, table, codes })))(
    '$title',
    async ({ text, table: [names, ...rows], codes }) => {
      expect(await both(text)).toMatchObject({ names, rows, codes })
    },
  )
}

describe('finding the rows', () =>
  tables([
    [
      'JSON Lines under a .json name',
      '{"a":1}\r\n\r\n{"b":2}',
      [
        ['a', 'b'],
        [1, null],
        [null, 2],
      ],
    ],
    [
      'a single object',
      '{"a":1,"b":{"c":[1,2]}}',
      [
        ['a', 'b_c'],
        [1, '[1,2]'],
      ],
    ],
    ['an empty array', ' [ ] ', [[]]],
    ['an array of values', '[1,null,3]', [['value'], [1], [null], [3]]],
    [
      'null and bare values among records',
      '[null,{"a":1},7]',
      [
        ['a', 'value'],
        [null, null],
        [1, null],
        [null, 7],
      ],
    ],
    ['one array of records on each line', '[{"a":1},{"a":2}]\n[{"a":3}]', [['a'], [1], [2], [3]]],
    ['an empty array among those lines', '[{"a":1}]\n[]\n[{"a":3}]', [['a'], [1], [3]]],
    [
      'arrays under a header',
      '[["a","a"],[1,2],[3]]',
      [
        ['a', 'a_2'],
        [1, 2],
        [3, null],
      ],
    ],
    [
      'arrays without one',
      '[[1,"x"],[2,"y",true]]',
      [
        ['column_1', 'column_2', 'column_3'],
        [1, 'x', null],
        [2, 'y', true],
      ],
    ],
    [
      'equal-length arrays',
      '{"a":[1,2],"b":["x",null]}',
      [
        ['a', 'b'],
        [1, 'x'],
        [2, null],
      ],
    ],
    [
      'unequal arrays are one row',
      '{"a":[1,2],"b":[3]}',
      [
        ['a', 'b'],
        ['[1,2]', '[3]'],
      ],
    ],
    ['the only member of a wrapper', '{"data":{"rows":[{"a":1}]}}', [['a'], [1]]],
    [
      'most rows, not most bytes',
      '{"x":[{"a":"long, long, long"}],"y":[{"b":1},{"b":2}]}',
      [['b'], [1], [2]],
      ['json-left-out'],
    ],
    [
      'the first of two equal arrays',
      '{"x":[{"a":1}],"y":[{"b":22}]}',
      [['a'], [1]],
      ['json-left-out'],
    ],
    [
      'the outer array, not a longer one in it',
      '{"x":[{"a":[{"b":1},{"b":2}]}]}',
      [['a_b'], [1], [2]],
    ],
  ]))

describe('nested values', () =>
  tables([
    [
      'arrays within arrays expand, and later fields are inherited too',
      '[{"o":[{"i":[{"n":1},{"n":2}],"k":"x"},{"i":[],"k":"y"}],"id":7}]',
      [
        ['o_i_n', 'o_k', 'id'],
        [1, 'x', 7],
        [2, 'x', 7],
        [null, 'y', 7],
      ],
    ],
    [
      'the first of two siblings expands in every record',
      '[{"a":[],"b":[{"y":1}]},{"b":[{"y":2}],"a":[{"x":1},{"x":2}]}]',
      [
        ['b', 'a_x'],
        ['[{"y":1}]', null],
        ['[{"y":2}]', 1],
        ['[{"y":2}]', 2],
      ],
      ['json-sibling-arrays'],
    ],
    ['an object here and an array there', '[{"a":{"x":1}},{"a":[{"x":2}]}]', [['a_x'], [1], [2]]],
    [
      'an object here and text there',
      '[{"a":{"x":1}},{"a":"none"},{"a":null}]',
      [
        ['a', 'a_x'],
        [null, 1],
        ['none', null],
        [null, null],
      ],
    ],
    ['JSON text is compact', '[{"a":[ 1.50, "\\u00e9 \\/", [ ] ]}]', [['a'], ['[1.50,"é /",[]]']]],
    [
      'names that collide',
      '[{"a_b":1,"a":{"b":2}}]',
      [
        ['a_b', 'a_b_2'],
        [1, 2],
      ],
      ['json-renamed-columns'],
    ],
    [
      'a repeated key',
      '[{"a":1,"a":2},{"a":3}]',
      [
        ['a', 'a_2'],
        [1, 2],
        [3, null],
      ],
      ['json-repeated-keys'],
    ],
    [
      'an empty key, and one key spelled two ways',
      '[{"":1,"é":2},{"\\u00e9":3}]',
      [
        ['column_1', 'é'],
        [1, 2],
        [null, 3],
      ],
    ],
  ]))

describe('types', () => {
  tables([
    [
      'strings stay text',
      '[{"a":"1","b":"true","c":"NA","d":"","e":"1/2/2024"}]',
      [
        ['a', 'b', 'c', 'd', 'e'],
        ['1', 'true', 'NA', '', '1/2/2024'],
      ],
    ],
    [
      'ISO dates, with their offsets',
      '["2024-02-29","2024-03-01T02:00:00+02:00"]',
      [['value'], [Date.UTC(2024, 1, 29)], [Date.UTC(2024, 2, 1)]],
    ],
    [
      'microseconds',
      '["2024-01-01T00:00:00.123456Z"]',
      [['value'], [Date.UTC(2024, 0, 1) + 123]],
      ['rounded-times'],
    ],
    [
      'a day that does not exist',
      '["2024-02-29","2023-02-29"]',
      [['value'], ['2024-02-29'], ['2023-02-29']],
    ],
    [
      'strings that only start like a date',
      '["2024","2024-02","20240229"]',
      [['value'], ['2024'], ['2024-02'], ['20240229']],
    ],
    [
      'a mixture is text as written',
      '[1.50,true,"x",1e3]',
      [['value'], ['1.50'], ['true'], ['x'], ['1e3']],
    ],
    [
      '2^53 is a number',
      '[9007199254740992,-9007199254740992]',
      [['value'], [2 ** 53], [-(2 ** 53)]],
    ],
    ['one more is not', '[5,-9007199254740993]', [['value'], ['5'], ['-9007199254740993']]],
    [
      "Python's words",
      '[Infinity,-Infinity,NaN,-0.0]',
      [['value'], [Infinity], [-Infinity], [null], [-0]],
      ['json-nan'],
    ],
    [
      'half a surrogate pair',
      '["\\ud83d\\ude00\\ud83d"]',
      [['value'], ['😀\ufffd']],
      ['json-lone-surrogate'],
    ],
  ])

  test('overrides choose types and the header', async () => {
    const text = '[{"n":1.50,"d":"2024-01-02"},\n{"n":"2,5","d":"3.4.2024"},\n{"n":"x"}]'
    expect((await both(text, { overrides: { types: 'text' } })).rows[0]).toEqual([
      '1.50',
      '2024-01-02',
    ])
    const overrides = {
      types: { n: 'number', d: 'date', absent: 'text' },
      decimal: ',',
      dayFirst: true,
    }
    expect(await both(text, { overrides })).toMatchObject({
      rows: [
        [1.5, Date.UTC(2024, 0, 2)],
        [2.5, Date.UTC(2024, 3, 3)],
        [null, null],
      ],
      warnings: [{ code: 'unknown-column' }, { code: 'wrong-type', line: 3 }],
    })
    expect((await both('[["a"],[1]]', { overrides: { header: false } })).rows).toEqual([
      ['a'],
      ['1'],
    ])
    expect((await both('[[2020],[1]]', { overrides: { header: true } })).names).toEqual(['2020'])
  })
})

test('says where the rows were found and what was left out', async () => {
  const { detected, warnings } = await both('{"total":2,"page":{"next":null,"rows":[{"a":1}]}}')
  expect(detected).toEqual({ type: 'json', layout: 'records', rootPath: 'page.rows' })
  expect(warnings[0].message).toBe(
    'The rows are those of "page.rows". Left out: "total", "page.next".',
  )
})

test('the one line of a .jsonl file is a record, not a wrapper', async () => {
  const { names } = await both('{"id":1,"items":[{"n":1}]}\n', { name: 'data.jsonl' })
  expect(names).toEqual(['id', 'items_n'])
})

test('long arrays in a wrapper are compared by their counts', async () => {
  const array = (count, record) => JSON.stringify(Array.from({ length: count }, () => record))
  const text = `{"wide":${array(3000, { a: 'x'.repeat(200) })},"many":${array(30_000, { b: 1 })}}`
  const { detected, rows } = await read(text, { chunkBytes: 4096 })
  expect([detected.rootPath, rows.length]).toEqual(['many', 30_000])
})

test.each(['lines', 'array', 'wrapper'])(
  'a preview of %s reads only the beginning',
  async (form) => {
    const lines = Array.from({ length: 30_000 }, (_, n) => `{"n":${n},"text":"ééééé"}`)
    const text = { lines: lines.join('\n'), array: `[${lines}`, wrapper: `{"rows":[${lines}` }[form]
    const { rows } = await read(`${text} damaged`, { previewRows: 2 })
    expect(rows).toEqual([
      [0, 'ééééé'],
      [1, 'ééééé'],
    ])
  },
)
