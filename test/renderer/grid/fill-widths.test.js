import { expect, test } from 'vitest'
import { fillWidths } from '../../../src-renderer/grid/fill-widths.ts'

const KEY = { fitted: 200, least: 100 }
const FIGURE = { fitted: 90 }

test.each([
  ['figures share the spare room', [KEY, FIGURE, FIGURE], 441, [200, 120, 120]],
  ['a figure stops growing', [KEY, FIGURE], 2000, [200, 480]],
  ['keys alone stay as they are', [KEY, KEY], 900, [200, 200]],
  ['keys give up what is lacking', [KEY, FIGURE, FIGURE], 340, [160, 90, 90]],
  ['each key in proportion', [KEY, { fitted: 150, least: 100 }, FIGURE], 410, [180, 140, 90]],
  ['but no more than they can spare', [KEY, FIGURE, FIGURE], 100, [100, 90, 90]],
  ['figures never shrink', [FIGURE, FIGURE], 100, [90, 90]],
])('%s', (_, columns, room, widths) => {
  expect(fillWidths(columns, room)).toEqual(widths)
})
