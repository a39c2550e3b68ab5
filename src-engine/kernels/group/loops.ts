import { readCodes } from '../../columns/codes.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import { isCoded, type Vector } from '../../columns/vector.ts'
import { copyMemory } from '../../runtime/copy-memory.ts'
import type { WasmMemory } from '../../runtime/wasm-memory.ts'
import { WasmHost } from '../../runtime/wasm.ts'
import type { Field } from './tally-plan.ts'
import { wasmBytes } from './wasm.generated.js'

type Update = (
  input: number,
  width: number,
  slots: number,
  count: number,
  field: number,
  cold: number,
  position: number,
  divisor: number,
) => void

type RecordLoop<Own extends number[]> = (
  records: number,
  size: number,
  count: number,
  ...own: Own
) => number

/** Described in assembly/. */
export interface GroupLoops extends Record<Field['kind'], Update> {
  addKey(
    input: number,
    width: number,
    slots: number,
    count: number,
    stride: number,
    origin: number,
    first: boolean,
  ): void
  confineSlots(slots: number, count: number, first: number, bytes: number): void
  countRows(slots: number, count: number, position: number, cold: number): void
  readonly stirKeys: RecordLoop<[offset: number]>
  readonly foldCodes: RecordLoop<[codes: number, width: number, shift: number]>
  readonly foldFloats: RecordLoop<[values: number]>
  readonly foldTexts: RecordLoop<[spans: number]>
  readonly carryTexts: RecordLoop<[spans: number, width: number]>
  readonly sealRecords: RecordLoop<[position: number, firsts: number]>
  readonly spreadRecords: RecordLoop<
    [firsts: number, bucketBits: number, ends: number, out: number]
  >
  readonly matchRecords: RecordLoop<[table: number, mask: number, firsts: number]>
}

export const groupHost: WasmHost<GroupLoops> = new WasmHost(wasmBytes)

/** Copies a batch of codes or floats to the address `at`, and returns the bytes of one there. */
export function loadBatch(
  vector: Vector,
  from: number,
  count: number,
  memory: WasmMemory,
  at: number,
): number {
  if (!isCoded(vector)) {
    readNumbers(vector, from, count, memory.floats.subarray(at / 8))
    return 8
  }
  if (vector.rows) {
    readCodes(vector, from, count, memory.words.subarray(at / 4))
    return 4
  }
  const { codes } = vector.storage
  copyMemory(codes, from, from + count, memory.bytes, at)
  return codes.BYTES_PER_ELEMENT
}
