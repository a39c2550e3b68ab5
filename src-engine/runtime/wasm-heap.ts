import { growMemory, type WasmMemory } from './wasm.ts'

/** Hands out a WebAssembly memory from the bottom up, and grows it as needed. */
export class WasmHeap {
  /** Views of the whole memory. `take` may replace them. */
  bytes: Buffer
  words: Int32Array
  floats: Float64Array
  readonly #memory: WasmMemory
  readonly #margin: number
  #top: number

  /** `margin` bytes are left free after each block, for loops that work on whole vectors. */
  constructor(memory: WasmMemory, firstAddress: number, margin: number) {
    this.bytes = Buffer.from(memory.buffer)
    this.words = new Int32Array(memory.buffer)
    this.floats = new Float64Array(memory.buffer)
    this.#memory = memory
    this.#margin = margin
    this.#top = firstAddress
  }

  /** The address of `size` bytes, aligned to 16. They are zeros unless they were used before. */
  take(size: number): number {
    const address = this.#top
    this.#top = this.topAfter(size)
    if (this.#top > this.bytes.length) {
      const buffer = growMemory(this.#memory, 1.25 * this.#top)
      this.bytes = Buffer.from(buffer)
      this.words = new Int32Array(buffer)
      this.floats = new Float64Array(buffer)
    }
    return address
  }

  /** Gives back what was taken from `address` on. */
  giveBack(address: number): void {
    this.#top = address
  }

  /** How much would be in use after taking `size` bytes. */
  protected topAfter(size: number): number {
    return this.#top + Math.ceil(size / 16) * 16 + this.#margin
  }
}
