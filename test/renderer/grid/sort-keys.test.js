import { expect, test } from 'vitest'
import { cycleSort } from '../../../src-renderer/grid/sort-keys.ts'

const up = (column) => ({ column, descending: false })
const down = (column) => ({ column, descending: true })

test('a click goes ascending, descending, unsorted, and drops other keys', () => {
  expect(cycleSort([up('b')], 'a', false)).toEqual([up('a')])
  expect(cycleSort([up('b'), up('a')], 'a', false)).toEqual([down('a')])
  expect(cycleSort([down('a')], 'a', false)).toEqual([])
})

test('with Shift a key is added last, and changes in its place', () => {
  expect(cycleSort([down('b')], 'a', true)).toEqual([down('b'), up('a')])
  expect(cycleSort([up('a'), up('b')], 'a', true)).toEqual([down('a'), up('b')])
  expect(cycleSort([down('a'), up('b')], 'a', true)).toEqual([up('b')])
})
