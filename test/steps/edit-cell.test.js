import { expect, test } from 'vitest'
import { checkOf } from '../../src-engine/kernels/row-checks.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { originOf, originsOf } from '../../src-engine/steps/parts/row-origin.ts'
import { executions, rowsOf, seededRandom, tableOf } from '../support/tables.js'

const step = (kind, fields) => ({ id: kind, enabled: true, kind, ...fields })
const where = (formula) =>
  step('filter', { match: 'all', conditions: [{ operator: 'formula', formula }] })
const numbers = (names, rows) => tableOf({ names, types: names.map(() => 'number'), rows })
const run = (table, steps, others = {}, execution = executions[0]) =>
  steps.reduce(
    (input, each) => applyStep(input, each, { execution, other: () => others[each.other] }),
    table,
  )
const editOf = (table, row, column, value) =>
  step('editCell', { row, column, value, origin: originOf(table, row) })
const column = (table, name) => rowsOf(table).map((row) => row[table.names.indexOf(name)])

test('an edit stays with its row among equal rows, whatever comes and goes before it', () => {
  const random = seededRandom(11)
  const below = (count) => Math.floor(random() * count)
  const pick = (...choices) => choices[below(choices.length)]
  const chooser = () =>
    pick(
      where(`a ${pick('<', '>=', '!=')} ${below(3)}`),
      step('sort', { keys: [{ column: pick('a', 'key'), descending: pick(true, false) }] }),
      step('sample', { method: pick('first', 'last', 'random'), count: 5 + below(20) }),
      step('dropMissing', { columns: ['key'], match: 'any' }),
      step('addColumn', { name: 'twice', formula: 'a * 2' }),
    )
  const choosers = () => Array.from({ length: below(3) }, chooser)
  const cells = (count) => Array.from({ length: count }, () => [below(3), pick(0, 1, 2, null), 0])
  let applied = 0

  for (let round = 0; round < 400; round++) {
    const [own, more] = [cells(20), cells(8)]
    const lookup = [[0], [1], [1], [7]]
    // The oracle is the same steps on tables whose rows carry a number of their own.
    const numbered = (rows, first) => rows.map((row, index) => [...row, first + index])
    const names = ['a', 'key', 'value']
    const plain = [
      numbers(names, own),
      { more: numbers(names, more), lookup: numbers(['key'], lookup) },
    ]
    const oracle = [
      numbers([...names, 'id'], numbered(own, 0)),
      {
        more: numbers([...names, 'id'], numbered(more, 100)),
        lookup: numbers(['key', 'partner'], numbered(lookup, 0)),
      },
    ]
    const keys = [{ left: 'key', right: 'key' }]
    const join = step('join', {
      other: 'lookup',
      keys,
      how: pick('left', 'inner', 'outer', 'semi'),
    })
    const append = step('append', { other: 'more' })
    const fixed = pick([], [join], [append], [append, join], [join, append])
    const chain = () => [...choosers(), ...fixed.flatMap((each) => [each, ...choosers()])]
    const identities = (steps) => {
      const table = run(oracle[0], steps, oracle[1])
      return column(table, 'id').map((id, row) => `${id} ${column(table, 'partner')[row]}`)
    }
    const [before, after] = [chain(), chain()]
    const shown = run(plain[0], before, plain[1])
    if (shown.rowCount === 0) continue
    const row = below(shown.rowCount)
    const edited = identities(before)[row]
    const edit = editOf(shown, row, 'value', 99)
    const result = run(plain[0], [...after, edit], plain[1], pick(...executions))
    const expected = identities(after).map((identity) => identity === edited)
    expect(
      column(result, 'value').map((value) => value === 99),
      `round ${round}`,
    ).toEqual(expected)
    if (expected.includes(true)) applied++
  }
  expect(applied).toBeGreaterThan(150)
})

test('an edit follows its row through a changed file, or says that it cannot', () => {
  const file = (...rows) => numbers(['day', 'rain'], rows)
  const edit = editOf(file([1, 0], [2, 0], [3, 0]), 1, 'rain', 99)
  expect(column(run(file([0, 0], [1, 0], [2, 0]), [edit]), 'rain')).toEqual([0, 0, 99])
  for (const changed of [
    file([1, 0], [3, 0]),
    file([2, 0], [1, 0], [2, 0]),
    file([1, 0], [2, 5]),
  ]) {
    expect(() => run(changed, [edit])).toThrow('cannot be told')
  }
})

