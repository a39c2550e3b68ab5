import { expect, test } from 'vitest'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { stepTasks } from '../../src-engine/queries/step-tasks.ts'
import { executions, plainOf, rowsOf, tableOf } from '../support/tables.js'

const at = (iso) => Date.parse(`${iso}Z`)
const trips = tableOf({
  names: ['id', 'zone', 'fare', 'when', 'note'],
  types: ['number', 'text', 'number', 'date', 'text'],
  rows: [
    [1, 'Soho', 0.3, at('2024-01-31T09:15'), '1,5'],
    [2, 'JFK', 52, at('2024-02-01T09:45'), 'n/a'],
    [3, null, null, null, ' '],
    [4, 'soho east', -0.05, at('2024-02-04T23:00'), '2'],
    [5, 'Soho', 0.39, at('2024-02-05T00:00'), null],
  ],
})
const zones = tableOf({
  names: ['name', 'fare'],
  types: ['text', 'number'],
  rows: [
    ['Soho', 1],
    ['Bronx', 2],
  ],
})

function run(kind, fields) {
  const [step] = stepsSchema.parse([{ id: 'id', enabled: true, kind, ...fields }])
  return applyStep(trips, step, { execution: executions[1], other: () => zones })
}

const idsWhere = (match, ...conditions) =>
  rowsOf(run('filter', { match, conditions })).map(([id]) => id)

// prettier-ignore
test.each([
  [{ operator: 'equals', column: 'zone', value: 'Soho' }, [1, 5]],
  [{ operator: 'notEquals', column: 'zone', value: 'Soho' }, [2, 3, 4]],
  [{ operator: 'less', column: 'fare', value: 0.3 }, [4]],
  [{ operator: 'lessOrEqual', column: 'fare', value: 0.3 }, [1, 4]],
  [{ operator: 'greater', column: 'when', value: at('2024-02-04T23:00') }, [5]],
  [{ operator: 'greaterOrEqual', column: 'when', value: '2024-02-04' }, [4, 5]],
  [{ operator: 'between', column: 'fare', from: 0.3, to: 52 }, [1, 2, 5]],
  [{ operator: 'between', column: 'fare', from: 0.3, to: 52, excludeEnd: true }, [1, 5]],
  [{ operator: 'contains', column: 'zone', value: 'SO' }, [1, 4, 5]],
  [{ operator: 'contains', column: 'fare', value: '.3' }, [1, 5]],
  [{ operator: 'notContains', column: 'zone', value: 'So', matchCase: true }, [2, 3, 4]],
  [{ operator: 'startsWith', column: 'zone', value: 'j' }, [2]],
  [{ operator: 'endsWith', column: 'zone', value: 'ho' }, [1, 5]],
  [{ operator: 'matches', column: 'zone', value: '^s.* ' }, [4]],
  [{ operator: 'in', column: 'zone', values: ['JFK', null] }, [2, 3]],
  [{ operator: 'in', column: 'zone', values: [] }, []],
  [{ operator: 'in', column: 'zone', values: [null] }, [3]],
  [{ operator: 'notIn', column: 'zone', values: ['Soho'] }, [2, 3, 4]],
  [{ operator: 'notIn', column: 'zone', values: ['Soho', null] }, [2, 4]],
  [{ operator: 'notIn', column: 'zone', values: [null] }, [1, 2, 4, 5]],
  [{ operator: 'notIn', column: 'zone', values: [] }, [1, 2, 3, 4, 5]],
  [{ operator: 'missing', column: 'note' }, [5]],
  [{ operator: 'present', column: 'fare' }, [1, 2, 4, 5]],
])('filter %j', (condition, ids) => expect(idsWhere('all', condition)).toEqual(ids))

test('conditions are combined whole, and a formula cannot reach outside its own', () => {
  const conditions = [
    { operator: 'formula', formula: 'id = 1 or id = 2' },
    { operator: 'notEquals', column: 'zone', value: 'Soho' },
  ]
  expect(idsWhere('all', ...conditions)).toEqual([2])
  expect(idsWhere('any', ...conditions)).toEqual([1, 2, 3, 4])
  expect(() =>
    idsWhere('all', conditions[1], { operator: 'formula', formula: 'true) or (true' }),
  ).toThrow(expect.objectContaining({ code: 'formula', span: [4, 5] }))
})

