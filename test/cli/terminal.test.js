import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { printable, withProgress } from '../../src-main/cli/terminal.ts'

beforeEach(() => {
  vi.useFakeTimers()
  vi.stubEnv('TERM', 'xterm')
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

/** What is written while work reports each share after `milliseconds`. */
async function drawn(terminal, milliseconds) {
  const writes = []
  const work = (onProgress) => {
    for (const share of [0.5, 1]) {
      vi.advanceTimersByTime(milliseconds)
      onProgress?.(share)
    }
  }
  await withProgress('Reading', work, { ...terminal, write: (text) => writes.push(text) })
  return writes
}

test('a bar fits the terminal, and is cleared at the end', async () => {
  expect(await drawn({ isTTY: true, columns: 31 }, 1000)).toEqual([
    `\r\x1b[KReading  50% ${'█'.repeat(15)}░░`,
    `\r\x1b[KReading 100% ${'█'.repeat(17)}`,
    '\r\x1b[K',
  ])
})

test('there is no bar for quick work, or without a terminal', async () => {
  expect(await drawn({ isTTY: true }, 10)).toEqual([])
  expect(await drawn({ isTTY: false }, 1000)).toEqual([])
})

test('control characters are spelled out', () => {
  expect(printable('é\x1b[2J\r\x9b')).toBe('é\\u001b[2J\\r\\u009b')
})