test('an edit does not pass to an equal row, of the same file or of another', () => {
  const file = (...rows) => numbers(['item', 'cost'], rows)
  const [bus, rent] = [
    [1, 3],
    [2, 900],
  ]
  const twin = editOf(file(bus, rent, bus), 2, 'cost', 4)
  expect(column(run(file(bus, rent, bus, bus), [twin]), 'cost')).toEqual([3, 900, 4, 3])
  expect(() => run(file([7, 7], [8, 8], bus, rent, bus), [twin])).toThrow('cannot be told')

  const months = { february: file([3, 1], rent), march: file([4, 1], rent) }
  const [february, march] = Object.keys(months).map((other) => step('append', { other }))
  const january = file(bus, rent)
  const edit = editOf(run(january, [february, march], months), 3, 'cost', 950)
  const costs = (...steps) => column(run(january, [...steps, edit], months), 'cost')
  expect(costs(march, february)).toEqual([3, 900, 1, 900, 1, 950])
  expect(costs(february)).toEqual([3, 900, 1, 950])
  expect(() => costs(march)).toThrow('cannot be told')
  expect(() => costs()).toThrow('cannot be told')
})

test('an edit of a summary follows its group, until the figures change', () => {
  const sales = numbers(
    ['shop', 'amount'],
    [
      [1, 5],
      [2, 7],
      [1, 6],
    ],
  )
  const group = step('group', {
    keys: [{ column: 'shop' }],
    aggregates: [{ op: 'sum', column: 'amount', name: 'total' }],
  })
  const edit = editOf(run(sales, [where('shop = 2'), group]), 0, 'total', 70)
  expect(column(run(sales, [group, edit]), 'total')).toEqual([11, 70])
  const first = editOf(run(sales, [group]), 0, 'total', 0)
  expect(() => run(sales, [where('amount > 5'), group, first])).toThrow('cannot be told')
})

test('an edit reaches every copy that a later join makes of its row', () => {
  const own = numbers(
    ['key', 'value'],
    [
      [1, 0],
      [2, 0],
    ],
  )
  const lookup = numbers(['key'], [[2], [1], [2]])
  const join = step('join', { other: 'lookup', how: 'left', keys: [{ left: 'key', right: 'key' }] })
  const result = run(own, [join, editOf(own, 1, 'value', 9)], { lookup })
  expect(column(result, 'value')).toEqual([0, 9, 9])
})

test('the check of a row is the one that recipes hold, however its columns are stored', () => {
  const names = ['number', 'text', 'date', 'boolean', 'missing']
  const types = ['number', 'text', 'date', 'boolean', 'text']
  const row = [2.5, 'Zoë', 86_400_000, true, null]
  const crowd = Array.from({ length: 3000 }, (_, n) => [
    Math.sqrt(n),
    `t${n}`,
    n * 1e9 + 1,
    false,
    'x',
  ])
  expect(checkOf(tableOf({ names, types, rows: [row] }), 0)).toBe('d0323cf8e04a63f5')
  expect(checkOf(tableOf({ names, types, rows: [...crowd, row] }), 3000)).toBe('d0323cf8e04a63f5')
})

test('thousands of edits in one step find their rows, also in a file whose rows have moved', () => {
  const rows = Array.from({ length: 9000 }, (_, id) => [id, id % 7])
  const table = numbers(['id', 'value'], rows)
  const before = [where('value < 3'), step('sort', { keys: [{ column: 'id', descending: true }] })]
  const shown = run(table, before)
  const ids = column(shown, 'id')
  const edits = step('editCells', {
    rows: originsOf(shown, 0, shown.rowCount).map((origin, row) => ({
      origin,
      cells: [{ column: 'value', value: ids[row] + 0.5 }],
    })),
  })
  const edited = (some) => some.map(([id, value]) => [id, value < 3 ? id + 0.5 : value])
  const moved = [[-1, 5], ...rows].reverse()
  for (const execution of executions.slice(0, 2)) {
    expect(rowsOf(run(table, [edits], {}, execution))).toEqual(edited(rows))
    expect(rowsOf(run(numbers(table.names, moved), [edits], {}, execution))).toEqual(edited(moved))
  }
  expect(column(run(table, [where('id < 4'), edits]), 'value')).toEqual([0.5, 1.5, 2.5, 3])
  expect(() => run(numbers(table.names, rows.slice(2)), [edits])).toThrow(
    '2 of the 3,858 edited rows',
  )
})
