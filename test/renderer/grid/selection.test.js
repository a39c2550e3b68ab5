import { expect, test } from 'vitest'
import {
  FIRST_CELL,
  HEADER_ROW,
  cellCount,
  rangeOf,
  selectByKey,
  selectCell,
} from '../../../src-renderer/grid/selection.ts'

const SIZE = { rows: 78_000_000, columns: 4 }
const SHOWN = [3, 0, 1, 2]

function press(keys, from = FIRST_CELL, size = SIZE) {
  return keys.reduce((selection, chord) => {
    const event = {
      key: chord.split('+').at(-1),
      ctrlKey: chord.includes('Ctrl'),
      shiftKey: chord.includes('Shift'),
    }
    return selectByKey(selection, event, size, 20)
  }, from)
}

test.each([
  [['Ctrl+End'], 77_999_999, 3],
  [['Ctrl+End', 'ArrowDown', 'ArrowRight', 'PageDown'], 77_999_999, 3],
  [['Ctrl+End', 'PageUp', 'Home'], 77_999_979, 0],
  [['Ctrl+End', 'Ctrl+Home'], 0, 0],
  [['ArrowRight', 'Ctrl+ArrowDown'], 77_999_999, 1],
  [['ArrowDown', 'PageUp'], 0, 0],
  [['ArrowUp', 'ArrowUp', 'End'], HEADER_ROW, 3],
])('%j moves to row %i, column %i', (keys, row, column) => {
  expect(press(keys)).toEqual(selectCell({ row, column }))
})

test('Shift extends from the anchor, in the order of the screen', () => {
  const selection = press(['PageDown', 'ArrowRight', 'Shift+ArrowUp', 'Shift+Home'])
  expect(rangeOf(selection, SIZE.rows, SHOWN)).toEqual({ from: 19, to: 21, columns: [3, 0] })
})

test('whole columns, whole rows and everything can be selected without moving', () => {
  const ranges = ['Ctrl+ ', 'Shift+ ', 'Ctrl+a'].map((chord) =>
    rangeOf(press(['ArrowDown', chord]), SIZE.rows, SHOWN),
  )
  expect(ranges).toEqual([
    { from: 0, to: SIZE.rows, columns: [3] },
    { from: 1, to: 2, columns: SHOWN },
    { from: 0, to: SIZE.rows, columns: SHOWN },
  ])
})

test('a header, an empty table and a table without columns select no cell', () => {
  const ranges = [
    rangeOf(press(['ArrowUp']), SIZE.rows, SHOWN),
    rangeOf(FIRST_CELL, 0, SHOWN),
    rangeOf(FIRST_CELL, 5, []),
  ]
  expect(ranges.map(cellCount)).toEqual([0, 0, 0])
})

test('other keys are left alone', () => {
  expect(press(['Tab'])).toBeUndefined()
})
