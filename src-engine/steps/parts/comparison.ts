import { valueReader } from '../../columns/read-value.ts'
import { namesOf, schemaOf } from '../../columns/schema.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { computeVector } from '../../formula/compute-vector.ts'
import { computeOf } from '../../formula/key-values.ts'
import { differingRows } from '../../kernels/compare/differing-rows.ts'
import { markChanges } from '../../kernels/compare/mark-changes.ts'
import { pairKeys } from '../../kernels/compare/pair-keys.ts'
import { concatVectors } from '../../kernels/concat.ts'
import { duplicateRows } from '../../kernels/duplicates.ts'
import { takeRows, takeVector } from '../../kernels/take.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { planComparison, type ComparisonPlan, type SharedColumn } from './comparison-plan.ts'
import { valueText } from './rule.ts'

export interface ComparisonSpec {
  readonly keys: readonly string[]
  /** Numbers that are no further apart are equal. It does not apply to keys. */
  readonly tolerance?: number
}

/** The counts are of rows. */
export interface Comparison extends Pick<ComparisonPlan, 'onlyOlder' | 'onlyNewer' | 'warnings'> {
  readonly added: number
  readonly removed: number
  readonly changed: number
  readonly unchanged: number
  /** Names each column whose sign differs, such as $ and €. It is among the warnings too. */
  readonly otherUnits?: string
  /** The result's column for the kind of change. */
  readonly change: string
  /** Each compared column, with the names of its two in the result. */
  readonly columns: readonly {
    readonly name: string
    readonly before: string
    readonly after: string
    readonly changed: number
  }[]
}

const PAIRING_SHARE = 0.4

/** The rows that differ: removed and changed ones in the older table's order, then added ones. */
export function compareTables(
  older: Table,
  newer: Table,
  { keys: keyNames, tolerance = 0 }: ComparisonSpec,
  execution: Execution,
): { table: Table; comparison: Comparison } {
  const plan = planComparison(schemaOf(older), schemaOf(newer), keyNames)
  const quiet = { ...execution, onProgress: undefined }
  const [olderKeys, newerKeys] = comparedSides(older, newer, plan.keys, quiet)
  const keys = joinedKeys(olderKeys, newerKeys, quiet)
  const pairing = pairKeys(keys, older.rowCount, quiet)
  if (typeof pairing === 'string') {
    throw repeatedKey(pairing, pairing === 'older' ? olderKeys : newerKeys, quiet)
  }

  const { partners, removed, removedCount } = pairing
  const marks = allocate(Uint8Array, older.rowCount)
  marks.set(removed)
  const [before, unpaired] = comparedSides(older, newer, plan.values, quiet)
  const after = removedCount < older.rowCount ? takeRows(unpaired, partners, quiet) : undefined
  const names = namesOf(plan.output)
  const comparing = during(execution, PAIRING_SHARE, 1)
  const columns = plan.values.map(({ name, readsAs }, at, { length }) => {
    const pair = after && { before: before.vectors[at], after: after.vectors[at] }
    if (pair && readsAs) {
      const stored = [
        vectorNamed(older, name),
        takeVector(vectorNamed(newer, name), partners, quiet),
      ]
      const sides = {
        names: [...'abxy'],
        vectors: [...stored, pair.before, pair.after],
        rowCount: older.rowCount,
      }
      pair.after = computeVector(sides, `if(${readsAs}, x, y)`, quiet)
    }
    const part = during(comparing, at / length, (at + 1) / length)
    const changed = pair ? markChanges({ ...pair, tolerance, skipped: removed, marks }, part) : 0
    const place = keys.length + 1 + 2 * at
    return { name, before: names[place], after: names[place + 1], changed }
  })

  const sides = { keys, older: sideOf(older, plan.values), newer: sideOf(newer, plan.values) }
  const vectors = differingRows(sides, pairing, marks, quiet)
  const [rowCount, added] = [vectors[0].length, pairing.added.length]
  const { onlyOlder, onlyNewer, warnings } = plan
  const otherUnits = unitsWarning(older, newer, [...plan.keys, ...plan.values])
  return {
    table: { names, vectors, rowCount },
    comparison: {
      added,
      removed: removedCount,
      changed: rowCount - added - removedCount,
      unchanged: older.rowCount - (rowCount - added),
      change: names[keys.length],
      columns,
      onlyOlder,
      onlyNewer,
      ...(otherUnits && { otherUnits }),
      warnings: otherUnits ? [...warnings, otherUnits] : warnings,
    },
  }
}

function unitsWarning(
  older: Table,
  newer: Table,
  columns: readonly SharedColumn[],
): string | undefined {
  const differing = columns.flatMap(({ name }) => {
    const [was, is] = [older, newer].map((table) => {
      const { unit } = vectorNamed(table, name)
      return unit && (unit.prefix + unit.suffix).trim()
    })
    return was && is && was !== is ? `${JSON.stringify(name)} (was ${was}, is ${is})` : []
  })
  return differing.length > 0
    ? `In another unit now, and compared by number alone: ${differing.join(', ')}.`
    : undefined
}

/** These columns of each table, in one type. */
export function comparedSides(
  older: Table,
  newer: Table,
  columns: readonly SharedColumn[],
  execution: Execution,
): Table[] {
  return [older, newer].map((table, side) => {
    const part = sideOf(table, columns)
    const vectors = columns.map(({ formulas }, at) =>
      formulas ? computeOf(part.vectors[at], formulas[side], execution) : part.vectors[at],
    )
    return { ...part, vectors }
  })
}

export function joinedKeys(older: Table, newer: Table, execution: Execution): Vector[] {
  return older.vectors.map((key, at) => concatVectors([key, newer.vectors[at]], execution))
}

function sideOf(table: Table, columns: readonly SharedColumn[]): Table {
  const names = columns.map(({ name }) => name)
  return { names, vectors: names.map((name) => vectorNamed(table, name)), rowCount: table.rowCount }
}

function repeatedKey(side: string, keys: Table, execution: Execution): OctopusError {
  const { names, vectors } = duplicateRows(keys, [], execution)
  const key = vectors.map(
    (vector, at) => `${names[at]} is ${valueText(valueReader(vector)(0), vector)}`,
  )
  return new OctopusError(
    'column',
    `A key repeats in the ${side} table: in more than one row, ${key.join(' and ')}. ` +
      'Add a column to the key, or remove the duplicates first.',
  )
}
