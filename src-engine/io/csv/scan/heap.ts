import type { Loops } from '../../../columns/loops.ts'
import { WasmHost, type WasmMemory } from '../../../runtime/wasm.ts'
import { wasmBytes } from '../wasm.generated.js'

type ValueReader = (
  column: number,
  stride: number,
  rows: number,
  out: number,
  odds: number,
  summary: number,
  way: number,
) => number

type Global = 'notes' | 'line' | 'next' | 'status' | 'usedWidth' | 'widestRow' | 'oddCount'

/** Described in ../assembly. */
export interface Exports extends Readonly<Record<Global, { readonly value: number }>> {
  readonly memory: WasmMemory
  readonly readNumbers: ValueReader
  readonly readDates: ValueReader
  readonly readBooleans: ValueReader
  setDialect(delimiter: number, length: number, quote: number, backslash: boolean): void
  resetNotes(): void
  tokenize(
    start: number,
    stop: number,
    limit: number,
    complete: boolean,
    firstLine: number,
    records: number,
    maxRows: number,
    capacity: number,
    required: number,
    allowed: number,
  ): number
  gatherTexts(
    column: number,
    stride: number,
    rows: number,
    out: number,
    ends: number,
    origin: number,
  ): number
  readonly encode: Loops['encode']
}

/** The module's own tables lie below this. */
const FIRST_ADDRESS = 16_384
/** The loops read and write whole vectors, up to this far past the end of their data. */
const MARGIN = 128

const host = new WasmHost<Exports>(wasmBytes)

/** The WebAssembly memory for one range of a file. A thread uses one heap at a time. */
export class Heap {
  readonly wasm: Exports = host.reserve(FIRST_ADDRESS)
  /** Views of the whole memory. `take` may replace them. */
  bytes: Buffer = Buffer.from(this.wasm.memory.buffer)
  words: Int32Array = new Int32Array(this.wasm.memory.buffer)
  floats: Float64Array = new Float64Array(this.wasm.memory.buffer)
  #top = FIRST_ADDRESS

  /** The address of `size` bytes with any content, aligned to 16. */
  take(size: number): number {
    const address = this.#top
    this.#top += Math.ceil(size / 16) * 16 + MARGIN
    if (this.#top > this.bytes.length) {
      const { buffer } = host.reserve(1.25 * this.#top).memory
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

  close(): void {
    host.trim()
  }
}
