import { expect, test } from 'vitest'
import { SlotRing } from '../../../src-engine/threads/index.ts'
import { onThreads, range } from '../support.js'

test('wraps round its slots, also when the position overflows', () => {
  const ring = new SlotRing(4, 3)
  ring.advance(0, 2 ** 32 - 2)
  for (const value of range(5)) ring.claim().setInt8(2, value)
  expect(range(4).map((index) => ring.peek(index).getInt8(2))).toEqual([2, 3, 4, 1])
  expect([ring.getPosition(), ring.getIndex(), ring.getRingSize()]).toEqual([3, 3, 4])
  expect(() => ring.peek(0).getInt32(0)).toThrow(RangeError)
  expect(() => new SlotRing(6, 8)).toThrow(/power of two/)
})

test('gives no two threads the same slot', async () => {
  const ring = new SlotRing(2 ** 17, 1)
  await onThreads(
    4,
    ({ SlotRing }, { buffer }) => {
      const ring = SlotRing.attach(buffer)
      for (let n = 0; n < 2 ** 15; n++) ring.claim().setInt8(0, 1)
    },
    { buffer: ring.buffer },
  )
  expect(ring.getPosition()).toBe(2 ** 17)
  expect(range(2 ** 17).filter((index) => ring.peek(index).getInt8(0) !== 1)).toEqual([])
})
