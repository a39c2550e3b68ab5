import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { lanesOf, shapeOf } from '../../../src-engine/threads/channel/layout.ts'
import {
  attachChannel,
  createChannel,
  createChannelDiagnostics,
} from '../../../src-engine/threads/index.ts'
import { heard, onThreads, parkThread, range, sharedInts, startThread, until } from '../support.js'

const open = (options) => createChannel({ slots: 4, slotSize: 8, ...options }).channel
const drain = (channel) => {
  const messages = []
  for (let message; (message = channel.recv());) messages.push([...message])
  return messages
}
const startAt = ({ buffer }, position) =>
  lanesOf(buffer, shapeOf(buffer)).forEach((lane) => lane.reset(position))

test('behaves like a bounded queue, across every wrap of its positions', () => {
  const steps = fc.array(fc.option(fc.uint8Array({ maxLength: 34, size: 'max' }), { freq: 2 }), {
    minLength: 60,
  })
  const start = fc.constantFrom(0, 2 ** 30 - 9, 2 ** 31 - 9, 2 ** 32 - 9)
  const property = fc.property(
    fc.integer({ min: 1, max: 9 }),
    start,
    steps,
    (slots, start, steps) => {
      const channel = open({ slots, slotSize: 30 })
      startAt(channel, start)
      const model = []
      for (const message of steps) {
        if (message === null) expect(channel.tryRecv()).toEqual(model.shift() ?? null)
        else if (message.length > 30 || model.length === slots)
          expect(channel.trySend(message)).toBe(false)
        else model.push(channel.send(message) && message)
        channel.validate()
        const { length } = model
        expect([channel.stats().used, channel.empty(), channel.full()]).toEqual([
          length,
          length === 0,
          length === slots,
        ])
      }
    },
  )
  fc.assert(property, { seed: 6, numRuns: 40 })
})

test.each([
  { mode: 'SPSC', senders: 1, receivers: 1, segments: 1 },
  { mode: 'MPSC', senders: 3, receivers: 1, segments: 1 },
  { mode: 'MPMC', senders: 3, receivers: 2, segments: 2 },
])('$mode loses, repeats and reorders nothing', async ({ mode, senders, receivers, segments }) => {
  const count = 20_000
  const channel = open({ slots: 50, slotSize: 12, mode, segments, sweepTimeoutMs: 0 })
  startAt(channel, 2 ** 31 - 1000)
  const arrivals = sharedInts(senders * count)
  const faults = await onThreads(
    senders + receivers,
    async ({ attachChannel }, { buffer, senders, count, arrivals, done, index }) => {
      const channel = attachChannel(buffer)
      if (index < senders) {
        for (let n = 0; n < count; n++) {
          const message = Int32Array.of(index, n, ~n)
          if (index === 1) await channel.sendAsync(message, index)
          else channel.sendBlocking(message, index)
        }
        if (Atomics.add(done, 0, 1) === senders - 1) channel.close()
        return 0
      }
      const last = Array(senders).fill(-1)
      let faults = 0
      const check = (message) => {
        const [sender, n, inverse] = new Int32Array(message.buffer)
        if (n <= last[sender] || inverse !== ~n) faults++
        last[sender] = n
        Atomics.add(arrivals, sender * count + n, 1)
      }
      if (index % 2) for await (const message of channel) check(message)
      else for (let message; (message = channel.recvBlocking());) check(message)
      return faults
    },
    { buffer: channel.buffer, senders, count, arrivals, done: sharedInts(1) },
  )
  expect(faults).toEqual(Array(senders + receivers).fill(0))
  expect(arrivals.filter((times) => times !== 1)).toHaveLength(0)
  expect(channel.stats()).toMatchObject({ used: 0, reclaimed: 0, errors: 0 })
  channel.validate()
})

describe('a sender that stops inside a message', () => {
  test('keeps its slot while it lives, however long it takes', async () => {
    const channel = open({ mode: 'MPSC', sweepTimeoutMs: 1 })
    const gate = sharedInts(1)
    const slow = ({ attachChannel }, { buffer, gate }, say) =>
      attachChannel(buffer).sendInPlace((slot) => {
        slot[0] = 1
        say()
        Atomics.wait(gate, 0, 0)
        slot[1] = 2
        return 2
      })
    await heard(startThread(slow, { buffer: channel.buffer, gate }))
    channel.send(Uint8Array.of(3))
    expect(channel.recvBlocking(100)).toBeNull()
    Atomics.store(gate, 0, 1)
    Atomics.notify(gate, 0)
    expect([[...channel.recvBlocking()], ...drain(channel)]).toEqual([[1, 2], [3]])
    expect(channel.stats().reclaimed).toBe(0)
  })

  test('loses its slot when killed, and no part of the message arrives', async () => {
    const channel = open({ slots: 2, mode: 'MPSC', sweepTimeoutMs: 5 })
    const sender = await parkThread(
      ({ attachChannel }, buffer, park) =>
        attachChannel(buffer).sendInPlace((slot) => park(slot.fill(9))),
      channel.buffer,
    )
    channel.send(Uint8Array.of(1))
    void sender.terminate()
    expect([...channel.recvBlocking()]).toEqual([1])
    expect(channel.stats()).toMatchObject({ reclaimed: 1, free: 2 })
    for (const n of range(2)) channel.send(Uint8Array.of(n))
    expect(drain(channel)).toEqual([[0], [1]])
  })

  test('by throwing sends nothing', () => {
    const channel = open()
    expect(() => channel.sendInPlace(() => 9)).toThrow(RangeError)
    channel.send(Uint8Array.of(1))
    expect(drain(channel)).toEqual([[1]])
  })
})

