// Printed bytes reach the writer through rings, one for each morsel of a round. A ring has one
// producer at a time, whichever thread claimed the morsel. The writer reads the bytes in place.
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { allocate } from '../../runtime/memory.ts'
import { RingBuffer } from '../../threads/rings/ring-buffer.ts'
import { PORTIONS_IN_FLIGHT } from '../output/writer.ts'
import { ByteBuffer } from './byte-buffer.ts'

/** The bytes of one morsel. */
export interface Sent {
  /** How many are in its ring. */
  readonly queued: number
  /** Those after them, for which the ring had no room. */
  readonly spilled: Uint8Array
}

/** Room beyond what a morsel is expected to need, since rows are uneven. */
const LEEWAY = 1.5
/** What a ring takes besides its capacity. */
const RING_BYTES = RingBuffer.getStorageForCapacity(0, Uint8Array).byteLength

/** The printing thread's end. It never waits for the writer. */
export class Outlet {
  readonly #ring: RingBuffer<Uint8Array> | undefined
  readonly #spill = new ByteBuffer()
  #queued = 0

  constructor(storage: SharedArrayBuffer | undefined) {
    this.#ring = storage && new RingBuffer<Uint8Array>(storage, Uint8Array)
  }

  get length(): number {
    return this.#queued + this.#spill.length
  }

  append(bytes: Uint8Array): void {
    const ring = this.#spill.length === 0 ? this.#ring : undefined
    const count = ring?.writeCallback(bytes.length, (first, second) => {
      copyMemory(bytes, 0, first.length, bufferOf(first), 0)
      copyMemory(bytes, first.length, first.length + second.length, bufferOf(second), 0)
    })
    this.#queued += count ?? 0
    this.#spill.append(bytes.subarray(count))
  }

  finish(): Sent {
    return { queued: this.#queued, spilled: this.#spill.content() }
  }
}

/** The writer's end. */
export class Inlets {
  readonly #rings: RingBuffer<Uint8Array>[] = []

  /** The storage for each of `count` outlets. */
  open(count: number, expectedBytes: number): SharedArrayBuffer[] {
    const least = PORTIONS_IN_FLIGHT * expectedBytes
    return Array.from({ length: count }, (_, morsel) => {
      if (!this.#rings[morsel] || this.#rings[morsel].capacity() < least) {
        const { buffer } = allocate<Uint8Array>(Uint8Array, RING_BYTES + Math.ceil(LEEWAY * least))
        this.#rings[morsel] = new RingBuffer<Uint8Array>(buffer as SharedArrayBuffer, Uint8Array)
      }
      return this.#rings[morsel].buffer
    })
  }

  /** The chunks of each morsel in the round just printed, and a call that frees their room. */
  receive(round: readonly Sent[]): { chunks: Uint8Array[][]; release(): void } {
    const rings = [...this.#rings]
    const chunks = round.map(({ queued, spilled }, morsel) => {
      const ring = rings[morsel]
      const views = queued > 0 ? ring.peek(queued, ring.availableRead() - queued) : []
      return [...views, spilled].filter(({ length }) => length > 0)
    })
    return {
      chunks,
      release: () => round.forEach(({ queued }, morsel) => rings[morsel]?.skip(queued)),
    }
  }
}
