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

/** The memory's buffer, with at least `bytes`. Growing detaches every earlier view of it. */
export function growMemory(memory: WasmMemory, bytes: number): ArrayBuffer {
  const missing = bytes - memory.buffer.byteLength
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES))
  return memory.buffer
}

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
    this.#exports ??= this.instantiate()
    growMemory(this.#exports.memory, bytes)
    return this.#exports
  }

  /** An instance of its own, for state that outlives a call. */
  instantiate(): Exports {
    this.#module ??= new WebAssembly.Module(this.#bytes)
    return new WebAssembly.Instance(this.#module, this.#imports).exports as Exports
  }

  /** Lets a large instance go once the current work is done. */
  trim(): void {
    if (this.#exports && this.#exports.memory.buffer.byteLength > KEPT_BYTES) {
      this.#exports = undefined
    }
  }
}
