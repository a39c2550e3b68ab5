import { distinctNames, vectorNamed, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { MAX_BUFFER_BYTES, makeRoomFor } from '../../runtime/memory.ts'
import { commonType, concatRows, withMissingRow, type Mismatch } from '../concat.ts'
import { lineageBeside } from '../lineage.ts'
import { positionsOf } from '../select-rows.ts'
import { takeRows } from '../take.ts'
import { keepMatched } from './keep-matched.ts'
import { findIds, matchKeys, type KeyIds } from './match-keys.ts'
import { countMatches, markIds, pairRows, type Matches } from './pair-rows.ts'

export const JOIN_KINDS = ['inner', 'left', 'right', 'outer', 'semi', 'anti'] as const
export type JoinKind = (typeof JOIN_KINDS)[number]

/** Two columns that must be equal, by their names in each table. A missing value equals nothing. */
export interface JoinKeyPair {
  readonly left: string
  readonly right: string
  /** Set if they may be typed or written differently. Both columns are then in the result. */
  readonly byValue?: boolean
  /** What is compared in place of the columns. `withKeyValues` fills it in. */
  readonly compared?: readonly [left: Vector, right: Vector]
}

export interface JoinSpec {
  readonly keys: readonly JoinKeyPair[]
  readonly how: JoinKind
  /** The right table's columns to bring in, which keep its order. By default all. */
  readonly columns?: readonly string[]
}

export interface JoinCounts {
  readonly leftMatched: number
  readonly leftUnmatched: number
  readonly rightMatched: number
  readonly rightUnmatched: number
  /** Rows in the result. */
  readonly rowCount: number
}

/** What a join would give, without building it. It answers for a result too large to build, too. */
export function countJoin(
  left: Table,
  right: Table,
  spec: JoinSpec,
  execution: Execution,
): JoinCounts {
  return summarise(
    findMatches(left, right, hashKeys(left, right, spec, execution), execution),
    spec.how,
  )
}

/** The keys whose two columns become one in the result. */
export function mergedKeys({ keys }: JoinSpec): JoinKeyPair[] {
  return keys.filter(({ byValue }) => !byValue)
}

/** The right table's columns that are in the result. */
export function carriedNames(right: readonly string[], spec: JoinSpec): string[] {
  const merged = new Set(mergedKeys(spec).map((key) => key.right))
  const chosen = new Set(spec.columns ?? right)
  return right.filter((name) => chosen.has(name) && !merged.has(name))
}

/** The result's columns: the left ones, then the right ones but its keys, with repeats numbered. */
export function joinedNames(
  left: readonly string[],
  right: readonly string[],
  spec: JoinSpec,
): string[] {
  if (spec.how === 'semi' || spec.how === 'anti') return [...left]
  return distinctNames([...left, ...carriedNames(right, spec)])
}

/**
 * Rows come in left order, a left row's matches in right order, and unmatched right rows last, with
 * their keys in the left key columns. Values are copied only on a side that gains missing rows.
 */
export function joinTables(left: Table, right: Table, spec: JoinSpec, execution: Execution): Table {
  const { how } = spec
  const ids = hashKeys(left, right, spec, execution)
  const carried = carriedNames(right.names, spec)
  let rightPart: Table = { ...right, ...pick(right, carried, carried) }
  let leftPart = left
  const result = (): Table => ({
    names: joinedNames(left.names, right.names, spec),
    vectors: [...leftPart.vectors, ...rightPart.vectors],
    rowCount: leftPart.rowCount,
    ...lineageBeside(leftPart, rightPart),
  })
  const isLookup = hashesRight(left, right) && areDistinct(ids.build)
  if (isLookup && how === 'inner') {
    const pairs = keepMatched(ids.probe, left.rowCount, right.rowCount, execution)
    if (pairs.left) leftPart = takeRows(left, pairs.left, execution)
    rightPart = takeRows(rightPart, pairs.right, execution)
    return result()
  }

  const matches = findMatches(left, right, ids, execution)
  if (how === 'semi' || how === 'anti') {
    const matched = markIds(matches.leftIds, matches.fanOut, execution)
    return takeRows(left, positionsOf(matched, execution, how === 'semi' ? 1 : 0), execution)
  }
  const counts = summarise(matches, how)
  requireRoom(counts.rowCount, left, rightPart)
  const keepLeft = (how === 'left' || how === 'outer') && counts.leftUnmatched > 0
  const spare = how === 'right' || how === 'outer' ? counts.rightUnmatched : 0
  if (keepLeft) rightPart = withMissingRow(rightPart, execution)

  if (isLookup && spare === 0 && counts.rowCount === left.rowCount) {
    rightPart = takeRows(rightPart, matches.leftIds, execution)
  } else {
    const pairs = pairRows(matches, keepLeft, spare, execution)
    if (spare > 0) {
      const alone = positionsOf(markIds(matches.rightIds, matches.wanted, execution), execution, 0)
      const start = counts.rowCount - spare
      pairs.right.set(alone, start)
      for (let i = 0; i < spare; i++) pairs.left[start + i] = left.rowCount + i
      leftPart = concatRows([left, takeRows(keysAsLeft(right, spec), alone, execution)], execution)
    }
    leftPart = takeRows(leftPart, pairs.left, execution)
    rightPart = takeRows(rightPart, pairs.right, execution)
  }
  return result()
}

export function keyMismatch({ left, right, byValue }: JoinKeyPair): Mismatch {
  return (first, second, advice = byValue ? 'Choose other keys.' : 'Match them by value.') =>
    `The join keys differ in type: ${JSON.stringify(left)} is ${first} on the left, and ` +
    `${JSON.stringify(right)} is ${second} on the right. ${advice}`
}

function hashesRight(left: Table, right: Table): boolean {
  return right.rowCount <= left.rowCount
}

function hashKeys(left: Table, right: Table, spec: JoinSpec, execution: Execution): KeyIds {
  if (!JOIN_KINDS.includes(spec.how)) {
    throw new OctopusError(
      'argument',
      `There is no join ${JSON.stringify(spec.how)}. The joins are: ${JOIN_KINDS.join(', ')}.`,
    )
  }
  if (spec.keys.length === 0) throw new OctopusError('argument', 'A join needs a key column.')
  const pairs = spec.keys.map((key) =>
    commonType(
      key.compared ?? [vectorNamed(left, key.left), vectorNamed(right, key.right)],
      keyMismatch(key),
      execution,
    ),
  )
  const side = (index: number): Vector[] => pairs.map((pair) => pair[index])
  const hashed = hashesRight(left, right) ? 1 : 0
  return matchKeys(side(hashed), side(1 - hashed), execution)
}

function findMatches(
  left: Table,
  right: Table,
  { build, probe }: KeyIds,
  execution: Execution,
): Matches {
  return hashesRight(left, right)
    ? countMatches(findIds(probe, left.rowCount, execution), build, build.length, execution)
    : countMatches(build, findIds(probe, right.rowCount, execution), build.length, execution)
}

function summarise(matches: Matches, how: JoinKind): JoinCounts {
  const { leftIds, rightIds, fanOut, wanted, morsels } = matches
  const leftMatched = morsels.reduce((sum, morsel) => sum + morsel.matched, 0)
  const pairs = morsels.reduce((sum, morsel) => sum + morsel.pairs, 0)
  let rightMatched = 0
  for (let id = 0; id < fanOut.length; id++) rightMatched += wanted[id] * fanOut[id]
  const leftUnmatched = leftIds.length - leftMatched
  const rightUnmatched = rightIds.length - rightMatched
  const rowCount = {
    inner: pairs,
    left: pairs + leftUnmatched,
    right: pairs + rightUnmatched,
    outer: pairs + leftUnmatched + rightUnmatched,
    semi: leftMatched,
    anti: leftUnmatched,
  }[how]
  return { leftMatched, leftUnmatched, rightMatched, rightUnmatched, rowCount }
}

/** True if no two hashed rows have the same keys, so that an id is the position of its only row. */
function areDistinct(ids: Int32Array): boolean {
  for (let row = 0; row < ids.length; row++)
    if (ids[row] !== row && ids[row] !== ids.length) return false
  return true
}

/** Refuses a result whose row indexes would not fit: two, and one for each that the inputs have. */
function requireRoom(rowCount: number, left: Table, right: Table): void {
  const indexes = new Set([...left.vectors, ...right.vectors].map((vector) => vector.rows))
  indexes.delete(undefined)
  const bytes = 4 * rowCount * (2 + indexes.size)
  const mayRepeat = rowCount > left.rowCount + right.rowCount
  if (!mayRepeat) return
  if (4 * rowCount <= MAX_BUFFER_BYTES && makeRoomFor(bytes)) return
  throw new OctopusError(
    'limit',
    `This join would give ${rowCount.toLocaleString('en-US')} rows, which do not fit in memory. ` +
      'Its keys repeat in both tables: add a key, or remove duplicates from one table first.',
  )
}

/** The right table's keys under the names of the left ones. */
function keysAsLeft(right: Table, spec: JoinSpec): Table {
  const keys = mergedKeys(spec)
  const names = [...new Set(keys.map((key) => key.left))]
  const sources = names.map((name) => keys.find((key) => key.left === name)!.right)
  return pick(right, sources, names)
}

function pick(table: Table, sources: readonly string[], names: readonly string[]): Table {
  const vectors = sources.map((name) => vectorNamed(table, name))
  return { names, vectors, rowCount: table.rowCount }
}
