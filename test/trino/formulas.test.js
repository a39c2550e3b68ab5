import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DATE_READINGS } from '../../src-engine/columns/date-readings.ts'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { tableSource } from '../../src-engine/sources/table-source.ts'
import { NoExactForm } from '../../src-engine/steps/sql/dialect.ts'
import { TRINO } from '../../src-engine/steps/sql/dialects/trino/index.ts'
import { formulaSql } from '../../src-engine/steps/sql/formula-sql.ts'
import { collect, flowOf, followedBy, isCarried } from '../../src-engine/sources/flow.ts'
import { untilSettled } from '../../src-engine/sources/surprise.ts'
import { formulaMaker } from '../formula/random-formulas.js'
import { executions, plainTables, rowsOf, seededRandom, tableOf } from '../support/tables.js'
import { open, uploadTable } from '../support/trino/tables.js'

const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)
const [execution] = executions
const unsigned = (rows) => rows.map((row) => row.map((cell) => (cell === 0 ? 0 : cell)))

/** Every row of the result is the same to the last bit, and Trino computed it. */
async function expectSame(name, plain, operationsOf, { mayFallBack = false } = {}) {
  const numbered = {
    names: ['id', ...plain.names],
    types: ['number', ...plain.types],
    rows: plain.rows.map((row, id) => [id, ...row]),
  }
  const remote = await open(await uploadTable(name, numbered))
  const local = tableSource(tableOf(numbered), { name })
  for (const operations of operationsOf) {
    const flowOn = (source) => followedBy(flowOf(source), operations)
    const expected = await collect(flowOn(local), { execution })
    const actual = await untilSettled(() => collect(flowOn(remote), { execution }))
    const [left, right] = [actual, expected].map((table) =>
      unsigned(rowsOf(table)).sort((a, b) => a[0] - b[0]),
    )
    const titles = operations[0].columns?.map(({ formula }) => formula) ?? []
    const labelled = (row) =>
      Object.fromEntries(
        row.map((cell, index) => [
          `${index} ${titles[index - numbered.names.length] ?? actual.names[index]}`,
          cell,
        ]),
      )
    expect(left.length).toBe(right.length)
    for (const [index, row] of left.entries()) expect(labelled(row)).toEqual(labelled(right[index]))
    if (!mayFallBack) expect(isCarried(flowOn(remote))).toBe(true)
  }
}

const computing = (formulas) => [
  { verb: 'compute', columns: formulas.map((formula, index) => ({ name: `f${index}`, formula })) },
]
const pairsOf = (values) => values.flatMap((a) => values.map((b) => [a, b]))

function randomNumbers(count, seed) {
  const random = seededRandom(seed)
  const whole = (digits) => Math.floor(random() * 10 ** digits)
  const short = () =>
    Number(`${random() < 0.3 ? '-' : ''}${whole(1 + (whole(2) % 15))}e-${whole(2) % 12}`)
  return Array.from({ length: count }, short)
}

test.concurrent('arithmetic and rounding', () => {
  const edges = [null, 0, 1, -1, 0.1, 0.2, 0.3, 1.005, 2.5, -0.5, 1 / 3, 1e15, 999999999999999]
  const more = [0.999999999999999, 1e-22, 5 ** 20 / 1e14, 2 ** 20, 1e300, Infinity, -Infinity]
  const rows = pairsOf([...edges, ...more, ...randomNumbers(40 * ROUNDS, 1)])
  const formulas = [
    ...['+', '-', '*', '/', '%'].map((operator) => `a ${operator} b`),
    ...[-2, 0, 1, 2, 9].map((places) => `round(a * b, ${places})`),
    'a * b / b',
    'bin(a, 0.1)',
    'sqrt(a)',
    'radians(a)',
    'least(a, b)',
    'greatest(a, b)',
  ]
  return expectSame('arithmetic', { names: ['a', 'b'], types: ['number', 'number'], rows }, [
    computing(formulas),
  ])
})

test.concurrent('sums and means, of short decimals and then of any numbers', async () => {
  const aggregates = ['sum', 'mean'].map((op) => ({ op, column: 'x', name: op }))
  const grouping = [[{ verb: 'group', keys: ['k'], aggregates }]]
  const short = [
    ...randomNumbers(900, 2),
    1e-22,
    2 ** 53 - 1,
    -0.000000123456789012345,
    1.100000000000001,
    null,
  ]
  const tableWith = (values) => ({
    names: ['k', 'x'],
    types: ['number', 'number'],
    rows: [
      [-1, null],
      [-2, 0.1],
      [-2, 0.2],
      [-2, -0.3],
      ...values.map((x, index) => [index % 300, x]),
    ],
  })
  await expectSame('short_sums', tableWith(short), grouping)
  const long = [...short, ...short.slice(0, 200).map((x) => x / 7), 1e30, -1e30, 1e-17 / 3]
  await expectSame('long_sums', tableWith(long), grouping)
  await expectSame('huge_sums', tableWith([1, Infinity, 1e300]), grouping, { mayFallBack: true })
})

