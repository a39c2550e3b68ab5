import { expect, test } from 'vitest'
import { RowCache } from '../../../src-renderer/grid/row-cache.ts'

const ROWS = 78_000_001
const open = new AbortController().signal
const ignore = () => {}

function setUp() {
  const asked = []
  const fetch = async (range, signal) => {
    asked.push(range)
    await Promise.resolve()
    signal.throwIfAborted()
    const { from, to, columns } = range
    return {
      from,
      columns: columns.map((column) =>
        Array.from({ length: to - from }, (_, row) => `${from + row}:${column}`),
      ),
    }
  }
  return { asked, cache: new RowCache(fetch, ROWS) }
}

test('reading never fetches, and what was fetched is not asked for again', async () => {
  const { asked, cache } = setUp()
  expect(cache.read(100, 3)).toBeUndefined()
  await cache.want({ from: 100, to: 130, columns: [3, 1] }, open, ignore)
  await cache.want({ from: 101, to: 131, columns: [1, 3, 1999] }, open, ignore)
  expect([cache.read(100, 3), cache.read(130, 1999)]).toEqual(['100:3', '130:1999'])
  expect(asked.map(({ columns }) => columns)).toEqual([[3, 1], [1999]])
})

test('the last row is fetched without asking past the end', async () => {
  const { asked, cache } = setUp()
  await cache.want({ from: ROWS - 20, to: ROWS, columns: [0] }, open, ignore)
  expect(cache.read(ROWS - 1, 0)).toBe(`${ROWS - 1}:0`)
  expect(asked.map(({ to }) => to)).toEqual([ROWS])
})

test('a drag past a thousand places fetches the first and the last', async () => {
  const { asked, cache } = setUp()
  const left = new AbortController()
  const first = cache.want({ from: 0, to: 30, columns: [0] }, left.signal, ignore)
  left.abort()
  let loads = 0
  for (let place = 1; place <= 1000; place++)
    void cache.want(
      { from: place * 1000, to: place * 1000 + 30, columns: [0] },
      open,
      () => loads++,
    )
  await first
  expect([asked.length, loads, cache.read(1_000_000, 0)]).toEqual([2, 1, '1000000:0'])
})

test('places left long ago are forgotten', async () => {
  const { cache } = setUp()
  const columns = Array.from({ length: 20 }, (_, index) => index)
  for (let from = 0; from < 100_000; from += 1000)
    await cache.want({ from, to: from + 30, columns }, open, ignore)
  expect([cache.read(0, 0), cache.read(99_000, 19)]).toEqual([undefined, '99000:19'])
})

test('a failure is reported once, and the next wish tries again', async () => {
  let calls = 0
  const cache = new RowCache(
    async () => (calls++ === 0 ? Promise.reject(new Error('lost')) : { from: 0, columns: [[7]] }),
    1,
  )
  const range = { from: 0, to: 1, columns: [0] }
  await expect(cache.want(range, open, ignore)).rejects.toThrow('lost')
  await cache.want(range, open, ignore)
  expect(cache.read(0, 0)).toBe(7)
})
