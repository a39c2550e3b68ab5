import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { onTestFinished } from 'vitest'
import { scriptUrl } from '../support/built.js'

/** Source that calls `body(toolkit, data, say)` with the bundled toolkit. */
const call = (body, data, say) =>
  `import(${JSON.stringify(scriptUrl('threads'))}).then((toolkit) => (${body})(toolkit, ${data}, ${say}))`

/**
 * Runs `body`, which cannot close over anything, on a real thread that ends with the test.
 * Its `say(value)` reaches the worker's 'message' listeners.
 */
export function startThread(body, data) {
  const source = `
    const { parentPort, workerData } = require('node:worker_threads')
    const say = (value) => parentPort.postMessage(value)
    ${call(body, 'workerData', 'say')}.then(say)`
  const worker = new Worker(source, { eval: true, workerData: data, execArgv: [] })
  onTestFinished(() => worker.terminate())
  return worker
}

/** Like `startThread`, in a process with an IPC channel. `data` must be JSON. */
export function startProcess(body, data = null) {
  const say = '(said = null) => process.send({ said })'
  const source = `${call(body, JSON.stringify(data), say)}.then(${say})`
  const child = spawn(process.execPath, ['-e', source], {
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  })
  child.on('message', (message) => 'said' in message && child.emit('said', message.said))
  onTestFinished(() => void child.kill('SIGKILL'))
  return child
}

/** The next thing that a thread or process says, or else what its body returns. */
export async function heard(peer) {
  const [value] = await once(peer, peer instanceof Worker ? 'message' : 'said')
  return value
}

/** Runs `body` on `count` threads that start together, each with its `index`, for their results. */
export function onThreads(count, body, data) {
  const gate = sharedInts(1)
  const gated = `(toolkit, data) => {
    Atomics.add(data.gate, 0, 1)
    Atomics.notify(data.gate, 0)
    for (let seen; (seen = Atomics.load(data.gate, 0)) < ${count}; ) Atomics.wait(data.gate, 0, seen)
    return (${body})(toolkit, data)
  }`
  const start = (_, index) => heard(startThread(gated, { ...data, index, gate }))
  return Promise.all(Array.from({ length: count }, start))
}

/** Starts a thread and returns once `body` has returned; the thread then sleeps until killed. */
export async function parkThread(body, data) {
  const parked = `async (toolkit, data, say) => {
    const park = () => (say(), Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0))
    await (${body})(toolkit, data, park)
    park()
  }`
  const worker = startThread(parked, data)
  await heard(worker)
  return worker
}

export function sharedInts(length) {
  return new Int32Array(new SharedArrayBuffer(4 * length))
}

/** Waits for a state that is certain to come, however long the machine takes. */
export async function until(test) {
  while (!(await test())) await setTimeout(2)
}

export const range = (length) => Array.from({ length }, (_, index) => index)
