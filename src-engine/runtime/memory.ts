import os from 'node:os'
import { getHeapStatistics } from 'node:v8'
import { collectGarbage } from '../threads/collect-garbage.ts'
import type { JobHooks } from '../threads/job-hooks.ts'
import { OctopusError } from './errors.ts'
import { dropCollected, giveUpBuffersIn, heldBytes, hold, unpinWeakRefs } from './holdings.ts'
import {
  bytesOfAllThreads,
  enterOwnBytes,
  requestCollection,
  serveRequests,
  serveRequestsWhenIdle,
  strikeDeadThreads,
} from './ledger.ts'

export interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T
}

/** Gives an array over shared memory. */
export type Allocate = <T>(Type: ArrayType<T>, length: number) => T

const MEGABYTE = 2 ** 20
/** Electron refuses a shared buffer of 2 GiB. */
export const MAX_BUFFER_BYTES = 2 ** 31 - 4 * MEGABYTE
/** Allocating this much makes a thread collect, since V8 feels no pressure from shared buffers. */
const COLLECT_BYTES = 384 * MEGABYTE
/** Counting takes some microseconds, so small buffers share one check. */
const CHECK_BYTES = 4 * MEGABYTE
/** Under a low limit, larger buffers get pages of their own. A process may have 65,000 such. */
const OWN_PAGES_BYTES = 64 * 1024
const LOW_LIMIT_BYTES = 2048 * MEGABYTE
/** What a buffer costs besides its bytes. */
const BUFFER_BYTES = 256
/** Measured: what no heap counts of the process and of each thread, such as code and stacks. */
const PROCESS_BYTES = 60 * MEGABYTE
const THREAD_BYTES = 8 * MEGABYTE
/** How long to wait for the other threads to collect: once there is room, and before refusing. */
const PATIENCE_MILLISECONDS = { withRoom: 100, without: 2000 }

/** Working buffers that wait to be used again, smallest first. See scratch.ts. */
export const spareBuffers: SharedArrayBuffer[] = []
/** Each lets go of something else that is kept only for speed. */
export const releasers: (() => void)[] = []

let uncollected = 0
let unchecked = 0
let listening = false
let askWorkers = (): void => {}

/** A zeroed array over a new shared buffer. Throws a `limit` error if it would not fit. */
export function allocate<T>(Type: ArrayType<T>, length: number): T {
  const bytes = length * Type.BYTES_PER_ELEMENT
  if (bytes > MAX_BUFFER_BYTES) throw columnTooLarge()
  const make = (): SharedArrayBuffer => sharedBuffer(bytes)
  return new Type(counted(bytes + BUFFER_BYTES, make), 0, length)
}

/**
 * The system's allocator keeps what was freed, which can add half to the resident size. A buffer that
 * could grow has pages of its own, and gives them back. Node 18 makes an ordinary one. A view of it
 * needs a length, or else is of a slow kind.
 */
function sharedBuffer(bytes: number): SharedArrayBuffer {
  const hasOwnPages = bytes >= OWN_PAGES_BYTES && memoryLimit() <= LOW_LIMIT_BYTES
  return Reflect.construct(
    SharedArrayBuffer,
    hasOwnPages ? [bytes, { maxByteLength: bytes }] : [bytes],
  )
}

/** Runs `make`, which takes `bytes` outside the heap, and counts them for as long as its result lives. */
export function counted<Held extends object>(bytes: number, make: () => Held): Held {
  if ((uncollected += bytes) > COLLECT_BYTES) collectEverywhere()
  const checks = (unchecked += bytes) > CHECK_BYTES
  if (checks) requireMemory(bytes)
  const held = orAfterCollecting(make, bytes)
  hold(held, bytes)
  if (checks) {
    unpinWeakRefs()
    publish()
  }
  return held
}

function orAfterCollecting<Held>(make: () => Held, bytes: number): Held {
  for (let tried = false; ; tried = true) {
    try {
      return make()
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      if (tried) throw outOfMemory(bytes, ', and the system gives no more')
      collectAndWait(0)
    }
  }
}

/** Throws a `limit` error unless the process may grow by `bytes`. */
export function requireMemory(bytes: number): void {
  unchecked = 0
  if (!makeRoomFor(bytes))
    throw outOfMemory(bytes, ` and a limit of ${megabytes(memoryLimit())} MB`)
}

