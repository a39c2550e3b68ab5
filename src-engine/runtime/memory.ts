import os from 'node:os'
import { collectGarbage } from '../threads/collect-garbage.ts'
import { OctopusError } from './errors.ts'
import { pool } from './pool.ts'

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
/** Asking the system for the process's size is a system call, so small buffers share one. */
const CHECK_BYTES = 4 * MEGABYTE

/** Working buffers that wait to be used again, smallest first. See scratch.ts. */
export const spareBuffers: SharedArrayBuffer[] = []

let uncollected = 0
let unchecked = 0

/** A zeroed array over a new shared buffer. Throws a `limit` error if it would not fit. */
export function allocate<T>(Type: ArrayType<T>, length: number): T {
  const bytes = length * Type.BYTES_PER_ELEMENT
  if (bytes > MAX_BUFFER_BYTES) throw columnTooLarge()
  uncollected += bytes
  unchecked += bytes
  if (uncollected > COLLECT_BYTES) collect()
  if (unchecked > CHECK_BYTES) requireMemory(bytes)
  try {
    return new Type(new SharedArrayBuffer(bytes), 0, length)
  } catch (error) {
    throw error instanceof RangeError ? outOfMemory(bytes) : error
  }
}

/** Throws a `limit` error unless the process may grow by `bytes`. */
export function requireMemory(bytes: number): void {
  unchecked = 0
  if (hasRoomFor(bytes)) return
  releaseMemory()
  if (!hasRoomFor(bytes)) throw outOfMemory(bytes)
}

export function hasRoomFor(bytes: number): boolean {
  return process.memoryUsage.rss() + bytes <= memoryLimit()
}

/** Makes this thread and its workers let go of shared buffers that are no longer referenced. */
export function releaseMemory(): void {
  spareBuffers.length = 0
  collect()
}

function collect(): void {
  uncollected = 0
  pool.collectGarbage()
  collectGarbage()
}

/** Bytes that the process may use: `OCTOPUS_MEMORY_MB`, or most of what the machine allows. */
export function memoryLimit(): number {
  const chosen = Number(process.env.OCTOPUS_MEMORY_MB)
  if (chosen > 0) return chosen * MEGABYTE
  return 0.85 * Math.min(os.totalmem(), process.constrainedMemory?.() || Infinity)
}

export function columnTooLarge(): OctopusError {
  return new OctopusError('limit', 'A column would be larger than 2 GB. Try fewer rows.')
}

function outOfMemory(bytes: number): OctopusError {
  const megabytes = (count: number): string => Math.ceil(count / MEGABYTE).toLocaleString('en-US')
  return new OctopusError(
    'limit',
    `There is not enough memory: ${megabytes(bytes)} MB more is needed, with ` +
      `${megabytes(process.memoryUsage.rss())} MB in use and a limit of ` +
      `${megabytes(memoryLimit())} MB. Close other tables or try a part of the data.`,
  )
}
