import { WasmHost } from '../runtime/wasm.ts'
import { wasmBytes } from './wasm.generated.js'

/** Described in ./assembly. */
export interface Loops {
  readonly batchRoom: { readonly value: number }
  readonly missingCount: { readonly value: number }
  encodeTexts(
    slots: number,
    mask: number,
    heads: number,
    bounds: number,
    entries: number,
    origin: number,
    offsets: number,
    count: number,
    out: number,
  ): number
  readonly orderStackBytes: { readonly value: number }
  orderTexts(bounds: number, count: number, work: number, out: number): void
  mapCodes(codes: number, count: number, mapping: number): void
  spaceCodes(codes: number, count: number, out: number, width: number, stride: number): void
  listSpans(ends: number, count: number, segment: number, origin: number, out: number): void
  readonly runList: { readonly value: number }
  listRuns(spans: number, count: number, top: number, limit: number): number
  measure(values: number, count: number, extent: number): void
  findMisfit(at: number, end: number, multiplier: number, divisor: number): number
  encode(
    values: number,
    count: number,
    factor: number,
    base: number,
    width: number,
    out: number,
  ): void
  convertCodes(
    source: number,
    sourceWidth: number,
    target: number,
    targetWidth: number,
    count: number,
    factor: number,
    offset: number,
  ): void
}

export const loopsHost: WasmHost<Loops> = new WasmHost(wasmBytes)
