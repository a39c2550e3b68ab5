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
  mark: number,
) => number

type Tokenizer<Own extends unknown[]> = (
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
  ...own: Own
) => number

type Global = 'notes' | 'line' | 'next' | 'status' | 'usedWidth' | 'widestRow'

/** Described in ../assembly. */
export interface Exports extends Readonly<Record<Global, { readonly value: number }>> {
  readonly readNumbers: ValueReader
  readonly readDates: ValueReader
  readonly readBooleans: ValueReader
  readonly listCells: ValueReader
  copyValues(from: number, count: number, to: number): void
  forgetPatternsIfFull(): void
  addPattern(start: number, end: number, way: number): number
  admitPattern(entry: number, admitted: number): void
  readByPatterns(
    odd: number,
    stop: number,
    out: number,
    summary: number,
    admitted: number,
    way: number,
    maxDay: number,
    fine: boolean,
  ): number
  tryDate(entry: number, start: number, end: number): number
  setDialect(
    delimiter: number,
    length: number,
    quote: number,
    backslash: boolean,
    comment: number,
    lenient: boolean,
    doubtsQuotes: boolean,
  ): void
  setCutting(way: number, positions: number, count: number): void
  setRepeated(address: number, length: number): void
  takeRounded(): number
  resetNotes(): void
  readonly tokenize: Tokenizer<[givesUp: boolean]>
  readonly cutLines: Tokenizer<[out: number]>
  gatherTexts(
    column: number,
    stride: number,
    rows: number,
    out: number,
    ends: number,
    origin: number,
  ): number
  readonly encode: Loops['encode']
  readonly findMisfit: Loops['findMisfit']
  readonly measure: Loops['measure']
}

const host = new WasmHost<Exports>(wasmBytes)
let open: Heap | undefined

/** The WebAssembly memory for one range of a file. A thread uses one heap at a time. */
export class Heap extends WasmHeap<Exports> {
  static open(): Heap {
    open?.close()
    open = new Heap(host)
    open.wasm.forgetPatternsIfFull()
    return open
  }

  override close(): void {
    super.close()
    if (open === this) open = undefined
  }
}