/** Garbage counts here, so this is for what can be done without. */
export function hasRoomFor(bytes: number): boolean {
  return memoryInUse() + bytes <= memoryLimit()
}

/** False only if `bytes` do not fit even after every thread has collected. */
export function makeRoomFor(bytes: number): boolean {
  serveRequests(releaseOwn)
  if (hasRoomFor(bytes)) return true
  if (PROCESS_BYTES + bytes > memoryLimit()) return false
  collectAndWait(bytes)
  return hasRoomFor(bytes)
}

/** A shared buffer is freed only once every thread that saw it has collected. */
function collectAndWait(bytes: number): void {
  const allHave = requestCollection()
  const pause = new Int32Array(new SharedArrayBuffer(4))
  for (const start = performance.now(); ; Atomics.wait(pause, 0, 0, 2)) {
    serveRequests(releaseOwn)
    strikeDeadThreads()
    const patience = PATIENCE_MILLISECONDS[hasRoomFor(bytes) ? 'withRoom' : 'without']
    if (allHave() || performance.now() - start > patience) return
  }
}

/** The bytes that all threads have allocated and not yet collected. */
export function memoryInUse(): number {
  publish()
  return PROCESS_BYTES + bytesOfAllThreads()
}

function publish(): void {
  const heap = getHeapStatistics()
  enterOwnBytes(THREAD_BYTES + heap.total_physical_size + heap.external_memory + heldBytes())
  if (!listening) void serveRequestsWhenIdle(releaseOwn)
  listening = true
}

/** Makes this thread and its workers let go of shared buffers that are no longer referenced. */
export function releaseMemory(): void {
  askWorkers()
  releaseOwn()
}

function releaseOwn(): void {
  spareBuffers.length = 0
  for (const release of releasers) release()
  collect()
}

function collectEverywhere(): void {
  askWorkers()
  collect()
}

/** The pool says here how to make its workers collect. */
export function collectOnWorkersBy(ask: () => void): void {
  askWorkers = ask
}

/** On this thread only. */
export function collect(): void {
  uncollected = 0
  unpinWeakRefs()
  collectGarbage(memoryLimit() <= LOW_LIMIT_BYTES)
  dropCollected()
  publish()
}

/** Lists the buffers in a message that the receiver is to count from now on, with `takeOver`. */
export function handOver(message: unknown): SharedArrayBuffer[] {
  const buffers = giveUpBuffersIn(message)
  if (buffers.length > 0) publish()
  return buffers
}

export function takeOver(buffers: readonly SharedArrayBuffer[]): void {
  if (buffers.length === 0) return
  for (const buffer of buffers) hold(buffer, buffer.byteLength + BUFFER_BYTES)
  unpinWeakRefs()
  publish()
}

export const memoryHooks: JobHooks = {
  onPause: () => serveRequests(releaseOwn),
  noteOn: handOver,
  onNote: takeOver,
  collect,
}

/** Finding it out reads several files. */
let machineBytes: number | undefined

/** Bytes that the process may use: `OCTOPUS_MEMORY_MB`, or most of what the machine allows. */
export function memoryLimit(): number {
  const chosen = Number(process.env.OCTOPUS_MEMORY_MB)
  if (chosen > 0) return chosen * MEGABYTE
  machineBytes ??= Math.min(os.totalmem(), process.constrainedMemory?.() || Infinity)
  return 0.85 * machineBytes
}

export function columnTooLarge(): OctopusError {
  return new OctopusError('limit', 'A column would be larger than 2 GB. Try fewer rows.')
}

/** Goes by the message, which is all that crosses a thread and outlasts a rewording. */
export function isOutOfMemory(error: unknown): error is OctopusError {
  if (!(error instanceof OctopusError) || error.code !== 'limit') return false
  return /not enough memory|column would be larger than/.test(error.message)
}

export function megabytes(bytes: number): string {
  return Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')
}

function outOfMemory(bytes: number, reason: string): OctopusError {
  return new OctopusError(
    'limit',
    `There is not enough memory: ${megabytes(bytes)} MB more is needed, with ` +
      `${megabytes(memoryInUse())} MB in use${reason}. Hold fewer tables or a part of the data, or raise OCTOPUS_MEMORY_MB.`,
  )
}
