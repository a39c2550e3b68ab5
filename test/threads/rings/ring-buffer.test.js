import fc from 'fast-check'
import { expect, test } from 'vitest'
import { RingBuffer } from '../../../src-engine/threads/index.ts'
import { onThreads, parkThread, range } from '../support.js'

const ringOf = (capacity, type) =>
  new RingBuffer(RingBuffer.getStorageForCapacity(capacity, type), type)

test.each([Uint8Array, Int16Array, Float32Array, Float64Array, BigInt64Array])(
  'behaves like a bounded array: $name',
  (type) => {
    const element = type === BigInt64Array ? BigInt : Number
    const step = fc.tuple(
      fc.constantFrom('push', 'pop', 'peek', 'skip', 'callback'),
      fc.nat(70),
      fc.nat(3),
    )
    const property = fc.property(fc.nat(90), fc.array(step, { size: 'medium' }), (size, steps) => {
      const ring = ringOf(size, type)
      const model = []
      let next = 0
      for (const [action, length, offset] of steps) {
        const array = type.from(range(offset + length + 2), () => element(next++ % 251))
        if (action === 'pop') {
          const count = ring.pop(array, length, offset)
          expect([...array.subarray(offset, offset + count)]).toEqual(model.splice(0, length))
        } else if (action === 'peek') {
          const seen = ring.peek(length, offset).flatMap((view) => [...view])
          expect(seen).toEqual(model.slice(offset, offset + length))
        } else if (action === 'skip') {
          expect(ring.skip(length)).toBe(model.splice(0, length).length)
        } else {
          const given = array.subarray(offset, offset + Math.min(length, size - model.length))
          const fill = (first, second) => {
            first.set(given.subarray(0, first.length))
            second.set(given.subarray(first.length))
          }
          const count =
            action === 'push' ? ring.push(array, length, offset) : ring.writeCallback(length, fill)
          expect(count).toBe(given.length)
          model.push(...given)
        }
        const { length: held } = model
        expect([ring.availableRead(), ring.availableWrite()]).toEqual([held, size - held])
        expect([ring.empty(), ring.full()]).toEqual([held === 0, held === size])
      }
      expect([ring.capacity(), ring.type()]).toEqual([size, type.name])
    })
    fc.assert(property, { seed: 6, numRuns: 25 })
  },
)

test('a callback may write fewer elements than offered, none, but not more', () => {
  const ring = ringOf(4, Uint8Array)
  expect(ring.writeCallbackWithOffset(9, (storage, at) => ((storage[at] = 7), 1))).toBe(1)
  expect(ring.writeCallback(2, () => 0)).toBe(0)
  expect(() => ring.writeCallback(2, () => 3)).toThrow(RangeError)
  expect([ring.available_read(), ring.available_write()]).toEqual([1, 3])
  const out = new Uint8Array(4)
  expect([ring.pop(out), out[0]]).toEqual([1, 7])
})

test.each([false, true])('keeps order between threads over many laps; async: %s', async (async) => {
  const [, faults] = await onThreads(
    2,
    async ({ RingBuffer }, { buffer, async, index }) => {
      const ring = new RingBuffer(buffer, Float64Array)
      const block = new Float64Array(97)
      let faults = 0
      for (let done = 0; done < 200_000;) {
        const length = Math.min(1 + (done % 97), 200_000 - done)
        if (index === 0) {
          for (let at = 0; at < length; at++) block[at] = done + at
          if (async) await ring.waitToWriteAsync()
          else ring.waitToWrite()
          done += ring.push(block, length)
        } else {
          if (async) await ring.waitToReadAsync()
          else ring.waitToRead()
          for (const value of block.subarray(0, ring.pop(block, length))) {
            if (value !== done++) faults++
          }
        }
      }
      return faults
    },
    { buffer: RingBuffer.getStorageForCapacity(1021, Float64Array), async },
  )
  expect(faults).toBe(0)
})

test('a producer killed inside a write leaves none of it', async () => {
  const ring = ringOf(8, Int32Array)
  const producer = await parkThread(({ RingBuffer }, buffer, park) => {
    const ring = new RingBuffer(buffer, Int32Array)
    ring.push(Int32Array.of(1, 2))
    ring.writeCallback(4, (first) => park(first.fill(-1)))
  }, ring.buffer)
  await producer.terminate()
  ring.push(Int32Array.of(3))
  const out = new Int32Array(8)
  expect([...out.subarray(0, ring.pop(out))]).toEqual([1, 2, 3])
  expect(ring.waitToRead(5)).toBe(false)
})
