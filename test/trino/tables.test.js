import { execFile } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { Octopus } from '../../src-engine/frame/octopus.ts'
import { browseTrino } from '../../src-engine/sources/trino/browse.ts'
import { scriptUrl } from '../support/built.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { addressOf } from '../support/trino/running.js'
import { cluster, createTable, stepsOf } from '../support/trino/tables.js'

const scratch = scratchFolder()
const octopus = (args, env) =>
  promisify(execFile)(process.execPath, [fileURLToPath(scriptUrl('cli')), ...args], {
    env: { ...process.env, ...env },
  })
const codesOf = (frame) => frame.warnings.map(({ code }) => code).sort()

test.concurrent('every type arrives by the rules for Parquet', async () => {
  const cases = {
    safe: ["BIGINT '9007199254740991'", 9007199254740991],
    large: ['9007199254740993', '9007199254740993'],
    money: ['CAST(12.30 AS decimal(38, 2))', 12.3],
    fine: ['0.12345678901234567891', Number('0.12345678901234567891')],
    wide: ['12345678901234567890.50', '12345678901234567890.50'],
    nan: ['nan()', null],
    infinite: ['-infinity()', -Infinity],
    padded: ["CAST('ab' AS char(4))", 'ab'],
    day: ["DATE '1969-12-31'", new Date('1969-12-31')],
    micro: ["TIMESTAMP '1969-12-31 23:59:59.999999'", new Date(-1)],
    zoned: ["TIMESTAMP '2024-07-01 12:00:00 America/New_York'", new Date('2024-07-01T16:00Z')],
    clock: ["TIME '01:02:03.500000'", '01:02:03.500'],
    bytes: ["X'ff00'", '0xff00'],
    list: ['ARRAY[9007199254740993, NULL]', '[9007199254740993,null]'],
    pairs: [
      "MAP(ARRAY['a\"'], ARRAY[CAST(ROW(1.5e0, DATE '2024-01-02') AS ROW(x double, d date))])",
      '{"a\\"":{"x":1.5,"d":"2024-01-02"}}',
    ],
  }
  const values = Object.entries(cases).map(([name, [sql]]) => `${sql} AS ${name}`)
  const row = "CAST(ROW(1, ROW('z')) AS ROW(a integer, b ROW(c varchar))) AS r"
  const frame = await Octopus.read(
    await createTable('all "types"/', `SELECT ${values.join(', ')}, ${row}`),
  )
  const expected = Object.fromEntries(
    Object.entries(cases).map(([name, [, value]]) => [name, value]),
  )
  expect(frame.toArray()).toEqual([{ ...expected, r_a: 1, r_b_c: 'z' }])
  expect(codesOf(frame)).toEqual(['large-numbers', 'large-numbers', 'rounded-decimals', 'time-cut'])
})

test.concurrent('a surprise in the last row still decides its column', async () => {
  const numbers = 'UNNEST(sequence(1, 9000)) AS t (n)'
  const query = `SELECT n, IF(n < 9000, n, 9007199254740993) AS id, IF(n < 9000, '1', '$2,000') AS t FROM ${numbers}`
  const address = await createTable('late', query)
  const frame = await Octopus.read(address, {
    columns: ['id', 't'],
    where: 'n > 8998',
    types: { t: 'number' },
  })
  expect(frame.sort('id').toArray()).toEqual([
    { id: '8999', t: 1 },
    { id: '9007199254740993', t: 2000 },
  ])
  expect(codesOf(frame)).toContain('large-numbers')
})

test.concurrent('catalogs, schemas and tables are listed', async () => {
  const names = async (path) =>
    (await browseTrino(addressOf(cluster, path), {})).map(({ name }) => name)
  expect(await names('')).toEqual(['memory', 'system', 'tpch'])
  expect(await names('tpch')).toContain('sf1')
  const nation = { kind: 'table', name: 'nation', address: addressOf(cluster, 'tpch/tiny/nation') }
  expect(await browseTrino(addressOf(cluster, 'tpch/tiny'), {})).toContainEqual(nation)
  await expect(Octopus.read(addressOf(cluster, 'tpch/tiny/none'))).rejects.toThrow(
    /none.* does not exist/,
  )
})

