import { addressLimit } from './address-space.ts'
import { columnTooLarge, counted, MAX_BUFFER_BYTES } from './memory.ts'
import { staticBytes } from './wasm-layout.generated.js'

interface NativeMemory {
  readonly buffer: SharedArrayBuffer
  grow(pages: number): number
}

/** The part of the global that is used here. Node's own types leave it out. */
declare const WebAssembly: {
  readonly Memory: new (limits: object) => NativeMemory
  readonly Module: new (bytes: Uint8Array) => object
  readonly Instance: new (module: object, imports: object) => { readonly exports: unknown }
}

const PAGE_BYTES = 65_536
const GROWTH_BYTES = 2 ** 20
/** Free after every block, since the loops read and write whole vectors past the end of their data. */
export const MARGIN = 128
const ZEROS = new Uint8Array(4096)

const compiled = new WeakMap<Uint8Array, object>()

/**
 * One WebAssembly memory, with an instance of any module in it. The modules' own data comes first, and
 * the rest is handed out in blocks. It is of the shared kind only because growing then leaves every
 * view valid, so that no module disturbs another. No other thread may see it.
 */
export class WasmMemory {
  /** Views of all that has been taken so far. */
  bytes!: Buffer<SharedArrayBuffer>
  words!: Int32Array<SharedArrayBuffer>
  floats!: Float64Array<SharedArrayBuffer>
  view!: DataView<SharedArrayBuffer>
  readonly #native: NativeMemory
  readonly #instances = new Map<Uint8Array, unknown>()
  /** The blocks in use, by rising address. */
  readonly #blocks: { readonly start: number; readonly end: number }[] = []

  /** Throws a `RangeError` if the process can have no further memory. */
  constructor() {
    const maximum = Math.floor(Math.min(MAX_BUFFER_BYTES, addressLimit / 8) / PAGE_BYTES)
    const initial = staticBytes / PAGE_BYTES
    this.#native = new WebAssembly.Memory({ initial, maximum, shared: true })
    this.#look()
  }

  get buffer(): SharedArrayBuffer {
    return this.bytes.buffer
  }

  /** The most that blocks have ever taken. It never shrinks. */
  get grownBytes(): number {
    return this.bytes.length - staticBytes
  }

  exportsOf(code: Uint8Array, imports?: object): unknown {
    if (!this.#instances.has(code)) {
      if (!compiled.has(code)) compiled.set(code, new WebAssembly.Module(code))
      const all = { ...imports, env: { memory: this.#native } }
      this.#instances.set(code, new WebAssembly.Instance(compiled.get(code)!, all).exports)
    }
    return this.#instances.get(code)
  }

  /** The address of `size` bytes of any content, aligned to 64. */
  take(size: number): number {
    const length = Math.ceil((size + MARGIN) / 64) * 64
    const blocks = this.#blocks
    let start = staticBytes
    let index = 0
    while (index < blocks.length && blocks[index].start - start < length)
      start = blocks[index++].end
    const end = start + length
    if (end > this.bytes.length) this.#grow(end)
    blocks.splice(index, 0, { start, end })
    return start
  }

  free(address: number): void {
    const index = this.#blocks.findIndex(({ start }) => start === address)
    if (index >= 0) this.#blocks.splice(index, 1)
  }

  /** `fill(0)` goes through shared memory a byte at a time. */
  zero(from: number, to: number): void {
    if (to > from) this.bytes.fill(ZEROS, from, to)
  }

  #grow(end: number): void {
    if (end > MAX_BUFFER_BYTES) throw columnTooLarge()
    const size = Math.min(MAX_BUFFER_BYTES, Math.ceil(end / GROWTH_BYTES) * GROWTH_BYTES)
    const added = size - this.bytes.length
    counted(added, () => {
      this.#native.grow(added / PAGE_BYTES)
      return this.#native
    })
    this.#look()
  }

  #look(): void {
    const { buffer } = this.#native
    this.bytes = Buffer.from(buffer)
    this.words = new Int32Array(buffer)
    this.floats = new Float64Array(buffer)
    this.view = new DataView(buffer)
  }
}
