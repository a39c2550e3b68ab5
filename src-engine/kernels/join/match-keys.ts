import { readCodes } from '../../columns/codes.ts'
import { isCoded, type CodedStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { totalsOf } from '../statistics/totals.ts'
import { gridReader, keyGrid, type KeyGrid } from './key-grid.ts'
import { emptyKeyTable, emptySlots, idReader, type IdReader, type KeyTable } from './key-table.ts'
import { tupleReader, type TupleTable } from './tuple-table.ts'

/**
 * An id for each row of two tables, equal where all their keys are. An id is the position of one
 * `build` row with those keys; a row that can match nothing has `build.length`.
 */
export interface KeyIds {
  readonly build: Int32Array
  /** Not yet looked up: see `findIds`. */
  readonly probe: IdSource
}

/** `build` is hashed, so it should be the smaller side. Paired keys have the same type. */
export function matchKeys(
  build: readonly Vector[],
  probe: readonly Vector[],
  execution: Execution,
): KeyIds {
  const { length } = build[0]
  const find = (source: IdSource, count = length): Int32Array => findIds(source, count, execution)
  const tables = build.map((vector) => emptyKeyTable(vector, execution))
  const columns = build.map((vector, key) => find({ table: tables[key], vector, insert: true }))
  const parts = probe.map((vector, key): IdSource => {
    const window = codeWindow(vector, build[key], execution)
    if (!window) return { table: tables[key], vector, insert: false }
    const { first, values } = window
    const idOfCode = find({ table: tables[key], vector: values, insert: false }, values.length)
    return { vector: vector as Vector<CodedStorage>, first, idOfCode }
  })
  if (build.length === 1) return { build: columns[0], probe: parts[0] }

  const known = columns.map((ids) => ({ ids }))
  const grid = keyGrid(columns)
  if (grid) return { build: find({ grid, parts: known }), probe: { grid, parts } }
  const tuples = { length, columns, slots: emptySlots(length) }
  return {
    build: find({ tuples, parts: known, insert: true }),
    probe: { tuples, parts, insert: false },
  }
}

export function findIds(source: IdSource, length: number, execution: Execution): Int32Array {
  const ids = allocate(Int32Array, length)
  runRows(findKeysKernel, { source, ids }, length, execution)
  return ids
}

/**
 * The values of the codes from `first` on that could match a key of `build`, and then a missing
 * value, if they are far fewer than the rows. Each is then looked up once.
 */
function codeWindow(
  probe: Vector,
  build: Vector,
  execution: Execution,
): { first: number; values: Vector } | undefined {
  if (!isCoded(probe)) return undefined
  const { type, storage } = probe
  let first = 1
  let last = storage.size - 1
  if (storage.form === 'packed') {
    const { min, max } = totalsOf(build, execution)
    const codeOf = (value: number): number =>
      (value * storage.divisor) / storage.multiplier - storage.base
    // One code to spare at each end covers any rounding. Without keys the limits are NaN.
    if (codeOf(min) > first + 1) first = Math.min(last + 1, Math.floor(codeOf(min)) - 1)
    if (codeOf(max) < last - 1) last = Math.max(first - 1, Math.ceil(codeOf(max)) + 1)
  }
  const count = last - first + 1
  if (count > probe.length / 2) return undefined
  const codes = allocate(Int32Array, count + 1)
  for (let i = 0; i < count; i++) codes[i] = first + i
  return { first, values: { type, length: count + 1, storage: { ...storage, codes } } }
}

/** How a thread finds the id of each row. */
export type IdSource =
  | { readonly ids: Int32Array }
  | { readonly vector: Vector<CodedStorage>; readonly first: number; readonly idOfCode: Int32Array }
  | { readonly table: KeyTable; readonly vector: Vector; readonly insert: boolean }
  | { readonly grid: KeyGrid; readonly parts: readonly IdSource[] }
  | { readonly tuples: TupleTable; readonly parts: readonly IdSource[]; readonly insert: boolean }

export const findKeysKernel = defineRowKernel(
  'join-find-keys',
  ({ source, ids }: { readonly source: IdSource; readonly ids: Int32Array }) => {
    const read = readerOf(source)
    return (from, to) => {
      for (let at = from; at < to; at += BATCH_ROWS) {
        read(at, Math.min(BATCH_ROWS, to - at), ids.subarray(at))
      }
    }
  },
)

export function readerOf(source: IdSource): IdReader {
  if ('ids' in source) return (from, count, out) => out.set(source.ids.subarray(from, from + count))
  if ('table' in source) return idReader(source.table, source.vector, source.insert)
  if ('grid' in source) return gridReader(source.grid, source.parts.map(readerOf))
  if ('tuples' in source)
    return tupleReader(source.tuples, source.parts.map(readerOf), source.insert)
  return (from, count, out) => {
    readCodes(source.vector, from, count, out)
    translate(out, count, source.first, source.idOfCode)
  }
}

/** A code outside the window gets the last id, that of a missing value. */
function translate(codes: Int32Array, count: number, first: number, idOfCode: Int32Array): void {
  const last = idOfCode.length - 1
  for (let i = 0; i < count; i++) {
    const place = codes[i] - first
    const outside = (place | (last - place)) >> 31
    codes[i] = idOfCode[(place & ~outside) | (last & outside)]
  }
}
