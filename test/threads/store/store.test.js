import { randomUUID } from 'node:crypto'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createStore } from '../../../src-engine/threads/index.ts'
import { sharedHeap } from '../../../src-engine/threads/store/heap.ts'
import { scriptUrl } from '../../support/built.js'
import {
  heard,
  onThreads,
  parkThread,
  range,
  sharedInts,
  startProcess,
  startThread,
  until,
} from '../support.js'

const freshStore = () => createStore(randomUUID())

test('behaves like a Map', () => {
  const key = fc.oneof(
    fc.nat(40).map(String),
    fc.constantFrom('', '*', '\ud800', '__proto__', 'é😀'),
  )
  const action = fc.constantFrom('set', 'set', 'set', 'remove', 'remove', 'get')
  const steps = fc.array(fc.tuple(action, key, fc.nat(3000)), { minLength: 150, maxLength: 300 })
  const store = freshStore()
  const property = fc.property(steps, (steps) => {
    const model = new Map()
    store.clear()
    for (const [action, key, size] of steps) {
      if (action === 'set') store.set(key, model.set(key, 'é'.repeat(size)).get(key))
      if (action === 'remove') expect(store.remove(key)).toBe(model.delete(key))
      expect([store.has(key), store.get(key)]).toEqual([model.has(key), model.get(key)])
    }
    expect(store.listKeys().map((key) => [key, store.get(key)])).toEqual([...model])
  })
  fc.assert(property, { seed: 6, numRuns: 15 })
})

test('gives back copies of whatever can be cloned, and keeps the old value otherwise', () => {
  const store = freshStore()
  const cyclic = { name: 'loop' }
  cyclic.self = cyclic
  const values = [null, undefined, NaN, -0, 1n, '\udc00', [1, undefined], { a: { b: -Infinity } }]
  values.push(new Date(5), new Map([[1, new Set('a')]]), Float64Array.of(0.1), cyclic, Array(2))
  values.forEach((value, index) => store.set(`${index}`, value))
  const read = values.map((_, index) => store.get(`${index}`))
  store.clear()
  values.forEach((_, index) => store.set(`${index}`, new Float64Array(1)))
  expect(read).toStrictEqual(values)
  store.set('kept', 1)
  expect(() => store.set('kept', { action() {} })).toThrow(/could not be cloned/)
  expect(() => store.set(1, 1)).toThrow(/must be a string/)
  expect(store.get('kept')).toBe(1)
})

test('a name gives one store, apart from all others, and its values outlast a close', () => {
  const store = freshStore()
  store.set('key', 1)
  expect([createStore(store.name) === store, freshStore().get('key')]).toEqual([true, undefined])
  store.close()
  expect(() => store.get('key')).toThrow(/closed/)
  expect(createStore(store.name).get('key')).toBe(1)
})

test('lists and deletes by glob and by regular expression', () => {
  const store = freshStore()
  for (const key of ['user:1', 'user:22', 'user.😀', 'log_7', 'log_x']) store.set(key, 0)
  expect(store.listKeys('user:*')).toEqual(['user:1', 'user:22'])
  expect(store.listKeys('user.?')).toEqual(['user.😀'])
  expect(store.listKeys('*r*2')).toEqual(['user:22'])
  expect(store.listKeys(/\d$/g)).toEqual(['user:1', 'user:22', 'log_7'])
  const patterns = ['/^log_\\d+$/', 'user:??', 'user', 'log_x']
  expect(patterns.map((pattern) => store.delete(pattern))).toEqual([true, true, false, true])
  expect(store.listKeys()).toEqual(['user:1', 'user.😀'])
})

test('keys expire, and the memory of expired and replaced values is used again', () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => vi.useRealTimers())
  const store = freshStore()
  store.set('brief', 1, { ttl: 2 })
  store.set('renewed', 1, { ttl: 2 })
  store.set('renewed', 2)
  vi.advanceTimersByTime(1999)
  expect(store.get('brief')).toBe(1)
  vi.advanceTimersByTime(1)
  expect([store.get('brief'), store.listKeys()]).toEqual([undefined, ['renewed']])
  expect(() => store.set('key', 1, { ttl: -1 })).toThrow(/seconds/)

  const before = sharedHeap().bytes.length
  for (const round of range(500)) {
    store.set(`brief ${round}`, 'x'.repeat(50_000), { ttl: 1 })
    store.set('replaced', 'x'.repeat(50_000))
    vi.advanceTimersByTime(1000)
  }
  expect(sharedHeap().bytes.length - before).toBeLessThan(2_000_000)
})

