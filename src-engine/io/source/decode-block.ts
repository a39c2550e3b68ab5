import { copyMemory } from '../../runtime/copy-memory.ts'
import { WasmHost } from '../../runtime/wasm.ts'
import type { EncodedText, Source } from '../read-options.ts'
import { wasmBytes } from './wasm.generated.js'

/** Described in assembly/index.ts. */
interface Exports {
  readonly replaced: { readonly value: number }
  decodeBytes(from: number, end: number, out: number, characters: number): number
  measureBytes(from: number, end: number, characters: number): number
  decodeUnits(from: number, end: number, out: number): number
}

export interface DecodedBlock {
  /** Valid until the next block is decoded. */
  readonly bytes: Buffer
  /** How many of its characters are U+FFFD. */
  readonly replaced: number
}

/** Of the stored text. A block and its UTF-8 stay in the processor's cache. */
export const BLOCK_BYTES = 1 << 16
const TABLE_BYTES = 512
const MARGIN = 64

const host = new WasmHost<Exports>(wasmBytes, { lasting: true })

/**
 * One block of the text as UTF-8, or with `isMeasured` just as many bytes. `read` is `readRange`, which
 * itself builds on this.
 */
export function decodeBlock(
  { stored, characters }: EncodedText,
  block: number,
  read: (source: Source, start: number, end: number, target: Uint8Array) => void,
  isMeasured = false,
): DecodedBlock {
  const { wasm, memory, at } = host.reserve(TABLE_BYTES + 4 * (BLOCK_BYTES + 2 * MARGIN))
  const { bytes } = memory
  const start = stored.start + block * BLOCK_BYTES
  const length = Math.min(BLOCK_BYTES, stored.end - start)
  const from = at + TABLE_BYTES + MARGIN
  const end = from + length
  const out = from + BLOCK_BYTES + MARGIN
  memory.zero(end, end + MARGIN)
  let written: number
  if (typeof characters === 'string') {
    const before = block > 0 ? 2 : 0
    const after = Math.min(2, stored.end - start - length)
    const units = bytes.fill(0, from - 2, from).subarray(from - before, end + after)
    read(stored, start - before, start + length + after, units)
    if (characters === 'utf-16be') units.swap16()
    written = wasm.decodeUnits(from, end, out)
  } else {
    copyMemory(characters, 0, characters.length, bytes, at)
    read(stored, start, start + length, bytes.subarray(from))
    written = isMeasured ? wasm.measureBytes(from, end, at) : wasm.decodeBytes(from, end, out, at)
  }
  return { bytes: bytes.subarray(out, out + written), replaced: wasm.replaced.value }
}
