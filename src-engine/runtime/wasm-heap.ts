import { trimWorkingMemory } from './thread-memories.ts'
import { MARGIN, type WasmMemory } from './wasm-memory.ts'
import { freeBlock, type Block, type WasmHost } from './wasm.ts'

const BLOCK_BYTES = 2 ** 21

/** Hands out many pieces of one memory quickly, and frees them all at once. */
export class WasmHeap<Exports> {
  readonly wasm: Exports
  readonly memory: WasmMemory
  readonly #host: WasmHost<Exports>
  readonly #blocks: Block<Exports>[]
  #start: number
  #top: number
  #end: number

  constructor(host: WasmHost<Exports>) {
    const first = host.take(BLOCK_BYTES)
    this.wasm = first.wasm
    this.memory = first.memory
    this.#host = host
    this.#blocks = [first]
    this.#start = this.#top = first.at
    this.#end = first.at + first.size
  }

  /** Views of the whole memory. One from before a `take` may not reach what that gave. */
  get bytes(): Buffer {
    return this.memory.bytes
  }

  get words(): Int32Array {
    return this.memory.words
  }

  get floats(): Float64Array {
    return this.memory.floats
  }

  /** The address of `size` bytes of any content, aligned to 16 and followed by the margin. */
  take(size: number): number {
    const length = Math.ceil(size / 16) * 16 + MARGIN
    if (this.#top + length > this.#end) {
      const block = this.#host.takeIn(this.memory, Math.max(length, BLOCK_BYTES))
      this.#blocks.push(block)
      this.#start = this.#top = block.at
      this.#end = block.at + block.size
    }
    return (this.#top += length) - length
  }

  /** Gives back what was taken last, at `address`. It keeps its content until the next `take`. */
  giveBack(address: number): void {
    if (address >= this.#start && address < this.#top) this.#top = address
  }

  close(): void {
    for (const block of this.#blocks.splice(0)) freeBlock(block)
    trimWorkingMemory()
  }
}
