// One thread's WebAssembly loops and the memory that they work in. Nothing in that memory lasts
// from one batch to the next, so every formula on the thread shares it. It never grows.
import type { Codes } from '../../columns/vector.ts'
import type { ArrayType } from '../../runtime/memory.ts'
import { WasmHost, type Block } from '../../runtime/wasm.ts'
import { MAX_DEPTH } from '../syntax/parse.ts'
import { wasmBytes } from './wasm.generated.js'

type Loop = (at: number, count: number, ...more: number[]) => number

export type ExactName = `exact${'Product' | 'Quotient' | 'Remainder' | 'Power'}`

/** The functions of assembly/, where their arguments are described. */
export type Lanes = Readonly<
  Record<
    | 'fill'
    | 'unpack'
    | 'add'
    | 'subtract'
    | 'multiply'
    | 'divide'
    | 'remainder'
    | `${'add' | 'multiply' | 'divide'}${'Decimals' | 'Near'}`
    | 'countIn'
    | 'divideBy'
    | 'divideUnits'
    | 'scale'
    | 'roundTo'
    | 'limit'
    | `${'abs' | 'floor' | 'ceil' | 'trunc' | 'sqrt'}Of`
    | 'countUnits'
    | 'wrap'
    | 'unitsBetween'
    | 'compare'
    | 'connect'
    | 'choose'
    | 'isMissing'
    | 'dropEqual'
    | 'pick'
    | 'countBits'
    | 'listBits'
    | 'removeBits'
    | 'keepRange'
    | 'keepEqual'
    | 'keepEqualListed'
    | 'fitsScale'
    | 'measure'
    | 'encode',
    Loop
  >
> &
  Readonly<Record<ExactName, (a: number, b: number) => number>> & {
    placesOf(value: number): number
  }

/** Rows in a batch. Fewer would spend longer on calls into WebAssembly than inside it. */
export const LANE_ROWS = 4096
export const SET_WORDS = LANE_ROWS / 32

/** V8 makes a string of this size without asking the system. */
export const BLOCK_BYTES = 1 << 15

/** The gap keeps neighbouring registers off the same cache lines. */
const REGISTER_BYTES = 8 * LANE_ROWS + 128
/** Each level of a formula holds at most two registers, and two sets, while a deeper one runs. */
const SLOTS = 2 * MAX_DEPTH + 8

// Places in the room. Pages that are never touched cost nothing.
const CODES_AT = 0
const POSITIONS_AT = CODES_AT + REGISTER_BYTES
const SETS_AT = POSITIONS_AT + REGISTER_BYTES
const REGISTERS_AT = SETS_AT + SLOTS * 4 * SET_WORDS

const host = new WasmHost<Lanes>(wasmBytes, { lasting: true })
let room: Block<Lanes> | undefined

function roomOf(): Block<Lanes> {
  return (room ??= host.reserve(REGISTERS_AT + SLOTS * REGISTER_BYTES))
}

function viewAt<T>(Type: ArrayType<T>, offset: number, length: number): T {
  const { memory, at } = roomOf()
  return new Type(memory.buffer, at + offset, length)
}

export function lanesOf(): Lanes {
  return roomOf().wasm
}

/** Room for a batch of numbers. Its address is its `byteOffset`. */
export function register(slot: number): Float64Array {
  return viewAt(Float64Array, REGISTERS_AT + slot * REGISTER_BYTES, LANE_ROWS)
}

/** Room for a set of a batch's rows, a bit each. */
export function rowSet(slot: number): Int32Array {
  return viewAt(Int32Array, SETS_AT + slot * 4 * SET_WORDS, SET_WORDS)
}

/** Room for a batch of codes of the same width as `like`. */
export function codeRoom<C extends Codes>(like: C): C {
  return viewAt(like.constructor as unknown as ArrayType<C>, CODES_AT, LANE_ROWS)
}

/** Room for what `listBits` writes. */
export function positionRoom(): Int32Array {
  return viewAt(Int32Array, POSITIONS_AT, LANE_ROWS + 16)
}
