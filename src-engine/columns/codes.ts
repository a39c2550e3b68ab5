import { allocate } from '../runtime/memory.ts'
import type { Codes, CodedStorage, Vector } from './vector.ts'

export type CodesType = Uint8ArrayConstructor | Uint16ArrayConstructor | Int32ArrayConstructor

/** The narrowest array type that holds every code below `size`. */
export function codesType(size: number): CodesType {
  return size <= 2 ** 8 ? Uint8Array : size <= 2 ** 16 ? Uint16Array : Int32Array
}

export function allocateCodes(size: number, length: number): Codes {
  return allocate<Codes>(codesType(size), length)
}

// Each width has its own loop below, because V8 compiles a loop for the one array type it has seen.

/** Writes the codes at positions `from`..`from + count` to the start of `out`. */
export function readCodes(
  vector: Vector<CodedStorage>,
  from: number,
  count: number,
  out: Int32Array,
): void {
  if (vector.rows) gatherCodes(vector.storage.codes, vector.rows, from, count, out)
  else widenCodes(vector.storage.codes, from, count, out)
}

export function widenCodes(codes: Codes, from: number, count: number, out: Int32Array): void {
  if (codes instanceof Uint8Array) for (let i = 0; i < count; i++) out[i] = codes[from + i]
  else if (codes instanceof Uint16Array) for (let i = 0; i < count; i++) out[i] = codes[from + i]
  else for (let i = 0; i < count; i++) out[i] = codes[from + i]
}

export function gatherCodes(
  codes: Codes,
  rows: Int32Array,
  from: number,
  count: number,
  out: Int32Array,
): void {
  if (codes instanceof Uint8Array) for (let i = 0; i < count; i++) out[i] = codes[rows[from + i]]
  else if (codes instanceof Uint16Array) {
    for (let i = 0; i < count; i++) out[i] = codes[rows[from + i]]
  } else for (let i = 0; i < count; i++) out[i] = codes[rows[from + i]]
}

/** Stores the first `count` of `batch` in `codes`, starting at `at`. */
export function writeCodes(codes: Codes, at: number, count: number, batch: Int32Array): void {
  if (codes instanceof Uint8Array) for (let i = 0; i < count; i++) codes[at + i] = batch[i]
  else if (codes instanceof Uint16Array) for (let i = 0; i < count; i++) codes[at + i] = batch[i]
  else for (let i = 0; i < count; i++) codes[at + i] = batch[i]
}