test.concurrent('a recipe made on an extract gives the same on the table, and so does info', async () => {
  const address = addressOf(cluster, 'tpch/tiny/lineitem')
  const [extract, recipe] = [scratch('extract.csv'), scratch('revenue.octopus')]
  await octopus(['convert', address, extract])
  writeFileSync(scratch('flags.csv'), 'flag,meaning\nA,accepted\nN,none\nR,returned\n')
  const steps = stepsOf(
    {
      kind: 'filter',
      match: 'all',
      conditions: [
        { operator: 'formula', formula: "shipdate <= '1998-09-02' and linenumber != '7'" },
      ],
    },
    { kind: 'addColumn', name: 'charge', formula: 'extendedprice * (1 - discount) * (1 + tax)' },
    { kind: 'join', other: 'flags', how: 'left', keys: [{ left: 'returnflag', right: 'flag' }] },
    {
      kind: 'group',
      keys: [{ column: 'meaning' }, { column: 'shipdate', part: 'year' }],
      aggregates: [
        { op: 'sum', column: 'charge' },
        { op: 'mean', column: 'discount' },
        { op: 'size' },
      ],
      order: 'natural',
    },
  )
  const overrides = { delimiter: ',', types: { linenumber: 'text', shipdate: 'date' } }
  const others = [{ id: 'flags', file: 'flags.csv', steps: [] }]
  writeFileSync(
    recipe,
    JSON.stringify({
      format: 'octopus-recipe',
      version: 2,
      file: 'extract.csv',
      overrides,
      steps,
      others,
    }),
  )
  const [local, remote] = await Promise.all(
    [[], [address]].map((input) => octopus(['run', recipe, ...input, '-o', '-'])),
  )
  expect(remote).toEqual(local)
  expect(local.stdout.split('\n').length).toBeGreaterThan(10)

  const infoOf = async (input) => JSON.parse((await octopus(['info', input, '--json'])).stdout)
  const [here, there] = await Promise.all([extract, address].map(infoOf))
  expect([there.rows, there.columns]).toEqual([60175, here.columns])
  expect(readFileSync(extract, 'utf8')).toMatch(/^orderkey,/)
})

test.concurrent('steps that mean something else than on an extract say so', async () => {
  const file = await createTable(
    'codes',
    "SELECT n, CAST(n * 499 AS varchar) AS code, '0' || CAST(n AS varchar) AS zip FROM UNNEST(sequence(1, 3)) AS t (n)",
  )
  const told = async (name, steps, ...flags) => {
    const recipe = { format: 'octopus-recipe', version: 2, file, steps: stepsOf(...steps) }
    writeFileSync(scratch(name), JSON.stringify(recipe))
    const call = octopus(['run', scratch(name), '-o', '-', ...flags])
    return (await call.catch((failure) => failure)).stderr
  }
  const group = (op, column) => ({ kind: 'group', keys: [], aggregates: [{ op, column }] })
  const sort = { kind: 'sort', keys: [{ column: 'n', descending: false }] }
  const local = { kind: 'editCell', row: 0, column: 'n', value: 7 }
  const formula = { kind: 'addColumn', name: 'high', formula: 'code > 1000' }
  const [first, later, sorted, most, typed, zip, failed] = await Promise.all([
    told('first', [group('first', 'n')]),
    told('later', [local, group('last', 'n')]),
    told('sorted', [sort, local, group('first', 'n')]),
    told('most', [group('max', 'code')]),
    told('typed', [group('max', 'code')], '--types', 'code=number'),
    told('zip', [group('max', 'zip')]),
    told('failed', [formula]),
  ])
  expect(first).toMatch(/Step 1 \(group\): A table in Trino has no order.*Sort before/)
  expect(later).toMatch(/Step 2 \(group\): A table in Trino has no order/)
  expect(most).toMatch(/Step 1 \(group\): It compares texts.*--types code=number/)
  expect(failed).toMatch(/^error: Step 1.*--types code=number/)
  expect([sorted, typed, zip]).toEqual(['', '', ''])
})

test.concurrent('a step whose rows do not fit is refused long before they have come', async () => {
  const [recipe, output] = [scratch('median.octopus'), scratch('median.csv')]
  const steps = stepsOf({ kind: 'fillMissing', columns: ['tax'], fill: { method: 'median' } })
  const file = addressOf(cluster, 'tpch/sf100/lineitem')
  writeFileSync(recipe, JSON.stringify({ format: 'octopus-recipe', version: 2, file, steps }))
  await expect(
    octopus(['run', recipe, '-o', output], { OCTOPUS_MEMORY_MB: '250' }),
  ).rejects.toThrow(
    /Step 1 \(fillMissing\).*no exact form for a median.*more than [\d,]+ rows.*250 MB\. Filter/,
  )
  expect(existsSync(output)).toBe(false)
})
