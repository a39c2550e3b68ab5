import fc from 'fast-check'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { takeRows } from '../../src-engine/kernels/take.ts'
import { memoryInUse, releaseMemory } from '../../src-engine/runtime/memory.ts'
import { allocate } from '../../src-engine/runtime/memory.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { originOf, rowOriginSchema } from '../../src-engine/steps/parts/row-origin.ts'
import { pipelineToSql } from '../../src-engine/steps/sql/to-sql.ts'
import { DUCKDB } from '../../src-engine/steps/sql/dialects/duckdb/index.ts'
import { openDuckDB, sqlText } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  plainOf,
  plainTables,
  rowsOf,
  tableOf,
  valueKinds,
} from '../support/tables.js'

let duck
beforeAll(async () => void (duck = await openDuckDB()))
afterAll(() => duck.close())
afterEach(() => vi.unstubAllEnvs())

function run(table, steps, { execution = executions[1], onWarning } = {}) {
  return steps.reduce(
    (input, step) =>
      applyStep(input, { id: 'a', enabled: true, ...step }, { execution, onWarning }),
    table,
  )
}

/** The same table as stored, behind a row index, and behind an index of that index. */
function viewsOf(plain) {
  const { length } = plain.rows
  const reversed = allocate(Int32Array, length)
  for (let i = 0; i < length; i++) reversed[i] = length - 1 - i
  const backwards = indexedTableOf({ ...plain, rows: plain.rows.toReversed() })
  return [tableOf(plain), indexedTableOf(plain), takeRows(backwards, reversed, executions[0])]
}

/** Compares the step with a query of `t`, on each view and number of threads. */
function agrees(tables, step, sql) {
  const property = fc.asyncProperty(tables, async (plain) => {
    await duck.load('t', plain)
    const expected = await duck.rows(sql)
    for (const [index, table] of viewsOf(plain).entries()) {
      expect(rowsOf(run(table, [step], { execution: executions[index] }))).toEqual(expected)
    }
  })
  return fc.assert(property, { seed: 13, numRuns: 15 })
}

const withTexts = (...text) =>
  plainTables({ types: ['number', 'text'], kinds: { ...valueKinds, text } })
const column = (name, type, values) =>
  tableOf({ names: [name], types: [type], rows: values.map((value) => [value]) })
const UNPIVOT = { kind: 'unpivot', name: 'name', value: 'value' }

