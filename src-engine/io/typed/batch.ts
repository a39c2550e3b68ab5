// Values as Parquet and Arrow store them, in WebAssembly memory.
import { copyMemory } from '../../runtime/copy-memory.ts'
import type { Rooms } from './rooms.ts'

/** Texts that are decoded at a time, so that each step finds the last one's output in the cache. */
export const DECODED_ROWS = 8192

/** How one value is stored. `big-endian` is signed, and `int96` is Parquet's old timestamp. */
export interface Layout {
  readonly kind: 'signed' | 'unsigned' | 'big-endian' | 'float' | 'int96' | 'bytes'
  /** In bytes, or 0 for bytes of any length. */
  readonly width: number
}

export const WORDS: Layout = { kind: 'unsigned', width: 4 }
export const ANY_BYTES: Layout = { kind: 'bytes', width: 0 }

/** Values that lie end to end, none of them missing. */
export interface Values {
  readonly layout: Layout
  readonly count: number
  readonly at: number
  /** If they have no width: the address of words from `at`, 0 and then the end of each. */
  readonly offsets?: number
}

/** Some rows of a column that has no lists. Its reader may overwrite the offsets. */
export interface Batch {
  readonly count: number
  /** Unless all rows have values: the address of a word for each, which is `full` if it has one. */
  readonly levels: number
  readonly full: number
  /** With a dictionary, these are words that name its entries. They are not checked yet. */
  readonly values: Values
  /** The same object for as long as it applies. */
  readonly dictionary?: Values
}

/** Gives a number, a BigInt where that would not be exact, or bytes. */
export type RawReader = (index: number) => unknown

/** Reads values one by one, from a copy that outlasts their room. */
export function readerOf(rooms: Rooms, { layout, count, at, offsets }: Values): RawReader {
  const ends = offsets === undefined ? undefined : rooms.words(offsets, count + 1).slice()
  const bytes = Buffer.allocUnsafeSlow(ends ? ends[count] : count * layout.width)
  copyMemory(rooms.memory.bytes, at, at + bytes.length, bytes, 0)
  return ends ? (index) => bytes.subarray(ends[index], ends[index + 1]) : fixedReader(bytes, layout)
}

/** Throws for an index past the end of `bytes`. */
export function fixedReader(bytes: Buffer, { kind, width }: Layout): RawReader {
  const slice = (index: number): Buffer => {
    if (!(index >= 0 && (index + 1) * width <= bytes.length)) throw new Error('a value is cut off')
    return bytes.subarray(index * width, (index + 1) * width)
  }
  if (kind === 'bytes') return slice
  if (kind === 'big-endian') return (index) => signedBigEndian(slice(index))
  if (kind === 'int96') return (index) => nanosecondsOf96(slice(index))
  if (kind === 'float') {
    if (width === 2) return (index) => halfFloat(bytes.readUInt16LE(2 * index))
    return width === 4
      ? (index) => bytes.readFloatLE(4 * index)
      : (index) => bytes.readDoubleLE(8 * index)
  }
  const isSigned = kind === 'signed'
  if (width > 8) return (index) => signedBigEndian(Buffer.from(slice(index)).reverse())
  if (width < 8) {
    return (index) =>
      isSigned ? bytes.readIntLE(width * index, width) : bytes.readUIntLE(width * index, width)
  }
  return (index) => {
    const at = 8 * index
    const high = isSigned ? bytes.readInt32LE(at + 4) : bytes.readUInt32LE(at + 4)
    const value = high * 2 ** 32 + bytes.readUInt32LE(at)
    if (Number.isSafeInteger(value)) return value
    return isSigned ? bytes.readBigInt64LE(at) : bytes.readBigUInt64LE(at)
  }
}

export function signedBigEndian(bytes: Buffer): bigint {
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bytes.toString('hex')}`))
}

export function notInDictionary(): Error {
  return new Error('a value is missing from its dictionary')
}

/** As `instantsOf96` in assembly/numbers.ts. */
function nanosecondsOf96(bytes: Buffer): bigint {
  const nanos = bytes.readBigInt64LE()
  const micros = BigInt(bytes.readInt32LE(8) - 2_440_588) * 86_400_000_000n + nanos / 1000n
  return BigInt.asIntN(64, micros) * 1000n + (nanos % 1000n)
}

function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 31
  const fraction = (bits & 1023) / 1024
  const special = fraction === 0 ? Infinity : NaN
  const size =
    exponent === 31
      ? special
      : exponent === 0
        ? fraction / 2 ** 14
        : (1 + fraction) * 2 ** (exponent - 15)
  return bits >> 15 ? -size : size
}
