import { expect, test } from 'vitest'
import { createRingBuffer, ObjectRing, RingBuffer } from '../../../src-engine/threads/index.ts'

test('a ring works over a plain buffer', async () => {
  const ring = createRingBuffer(3, Int16Array, ArrayBuffer)
  const other = new RingBuffer(ring.getBuffer(), Int16Array)
  expect(ring.buffer).toBeInstanceOf(ArrayBuffer)
  const arrival = other.waitToReadAsync()
  expect(ring.push(Int16Array.of(1, 2, 3, 4))).toBe(3)
  expect(await arrival).toBe(true)
  expect(other.shift(2)).toEqual(Int16Array.of(1, 2))
  expect([ring.getCapacity(), ring.getAvailableSize(), ring.getOccupiedSize()]).toEqual([3, 2, 1])
  ring.push(Int16Array.of(5))
  expect(other.shiftAndCopy(new Int16Array(9))).toEqual(Int16Array.of(3, 5))
  expect(() => other.waitToRead()).toThrow('Only a shared buffer')
  expect(() => new RingBuffer(new ArrayBuffer(8), Int16Array)).toThrow(TypeError)
})

test('a ring of objects makes each once, and resets those that come round again', () => {
  const ring = new ObjectRing(
    2,
    (index) => ({ index, uses: [] }),
    (item) => item.uses.push('reset'),
  )
  for (const use of 'abc') ring.claim().uses.push(use)
  expect([ring.peek(0), ring.peek(3)]).toEqual([
    { index: 0, uses: ['a', 'reset', 'c'] },
    { index: 1, uses: ['b'] },
  ])
  expect([ring.getPosition(), ring.getIndex(), ring.getRingSize()]).toEqual([3, 1, 2])
  expect(() => new ObjectRing(3, Object)).toThrow('power of two')
})
