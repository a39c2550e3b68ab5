import { OctopusError } from '../../runtime/errors.ts'
import { requireMemory } from '../../runtime/memory.ts'
import type { WasmMemory } from '../../runtime/wasm-memory.ts'
import { freeBlock, type Block } from '../../runtime/wasm.ts'
import { trimWorkingMemory } from '../../runtime/thread-memories.ts'
import { loopsHost, type Loops } from './loops.ts'

const MOST_BYTES = 2 ** 30
/** Asking the system how much memory is in use costs more than filling this much. */
const CHECKED_BYTES = 1 << 20

/** Blocks of one WebAssembly memory, by their purpose. They are used again for page after page. */
export class Rooms {
  readonly wasm: Loops
  readonly memory: WasmMemory
  readonly #blocks = new Map<string, Block<Loops>>()
  readonly #annexes: Rooms[] = []

  constructor(memory?: WasmMemory) {
    const first = memory ? loopsHost.takeIn(memory, 0) : loopsHost.take(0)
    this.wasm = first.wasm
    this.memory = first.memory
    freeBlock(first)
  }

  /** The address of `size` bytes. They keep their content until the room has to grow. */
  get(purpose: string, size: number): number {
    const old = this.#blocks.get(purpose)
    if (old && old.size >= size) return old.at
    if (!(size >= 0)) throw new Error('a block has no size')
    if (size > MOST_BYTES) {
      const message =
        'A block of it is larger than 1 GB. Save it with smaller row groups or batches.'
      throw new OctopusError('limit', message)
    }
    if (size > CHECKED_BYTES) requireMemory(size)
    if (old) freeBlock(old)
    const block = loopsHost.takeIn(this.memory, Math.ceil(1.125 * size))
    this.#blocks.set(purpose, block)
    return block.at
  }

  /** Further rooms, for work that goes on beside this. */
  annex(number: number): Rooms {
    return (this.#annexes[number] ??= new Rooms(this.memory))
  }

  bytes(at: number, length: number): Buffer {
    return this.memory.bytes.subarray(at, at + length)
  }

  words(at: number, count: number): Int32Array {
    return this.memory.words.subarray(at / 4, at / 4 + count)
  }

  /** CRC-32, as a signed number. */
  checksum(at: number, length: number): number {
    const isPrepared = this.#blocks.has('checksum')
    const tables = this.get('checksum', this.wasm.CHECKSUM_WORK_BYTES.value)
    if (!isPrepared) this.wasm.prepareChecksum(tables)
    return this.wasm.checksum(tables, at, at + length)
  }

  close(): void {
    for (const block of this.#blocks.values()) freeBlock(block)
    this.#annexes.forEach((annex) => annex.close())
    trimWorkingMemory()
  }
}
