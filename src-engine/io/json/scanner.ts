import type { WasmMemory } from '../../runtime/wasm-memory.ts'
import { freeBlock, WasmHost } from '../../runtime/wasm.ts'
import type { Source } from '../read-options.ts'
import { readRange } from '../source/read-range.ts'
import { wasmBytes } from './wasm.generated.js'

interface Global {
  readonly value: number
}

/** What `assembly/index.ts` exports, and the memory that it works in. */
export interface Scanner {
  readonly memory: WasmMemory
  setInput(address: number): void

  outline(length: number, startsEscaped: boolean): void
  readonly outsideDepth: Global
  readonly outsideLowest: Global
  readonly insideDepth: Global
  readonly insideLowest: Global
  readonly flips: Global
  readonly endsEscaped: Global

  begin(): void
  setUnwraps(on: boolean): void
  learn(parent: number, index: number, start: number, end: number): void
  decide(index: number, expands: boolean): void
  follow(start: number, depth: number, depthLimit: number, slot: number, row: number): number
  readonly slotCount: Global
  readonly deferredCount: Global
  readonly FIELDS: Global
  readonly BOUNDS: Global
  readonly DEFERRED: Global
  readonly PLACES: Global
  readonly NUMBERS: Global

  joinCells(places: number, rows: number, origin: number, ends: number, out: number): number
}

const PADDING_BYTES = 64

const host = new WasmHost<Omit<Scanner, 'memory'>>(wasmBytes)

/** Puts a part of the file into this thread's scanner for `use`, whose `bytes` end in an added zero. */
export function withBytes<Result>(
  source: Source,
  start: number,
  length: number,
  use: (bytes: Buffer, scanner: Scanner) => Result,
): Result {
  const { wasm: scanner, memory, at } = host.reserve(length + PADDING_BYTES)
  scanner.setInput(at)
  try {
    const padded = memory.bytes.subarray(at, at + length + PADDING_BYTES)
    readRange(source, start, start + length, padded)
    return use(padded.fill(0, length).subarray(0, length + 1), { ...scanner, memory })
  } finally {
    host.trim()
  }
}

/** Gives `use` the address of further bytes in the scanner's memory. */
export function withRoom({ memory }: Scanner, size: number, use: (at: number) => void): void {
  const block = host.takeIn(memory, size)
  try {
    use(block.at)
  } finally {
    freeBlock(block)
  }
}
