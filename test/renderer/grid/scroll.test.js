import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  MAX_HEIGHT,
  canvasHeight,
  initialScroll,
  reduceScroll,
  visibleRows,
} from '../../../src-renderer/grid/scroll.ts'

const ROW = 26
const VIEWPORT = 600
const SIZES = [1000, 307_692, 307_693, 7_832_546, 78_000_000, 2 ** 31 - 1]

const start = (rowCount, viewport = VIEWPORT) =>
  reduceScroll(initialScroll(ROW), { type: 'measure', rowCount, viewport })
const barEnd = (scroll) => Math.max(0, canvasHeight(scroll) - scroll.viewport)
const offsetEnd = (scroll) => Math.max(0, scroll.rowCount * ROW - scroll.viewport)
const drag = (scroll, top) => reduceScroll(scroll, { type: 'bar', top })
const reveal = (scroll, row) => reduceScroll(scroll, { type: 'reveal', row })
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 300 })
const showsWhole = (scroll, row) =>
  row * ROW >= scroll.offset && (row + 1) * ROW <= scroll.offset + scroll.viewport

describe.each(SIZES)('%i rows', (rowCount) => {
  const anyRow = fc.integer({ min: 0, max: rowCount - 1 })

  test('the ends of the bar are the first and the last row', () => {
    const bottom = drag(start(rowCount), barEnd(start(rowCount)) - 0.4)
    expect(canvasHeight(bottom)).toBeLessThanOrEqual(MAX_HEIGHT)
    expect(showsWhole(bottom, rowCount - 1)).toBe(true)
    expect(visibleRows(bottom)[1]).toBe(rowCount)
    expect(drag(bottom, 0).offset).toBe(0)
  })

  test('the middle of the bar is the middle row', () => {
    const middle = drag(start(rowCount), barEnd(start(rowCount)) / 2)
    expect(showsWhole(middle, Math.floor(rowCount / 2))).toBe(true)
  })

  test('any row can be revealed, and stays when the element reports its rounded position', () => {
    check(anyRow, anyRow, (first, row) => {
      const scroll = reveal(reveal(start(rowCount), first), row)
      expect(showsWhole(scroll, row)).toBe(true)
      expect(drag(scroll, scroll.bar + 0.4).offset).toBe(scroll.offset)
      expect(reveal(scroll, row).offset).toBe(scroll.offset)
    })
  })

  test('the wheel moves by exactly its distance', () => {
    check(anyRow, fc.integer({ min: -50_000, max: 50_000 }), (row, pixels) => {
      const before = reveal(start(rowCount), row)
      const expected = Math.max(0, Math.min(offsetEnd(before), before.offset + pixels))
      expect(reduceScroll(before, { type: 'step', pixels }).offset).toBe(expected)
    })
  })

  test.each([-1, 1])(
    'paging by the bar in direction %i reaches the end and skips no row',
    (sign) => {
      let scroll = reveal(start(rowCount), sign < 0 ? 900 : rowCount - 900)
      const goal = sign < 0 ? 0 : offsetEnd(scroll)
      for (let page = 0; page < 100 && scroll.offset !== goal; page++) {
        const next = drag(scroll, Math.max(0, Math.min(barEnd(scroll), scroll.bar + sign * 525)))
        expect(Math.abs(next.offset - scroll.offset)).toBeLessThanOrEqual(525)
        scroll = next
      }
      expect(scroll.offset).toBe(goal)
    },
  )

  test('a drag of the thumb and then the wheel reach any row', () => {
    check(anyRow, (row) => {
      const near = drag(start(rowCount), (barEnd(start(rowCount)) * row) / rowCount)
      const scroll = reduceScroll(near, { type: 'step', pixels: row * ROW - near.offset })
      expect(Math.abs(near.offset / ROW - row)).toBeLessThan(rowCount / 500 + 30)
      expect(showsWhole(scroll, row)).toBe(true)
    })
  })
})

test('after any actions the position is in range, and at rest the bar ends where the rows do', () => {
  const action = fc.oneof(
    fc.record({
      type: fc.constant('measure'),
      rowCount: fc.constantFrom(0, 1, 23, ...SIZES),
      viewport: fc.integer({ min: 0, max: 2200 }),
    }),
    fc.record({ type: fc.constant('bar'), top: fc.integer({ min: -10, max: MAX_HEIGHT }) }),
    fc.record({ type: fc.constant('bar'), top: fc.integer({ min: 0, max: 9000 }) }),
    fc.record({ type: fc.constant('step'), pixels: fc.integer({ min: -9000, max: 9000 }) }),
    fc.record({ type: fc.constant('reveal'), row: fc.nat() }),
  )
  check(fc.array(action, { maxLength: 30 }), (actions) => {
    const moved = actions.reduce(reduceScroll, start(78_000_000))
    const scroll = reduceScroll(moved, { type: 'settle' })
    expect(scroll.offset).toBe(moved.offset)
    expect(scroll.offset).toBeGreaterThanOrEqual(0)
    expect(scroll.offset).toBeLessThanOrEqual(offsetEnd(scroll))
    expect(scroll.bar === 0).toBe(scroll.offset === 0)
    expect(scroll.bar === barEnd(scroll)).toBe(scroll.offset === offsetEnd(scroll))
  })
})

test('a table that shrinks under the viewport shows its last rows', () => {
  const bottom = reveal(start(78_000_000), 77_999_999)
  const shrunk = reduceScroll(bottom, { type: 'measure', rowCount: 10, viewport: VIEWPORT })
  expect(visibleRows(shrunk)).toEqual([0, 10])
})
