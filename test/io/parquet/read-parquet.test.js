import { isUtf8 } from 'node:buffer'
import { afterAll, expect, test } from 'vitest'
import { openDuckDB, sqlText } from '../../support/duckdb.js'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'

const path = scratchFolder()('a.parquet')
const duckdb = await openDuckDB()
afterAll(() => duckdb.close())

async function readQuery(query, { options = 'FORMAT parquet', overrides } = {}) {
  await duckdb.connection.run(`COPY (${query}) TO ${sqlText(path)} (${options})`)
  return readPlain(path, overrides)
}

test.each([
  ['(-128)::TINYINT', 'number', -128],
  ['4294967295::UINTEGER', 'number', 4_294_967_295],
  ['9007199254740991::UBIGINT', 'number', 2 ** 53 - 1],
  ['18446744073709551615::UBIGINT', 'text', '18446744073709551615', 'large-numbers'],
  ['-9007199254740993', 'text', '-9007199254740993', 'large-numbers'],
  ['1.5::FLOAT', 'number', 1.5],
  ["'nan'::DOUBLE", 'number', null],
  ['-0.3::DECIMAL(4,1)', 'number', -0.3],
  ['-1234.5678::DECIMAL(38,18)', 'number', -1234.5678],
  ['0.12345678901234567891::DECIMAL(38,20)', 'number', 0.12345678901234568, 'rounded-decimals'],
  ["DATE '1066-10-14'", 'date', Date.UTC(1066, 9, 14)],
  ["DATE 'infinity'", 'date', null, 'impossible-dates'],
  ["TIMESTAMPTZ '2024-02-29 12:00:00+02'", 'date', Date.UTC(2024, 1, 29, 10)],
  ["TIMESTAMP '1969-12-31 23:59:59.9995'", 'date', -1, 'time-cut'],
  ["TIMESTAMP_NS '2024-02-29 00:00:00.123'", 'date', Date.UTC(2024, 1, 29) + 123],
  ["TIME '13:05:00.25'", 'text', '13:05:00.250'],
  ["INTERVAL '1 month 2 days 3 seconds'", 'text', 'P1M2DT3S'],
  ["UUID '00112233-4455-6677-8899-aabbccddeeff'", 'text', '00112233-4455-6677-8899-aabbccddeeff'],
  ["'\\xFF\\x00'::BLOB", 'text', '0xff00'],
  ["'b'::ENUM('a', 'b')", 'text', 'b'],
  [`'{"a": 1}'::JSON`, 'text', '{"a": 1}'],
  ['[[1, NULL], [], NULL]', 'text', '[[1,null],[],null]'],
  ["[{x: DATE '2024-02-29', y: 'a'}]", 'text', '[{"x":"2024-02-29","y":"a"}]'],
  ["MAP {'__proto__': 1, 'b': NULL}", 'text', '{"__proto__":1,"b":null}'],
])('%s is %s', async (expression, type, value, ...codes) => {
  const read = await readQuery(`SELECT if(range = 0, ${expression}, NULL) AS a FROM range(2)`)
  expect(read).toMatchObject({ types: [type], rows: [[value], [null]], codes })
})

test('structs flatten, under names that stay distinct', async () => {
  const { columns } = await readQuery(
    `FROM (VALUES ({b: 1, c: {"__proto__": 'x'}}, 2), (NULL, 3)) t(a, a_b)`,
  )
  expect(columns).toEqual({ a_b: [1, null], a_c___proto__: ['x', null], a_b_2: [2, 3] })
})

test.each(['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw'])(
  'several row groups in %s, in both versions',
  async (codec) => {
    const query = `SELECT range * 1000003 AS a, nullif(range % 7, 3) / 3 AS b, 'k' || range % 5 AS c,
      if(range % 9 = 0, NULL, 'é' || range) AS d, range % 3 = 0 AS e FROM range(4500)`
    const expected = JSON.stringify(await duckdb.rows(query))
    for (const version of ['V1', 'V2']) {
      const options = `FORMAT parquet, COMPRESSION ${codec}, ROW_GROUP_SIZE 2048, PARQUET_VERSION ${version}`
      expect(JSON.stringify((await readQuery(query, { options })).rows)).toBe(expected)
    }
  },
)

test('a large number in the last row group makes the whole column text', async () => {
  const { columns } = await readQuery(
    'SELECT if(range = 4999, 9007199254740993, range) AS a FROM range(5000)',
    { options: 'FORMAT parquet, ROW_GROUP_SIZE 2048' },
  )
  expect([columns.a[0], columns.a[4999], columns.a.length]).toEqual(['0', '9007199254740993', 5000])
})

test('types can be overridden', async () => {
  const query = `FROM (VALUES ('1,5', '02/03/2024', TIMESTAMP '2024-01-01 00:00:00.000001'),
    ('NA', NULL, NULL)) t(a, b, c)`
  const overrides = { types: { a: 'number', b: 'date', c: 'text' }, decimal: ',', dayFirst: true }
  expect(await readQuery(query, { overrides })).toMatchObject({
    rows: [
      [1.5, Date.UTC(2024, 2, 2), '2024-01-01T00:00:00.000001Z'],
      [null, null, null],
    ],
    codes: [],
  })
})

