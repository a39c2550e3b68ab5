import type { SpanStorage } from '../../columns/vector.ts'
import { copyMemory } from '../../runtime/copy-memory.ts'
import type { WasmMemory } from '../../runtime/wasm-memory.ts'
import { WasmHost } from '../../runtime/wasm.ts'
import { lowerCase, upperCase } from '../functions/letter-case.ts'
import { LANE_ROWS } from '../lanes/registers.ts'
import { isInSet } from './character-sets.ts'
import { wasmBytes } from './wasm.generated.js'

/** The functions of assembly/, where their arguments are described. */
export type TextLoops = Readonly<
  Record<
    | 'trim'
    | 'keepMiddle'
    | 'keepLast'
    | 'keepPiece'
    | 'changeCase'
    | 'fill'
    | 'replace'
    | 'concat'
    | 'layOut'
    | 'lengths'
    | 'find'
    | 'matches'
    | 'keepMatch'
    | 'replaceMatches',
    (spans: number, count: number, ...more: number[]) => number
  >
>

/** The lists of spans that a formula may hold at once. */
export const LISTS = 24
export const LIST_BYTES = 12 * LANE_ROWS
const TEXT_BYTES = 2 ** 20
/** What the loops may write past the end of a text. */
const OVERRUN = 16

/** Thrown when the texts of some rows do not fit in the room. */
export const NO_ROOM = new Error('The texts do not fit.')

/** Thrown when a search is better left to the engines that work on strings. */
export const GAVE_UP = new Error('The search gave up.')

function caseOf(point: number, isUpper: number): number {
  return (isUpper ? upperCase : lowerCase)(String.fromCodePoint(point)).codePointAt(0)!
}

// It is the memory of the registers, so a loop can write numbers straight to one.
const host = new WasmHost<TextLoops>(wasmBytes, {
  lasting: true,
  imports: { letters: { caseOf }, search: { isInSet } },
})

/** Where one thread computes texts as bytes. Nothing in it lasts from one batch to the next. */
export class TextRoom {
  static #own: TextRoom | undefined
  readonly loops: TextLoops
  /** Indexed by address. */
  readonly bytes: Buffer
  readonly memory: WasmMemory
  /** Room for the `ends` of a batch. */
  readonly ends: Int32Array
  readonly limit: number
  /** The first free byte. */
  top = 0
  readonly #lists: readonly SpanStorage[]

  static get(): TextRoom {
    return (TextRoom.#own ??= new TextRoom())
  }

  private constructor() {
    const { wasm, memory, at, size } = host.reserve((LISTS + 1) * LIST_BYTES + TEXT_BYTES)
    const listAt = (list: number): Int32Array =>
      new Int32Array(memory.buffer, at + list * LIST_BYTES, 3 * LANE_ROWS)
    const segments = [memory.bytes]
    this.loops = wasm
    this.bytes = memory.bytes
    this.memory = memory
    this.ends = listAt(LISTS)
    this.limit = at + size - OVERRUN
    this.#lists = Array.from({ length: LISTS }, (_, list) => ({
      form: 'spans',
      segments,
      spans: listAt(list),
    }))
  }

  /** The address of a list is the `byteOffset` of its spans. */
  list(slot: number): SpanStorage {
    return this.#lists[slot]
  }

  clear(): void {
    this.top = this.ends.byteOffset + LIST_BYTES
  }

  /** Copies the bytes in, and gives their address. */
  put(bytes: Uint8Array): number {
    const at = this.top
    this.advance(at + bytes.length)
    copyMemory(bytes, 0, bytes.length, this.bytes, at)
    return at
  }

  /** Takes the new top, or the 0 of a loop that ran out of room. */
  advance(top: number): void {
    if (top === 0 || top > this.limit) throw NO_ROOM
    this.top = top
  }
}