// prettier-ignore
test.each([
  [{ column: 'when', part: 'year' }, 'when_year', [[2024, 4], [null, 1]]],
  [{ column: 'when', part: 'month' }, 'when_month', [[at('2024-01-01T00:00'), 1], [at('2024-02-01T00:00'), 3], [null, 1]]],
  [{ column: 'when', part: 'weekday' }, 'when_weekday', [[3, 1], [4, 1], [null, 1], [7, 1], [1, 1]]],
  [{ column: 'when', part: 'hour', name: 'id' }, 'id', [[9, 2], [null, 1], [23, 1], [0, 1]]],
  [{ column: 'fare', binWidth: 0.1 }, 'fare_bin', [[0.3, 2], [52, 1], [null, 1], [-0.1, 1]]],
])('group by %j, and back to the rows of each group', (key, name, rows) => {
  const grouped = plainOf(run('group', { keys: [key], aggregates: [{ op: 'size' }] }))
  expect(grouped).toMatchObject({ names: [name, 'rows'], rows })
  for (const [value, size] of rows) expect(idsWhere('all', { operator: 'inGroup', key, value })).toHaveLength(size)
})

// prettier-ignore
test.each([
  ['group', { keys: [{ column: 'id', binWidth: 3, name: 'id' }], aggregates: [{ op: 'sum', column: 'id' }] }, { id: [0, 3], id_sum: [3, 12] }],
  ['pivot', { keys: [{ column: 'id', binWidth: 3 }], across: { column: 'when', part: 'year' }, aggregate: { op: 'size' } }, { id_bin: [0, 3], 2024: [2, 2], '(missing)': [0, 1] }],
  ['sample', { method: 'last', count: 2 }, { id: [4, 5] }],
  ['removeDuplicates', { columns: ['zone'] }, { id: [1, 2, 3, 4] }],
  ['dropMissing', { columns: [], match: 'any' }, { id: [1, 2, 4] }],
  ['dropOutliers', { columns: ['fare'], fence: 1.5 }, { id: [1, 3, 4, 5] }],
  ['rename', { columns: [{ from: 'id', to: 'zone' }, { from: 'zone', to: 'id' }] }, { zone: [1, 2, 3, 4, 5] }],
  ['split', { column: 'zone', separator: ' ', names: ['a', 'b'] }, { a: ['Soho', 'JFK', null, 'soho', 'Soho'], b: [null, null, null, 'east', null] }],
  ['bin', { column: 'id', name: 'b', bins: { method: 'equalWidth', count: 2 } }, { id: [1, 2, 3, 4, 5], b: [0, 0, 1, 1, 1] }],
  ['encode', { column: 'zone', method: 'label', name: 'z' }, { z: [0, 1, null, 2, 0] }],
  ['encode', { column: 'zone', method: 'oneHot', name: 'is' }, { is_Soho: [1, 0, 0, 0, 1] }],
  ['cumulativeSum', { column: 'id', name: 'total' }, { total: [1, 3, 6, 10, 15] }],
  ['changeType', { column: 'note', type: 'number', decimal: ',', onFailure: 'missing' }, { note: [1.5, null, null, 2, null] }],
  ['changeType', { column: 'when', type: 'text', format: '%d/%m', onFailure: 'fail' }, { when: ['31/01', '01/02', null, '04/02', '05/02'] }],
  ['fillMissing', { columns: ['fare'], fill: { method: 'next' } }, { fare: [0.3, 52, -0.05, -0.05, 0.39] }],
  ['replace', { columns: [], mode: 'part', find: 'SO', replacement: '\\1$&' }, { zone: ['\\1$&ho', 'JFK', null, '\\1$&ho east', '\\1$&ho'] }],
  ['replace', { columns: ['zone'], mode: 'regex', find: '^(.)o', replacement: '\\1\\1', matchCase: true }, { zone: ['SSho', 'JFK', null, 'ssho east', 'SSho'] }],
  ['replace', { columns: ['note'], mode: 'whole', find: 'N/A', replacement: null }, { note: ['1,5', null, ' ', '2', null] }],
  ['replace', { columns: ['id'], mode: 'whole', find: 2, replacement: 0 }, { id: [1, 0, 3, 4, 5] }],
  ['editCell', { row: 2, column: 'zone', value: 'New', previous: null }, { zone: ['Soho', 'JFK', 'New', 'soho east', 'Soho'] }],
  ['normalize', { columns: ['id'], method: 'range' }, { id: [0, 0.25, 0.5, 0.75, 1] }],
  ['clip', { columns: ['fare'], min: 0 }, { fare: [0.3, 52, null, 0, 0.39] }],
  ['append', { other: 'zones' }, { fare: [0.3, 52, null, -0.05, 0.39, 1, 2] }],
  ['join', { other: 'zones', how: 'left', keys: [{ left: 'zone', right: 'name' }] }, { fare_2: [1, null, null, null, 1] }],
])('%s %j', (kind, fields, columns) => {
  const { names, rows } = plainOf(run(kind, fields))
  expect(Object.fromEntries(names.map((name, index) => [name, rows.map((row) => row[index])]))).toMatchObject(columns)
})

