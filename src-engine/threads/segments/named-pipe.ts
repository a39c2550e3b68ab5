import { Worker } from 'node:worker_threads'
import { bytesOf, Segment } from './segment.ts'

export interface NamedPipe {
  /** Any process of this user that opens it reads the payload, then the end of the file. */
  readonly path: string
  readonly name: string
  close(): void
}

const STARTING = 0
const LISTENING = 1
const START_MILLISECONDS = 30_000

/** On a thread of its own, since the caller may well be blocked in `spawnSync`. */
const SERVER = `
  const { address, bytes, state } = require('node:worker_threads').workerData
  const tell = (code) => (Atomics.store(state, 0, code), Atomics.notify(state, 0))
  require('node:net')
    .createServer((reader) => reader.on('error', () => {}).end(bytes, () => reader.destroy()))
    .on('error', () => tell(-1))
    .listen(address, () => tell(${LISTENING}))`

/**
 * Puts a copy of `payload` behind a path, for a program that cannot inherit a descriptor. Elsewhere
 * than on Windows that is a segment, since a FIFO would split the bytes among readers that overlap.
 */
export function shareNamedPipe(
  payload: string | ArrayBufferView,
  name: string = 'share',
): NamedPipe {
  const bytes = bytesOf(payload)
  const id = Segment.generateId()
  if (process.platform === 'win32') {
    const path = `\\\\.\\pipe\\octopus-${id}`
    return { path, name, close: serveBytes(path, bytes) }
  }
  const segment = Segment.create(id, bytes.length)
  try {
    segment.write(bytes)
  } catch (error) {
    segment.close()
    throw error
  }
  return { path: segment.path, name, close: () => segment.close() }
}

/** Listens on a pipe or a local socket by the time it returns, and gives the function that stops. */
export function serveBytes(address: string, payload: Uint8Array): () => void {
  const state = new Int32Array(new SharedArrayBuffer(4))
  const bytes = new Uint8Array(payload)
  const workerData = { address, bytes, state }
  const worker = new Worker(SERVER, {
    eval: true,
    workerData,
    transferList: [bytes.buffer],
    execArgv: [],
  })
  // A failure to start shows below, as a state that is not the listening one.
  worker.on('error', () => {}).unref()
  const stop = (): void => void worker.terminate()
  Atomics.wait(state, 0, STARTING, START_MILLISECONDS)
  if (Atomics.load(state, 0) === LISTENING) return stop
  stop()
  throw new Error(`The pipe ${address} could not be opened.`)
}
