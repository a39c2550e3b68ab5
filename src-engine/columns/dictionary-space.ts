import { columnTooLarge, MAX_BUFFER_BYTES } from '../runtime/memory.ts'
import { WasmHeap } from '../runtime/wasm-heap.ts'
import { FIRST_ADDRESS, loopsHost, type Loops } from './loops.ts'

/** Texts that are looked up in one call. */
export const BATCH_TEXTS = 1024
/** Where a batch's offsets go in, and where its codes come out. */
export const OFFSETS: number = FIRST_ADDRESS
export const CODES: number = OFFSETS + 4 * BATCH_TEXTS + 16

/** New dictionaries share a space up to the first size, and grow in it up to the second. */
const SHARED_BYTES = 4 * 2 ** 20
const CROWDED_BYTES = 256 * 2 ** 20
/** The loops read whole vectors, up to this far past the end of a text. */
const MARGIN = 32

let shared: DictionarySpace | undefined

/**
 * WebAssembly memory for dictionaries. Nothing in it is ever freed: the space is collected as a
 * whole, with the last of them. A process can have only so many, so dictionaries share them.
 */
export class DictionarySpace extends WasmHeap {
  readonly loops: Loops

  constructor() {
    const loops = loopsHost.instantiate()
    super(loops.memory, CODES + 4 * BATCH_TEXTS, MARGIN)
    this.loops = loops
  }

  /** A space in which a dictionary that now lives in `home` should take `size` bytes. */
  static for(size: number, home: DictionarySpace | undefined): DictionarySpace {
    if (home && home.topAfter(size) < CROWDED_BYTES) return home
    return (shared ??= new DictionarySpace())
  }

  override take(size: number): number {
    const top = this.topAfter(size)
    if (top > MAX_BUFFER_BYTES) throw columnTooLarge()
    if (shared === this && top > SHARED_BYTES) shared = undefined
    return super.take(size)
  }
}
