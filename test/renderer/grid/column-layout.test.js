import { expect, test } from 'vitest'
import {
  NATURAL_LAYOUT,
  withMark,
  withMove,
  withWidth,
} from '../../../src-renderer/grid/column-layout.ts'

const NAMES = ['a', '__proto__', 'c', 'd']

test('a moved column takes its target’s place, from either side', () => {
  expect(withMove(NATURAL_LAYOUT, NAMES, 'a', 'c').order).toEqual(['__proto__', 'c', 'a', 'd'])
  expect(withMove(NATURAL_LAYOUT, NAMES, 'd', '__proto__').order).toEqual([
    'a',
    'd',
    '__proto__',
    'c',
  ])
})

test('moving among pinned columns pins, and moving out unpins', () => {
  const pinned = withMove(withMark(NATURAL_LAYOUT, 'pinned', 'c', true), NAMES, 'd', 'c')
  expect(pinned.pinned).toEqual(['d', 'c'])
  expect(withMove(pinned, NAMES, 'c', 'a')).toMatchObject({
    pinned: ['d'],
    order: ['c', 'a', '__proto__', 'd'],
  })
})

test('a width replaces the one before, and can be taken back', () => {
  const sized = withWidth(withWidth(NATURAL_LAYOUT, '__proto__', 90), '__proto__', 120)
  expect(sized.widths).toEqual([['__proto__', 120]])
  expect(withWidth(sized, '__proto__')).toEqual(NATURAL_LAYOUT)
})
