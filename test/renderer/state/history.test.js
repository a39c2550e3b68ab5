import { expect, test } from 'vitest'
import { record, startHistory, stepBack, stepForward } from '../../../src-renderer/state/history.ts'

test('undo and redo walk the changes, and stop at the ends', () => {
  const history = ['b', 'c'].reduce(record, startHistory('a'))
  const first = stepBack(stepBack(stepBack(history)))
  expect(first).toEqual({ past: [], present: 'a', future: ['b', 'c'] })
  expect(stepForward(stepForward(stepForward(first)))).toEqual(history)
})

test('a change after an undo drops what could be redone', () => {
  expect(record(stepBack(record(startHistory('a'), 'b')), 'c')).toEqual({
    past: ['a'],
    present: 'c',
    future: [],
  })
})
