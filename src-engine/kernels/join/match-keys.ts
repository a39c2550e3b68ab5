import { readCodes } from '../../columns/codes.ts'
import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { codeDomain } from '../code-domain.ts'
import { gridReader, keyGrid, type KeyGrid } from './key-grid.ts'
import { emptyKeyTable, emptySlots, idReader, type IdReader, type KeyTable } from './key-table.ts'
import { tupleReader, type TupleTable } from './tuple-table.ts'

/**
 * An id for each row of two tables, equal where all their keys are. An id is the position of one
 * `build` row with those keys; a row that can match nothing has `build.length`.
 */
export interface KeyIds {
  readonly build: Int32Array
  readonly probe: Int32Array
}

/** `build` is hashed, so it should be the smaller side. Paired keys have the same type. */
export function matchKeys(
  build: readonly Vector[],
  probe: readonly Vector[],
  execution: Execution,
): KeyIds {
  const find = (source: IdSource, length: number): Int32Array => {
    const ids = allocate(Int32Array, length)
    runRows(findKeysKernel, { source, ids }, length, execution)
    return ids
  }
  const { length } = build[0]
  const tables = build.map((vector) => emptyKeyTable(vector, execution))
  const columns = build.map((vector, key) =>
    find({ table: tables[key], vector, insert: true }, length),
  )
  const sources = probe.map((vector, key): IdSource => {
    const domain = codeDomain(vector)
    if (!domain) return { table: tables[key], vector, insert: false }
    const idOfCode = find({ table: tables[key], vector: domain, insert: false }, domain.length)
    return { vector: vector as Vector<CodedStorage>, idOfCode }
  })
  if (build.length === 1) return { build: columns[0], probe: find(sources[0], probe[0].length) }

  const known = columns.map((ids) => ({ ids }))
  const grid = keyGrid(columns)
  if (grid) {
    return {
      build: find({ grid, parts: known }, length),
      probe: find({ grid, parts: sources }, probe[0].length),
    }
  }
  const tuples = { length, columns, slots: emptySlots(length) }
  return {
    build: find({ tuples, parts: known, insert: true }, length),
    probe: find({ tuples, parts: sources, insert: false }, probe[0].length),
  }
}

/** How a thread finds the id of each row. */
type IdSource =
  | { readonly ids: Int32Array }
  | { readonly vector: Vector<CodedStorage>; readonly idOfCode: Int32Array }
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

function readerOf(source: IdSource): IdReader {
  if ('ids' in source) return (from, count, out) => out.set(source.ids.subarray(from, from + count))
  if ('table' in source) return idReader(source.table, source.vector, source.insert)
  if ('grid' in source) return gridReader(source.grid, source.parts.map(readerOf))
  if ('tuples' in source)
    return tupleReader(source.tuples, source.parts.map(readerOf), source.insert)
  return (from, count, out) => {
    readCodes(source.vector, from, count, out)
    translate(out, count, source.idOfCode)
  }
}

function translate(codes: Int32Array, count: number, idOfCode: Int32Array): void {
  for (let i = 0; i < count; i++) codes[i] = idOfCode[codes[i]]
}
