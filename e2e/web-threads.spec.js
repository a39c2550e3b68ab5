// `octopus-explorer/threads` as a page gets it from a bundler.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect } from '@playwright/test'
import { build } from 'rolldown'
import { test } from './support/browser.js'
import { projectRoot } from './support/electron-runtime.js'

const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

const WORKER = `
  import { attachChannel, Barrier, Mutex, Once, RingBuffer, Semaphore } from '/threads.js'
  onmessage = ({ data }) => {
    const { id, counts } = data
    const mutex = Mutex.attach(data.mutex)
    Barrier.attach(data.start).wait()
    Once.attach(data.once).execute(() => counts[1]++)
    for (let n = 0; n < 5000; n++) mutex.withLock(() => counts[0]++)
    const ring = new RingBuffer(data.ring, Int32Array)
    for (let n = 0; id === 0 && n < 100; n += ring.push(Int32Array.of(n))) ring.waitToWrite()
    const channel = attachChannel(data.channel)
    for (let n = 0; n < 50; n++) channel.sendBlocking(Uint8Array.of(id, n), id)
    Semaphore.attach(data.done).release()
  }`

let server

test.beforeAll(async () => {
  const options = { cwd: projectRoot, platform: 'browser', write: false }
  const { output } = await build({ ...options, input: 'e2e/support/web-threads.js' })
  const scripts = { '/threads.js': output[0].code, '/worker.js': WORKER }
  server = createServer(({ url }, response) => {
    const type = scripts[url] ? 'text/javascript' : 'text/html'
    response.writeHead(200, { 'Content-Type': type, ...(url === '/plain' ? {} : ISOLATED) })
    response.end(scripts[url] ?? '<!doctype html><title>Threads</title>')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
})

test.afterAll(() => void server.close())

const open = (page, path) => page.goto(`http://127.0.0.1:${server.address().port}${path}`)

test('a page and its workers share locks, a ring and a channel', async ({ page }) => {
  await open(page, '/')
  const result = await page.evaluate(async () => {
    const kit = await import('/threads.js')
    const counts = new Int32Array(new SharedArrayBuffer(8))
    const [mutex, start, done] = [new kit.Mutex(), new kit.Barrier(3), new kit.Semaphore(0)]
    const ring = kit.createRingBuffer(8, Int32Array)
    const { channel } = kit.createChannel({ slots: 4, slotSize: 16, mode: 'MPSC', segments: 2 })
    const parts = Object.entries({ mutex, start, done, ring, channel, once: new kit.Once() })
    const buffers = Object.fromEntries(parts.map(([name, { buffer }]) => [name, buffer]))
    for (const id of [0, 1])
      new Worker('/worker.js', { type: 'module' }).postMessage({ id, counts, ...buffers })
    const diagnostics = kit.createChannelDiagnostics(channel)
    diagnostics.start()

    await start.waitAsync()
    for (let n = 0; n < 5000; n++) mutex.withLock(() => counts[0]++)
    const numbers = []
    while (numbers.length < 100 && (await ring.waitToReadAsync())) numbers.push(...ring.shift(8))
    const messages = [[], []]
    for (let left = 100; left > 0; left--) {
      const [id, n] = await channel.recvAsync()
      messages[id].push(n)
    }
    await done.acquireAsync()
    await done.acquireAsync()
    diagnostics.stop()
    channel.sendJSON({ é: 1 })
    const json = channel.recvJSON()
    return { counts: [...counts], numbers, messages, json, late: done.tryAcquire(5) }
  })
  const upTo = (length) => Array.from({ length }, (_, n) => n)
  expect(result).toEqual({
    counts: [15_000, 1],
    numbers: upTo(100),
    messages: [upTo(50), upTo(50)],
    json: { é: 1 },
    late: false,
  })
})

test('a page without shared memory is told the headers, and has plain rings', async ({ page }) => {
  await open(page, '/plain')
  const result = await page.evaluate(async () => {
    const kit = await import('/threads.js')
    const ring = kit.createRingBuffer(2, Uint8Array, ArrayBuffer)
    ring.push(Uint8Array.of(7))
    const refusal = await (async () => new kit.Mutex())().catch((error) => error.message)
    return [kit.isSupportedSharedArrayBuffer(), [...ring.shift(2)], refusal]
  })
  expect(result).toEqual([false, [7], expect.stringContaining('Cross-Origin-Embedder-Policy')])
})
