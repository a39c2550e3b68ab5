export interface WasmMemory {
  readonly buffer: ArrayBuffer
  grow(pages: number): number
}

/** The part of the global that is used here. Node's own types leave it out. */
declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object
  readonly Instance: new (module: object, imports?: object) => { readonly exports: unknown }
}

const PAGE_BYTES = 65_536
/** A WebAssembly memory never shrinks, so an instance that grew past this is not kept. */
const KEPT_BYTES = 32 * 2 ** 20

/** One thread's instance of a module, compiled on first use. */
export class WasmHost<Exports extends { readonly memory: WasmMemory }> {
  readonly #bytes: Uint8Array
  readonly #imports: object | undefined
  #module: object | undefined
  #exports: Exports | undefined

  constructor(bytes: Uint8Array, imports?: object) {
    this.#bytes = bytes
    this.#imports = imports
  }

  /** An instance with at least `bytes` of memory. Growing detaches every earlier view of it. */
  reserve(bytes: number): Exports {
    this.#module ??= new WebAssembly.Module(this.#bytes)
    this.#exports ??= new WebAssembly.Instance(this.#module, this.#imports).exports as Exports
    const { memory } = this.#exports
    const missing = bytes - memory.buffer.byteLength
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES))
    return this.#exports
  }

  /** Lets a large instance go once the current work is done. */
  trim(): void {
    if (this.#exports && this.#exports.memory.buffer.byteLength > KEPT_BYTES) {
      this.#exports = undefined
    }
  }
}
