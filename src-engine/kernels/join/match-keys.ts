import { readCodes } from '../../columns/codes.ts'
import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { codeDomain } from '../code-domain.ts'
import { emptyKeyTable, idReader, type KeyTable } from './key-table.ts'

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
  let ids = matchColumn(build[0], probe[0], execution)
  const none = ids.build.length
  for (let key = 1; key < build.length; key++) {
    const next = matchColumn(build[key], probe[key], execution)
    ids = matchColumn(
      pairUp(ids.build, next.build, none, execution),
      pairUp(ids.probe, next.probe, none, execution),
      execution,
    )
  }
  return ids
}

function matchColumn(build: Vector, probe: Vector, execution: Execution): KeyIds {
  const table = emptyKeyTable(build, execution)
  const lookUp = (vector: Vector, insert: boolean): Int32Array => {
    const ids = allocate(Int32Array, vector.length)
    runRows(findKeysKernel, { table, vector, insert, ids }, vector.length, execution)
    return ids
  }
  const buildIds = lookUp(build, true)
  const domain = codeDomain(probe)
  if (!domain) return { build: buildIds, probe: lookUp(probe, false) }
  const ids = allocate(Int32Array, probe.length)
  const input = { vector: probe as Vector<CodedStorage>, idOfCode: lookUp(domain, false), ids }
  runRows(translateCodesKernel, input, probe.length, execution)
  return { build: buildIds, probe: ids }
}

/** Two ids as one number, which is missing if either is `none`. */
function pairUp(first: Int32Array, second: Int32Array, none: number, execution: Execution): Vector {
  if (none * none > Number.MAX_SAFE_INTEGER) {
    throw new OctopusError(
      'limit',
      'A join on several keys needs one table of under 94 million rows. Filter one table first.',
    )
  }
  const values = allocate(Float64Array, first.length)
  runRows(pairIdsKernel, { first, second, none, values }, first.length, execution)
  return { type: 'number', length: values.length, storage: { form: 'floats', values } }
}

interface FindInput {
  readonly table: KeyTable
  readonly vector: Vector
  readonly insert: boolean
  readonly ids: Int32Array
}

export const findKeysKernel = defineRowKernel(
  'join-find-keys',
  ({ table, vector, insert, ids }: FindInput) => {
    const read = idReader(table, vector, insert)
    return (from, to) => {
      for (let at = from; at < to; at += BATCH_ROWS) {
        read(at, Math.min(BATCH_ROWS, to - at), ids.subarray(at))
      }
    }
  },
)

interface TranslateInput {
  readonly vector: Vector<CodedStorage>
  readonly idOfCode: Int32Array
  readonly ids: Int32Array
}

export const translateCodesKernel = defineRowKernel(
  'join-translate-codes',
  ({ vector, idOfCode, ids }: TranslateInput) => {
    const codes = new Int32Array(BATCH_ROWS)
    return (from, to) => {
      for (let at = from; at < to; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        readCodes(vector, at, count, codes)
        translate(codes, count, idOfCode, ids, at)
      }
    }
  },
)

function translate(
  codes: Int32Array,
  count: number,
  idOfCode: Int32Array,
  ids: Int32Array,
  at: number,
): void {
  for (let i = 0; i < count; i++) ids[at + i] = idOfCode[codes[i]]
}

interface PairInput {
  readonly first: Int32Array
  readonly second: Int32Array
  readonly none: number
  readonly values: Float64Array
}

export const pairIdsKernel = defineRowKernel(
  'join-pair-ids',
  ({ first, second, none, values }: PairInput) =>
    (from, to) => {
      for (let i = from; i < to; i++) {
        values[i] = first[i] === none || second[i] === none ? NaN : first[i] * none + second[i]
      }
    },
)