describe('against DuckDB', () => {
  test.each(Object.keys(valueKinds))('unpivot of %s columns', (type) =>
    agrees(
      plainTables({ types: [type, 'text', type, type] }),
      { ...UNPIVOT, columns: ['c3', 'c0', 'c2'] },
      `SELECT c1, name, value FROM (SELECT rowid AS r, * FROM t)
        UNPIVOT INCLUDE NULLS (value FOR name IN (c3, c0, c2))
        ORDER BY r, list_position(['c3', 'c0', 'c2'], name)`,
    ),
  )

  test.each([',', ', ', 'aa', '玄'])('splitting at %j', (separator) =>
    agrees(
      withTexts(
        fc.string({ unit: fc.constantFrom('a', ',', ' ', '\u00a0', '\u3000', '玄', 'à', '🐙') }),
        fc.constantFrom('', 'a, b', ',', ' x '),
      ),
      { kind: 'splitRows', column: 'c1', separator },
      `SELECT c0, trim(piece, ' \u00a0\u3000')
        FROM (SELECT rowid AS r, c0, coalesce(string_split(c1, ${sqlText(separator)}), [NULL]) AS list FROM t),
          unnest(list) WITH ORDINALITY AS p(piece, place) ORDER BY r, place`,
    ),
  )

  const numbers = fc.array(fc.option(fc.oneof(...valueKinds.number.slice(0, 4))), { maxLength: 4 })
  test('splitting JSON arrays', () =>
    agrees(
      withTexts(
        numbers.map((list) => JSON.stringify(list)),
        fc.constantFrom('[1, 2]', ' [ ] '),
      ),
      { kind: 'splitRows', column: 'c1' },
      `SELECT c0, piece FROM (SELECT rowid AS r, c0, c1::JSON::DOUBLE[] AS list FROM t)
        LEFT JOIN unnest(list) WITH ORDINALITY AS p(piece, place) ON TRUE ORDER BY r, place`,
    ))

  const record = fc.record({
    n: fc.option(fc.integer()),
    s: fc.option(fc.string({ unit: fc.constantFrom('a', '"', '\\', '\n', '🐙') })),
    in: fc.record({ b: fc.option(fc.boolean()) }),
  })
  test('unpacking JSON objects', () =>
    agrees(
      withTexts(record.map((value) => JSON.stringify(value, null, 1))).filter(({ rows }) =>
        rows.some(([, text]) => text !== null),
      ),
      { kind: 'unpackJson', column: 'c1' },
      `SELECT c0, (c1 ->> 'n')::DOUBLE, c1 ->> 's', (c1 ->> '$.in.b')::BOOLEAN FROM t ORDER BY rowid`,
    ))

  test('merging values', () =>
    agrees(
      withTexts(...valueKinds.text),
      {
        kind: 'mergeValues',
        column: 'c1',
        merges: [
          { into: 'b', values: ['a', '', 'a long shared prefix 3'] },
          { into: 'é', values: ['b', 'absent'] },
        ],
      },
      `SELECT c0, CASE WHEN c1 IN ('a', '', 'a long shared prefix 3') THEN 'b' WHEN c1 = 'b' THEN 'é' ELSE c1 END
        FROM t ORDER BY rowid`,
    ))

  test('transposing', () =>
    fc.assert(
      fc.asyncProperty(plainTables({ types: ['number', 'number', 'number'] }), async (plain) => {
        await duck.load('t', plain)
        const [lists] = await duck.rows('SELECT list(COLUMNS(*) ORDER BY rowid) FROM t')
        const expected = lists.map((list, index) => [`c${index}`, ...(list ?? [])])
        for (const table of viewsOf(plain)) {
          expect(rowsOf(run(table, [{ kind: 'transpose', name: 'column' }]))).toEqual(expected)
        }
      }),
      { seed: 13, numRuns: 10 },
    ))
})

test.each([
  ['unpackJson', ['{"a/b":1,"1":"x","o":{"0":true}}', '["y",[1, 2],{"k":null}]', '{"o":[5]}']],
  ['unpackJson', ['{"d":"2024-03-01T10:00:00+02:00","":{}}', '[1,]', '5', 'null', ' ', null]],
  ['splitRows', ['["a",null,{"k": 1}]', '[]', 'n/a', '{"a":1}', '[1,]', '', null]],
  ['splitRows', ['["2024-01-01"]', '["2024-01-02","2024-01-03"]']],
])('the SQL of %s gives the same table for %j', async (kind, texts) => {
  const table = column('j', 'text', texts)
  const step = { id: 'a', enabled: true, kind, column: 'j' }
  await duck.load('t', plainOf(table))
  const dialect = { ...DUCKDB, source: () => ({ select: 'SELECT rowid AS _row, * FROM t' }) }
  const pipeline = { source: { table }, stages: [{ step, number: 1 }] }
  const { text } = pipelineToSql(pipeline, executions[0], dialect)
  expect(await duck.rows(text)).toEqual(rowsOf(run(table, [step])))
})