test('senders killed at any moment leave whole messages, with no gap', async () => {
  const channel = open({ slots: 64, slotSize: 16, mode: 'MPSC', sweepTimeoutMs: 0 })
  const flood = ({ attachChannel }, buffer) => {
    const channel = attachChannel(buffer)
    for (let n = 0; ;) if (channel.trySend(new Int32Array(4).fill(n))) n++
  }
  for (let round = 0; round < 5; round++) {
    const sender = startThread(flood, channel.buffer)
    const words = []
    const receive = () => words.push(...new Int32Array(channel.recvBlocking(20)?.buffer ?? 0))
    while (words.length < 2000) receive()
    const ended = sender.terminate()
    for (let more = 0; more < 64 && !channel.empty(); more++) receive()
    await ended
    while (!channel.empty()) receive()
    expect(words).toEqual(range(words.length).map((at) => at >> 2))
    channel.validate()
  }
})

test('says why a message was refused, and counts the errors', async () => {
  const channel = open({ slots: 1, segments: 2 })
  expect(() => channel.send(new Uint8Array(9))).toThrow(/too large/)
  expect(() => channel.send('text')).toThrow(TypeError)
  channel.sendJSON({ é: 1 })
  expect(() => channel.sendJSON({})).toThrow(/full/)
  expect(await channel.sendAsync(Uint8Array.of(1), 0, { timeoutMs: 5 })).toBe(false)
  const aborted = channel.sendAsync(Uint8Array.of(1), 0, { signal: AbortSignal.timeout(5) })
  await expect(aborted).rejects.toThrow(/timeout/)
  expect([
    channel.full(1),
    channel.send(new DataView(new ArrayBuffer(3), 1), 1),
    channel.full(1),
  ]).toEqual([false, true, true])
  expect([channel.recvJSON(), channel.recvJSON(), channel.recvJSON()]).toEqual([
    { é: 1 },
    null,
    null,
  ])
  expect(channel.stats()).toMatchObject({ slots: 2, free: 2, received: 2, errors: 3 })
  expect(channel.info()).toMatch(/mode=SPSC, slots=1, slotSize=8, segments=2/)
  expect(() => open({ mode: 'any' })).toThrow(/mode must be/)
  expect(() => attachChannel(new SharedArrayBuffer(4096))).toThrow(/createChannel/)
})

test('a close ends waiting calls, others may read the rest, and a reset reopens', async () => {
  const channel = open()
  let waited = 'not yet'
  void channel.recvAsync().then((message) => (waited = message))
  channel.send(Uint8Array.of(1))
  await channel.closeAsync()
  await until(() => waited === null)
  const other = attachChannel(channel.buffer)
  expect(() => other.send(Uint8Array.of(2))).toThrow(/closed/)
  expect([drain(channel), drain(other), await other.recvAsync()]).toEqual([[], [[1]], null])
  channel.reset()
  other.send(Uint8Array.of(3))
  expect([drain(channel), channel.stats().received]).toEqual([[[3]], 1])
})

test('sends the very bytes of any view', () => {
  const channel = open({ slotSize: 16 })
  // Read as floats, these are NaNs with a payload.
  const { buffer } = new Uint8Array(24).fill(255).map((byte, index) => (index % 4 ? byte : index))
  for (const Type of [
    Uint8Array,
    Int16Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    DataView,
  ]) {
    channel.send(new Type(buffer, 8))
    expect(channel.recv()).toEqual(new Uint8Array(buffer, 8))
  }
})

test('validate finds a slot that was written over', () => {
  const channel = open()
  new Int32Array(channel.buffer)[channel.buffer.byteLength / 4 - 4] += 8
  expect(() => channel.validate()).toThrow(/corrupt/)
})

test('diagnostics sample the statistics until stopped', () => {
  const channel = open()
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const diagnostics = createChannelDiagnostics(channel, 100)
  const samples = []
  diagnostics.onUpdate((sample) => samples.push(sample))
  diagnostics.start()
  for (const n of range(3)) channel.send(Uint8Array.of(n))
  channel.recv()
  vi.advanceTimersByTime(100)
  diagnostics.stop()
  vi.advanceTimersByTime(1000)
  expect(samples).toMatchObject([{ used: 2, received: 1, throughput: 10 }])
  expect(diagnostics.getHistory()).toEqual(samples)
})

test.each([undefined, 0, 1])('with two segments, producer %s can send until it is full', (id) => {
  for (const isFull of [(channel) => channel.full(), (channel) => channel.full(id)]) {
    const { channel } = createChannel({ slots: 4, slotSize: 8, segments: 2 })
    for (let n = 0; !isFull(channel); n++) channel.sendJSON(n, id)
    expect(Array.from({ length: 5 }, () => channel.recvJSON())).toEqual([0, 1, 2, 3, null])
  }
})
