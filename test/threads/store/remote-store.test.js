import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { createStore, serveStore } from '../../../src-engine/threads/index.ts'
import { heard, range, startProcess } from '../support.js'

function serve(lru) {
  const store = createStore(randomUUID())
  const server = serveStore(store, lru)
  onTestFinished(() => server.close())
  const start = (body) => {
    const child = startProcess(body, store.name)
    server.accept(child)
    return child
  }
  return { store, server, start }
}

test('processes and their parent lose no update under the mutex, and end by themselves', async () => {
  const { store, start } = serve()
  store.set('count', 0)
  const count = async ({ connectStore }, name) => {
    const store = connectStore(name)
    const add = async () => store.set('count', (await store.get('count')) + 1)
    await Promise.all(Array.from({ length: 100 }, () => store.mutex('count', add)))
  }
  const exits = range(3).map(() => once(start(count), 'exit'))
  const add = async () => store.set('count', (await store.get('count')) + 1)
  await new Promise((resolve) => store.listen('count', resolve))
  for (const _ of range(100)) await store.mutex('count', add)
  expect(await Promise.all(exits)).toEqual(Array(3).fill([0, null]))
  expect(store.get('count')).toBe(400)
  store.close()
})

test('the lock of a killed process passes on, past a waiter that was killed too', async () => {
  const { store, start } = serve()
  const holder = start(async ({ connectStore }, name) => {
    await connectStore(name).getLock('key')
    setInterval(() => {}, 1000)
  })
  await heard(holder)
  const waiter = start(async ({ connectStore }, name) => {
    const store = connectStore(name)
    void store.getLock('key')
    return store.releaseLock('key', 'guess').catch((error) => error.message)
  })
  expect(await heard(waiter)).toMatch(/does not hold/)
  expect(await store.lockAsync('key', { timeoutMs: 30 })).toBe(false)
  waiter.kill('SIGKILL')
  await once(waiter, 'exit')
  holder.kill('SIGKILL')
  const next = start(({ connectStore }, name) => connectStore(name).mutex('key', () => 'mine'))
  expect(await heard(next)).toBe('mine')
})

test('a process hears every change in order, with values that JSON cannot carry', async () => {
  const { store, start } = serve()
  const child = start(async ({ connectStore }, name, say) => {
    const store = connectStore(name)
    const values = []
    const stop = await store.listen('key', async (value) => {
      if (value !== undefined) return values.push(value)
      stop()
      await store.set('heard', values)
      say([await store.listKeys('h*'), await store.delete('/^o/'), await store.remove('other')])
    })
  })
  await heard(child)
  const values = [...range(50), new Date(7), new Map([[NaN, 1n]])]
  for (const value of values) store.set('key', value)
  store.set('other', 1)
  store.remove('key')
  expect(await heard(child)).toEqual([['heard'], true, false])
  expect(store.get('heard')).toEqual(values)
})

test('the cache drops what was used longest ago', async () => {
  const { server, start } = serve({ max: 3 })
  server.setLRU('a', 1)
  const child = start(async ({ connectStore }, name) => {
    const store = connectStore(name)
    await Promise.all([store.setLRU('b', 2), store.setLRU('c', 3), store.getLRU('a')])
    await Promise.all([store.setLRU('d', 4), store.removeLRU('c')])
  })
  await heard(child)
  expect([...'abcd'].map((key) => server.getLRU(key))).toEqual([1, undefined, undefined, 4])
})

test('a call fails when the parent goes away', async () => {
  const { store, start } = serve()
  store.lock('key')
  const child = start(async ({ connectStore }, name, say) => {
    const store = connectStore(name)
    const waiting = store.getLock('key')
    say(await store.get('key'))
    await waiting.catch((error) => process.exit(/is gone/.test(error.message) ? 7 : 1))
  })
  await heard(child)
  child.disconnect()
  expect(await once(child, 'exit')).toEqual([7, null])
})

test('each call also takes a callback', async () => {
  const { store, start } = serve()
  const child = start(async ({ connectStore }, name) => {
    const store = connectStore(name)
    const call = (method, ...given) => new Promise((resolve) => store[method](...given, resolve))
    const results = [await call('set', 'a', { n: 1 }), await call('get', 'a')]
    results.push(await call('releaseLock', 'a', await call('getLock', 'a')))
    results.push(await call('remove', 'a'), (await call('get', 'a')) ?? 'gone')
    results.push(
      await call('setLRU', 'b', 2),
      await call('getLRU', 'b'),
      await call('removeLRU', 'b'),
    )
    await store.set('results', results)
  })
  await once(child, 'exit')
  expect(store.get('results')).toEqual(['OK', { n: 1 }, 'OK', 'OK', 'gone', 'OK', 2, 'OK'])
})
