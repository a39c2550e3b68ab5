import { describe, expect, test } from 'vitest'
import { Barrier, Condition, Mutex, Once, Semaphore } from '../../../src-engine/threads/index.ts'
import { heard, onThreads, parkThread, range, sharedInts, startThread, until } from '../support.js'

describe('Semaphore', () => {
  test('never lets in more threads than it has permits, and loses no permit', async () => {
    const semaphore = new Semaphore(2)
    const peaks = await onThreads(
      5,
      async ({ Semaphore }, { buffer, inside, index }) => {
        const semaphore = Semaphore.attach(buffer)
        let peak = 0
        for (let round = 0; round < 2000; round++) {
          if (index === 0) await semaphore.acquireAsync()
          else semaphore.acquire()
          peak = Math.max(peak, Atomics.add(inside, 0, 1) + 1)
          if (round % 200 === 0) Atomics.wait(inside, 1, 0, 1)
          Atomics.sub(inside, 0, 1)
          semaphore.release()
        }
        return peak
      },
      { buffer: semaphore.buffer, inside: sharedInts(2) },
    )
    expect(Math.max(...peaks)).toBeLessThanOrEqual(2)
    expect(semaphore.available).toBe(2)
  })

  test('a killed waiter takes nothing, and timed forms give up', async () => {
    const semaphore = new Semaphore(0)
    const wait = ({ Semaphore }, buffer, say) => (say(), Semaphore.attach(buffer).acquire())
    const waiter = startThread(wait, semaphore.buffer)
    await heard(waiter)
    await waiter.terminate()
    expect([semaphore.tryAcquire(), semaphore.tryAcquire(5)]).toEqual([false, false])
    expect(await semaphore.acquireAsync({ timeoutMs: 5 })).toBe(false)
    semaphore.release(2)
    expect(range(3).map(() => semaphore.tryAcquire())).toEqual([true, true, false])
    expect(() => new Semaphore(-1)).toThrow(/whole number/)
  })
})

describe('Condition', () => {
  test('hands a turn round three threads without missing a signal', async () => {
    const turn = sharedInts(1)
    const turns = await onThreads(
      3,
      async ({ Condition, Mutex }, { buffers, turn, index }) => {
        const mutex = Mutex.attach(buffers[0])
        const changed = Condition.attach(buffers[1])
        const taken = []
        mutex.lock()
        while (taken.length < 200) {
          if (turn[0] % 3 === index) {
            taken.push(turn[0]++)
            changed.broadcast()
          } else if (index === 0) await changed.waitAsync(mutex)
          else changed.wait(mutex)
        }
        mutex.unlock()
        return taken
      },
      { buffers: [new Mutex().buffer, new Condition().buffer], turn },
    )
    expect(turns).toEqual(range(3).map((index) => range(200).map((round) => 3 * round + index)))
  })

  test('needs the mutex, and holds it again after a time-out or an abort', async () => {
    const mutex = new Mutex()
    const condition = new Condition()
    expect(() => condition.wait(mutex)).toThrow(/does not hold/)
    mutex.lock()
    condition.signal()
    expect([condition.wait(mutex, 5), mutex.held]).toEqual([false, true])
    await expect(condition.waitAsync(mutex, { signal: AbortSignal.abort() })).rejects.toThrow(
      /abort/,
    )
    expect(mutex.held).toBe(true)
  })

  test('wakes a waiter whose signaller is killed with the mutex in hand', async () => {
    const mutex = new Mutex()
    const condition = new Condition()
    mutex.lock()
    const waiting = condition.waitAsync(mutex)
    const signaller = await parkThread(
      ({ Condition, Mutex }, buffers) => {
        Mutex.attach(buffers[0]).lock()
        Condition.attach(buffers[1]).signal()
      },
      [mutex.buffer, condition.buffer],
    )
    await signaller.terminate()
    expect([await waiting, mutex.abandoned]).toEqual([true, true])
  })
})

describe('Barrier', () => {
  test('keeps threads in step, across the wrap of its round counter', async () => {
    const barrier = new Barrier(4)
    new Int32Array(barrier.buffer)[0] = 2 ** 31 - 100 * 2 ** 12
    const early = await onThreads(
      4,
      async ({ Barrier }, { buffer, arrivals, index }) => {
        const barrier = Barrier.attach(buffer)
        let early = 0
        for (let round = 0; round < arrivals.length; round++) {
          Atomics.add(arrivals, round, 1)
          if (index === 0) await barrier.waitAsync()
          else barrier.wait()
          if (Atomics.load(arrivals, round) !== 4) early++
        }
        return early
      },
      { buffer: barrier.buffer, arrivals: sharedInts(300) },
    )
    expect(early).toEqual([0, 0, 0, 0])
  })

  test('lets more threads than its count through in groups', async () => {
    const barrier = new Barrier(2)
    const passed = []
    const waits = range(3).map((index) => barrier.waitAsync().then(() => passed.push(index)))
    await until(() => passed.length === 2)
    expect([passed.sort(), barrier.waiting]).toEqual([[0, 1], 1])
    expect(barrier.wait(0)).toBe(true)
    await Promise.all(waits)
  })

  test('a timed or aborted wait for a party that never comes withdraws', async () => {
    const barrier = new Barrier(2)
    expect([barrier.wait(5), await barrier.waitAsync({ timeoutMs: 5 })]).toEqual([false, false])
    await expect(barrier.waitAsync({ signal: AbortSignal.timeout(5) })).rejects.toThrow(/timeout/)
    expect(barrier.waiting).toBe(0)
  })
})

describe('Once', () => {
  test('runs one action, and nobody goes on before it has ended', async () => {
    const runs = sharedInts(51)
    const seen = await onThreads(
      4,
      ({ Once }, { buffers, runs }) =>
        buffers.map((buffer, round) => {
          Once.attach(buffer).execute(() => {
            Atomics.wait(runs, 50, 0, 1)
            Atomics.add(runs, round, 1)
          })
          return Atomics.load(runs, round)
        }),
      { buffers: range(50).map(() => new Once().buffer), runs },
    )
    expect(seen.flat()).toEqual(Array(200).fill(1))
  })

  test('falls to the next caller when the runner is killed or throws', async () => {
    const once = new Once()
    const ran = []
    const runner = await parkThread(
      ({ Once }, buffer, park) => Once.attach(buffer).execute(park),
      once.buffer,
    )
    expect(once.tryExecute(() => ran.push('too early'), 20)).toBe(false)
    await runner.terminate()
    expect(() => once.execute(() => JSON.parse('{'))).toThrow(SyntaxError)
    await Promise.all(range(2).map((index) => once.executeAsync(async () => ran.push(await index))))
    expect([ran, once.done]).toEqual([[0], true])
  })
})
