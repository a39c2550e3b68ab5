import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Collector } from '../../src-engine/workspace/collector.ts'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

function scroll(collector, milliseconds) {
  for (let passed = 0; passed < milliseconds; passed += 100) {
    vi.advanceTimersByTime(100)
    collector.postpone()
  }
}

test('collects once for a run of changes, and not without one', () => {
  const collect = vi.fn()
  const collector = new Collector(collect)
  scroll(collector, 1000)
  expect(collect).toHaveBeenCalledTimes(0)
  collector.request()
  vi.advanceTimersByTime(200)
  collector.request()
  vi.advanceTimersByTime(2000)
  expect(collect).toHaveBeenCalledTimes(1)
})

test('waits for a pause in scrolling, but not for ever', () => {
  const collect = vi.fn()
  const collector = new Collector(collect)
  collector.request()
  scroll(collector, 4000)
  expect(collect).toHaveBeenCalledTimes(0)
  scroll(collector, 2000)
  expect(collect).toHaveBeenCalledTimes(1)
})
