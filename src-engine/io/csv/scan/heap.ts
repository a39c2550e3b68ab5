import type { Loops } from '../../../columns/loops.ts'
import { WasmHeap } from '../../../runtime/wasm-heap.ts'
import { WasmHost } from '../../../runtime/wasm.ts'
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

const host = new WasmHost<Exports>(wasmBytes)
let open: Heap | undefined

/** The WebAssembly memory for one range of a file. A thread uses one heap at a time. */
export class Heap extends WasmHeap<Exports> {
  static open(): Heap {
    open?.close()
    return (open = new Heap(host))
  }

  override close(): void {
    super.close()
    if (open === this) open = undefined
  }
}