test('the pieces of a split follow their column', () => {
  expect(run('split', { column: 'zone', separator: ' ', names: ['a'] }).names).toEqual([
    'id',
    'zone',
    'a',
    'fare',
    'when',
    'note',
  ])
})

// prettier-ignore
test.each([
  ['sort', { keys: [{ column: 'gone', descending: true }] }, 'There is no column "gone"'],
  ['filter', { match: 'all', conditions: [{ operator: 'less', column: 'zone', value: 5 }] }, 'The value 5 does not fit column "zone", which is text'],
  ['filter', { match: 'all', conditions: [{ operator: 'less', column: 'when', value: '1/2/2024' }] }, 'does not fit column "when"'],
  ['filter', { match: 'all', conditions: [{ operator: 'matches', column: 'zone', value: '(' }] }, 'not a valid regular expression'],
  ['group', { keys: [{ column: 'zone', part: 'year' }], aggregates: [] }, 'is text, but this needs date'],
  ['group', { keys: [], aggregates: [{ op: 'sum' }] }, 'Choose a column for sum'],
  ['rename', { columns: [{ from: 'id', to: 'zone' }] }, 'Two columns would be called "zone"'],
  ['split', { column: 'zone', separator: ' ', names: ['fare'] }, 'Two columns would be called "fare"'],
  ['dropColumns', { columns: trips.names }, 'every column'],
  ['changeType', { column: 'note', type: 'number', onFailure: 'fail' }, '2 values of column "note" cannot become number, such as "1,5"'],
  ['changeType', { column: 'when', type: 'boolean', onFailure: 'missing' }, 'is date, which cannot become boolean'],
  ['editCell', { row: 5, column: 'id', value: 1 }, 'There is no row 6'],
  ['editCell', { row: 0, column: 'zone', value: 'x', previous: 'JFK' }, "held 'JFK' when it was edited, and now holds 'Soho'"],
  ['normalize', { columns: ['zone'], method: 'range' }, 'is text, but this needs number'],
])('%s %j says why it does not fit', (kind, fields, message) => {
  expect(() => run(kind, fields)).toThrow(expect.objectContaining({ name: 'OctopusError', message: expect.stringContaining(message) }))
})

test('editors learn what a step would do before it is applied', () => {
  const [execution] = executions
  const conversion = { column: 'note', type: 'number' }
  expect(stepTasks.previewChangeType({ conversion, table: trips }, execution)).toEqual({
    count: 2,
    examples: ['1,5', 'n/a'],
    columns: ['note'],
  })
  const spec = { how: 'outer', keys: [{ left: 'zone', right: 'name' }] }
  expect(stepTasks.previewJoin({ left: trips, right: zones, spec }, execution)).toEqual({
    leftMatched: 2,
    leftUnmatched: 3,
    rightMatched: 1,
    rightUnmatched: 1,
    rowCount: 6,
    columns: [...trips.names, 'fare_2'],
  })
  const schema = [{ name: 'fare', type: 'number' }]
  expect(stepTasks.checkFormula({ formula: 'fare > 1', schema })).toEqual({ type: 'boolean' })
  expect(stepTasks.checkFormula({ formula: '1 + fore', schema }).error.span).toEqual([4, 8])
})
