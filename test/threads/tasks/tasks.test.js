import { once } from 'node:events'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { ThreadPool } from '../../../src-engine/threads/index.ts'
import { heard, range, sharedInts, startProcess, until } from '../support.js'

function openPool(options) {
  const pool = new ThreadPool(options)
  onTestFinished(() => pool.close({ force: true }))
  return pool
}

const threadId = () => require('node:worker_threads').threadId
const spin = (started) => {
  for (;;) Atomics.store(started, 0, 1)
}

describe.each([0, 3])('with %i threads', (threads) => {
  const pool = new ThreadPool({ threads })
  afterAll(() => pool.close())

  test('every task gets its own result or error', async () => {
    const task = async (n) => {
      if (n % 7 === 0) throw Object.assign(new RangeError(`No ${n}`), { n })
      return new Map([[n, n * n]])
    }
    const outcomes = await Promise.all(
      range(2000).map((n) => pool.submit(task, n).catch((error) => error)),
    )
    const seen = outcomes.map((outcome, n) =>
      outcome instanceof RangeError ? -outcome.n : outcome.get(n),
    )
    expect(seen).toEqual(range(2000).map((n) => (n % 7 === 0 ? -n : n * n)))
    expect(pool.stats()).toMatchObject({
      threads,
      running: 0,
      queued: 0,
      completed: 1714,
      failed: 286,
    })
    expect((await pool.submit(threadId)) > 0).toBe(threads > 0)
  })

  test('copies data, shares shared buffers and moves transferred ones', async () => {
    const data = { copied: Int32Array.of(1), shared: sharedInts(1), moved: Int32Array.of(1) }
    const methods = {
      bump(data, { transfer }) {
        for (const array of Object.values(data)) array[0]++
        transfer(data.moved.buffer)
        setImmediate(() => Atomics.store(data.shared, 0, 10 + data.moved.length))
        return data.moved
      },
    }
    const result = await pool.submit(methods.bump, data, { transfer: [data.moved.buffer] })
    expect([data.copied[0], data.moved.length, result[0]]).toEqual([1, 0, 2])
    await until(() => Atomics.load(data.shared, 0) >= 10)
    expect(data.shared[0]).toBe(10)
  })

  test('says what cannot be sent', async () => {
    await expect(pool.submit(() => threads)).rejects.toThrow(/threads is not defined/)
    await expect(pool.submit(Math.abs, 1)).rejects.toThrow(/built-in or bound/)
    await expect(pool.submit((data) => data, [() => {}])).rejects.toThrow(/could not be cloned/)
    await expect(pool.submit(() => () => {})).rejects.toThrow(/could not be cloned/)
    await expect(pool.map('1', (part) => part)).rejects.toThrow(/array/)
    expect(await pool.submit(() => 'still working')).toBe('still working')
  })

  test.each([0, 1, 2, 1001])('map joins the parts of %i elements in order', async (length) => {
    const array = Int32Array.from(range(length), (n) => (n * 37) % 101)
    const scale = (part, offset, factor) => part.map((value, at) => value * factor + offset + at)
    const expected = array.map((value, index) => 3 * value + index)
    expect(await pool.map(array, scale, { threads: 7, data: 3 })).toEqual(expected)
    expect(await pool.map(array, (value, index) => 3 * value + index)).toEqual(expected)
    expect(await pool.map(array, (part) => [...part].filter((n) => n > 50))).toEqual(
      [...array].filter((n) => n > 50),
    )
    expect(await pool.map(array, (part) => part, { sort: 'desc' })).toEqual(
      array.slice().sort().reverse(),
    )
  })

  test('map keeps parts apart, sorts as text, and changes only a shared array', async () => {
    const bytes = Buffer.from([9, 10, 2])
    const apart = await pool.map(bytes, (part) => [...part.fill(7)], {
      threads: 2,
      aggregate: false,
    })
    expect(apart).toEqual([[7], [7, 7]])
    expect(await pool.map(bytes, (part) => [...part], { sort: 'ascAlpha' })).toEqual([10, 2, 9])
    expect(await pool.map(bytes, (part) => [...part], { sort: 'asc' })).toEqual([2, 9, 10])
    const shared = sharedInts(4)
    await pool.map(shared, (part, offset) => void part.fill(offset), { threads: 2 })
    expect([...shared]).toEqual([0, 0, 2, 2])
  })

  test('map remembers a result only for the same content and options', async () => {
    const array = Float64Array.of(1, 2)
    const noisy = (part) => part.map(() => Math.random())
    const call = (options) => pool.map(array, noisy, { memoize: true, ...options })
    const first = (await call()).slice()
    ;(await call()).fill(0)
    expect(await call()).toEqual(first)
    expect(await call({ data: 1 })).not.toEqual(first)
    array[0] = 5
    expect(await call()).not.toEqual(first)
  })
})

