import { describe, expect, test } from 'vitest'
import { Mutex, SpinLock } from '../../../src-engine/threads/index.ts'
import { heard, onThreads, parkThread, range, sharedInts, startThread } from '../support.js'

describe.each(['Mutex', 'SpinLock'])('%s', (kind) => {
  const Lock = { Mutex, SpinLock }[kind]
  const parkHolder = ({ buffer }) =>
    parkThread((toolkit, { kind, buffer }) => toolkit[kind].attach(buffer).lock(), { kind, buffer })

  test('loses no update among blocking and async threads', async () => {
    const counter = sharedInts(2)
    await onThreads(
      4,
      async (toolkit, { kind, buffer, counter, index }) => {
        const lock = toolkit[kind].attach(buffer)
        for (let round = 0; round < 5000; round++) {
          if (index === 0) await lock.lockAsync()
          else lock.lock()
          const seen = counter[0]
          // Sleeping here lets the others in even on one core, were the lock to allow it.
          if (round % 1000 === 0) Atomics.wait(counter, 1, 0, 1)
          counter[0] = seen + 1
          lock.unlock()
        }
      },
      { kind, buffer: new Lock().buffer, counter },
    )
    expect(counter[0]).toBe(20_000)
  })

  test('stays with a slow holder and passes on from a killed one', async () => {
    const lock = new Lock()
    const holder = await parkHolder(lock)
    expect(() => lock.unlock()).toThrow(/does not hold/)
    expect([lock.tryLock(), lock.tryLock(40)]).toEqual([false, false])
    expect(await lock.lockAsync({ timeoutMs: 40 })).toBe(false)

    // This thread stays blocked, so no exit event can be what frees the lock.
    void holder.terminate()
    lock.lock()
    expect(lock.abandoned).toBe(true)
    lock.unlock()
    expect(lock.withLock(() => lock.abandoned)).toBe(false)
  })

  test("a newer thread that inherits the dead holder's descriptor does not keep it locked", async () => {
    const lock = new Lock()
    await (await parkHolder(lock)).terminate()
    const other = new Lock()
    await parkHolder(other)
    expect([lock.tryLock(), other.tryLock()]).toEqual([true, false])
  })

  test('refuses to deadlock its own thread, and unlocks when the action throws', () => {
    const lock = new Lock()
    expect(() => lock.withLock(() => lock.lock())).toThrow(/already holds/)
    expect(lock.held).toBe(false)
    expect(() => Lock.attach(new ArrayBuffer(12))).toThrow(/shared buffer/)
  })
})

test('async tasks of one thread take turns, and a wait can be aborted', async () => {
  const mutex = new Mutex()
  let total = 0
  const add = async () => {
    await mutex.lockAsync()
    total = (await total) + 1
    mutex.unlock()
  }
  await Promise.all(range(20).map(add))
  expect(total).toBe(20)

  mutex.lock()
  const controller = new AbortController()
  const waiting = mutex.lockAsync({ signal: controller.signal })
  controller.abort()
  await expect(waiting).rejects.toMatchObject({ name: 'AbortError' })
})

test('a worker without a temporary folder still locks, and is never taken for dead', async () => {
  const mutex = new Mutex()
  const worker = startThread(({ Mutex }, buffer) => {
    process.env.TMPDIR = process.env.TEMP = '/no/such/folder'
    return Mutex.attach(buffer).tryLock()
  }, mutex.buffer)
  expect(await heard(worker)).toBe(true)
  expect(mutex.tryLock()).toBe(false)
})