test.concurrent('text, patterns and the natural order', () => {
  const texts = [
    null,
    '',
    ' a\u00a0',
    'a\n',
    'ßİΣς',
    'Straße 10',
    'strasse 9',
    'Émile',
    'e\u0301mile',
    '\u212a',
    '٣',
    'x-y]',
    '$1\\',
    "it's",
  ]
  const more = [
    'Room 007',
    'room 7',
    'Room 0',
    'ｱイＡ１',
    'йод',
    'ёж',
    'किताब',
    '한국',
    '🐙',
    '\0',
    '_',
    'þ',
    'ŋ',
    ' YES ',
    '1.10',
  ]
  const patterns = [
    'a$',
    '^.$',
    '\\d',
    '\\w+',
    '\\s',
    '\\W',
    '(?i)k',
    '(?i)[^r-s]+',
    '[x\\-\\]]',
    '[$&&]',
    '(a)|(s+?)',
    'o{2} ?',
    '🐙',
  ]
  const formulas = [
    ...['lower', 'upper', 'trim', 'length', 'boolean'].map((name) => `${name}(t)`),
    ...patterns.map((pattern) => `regex_replace(t, '${pattern}', '<\\01$\\\\>')`),
    "regex_extract(t, '(a)|(s)', 2)",
    "split(t, '', -1)",
  ]
  const sorted = [
    { verb: 'sort', keys: [{ column: 't', descending: false }], order: 'natural' },
    { verb: 'cumulativeSum', columns: ['n'] },
  ]
  const rows = [...texts, ...more].map((text) => [text, 1])
  return expectSame('texts', { names: ['t', 'n'], types: ['text', 'number'], rows }, [
    computing(formulas),
    sorted,
  ])
})

test.concurrent('dates in zones, and conversions', () => {
  const around = [
    '2024-03-10T07:00Z',
    '2024-11-03T06:00Z',
    '2024-03-31T00:00Z',
    '1900-02-28T12:00Z',
  ]
  const dates = around.flatMap((time) =>
    [-7, -4, -0.5, 0, 0.5].map((hours) => Date.parse(time) + hours * 3.6e6),
  )
  const numbers = [
    2024, 202402, 20240230, 20240229, 2024022924, 20240229235960, 45352.5, 60, 1.7e9, 1.7e15, -0.25,
  ]
  const texts = ['2024-02-29', '2023-02-29', '2024-03-01T08:15Z', '2024-03-01 08:15:01.5', '']
  const rows = dates.map((date, index) => [
    date,
    numbers[index] ?? null,
    texts[index] ?? null,
    ['007', '-1.50', ''][index] ?? null,
  ])
  const local = "to_zone(d, 'America/New_York')"
  const formulas = [
    ...[local, "assume_zone(d, 'America/New_York')", "to_zone(d, 'Asia/Kathmandu')"].map(
      (date) => `text(${date})`,
    ),
    ...['hour', 'day', 'week'].map((unit) => `date_trunc('${unit}', ${local})`),
    `date_add('month', -1, ${local})`,
    "date_diff('month', '2024-01-31', d)",
    ...DATE_READINGS.map((reading) => `date_from(n, '${reading}')`),
    'text(n)',
    'date(t)',
    'number(u)',
    "date_from(u, 'seconds')",
  ]
  return expectSame(
    'dates',
    { names: ['d', 'n', 't', 'u'], types: ['date', 'number', 'text', 'text'], rows },
    [computing(formulas)],
  )
})

test.concurrent('random formulas', async () => {
  const types = ['number', 'text', 'date', 'boolean', 'number', 'text', 'date']
  const plains = fc.sample(plainTables({ types, maxRows: 40 }), { seed: 5, numRuns: 4 * ROUNDS })
  for (const [index, plain] of plains.entries()) {
    const make = formulaMaker(plain, seededRandom(index))
    const hasForm = (formula) => {
      try {
        return formulaSql(TRINO, formula, schemaOf(tableOf(plain)), String)
      } catch (error) {
        if (!(error instanceof NoExactForm)) throw error
      }
    }
    const some = () => Array.from({ length: 24 }, (_, n) => make(types[n % 4], 2)).filter(hasForm)
    await expectSame('formulas', plain, [computing(some()), computing(some())], {
      mayFallBack: true,
    })
  }
})