test('a locked counter loses no update while the store grows', async () => {
  const store = freshStore()
  store.set('count', 0, { minBufferSize: 20 })
  await onThreads(
    4,
    async ({ createStore }, { name, index }) => {
      const store = createStore(name)
      for (let round = 0; round < 1000; round++) {
        store.set(`${index}/${round}`, String(round).repeat(500))
        if (index === 0) await store.lockAsync('count')
        else store.lock('count', Infinity)
        const count = store.get('count', true)
        if (round % 200 === 0) await new Promise((resolve) => setTimeout(resolve, 1))
        store.set('count', count + 1, { skipLock: true })
        store.release('count')
      }
    },
    { name: store.name },
  )
  expect(store.get('count')).toBe(4000)
  const intact = (key) => store.get(key) === key.slice(2).repeat(500)
  expect(store.listKeys('?/*').filter(intact)).toHaveLength(4000)
})

test("a slow holder keeps its key, and a killed one's is free", async () => {
  const store = freshStore()
  store.set('key', 'old')
  const holder = await parkThread(
    ({ createStore }, name) => createStore(name).lock('key'),
    store.name,
  )
  expect([store.lock('key', 30), store.release('key'), store.lock('other')]).toEqual([
    false,
    false,
    true,
  ])
  expect([store.set('key', 'new'), store.get('key', true)]).toEqual([false, 'old'])
  void holder.terminate()
  expect([store.lock('key', Infinity), store.lock('key', Infinity)]).toEqual([true, false])
})

test('writers killed at any moment leave only whole values', async () => {
  const store = freshStore()
  const write = ({ createStore }, { name, writes }) => {
    const store = createStore(name)
    for (let n = 0; ; n++) {
      store.set(`${n % 97}`, { n, text: `${n},`.repeat(n % 700) })
      store.remove(`${(7 * n) % 97}`)
      Atomics.add(writes, 0, 1)
    }
  }
  for (let round = 0; round < 6; round++) {
    const writes = sharedInts(1)
    const writer = startThread(write, { name: store.name, writes })
    await until(() => Atomics.load(writes, 0) > 300)
    await writer.terminate()
    const values = store.listKeys().map((key) => store.get(key))
    expect(values.length).toBeGreaterThan(20)
    expect(values.filter(({ n, text }) => text !== `${n},`.repeat(n % 700))).toEqual([])
  }
})

test('a listener hears this thread and others, until it stops', async () => {
  const store = freshStore()
  const values = []
  const stop = store.listen('key', (value) => values.push(value))
  for (const key of ['key', 'other', 'key']) store.set(key, store.listKeys().length)
  store.delete('k*')
  startThread(({ createStore }, name) => createStore(name).set('key', 'far'), store.name)
  await until(() => values.length === 4)
  stop()
  await store.set('key', 'unheard')
  expect(values).toEqual([0, 2, undefined, 'far'])
})

test('threads that start before anyone has loaded the toolkit still find one store', async () => {
  const main = async (_, url) => {
    const { once } = require('node:events')
    const { setEnvironmentData, Worker } = require('node:worker_threads')
    setEnvironmentData('octopus-explorer/stores/1', undefined)
    const source = `import(${JSON.stringify(url)}).then(({ createStore }) => {
      const { parentPort, threadId } = require('node:worker_threads')
      createStore('club').set('member ' + threadId, true)
      parentPort.on('message', () => {}).postMessage('joined')
    })`
    const workers = [1, 2, 3].map(() => new Worker(source, { eval: true }))
    await Promise.all(workers.map((worker) => once(worker, 'message')))
    return _.createStore('club').listKeys().sort()
  }
  const members = await heard(startProcess(main, scriptUrl('threads').href))
  expect(members).toEqual(['member 1', 'member 2', 'member 3'])
})
