// What the whole process has allocated. Each thread keeps a line of its own up to date in one shared
// table. The resident size would not do: it leaves out what is compressed or paged out.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads'
import { isAlive, threadMark } from '../threads/locks/thread-mark.ts'

const KEY = 'octopus-explorer/ledger'
const LINES = 1024
/** A line holds its thread's mark or 0, its kilobytes, and the last request that it has served. */
const LINE_WORDS = 3
const KILOBYTES = 1
const SERVED = 2
/** Counts the requests for every thread to collect its garbage. */
const REQUESTS = LINES * LINE_WORDS

const words = new Int32Array(
  (getEnvironmentData(KEY) as SharedArrayBuffer | undefined) ??
    new SharedArrayBuffer(4 * (REQUESTS + 1)),
)
setEnvironmentData(KEY, words.buffer)

let ownLine: number | undefined
let served = Atomics.load(words, REQUESTS)

function claimLine(): number {
  for (let line = 0; line < REQUESTS; line += LINE_WORDS) {
    if (Atomics.compareExchange(words, line, 0, threadMark()) !== 0) continue
    Atomics.store(words, line + SERVED, served)
    process.once('exit', () => strike(line))
    return line
  }
  return -1
}

function strike(line: number): void {
  Atomics.store(words, line + KILOBYTES, 0)
  Atomics.store(words, line, 0)
}

export function enterOwnBytes(bytes: number): void {
  ownLine ??= claimLine()
  if (ownLine >= 0) Atomics.store(words, ownLine + KILOBYTES, Math.ceil(bytes / 1024))
}

export function bytesOfAllThreads(): number {
  let kilobytes = 0
  for (let line = 0; line < REQUESTS; line += LINE_WORDS) kilobytes += words[line + KILOBYTES]
  return 1024 * kilobytes
}

/** A thread that was killed could not strike out its own line. Costs a system call for each. */
export function strikeDeadThreads(): void {
  for (let line = 0; line < REQUESTS; line += LINE_WORDS) {
    const mark = Atomics.load(words, line)
    if (
      mark !== 0 &&
      !isAlive(mark) &&
      Atomics.compareExchange(words, line, mark, threadMark()) === mark
    )
      strike(line)
  }
}

/** Asks every thread to collect, and returns a test for whether all have. */
export function requestCollection(): () => boolean {
  const request = Atomics.add(words, REQUESTS, 1) + 1
  Atomics.notify(words, REQUESTS)
  return () => {
    for (let line = 0; line < REQUESTS; line += LINE_WORDS) {
      if (Atomics.load(words, line) !== 0 && Atomics.load(words, line + SERVED) < request)
        return false
    }
    return true
  }
}

/** Runs `collect` if a request has come since the last time. Otherwise it costs one load. */
export function serveRequests(collect: () => void): void {
  const request = Atomics.load(words, REQUESTS)
  if (request === served) return
  served = request
  collect()
  if (ownLine !== undefined && ownLine >= 0) Atomics.store(words, ownLine + SERVED, request)
}

/** Serves requests whenever this thread's event loop is free. It keeps no thread alive. */
export async function serveRequestsWhenIdle(collect: () => void): Promise<never> {
  for (;;) {
    await Atomics.waitAsync(words, REQUESTS, served).value
    serveRequests(collect)
  }
}
