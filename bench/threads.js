// Compares the toolkit with postMessage and Piscina. Run `npm ci` in this folder first.
// Exits with 1 if a target is missed. Rivals take turns, and each figure is a median.
import { once } from 'node:events'
import os from 'node:os'
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'
import * as toolkit from '../dist/threads.js'

const { attachChannel, Barrier, createChannel, defineKernel, RingBuffer, ThreadPool } = toolkit

const SELF = new URL(import.meta.url)
const ROUNDS = 5
const SLOTS = 4096
/** A message is this many 32-bit numbers, the first of which counts up. */
const WORDS = 4
const ROUND_TRIPS = 5000
const PHASES = 2000
const TARGET_SPEEDUP = 5

/** `send` runs on a worker. `receive` runs on the main thread and passes on each message's count. */
const TRANSPORTS = {
  postMessage: {
    messages: 100_000,
    open: () => null,
    // A plain array, which is cloned faster than a typed one.
    send: () => (count) => parentPort.postMessage([count, 0, 0, 0]),
    receive: (_, worker, accept) =>
      new Promise((resolve) => worker.on('message', ([count]) => accept(count) || resolve())),
  },
  RingBuffer: {
    messages: 1_000_000,
    open: () => RingBuffer.getStorageForCapacity(SLOTS * WORDS, Int32Array),
    send(buffer) {
      const ring = new RingBuffer(buffer, Int32Array)
      const message = new Int32Array(WORDS)
      return (count) => {
        message[0] = count
        while (ring.push(message) === 0) ring.waitToWrite()
      }
    },
    receive(buffer, _, accept) {
      const ring = new RingBuffer(buffer, Int32Array)
      const message = new Int32Array(WORDS)
      do {
        while (ring.pop(message) === 0) ring.waitToRead()
      } while (accept(message[0]))
    },
  },
  Channel: {
    messages: 1_000_000,
    open: () => createChannel({ slots: SLOTS, slotSize: 4 * WORDS, mode: 'MPMC' }).buffer,
    send(buffer) {
      const channel = attachChannel(buffer)
      const message = new Int32Array(WORDS)
      return (count) => {
        message[0] = count
        channel.sendBlocking(message)
      }
    },
    receive(buffer, _, accept) {
      const channel = attachChannel(buffer)
      const countOf = (bytes) => bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24)
      while (accept(countOf(channel.recvBlocking())));
    },
  },
}

/** Both threads meet inside each run, so that the worker really takes part in every phase. */
const phaseKernel = defineKernel('phase', (buffer) => () => void Barrier.attach(buffer).wait())

/** Piscina's task. */
export default function increment(number) {
  return number + 1
}

async function messagesPerSecond(name) {
  const { messages, open, receive } = TRANSPORTS[name]
  const [buffer, start] = [open(), new Barrier(2)]
  const worker = new Worker(SELF, { workerData: { transport: name, buffer, start: start.buffer } })
  await once(worker, 'online')
  start.wait()
  const began = performance.now()
  let expected = 0
  await receive(buffer, worker, (count) => {
    if (count !== expected++) throw new Error(`${name} gave message ${count} out of turn.`)
    return expected < messages
  })
  const seconds = (performance.now() - began) / 1000
  await worker.terminate()
  return messages / seconds
}

async function microsecondsEach(times, action) {
  const began = performance.now()
  for (let done = 0; done < times; done++) {
    if ((await action(done)) !== done + 1) throw new Error('A task gave the wrong answer.')
  }
  return (1000 * (performance.now() - began)) / times
}

/** The median of each measurement, after a round that only warms up. */
async function medians(measurements) {
  const entries = Object.entries(measurements).map(([name, measure]) => [name, measure, []])
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [, measure, figures] of entries) figures.push(await measure())
  }
  const median = (figures) => figures.slice(1).sort((a, b) => a - b)[ROUNDS >> 1]
  return Object.fromEntries(entries.map(([name, , figures]) => [name, median(figures)]))
}

function report(label, figure, remark = '', met = true) {
  console.log(`  ${label.padEnd(24)}${figure.padStart(12)}  ${remark}${met ? '' : '  MISSED'}`)
  if (!met) process.exitCode = 1
}

async function compareTransports() {
  console.log(`Messages of ${4 * WORDS} bytes a second, from a worker to the main thread`)
  const names = Object.keys(TRANSPORTS)
  const rates = await medians(
    Object.fromEntries(names.map((name) => [name, () => messagesPerSecond(name)])),
  )
  for (const name of names) {
    const speedup = rates[name] / rates.postMessage
    const met = name === 'postMessage' || speedup >= TARGET_SPEEDUP
    report(name, Math.round(rates[name]).toLocaleString('en-US'), `${speedup.toFixed(1)}x`, met)
  }
}

async function comparePools() {
  console.log('Microseconds for the round trip of one task')
  const { Piscina } = await import('piscina')
  const piscina = new Piscina({ filename: SELF.href, minThreads: 1, maxThreads: 1 })
  const pool = new ThreadPool({ threads: 1 })
  const times = await medians({
    piscina: () => microsecondsEach(ROUND_TRIPS, (number) => piscina.run(number)),
    pool: () => microsecondsEach(ROUND_TRIPS, (number) => pool.submit(increment, number)),
  })
  await Promise.all([piscina.destroy(), pool.close()])
  report('Piscina', times.piscina.toFixed(1))
  const ratio = `${(times.pool / times.piscina).toFixed(2)} of Piscina's`
  report('ThreadPool.submit', times.pool.toFixed(1), ratio, times.pool <= times.piscina)
}

async function comparePhases() {
  console.log('Microseconds for two threads to pass from one phase of work to the next')
  const pool = new ThreadPool({ threads: 1, script: SELF })
  const barrier = new Barrier(2)
  const worker = new Worker(SELF, { workerData: { barrier: barrier.buffer } })
  const phases = (pass) => () => microsecondsEach(PHASES, (done) => pass() && done + 1)
  const meeting = new Barrier(2)
  const times = await medians({
    'ThreadPool.run': phases(() => pool.run(phaseKernel, meeting.buffer, 2)),
    Barrier: phases(() => barrier.wait()),
  })
  await Promise.all([pool.close(), worker.terminate()])
  for (const [name, time] of Object.entries(times)) report(name, time.toFixed(1))
}

if (isMainThread) {
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`)
  await compareTransports()
  await comparePools()
  await comparePhases()
} else if (workerData?.transport) {
  const { messages, send } = TRANSPORTS[workerData.transport]
  const sendOne = send(workerData.buffer)
  Barrier.attach(workerData.start).wait()
  for (let count = 0; count < messages; count++) sendOne(count)
} else if (workerData?.barrier) {
  for (const barrier = Barrier.attach(workerData.barrier); ;) barrier.wait()
} else if (workerData?.lifeline) {
  toolkit.serveKernels([phaseKernel])
}