test.each([
  ['repeated texts', `['a', 'é"\\', chr(1) || chr(31) || chr(10), ''][1 + (range + x) % 5]`],
  ['distinct texts', `'t' || chr((1 + (range + x) % 200)::INT) || range * x`],
  ['whole numbers', 'nullif(range - 9 * x, 30)'],
  ['floats', '(range + x) / 8 + 0.0625::DOUBLE'],
  ['booleans', 'nullif(x % 3, 2) = 1'],
  ['days', "DATE '2024-02-01' + x::INT"],
])('lists of %s are JSON, wherever a batch ends', async (_, item) => {
  const length = 'if(range = 1500, 20000, range % 11)'
  const list = `if(range % 7 = 3, NULL, list_transform(range(${length}), lambda x: ${item}))`
  const query = `SELECT ${list} AS a, if(range % 5 = 0, NULL, {b: ${list}}) AS s FROM range(4000)`
  const { rows } = await readQuery(query)
  const oracle = await duckdb.connection.runAndReadAll(
    `SELECT to_json(a), to_json(s.b) FROM (${query})`,
  )
  const expected = oracle
    .getRows()
    .map((row) => row.map((text) => text && JSON.stringify(JSON.parse(text))))
  expect(rows).toEqual(expected)
  expect((await readPlain(path, {}, { previewRows: 1501 })).rows).toEqual(expected.slice(0, 1501))
})

test.each(['18,9', '25,12', '38,18', '38,22'])(
  'decimals (%s) with unused places are their nearest numbers, with a warning only if rounded',
  async (type) => {
    const digits = `((hash(range) % 1900000000)::BIGINT - 950000000) // (10 ** (range % 9))::BIGINT`
    const value = `(${digits} || 'e-' || (1 + range % 7))::DECIMAL(${type})`
    const rowsOf = (last) =>
      `SELECT d, d::VARCHAR AS text FROM (SELECT CASE range WHEN 4999 THEN ${last} WHEN 7 THEN NULL ELSE ${value} END AS d FROM range(5000))`
    for (const [last, codes] of [
      ['0', []],
      [`'123456789.123456789'::DECIMAL(${type})`, ['rounded-decimals']],
    ]) {
      const { rows, warnings } = await readQuery(rowsOf(last))
      expect(rows.filter(([number, text]) => number !== (text && Number(text)))).toEqual([])
      expect(warnings.map(({ code }) => code)).toEqual(codes)
    }
  },
)

test.each([
  [18, 9],
  [24, 12],
  [36, 22],
  [33, 18],
])(
  'decimals of up to %i digits, %i of them places, are their nearest numbers',
  async (size, scale) => {
    const digits = `left(hash(range) || hash(range + 1) || hash(range + 2), (1 + range % ${size})::INT)`
    const padded = `lpad(rpad(${digits}, (length(${digits}) + range % 3)::INT, '0'), ${size}, '0')`
    const text = `if(range % 2 = 0, '', '-') || left(${padded}, ${size - scale}) || '.' || right(${padded}, ${scale})`
    const { rows, warnings } = await readQuery(
      `SELECT d, d::VARCHAR FROM (SELECT (${text})::DECIMAL(${size}, ${scale}) AS d FROM range(20000))`,
    )
    expect(rows.filter(([number, written]) => number !== Number(written))).toEqual([])
    const significant = (written) => written.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '')
    const rounded = rows.filter(
      ([number, written]) => significant(number.toExponential()) !== significant(written),
    )
    expect(warnings[0].message).toContain(`${rounded.length.toLocaleString('en-US')} values were`)
  },
)

test('whole numbers of every length are spelled as DuckDB spells them', async () => {
  const size = `hash(range) // (2 ** (range % 64))::UBIGINT`
  const round = `(10 ** (range % 19))::BIGINT - range % 2`
  const { rows } = await readQuery(
    `SELECT *, COLUMNS(*)::VARCHAR FROM (SELECT ${size}, -(${size} // 2)::BIGINT, ${round} FROM range(9000))`,
    { overrides: { types: 'text' } },
  )
  expect(rows.map((row) => row.slice(0, 3))).toEqual(rows.map((row) => row.slice(3)))
})

test('bytes stay text if they are UTF-8, and are otherwise hexadecimal', async () => {
  const pieces = `['41', '00', 'C3', 'A9', 'C0', 'E0', '80', 'A0', 'ED', '9F', 'F0', '90', 'F4', '8F', 'FF']`
  const hex = `array_to_string([${pieces}[1 + (hash(range, i) % 15)::INT] FOR i IN range(range % 5)], '')`
  const { rows } = await readQuery(
    `SELECT unhex(h), h FROM (SELECT repeat(${hex}, 1 + range % 7) AS h FROM range(30000))`,
  )
  const spelled = (bytes) => (isUtf8(bytes) ? bytes.toString() : `0x${bytes.toString('hex')}`)
  expect(rows.filter(([read, digits]) => read !== spelled(Buffer.from(digits, 'hex')))).toEqual([])
})

test('times of day have as many groups of decimals as they need', async () => {
  const micros =
    'hash(range) % 86400000000 // (1000 ** (range % 3))::UBIGINT * (1000 ** (range % 3))::UBIGINT'
  const time = `make_timestamp((${micros})::BIGINT)`
  const { rows } = await readQuery(
    `SELECT ${time}::TIME, strftime(${time}, '%H:%M:%S.%f') FROM range(3000)`,
  )
  expect(rows.filter(([read, full]) => read !== full.replace(/\.000000$|000$/, ''))).toEqual([])
})
