import { expect, test } from 'vitest'
import { withEdits } from '../../../../src-renderer/features/edit/edit-run.ts'
import { fillRange } from '../../../../src-renderer/features/edit/fill-range.ts'
import { pastedCells } from '../../../../src-renderer/features/edit/pasted-cells.ts'
import { readTyped } from '../../../../src-renderer/features/edit/read-typed.ts'

test.each([
  [
    'a\tb\r\n1\t\r\n',
    [
      ['a', 'b'],
      ['1', ''],
    ],
  ],
  ['"two\nlines"\t"say ""x"""', [['two\nlines', 'say "x"']]],
  ['"a" b\t5" nail\n\nz', [['"a" b', '5" nail'], [''], ['z']]],
  ['\n', [['']]],
])('pasted %j', (text, rows) => expect(pastedCells(text)).toEqual(rows))

test.each([
  ['number', ' 1,200.5 ', 1200.5],
  ['number', '', null],
  ['text', ' 007', ' 007'],
  ['boolean', 'No', false],
  ['date', '15 Mar 2024 9am', '2024-03-15 09:00'],
  ['date', '2024-11-03 01:30:00 -05:00', '2024-11-03 01:30:00-05:00'],
])('a %s is typed as %j', (type, text, value) => {
  expect(readTyped(text, { name: 'x', type })).toEqual({ value })
})

test.each([
  ['number', '1,5', 'It holds numbers'],
  ['number', '9007199254740993', 'so many digits'],
  ['boolean', 'maybe', 'true or false'],
  ['date', '2023-02-29', 'There is no day 29'],
  ['date', '03/04/2024', 'This could be'],
  ['date', '2024', 'Give a day'],
])('a %s is not %j', (type, text, words) => {
  expect(readTyped(text, { name: 'x', type }).problem).toContain(words)
})

test('a paste repeats over a selection, and is refused whole', () => {
  const columns = [
    { name: 'a', type: 'text' },
    { name: 'b', type: 'number' },
  ]
  const fill = (texts, top, bottom, left, right) =>
    fillRange(texts, {
      selected: { top, bottom, left, right },
      rowCount: 4,
      columns,
      read: readTyped,
    })
  const values = ({ rows }) => rows.map((cells) => cells.map(({ value }) => value))
  expect(values(fill([['1'], ['2']], 0, 4, 0, 2))).toEqual([
    ['1', 1],
    ['2', 2],
    ['1', 1],
    ['2', 2],
  ])
  expect(values(fill([['x', '1'], ['y']], 1, 2, 0, 1))).toEqual([['x', 1], ['y']])
  expect(fill([['1'], ['2']], 3, 4, 0, 1)).toContain('room for 1 row')
  expect(fill([['1', '2']], 0, 1, 1, 2)).toContain('room for 1 column')
  expect(fill([['1'], ['x']], 0, 1, 1, 2)).toContain('Row 2: “x” does not fit b')
})

test('a cell that is edited again is stored once', () => {
  const edit = (row, column, value) => ({
    origin: [{ table: 0, row, check: 'c' }],
    cells: [{ column, value }],
  })
  const rows = withEdits([edit(0, 'a', 1), edit(1, 'a', 2)], [edit(0, 'b', 3), edit(0, 'a', 4)])
  expect(rows.map(({ cells }) => cells.map(({ value }) => value))).toEqual([[2], [4, 3]])
})
