// Interleaves columns of codes in WebAssembly memory, so that the result is written in long runs.
import { readCodes } from '../../columns/codes.ts'
import { loopsHost } from '../../columns/loops.ts'
import type { CodedStorage, Codes, Vector } from '../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { recodeBatch } from '../copy.ts'
import type { WeaveTarget } from './plan-values.ts'

export type CodesTarget = Extract<WeaveTarget, { readonly codes: Codes }>

/** Cells of the result that stay in the cache together. */
const BATCH_CELLS = 16_384
const LEAST_ROWS = 64
const MARGIN = 64
const UNCHANGED = { factor: 1, offset: 0 }

/** Writes the rows `start`..`end` of each part in turn. */
export function weaveCodes(
  parts: readonly Vector<CodedStorage>[],
  targets: readonly CodesTarget[],
  start: number,
  end: number,
): void {
  const step = parts.length
  const rows = batchRows(step)
  const width = targets[0].codes.BYTES_PER_ELEMENT
  const result = bufferOf(targets[0].codes)
  const size = 4 * rows + MARGIN
  const { wasm, memory, at: stored } = loopsHost.reserve(2 * size + width * step * (rows + 4))
  const [converted, woven] = [stored + size, stored + 2 * size]
  const batch = memory.words.subarray(stored / 4)
  for (let from = start; from < end; from += rows) {
    const count = Math.min(rows, end - from)
    for (let part = 0; part < step; part++) {
      const target = targets[part]
      const { codes } = parts[part].storage
      const isStored = !parts[part].rows && !('recode' in target)
      if (isStored) copyMemory(codes, from, from + count, memory.bytes, stored)
      else readCodes(parts[part], from, count, batch)
      if ('recode' in target) recodeBatch(batch, count, target.recode)
      const { factor, offset } = 'recode' in target ? UNCHANGED : target
      const storedWidth = isStored ? codes.BYTES_PER_ELEMENT : 4
      wasm.convertCodes(stored, storedWidth, converted, 4, count, factor, offset)
      wasm.spaceCodes(converted, count, woven + width * part, width, width * step)
    }
    copyMemory(memory.bytes, woven, woven + width * step * count, result, width * step * from)
  }
  loopsHost.trim()
}

/** Writes each of the positions `start`..`end` `step` times. */
export function repeatPositions(start: number, end: number, step: number, out: Int32Array): void {
  const rows = Math.min(end - start, batchRows(step))
  const size = 4 * step * rows + MARGIN
  const { wasm, memory, at: first } = loopsHost.reserve(2 * size)
  // From 1, since a code of 0 would stay 0.
  countRepeatedly(memory.words.subarray(first / 4), rows, step)
  for (let from = start; from < end; from += rows) {
    const cells = step * Math.min(rows, end - from)
    wasm.convertCodes(first, 4, first + size, 4, cells, 1, from - 1)
    copyMemory(memory.bytes, first + size, first + size + 4 * cells, bufferOf(out), 4 * step * from)
  }
  loopsHost.trim()
}

function countRepeatedly(out: Int32Array, count: number, times: number): void {
  for (let number = 1, at = 0; number <= count; number++) {
    for (let time = 0; time < times; time++) out[at++] = number
  }
}

function batchRows(step: number): number {
  return Math.max(LEAST_ROWS, 8 * Math.floor(BATCH_CELLS / step / 8))
}