describe('unpivoting columns that differ', () => {
  const table = tableOf({
    names: ['n', 't', 'blank', 'day', 'time'],
    types: ['number', 'text', 'text', 'date', 'date'],
    rows: [[1.5, 'x', null, Date.UTC(2024, 0, 2), Date.UTC(2024, 0, 2, 3)]],
  })
  const valuesOf = (result) => rowsOf(result).map((row) => row.at(-1))

  test('a mixture becomes text, with a warning', () => {
    const onWarning = vi.fn()
    const result = run(table, [{ ...UNPIVOT, columns: ['n', 't', 'day'] }], { onWarning })
    expect(valuesOf(result)).toEqual(['1.5', 'x', '2024-01-02'])
    expect(onWarning.mock.calls).toEqual([
      ['Column "n" is number and "t" is text, so all the values became text.', 'step'],
    ])
  })

  test('a column without values takes the type of the others', () => {
    expect(valuesOf(run(table, [{ ...UNPIVOT, columns: ['blank', 'n'] }]))).toEqual([null, 1.5])
  })

  test('a plain day stays that day beside local times', () => {
    const zone = 'America/New_York'
    const result = run(table, [
      { kind: 'setZone', columns: ['time'], zone },
      { ...UNPIVOT, columns: ['day', 'time'] },
    ])
    expect(result.vectors.at(-1).zone).toBe(zone)
    expect(valuesOf(result)).toEqual([Date.UTC(2024, 0, 2, 5), Date.UTC(2024, 0, 2, 3)])
  })

  test('a unit stays only if all the columns have it', () => {
    const plain = column('a', 'number', [1]).vectors[0]
    const unit = { prefix: '$', suffix: '' }
    const vectors = [{ ...plain, unit }, { ...plain, unit }, plain]
    const unitOf = (columns) =>
      run({ names: ['a', 'b', 'c'], vectors, rowCount: 1 }, [{ ...UNPIVOT, columns }]).vectors.at(
        -1,
      ).unit
    expect([unitOf(['a', 'b']), unitOf(['a', 'c'])]).toEqual([unit, undefined])
  })
})

describe('an edit after rows were multiplied', () => {
  const table = tableOf({
    names: ['id', 'a', 'b', 'tags'],
    types: ['number', 'number', 'number', 'text'],
    rows: [
      [1, 5, 5, 'x,x'],
      [2, 5, 5, 'x,x,x'],
    ],
  })
  const BACKWARDS = { kind: 'sort', keys: [{ column: 'id', descending: true }] }
  const editOf = (step, row, name, value) => {
    const origin = rowOriginSchema.parse(originOf(run(table, [step]), row))
    return { kind: 'editCell', row, origin, column: name, value }
  }
  const lastOf = (steps) => rowsOf(run(table, steps)).map((row) => row.at(-1))

  test('stays with its row and its old column, or fails once that is left out', () => {
    const edit = editOf({ ...UNPIVOT, columns: ['a', 'b'] }, 1, 'value', 9)
    expect(lastOf([{ ...UNPIVOT, columns: ['a', 'b'] }, edit])).toEqual([5, 9, 5, 5])
    expect(lastOf([BACKWARDS, { ...UNPIVOT, columns: ['b', 'a'] }, edit])).toEqual([5, 5, 9, 5])
    expect(() => lastOf([{ ...UNPIVOT, columns: ['a'] }, edit])).toThrow('cannot be told')
  })

  test('stays with its piece among equal ones', () => {
    const split = { kind: 'splitRows', column: 'tags', separator: ',' }
    const edit = editOf(split, 3, 'tags', 'y')
    expect(lastOf([BACKWARDS, split, edit])).toEqual(['x', 'y', 'x', 'x', 'x'])
  })
})

test('a result that is too large is refused with its size', () => {
  const [vector] = column('a', 'text', [','.repeat(49_999)]).vectors
  const long = { ...vector, length: 100_000, rows: allocate(Int32Array, 100_000) }
  const names = Array.from({ length: 1000 }, (_, index) => `c${index}`)
  const table = { names, vectors: names.map(() => long), rowCount: long.length }
  const split = { kind: 'splitRows', column: 'c0', separator: ',' }
  expect(() => run(table, [split], { execution: executions[0] })).toThrow(
    'would give 5,000,000,000 rows',
  )
  expect(() => run(table, [{ kind: 'transpose', name: 'x' }])).toThrow('At most 2,000 rows')
  releaseMemory()
  vi.stubEnv('OCTOPUS_MEMORY_MB', String(memoryInUse() / 2 ** 20 + 200))
  expect(() => run(table, [{ ...UNPIVOT, columns: names }])).toThrow('would give 100,000,000 rows')
})
