// Finds the one memory that holds the stores of this process, without being handed it.
//
// Loading this module makes a candidate, which every thread started afterwards inherits. Threads
// with different candidates must agree, so each user shows its memory's id in a stamped file. A
// newcomer that sees another id than its own withdraws, and asks the users for their memory.
import { randomInt } from 'node:crypto'
import { closeSync, fstatSync, readdirSync } from 'node:fs'
import {
  BroadcastChannel,
  getEnvironmentData,
  receiveMessageOnPort,
  setEnvironmentData,
  type MessagePort,
} from 'node:worker_threads'
import { openStampedFile } from '../locks/stamped-file.ts'

export const PAGE_BYTES = 1 << 16
/** Addresses stay below 2 GiB. Pages cost nothing until they are used. */
const MOST_PAGES = 2 ** 15 - 1

/** WebAssembly's is the only shared memory that can grow on Node 18. */
export interface GrowingMemory {
  readonly buffer: SharedArrayBuffer
  grow(pages: number): number
}
declare const WebAssembly: { Memory: new (limits: object) => GrowingMemory }

interface Candidate {
  readonly id: number
  readonly memory: GrowingMemory
}

/** Ends in the version of the memory's layout, so that two releases in one process keep apart. */
const NAME = 'octopus-explorer/stores/1'
const USER_STAMP = 0x0c70_0001
const PATIENCE_MILLISECONDS = 10_000
/** How many descriptors are tried where the system does not list them. */
const UNLISTED_DESCRIPTORS = 8192

let candidate = getEnvironmentData(NAME) as Candidate | undefined
try {
  candidate ??= propose()
} catch {
  // Address space is short. Programs that use no store must still load; the others fail below.
}

/** Call once on a thread. */
export function joinSharedMemory(): GrowingMemory {
  let chosen = candidate ?? propose()
  const channel = new BroadcastChannel(NAME)
  channel.unref()
  const deadline = performance.now() + PATIENCE_MILLISECONDS
  const pause = new Int32Array(new SharedArrayBuffer(4))
  for (let longest = 2; !enrol(chosen.id); longest = Math.min(2 * longest, 200)) {
    if (performance.now() > deadline) {
      channel.close()
      throw new Error(
        'The threads that hold the stores are too busy to answer. ' +
          'Import the toolkit before starting this thread, so that it need not ask.',
      )
    }
    channel.postMessage('ask')
    // Of uneven length, so that two newcomers who saw each other do not meet again.
    Atomics.wait(pause, 0, 0, Math.random() * longest)
    for (let next; (next = receiveMessageOnPort(channel as unknown as MessagePort));) {
      if (next.message !== 'ask') chosen = next.message as Candidate
    }
  }
  setEnvironmentData(NAME, chosen)
  channel.onmessage = (event) => {
    if ((event as { data: unknown }).data === 'ask') channel.postMessage(chosen)
  }
  channel.unref()
  return chosen.memory
}

function propose(): Candidate {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true })
  const proposed = { id: randomInt(2 ** 30), memory }
  setEnvironmentData(NAME, proposed)
  return proposed
}

/** Shows `id` for as long as this thread lives, unless some thread shows another. */
function enrol(id: number): boolean {
  const own = openStampedFile(() => [USER_STAMP, id])
  if (descriptors().every((descriptor) => (idShownBy(descriptor) ?? id) === id)) return true
  if (own !== undefined) closeSync(own)
  return false
}

function descriptors(): number[] {
  try {
    return readdirSync('/dev/fd').map(Number)
  } catch {
    return Array.from({ length: UNLISTED_DESCRIPTORS }, (_, descriptor) => descriptor)
  }
}

function idShownBy(descriptor: number): number | undefined {
  try {
    const { atimeMs, mtimeMs } = fstatSync(descriptor)
    return atimeMs === USER_STAMP * 1000 ? mtimeMs / 1000 : undefined
  } catch {
    return undefined
  }
}