test('tasks start first in, first out, and a close waits for them', async () => {
  const timings = []
  const pool = openPool({ threads: 1, onTiming: (timing) => timings.push(timing) })
  const counter = sharedInts(1)
  const turns = range(50).map(() => pool.submit((counter) => Atomics.add(counter, 0, 1), counter))
  await pool.close()
  expect([counter[0], await Promise.all(turns)]).toEqual([50, range(50)])
  expect(timings[49].waitMs).toBeGreaterThanOrEqual(timings[48].runMs)
  await expect(pool.submit(threadId)).rejects.toThrow(/closed/)
})

test('tasks run at the same time', async () => {
  const meet = (gate) => {
    Atomics.add(gate, 0, 1)
    while (Atomics.load(gate, 0) < 3) Atomics.wait(gate, 1, 0, 1)
    return require('node:worker_threads').threadId
  }
  const [pool, gate] = [openPool({ threads: 3 }), sharedInts(2)]
  expect(new Set(await Promise.all(range(3).map(() => pool.submit(meet, gate)))).size).toBe(3)
})

test('an abort ends an endless task and drops a waiting one, and the next runs', async () => {
  const pool = openPool({ threads: 1 })
  const [started, never] = [sharedInts(1), sharedInts(1)]
  const controller = new AbortController()
  const { signal } = controller
  const tasks = [
    pool.submit(spin, started, { signal }),
    pool.map(never, spin, { signal }),
    pool.submit(() => 'next'),
  ]
  await until(() => started[0] === 1)
  controller.abort('enough')
  const outcomes = await Promise.allSettled(tasks)
  expect(outcomes.map(({ value, reason }) => value ?? reason)).toEqual(['enough', 'enough', 'next'])
  expect(never[0]).toBe(0)

  const endless = pool.submit(spin, started).catch((error) => error.name)
  await pool.close({ force: true })
  expect(await endless).toBe('AbortError')
})

test('a worker that dies fails its own task alone', async () => {
  const pool = openPool({ threads: 1 })
  const crash = () => new Promise(() => setImmediate(() => JSON.parse('{')))
  const tasks = [() => process.exit(3), crash, () => 'next'].map((task) => pool.submit(task))
  expect(await Promise.all(tasks.map((task) => task.catch(String)))).toEqual([
    expect.stringMatching(/^WorkerLostError.*code 3/),
    expect.stringMatching(/^WorkerLostError.*SyntaxError/),
    'next',
  ])
})

test('a pool that is not persistent keeps a worker only while tasks wait', async () => {
  const pool = openPool({ threads: 1, persistent: false })
  const [first, second] = await Promise.all([pool.submit(threadId), pool.submit(threadId)])
  expect([second, pool.stats().threads]).toEqual([first, 0])
  expect(await pool.submit(threadId)).toBeGreaterThan(first)
})

test('a task keeps its process alive, and an idle pool does not', async () => {
  const child = startProcess(({ ThreadPool }) =>
    new ThreadPool({ threads: 2 }).submit(
      () => new Promise((done) => setTimeout(done, 30, 'late')),
    ),
  )
  const exit = once(child, 'exit')
  expect([await heard(child), await exit]).toEqual(['late', [0, null]])
})
