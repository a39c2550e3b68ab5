import { once } from 'node:events'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { CancelFlag, defineKernel, ThreadPool } from '../../src-engine/threads/index.ts'
import { countKernel, fateKernel } from './fixtures/kernels.js'
import { heard, range, sharedInts, startProcess } from './support.js'

const script = new URL('fixtures/kernel-worker.js', import.meta.url)
const identity = defineKernel('identity', () => (morsel) => morsel)

function openPool(options) {
  const pool = new ThreadPool({ threads: 1, script, ...options })
  onTestFinished(() => pool.close())
  return pool
}

describe.each(['run', 'runAsync'])('%s', (method) => {
  const run = async (pool, ...rest) => pool[method](...rest)
  const meetFate = (pool, fate, options) =>
    run(pool, fateKernel, { gate: sharedInts(2), fate }, 4, options)

  async function expectToWork(pool) {
    const runs = sharedInts(500)
    const results = await run(pool, countKernel, { gate: sharedInts(2), runs }, runs.length)
    expect(results.map(({ square }) => square)).toEqual(range(500).map((n) => n * n))
    expect([...runs]).toEqual(Array(500).fill(1))
    expect(results.some(({ onWorker }) => onWorker)).toBe(true)
  }

  test('does each morsel once and returns results in order', async () => {
    const pool = openPool({ threads: 3 })
    for (let round = 0; round < 10; round++) await expectToWork(pool)
    expect(await run(pool, countKernel, {}, 0)).toEqual([])
  })

  test('finishes alone when no worker ever comes up', async () => {
    const pool = openPool({ script: new URL('fixtures/absent.js', import.meta.url) })
    expect(await run(pool, identity, null, 50)).toEqual(range(50))
  })

  test('waits for a slow worker', async () => {
    expect(await meetFate(openPool(), 'slow')).toEqual(range(4))
  })

  test("passes on a worker's error with its name and fields", async () => {
    const pool = openPool()
    await expect(meetFate(pool, 'throw')).rejects.toMatchObject({ name: 'RangeError', line: 7 })
    await expect(meetFate(pool, 'uncloneable')).rejects.toThrow(/could not be cloned/)
    await expectToWork(pool)
  })

  test('reports a worker that exits while the caller waits, then works again', async () => {
    const pool = openPool()
    await expect(meetFate(pool, 'exit')).rejects.toMatchObject({ name: 'WorkerLostError' })
    await expectToWork(pool)
  })

  test('reports a worker that is terminated inside a morsel, then works again', async () => {
    const pool = openPool()
    const started = once(process, 'worker')
    pool.warmUp()
    const [worker] = await started
    const onProgress = () => void worker.terminate()
    await expect(meetFate(pool, 'hang', { onProgress })).rejects.toThrow(/stopped unexpectedly/)
    await expectToWork(pool)
  })

  test('stops between morsels when cancelled', async () => {
    const cancel = new CancelFlag()
    const shares = []
    const onProgress = (share) =>
      shares.push(share) === 2 && CancelFlag.attach(cancel.buffer).cancel()
    const running = run(openPool(), identity, null, 10, { threads: 1, cancel, onProgress })
    await expect(running).rejects.toMatchObject({ name: 'AbortError' })
    expect(shares).toEqual([0.1, 0.2])
  })
})

test('overlapping jobs keep their replies apart', async () => {
  const pool = openPool({ threads: 2 })
  const sizes = [40, 7, 90]
  const jobs = sizes.map((size) =>
    pool.runAsync(countKernel, { gate: sharedInts(2), runs: sharedInts(size) }, size),
  )
  const squares = (await Promise.all(jobs)).map((results) => results.map(({ square }) => square))
  expect(squares).toEqual(sizes.map((size) => range(size).map((n) => n * n)))
})

test('an idle pool lets its process end, also after a collection', async () => {
  const child = startProcess(({ ThreadPool }, script) => {
    const pool = new ThreadPool({ threads: 2, script: new URL(script) })
    pool.warmUp()
    pool.collectGarbage()
    return 'warm'
  }, script.href)
  const exit = once(child, 'exit')
  expect(await heard(child)).toBe('warm')
  expect(await exit).toEqual([0, null])
})

test('idle workers retire, but not between quick calls, and come back when needed', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  const pool = openPool({ threads: 3, retire: { afterMs: 1000, keep: 1 } })
  const threadsAfter = (milliseconds) => {
    pool.run(countKernel, { gate: sharedInts(2), runs: sharedInts(4) }, 4)
    vi.advanceTimersByTime(milliseconds)
    return pool.stats().threads
  }
  expect([900, 900, 1000, 0].map(threadsAfter)).toEqual([3, 3, 1, 3])
})

test('jobs go on without workers that cannot start, and do not keep trying', async () => {
  const pool = openPool({
    script: new URL('data:text/javascript,throw new RangeError("no memory")'),
  })
  expect(pool.run(identity, null, 3)).toEqual([0, 1, 2])
  await vi.waitFor(() => expect(pool.stats().threads).toBe(0), { timeout: 60_000 })
  expect(pool.run(identity, null, 3)).toEqual([0, 1, 2])
  expect(pool.stats().threads).toBe(0)
})
