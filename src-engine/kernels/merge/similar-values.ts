import { byteSize } from '../../columns/byte-size.ts'
import { valueReader } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, during, type Execution } from '../../runtime/execution.ts'
import { copyNumbers } from '../copy.ts'
import { groupIds } from '../group/group-ids.ts'
import { dropMissing } from '../missing.ts'
import { sortTable } from '../sort/sort.ts'
import { countValues } from '../statistics/count-values.ts'
import { sliceRows } from '../take.ts'
import type { Merge } from './merge-values.ts'
import { spellingKeys } from './spelling-keys.ts'
import { TypoIndex, type Slip } from './typo-index.ts'

/** Texts that are likely spellings of one thing. The commonest comes first, and is `into`. */
export interface Cluster extends Merge {
  /** The rows of each of `values`. */
  readonly rows: readonly number[]
  /** Whether some differ by a slip, and not just in case, accents, punctuation or word order. */
  readonly typos: boolean
}

export interface Clusters {
  /** Those with typos last, since they are the least sure. Otherwise those with most rows first. */
  readonly clusters: readonly Cluster[]
  /** Says what was not compared, if the values were too many. */
  readonly shortfall?: string
}

const MOST_COMPARED = 1_000_000
/** A slip is rare: it has at most this many rows, or this share of the right spelling's. */
const SLIP = { rows: 2, share: 1 / 4 }

/** The columns `value` and `rows`: each text that is present, the commonest first. */
export function countedTexts(vector: Vector, execution: Execution): Table {
  const { values, sizes } = countValues(vector, execution)
  const counts = { names: ['value', 'rows'], vectors: [values, sizes], rowCount: values.length }
  const present = dropMissing(counts, ['value'], 'any', execution)
  return sortTable(present, [{ column: 'rows', descending: true }], execution)
}

/** Never puts texts together that differ in a number. */
export function findClusters(vector: Vector, execution: Execution): Clusters {
  const counted = countedTexts(vector, during(execution, 0, 0.2))
  const count = Math.min(counted.rowCount, MOST_COMPARED)
  if (count < 2) return { clusters: [] }
  const [texts, sizes] = sliceRows(counted, 0, count).vectors
  const rest = during(execution, 0.7, 0.7)
  const rows = copyNumbers(sizes, rest)
  const { phrase, unordered, joined } = spellingKeys(texts, during(execution, 0.2, 0.7))

  const sets = new Sets(rows)
  for (const key of [unordered, joined]) {
    const { ids, firsts } = groupIds([key], rest)
    for (let i = 0; i < count; i++) sets.join(firsts[ids[i]], i)
  }

  // Each slip joins a text that is no slip itself, so that no chain leads from word to word.
  const readPhrase = valueReader(phrase) as (id: number) => string
  const isRarer = (wrong: number, right: number, slip: Slip): boolean =>
    sets.rows[wrong] <= Math.max(SLIP.rows, SLIP.share * sets.rows[right]) &&
    // Another ending often makes another name, as in Alien and Aliens.
    (slip === 'inside' || sets.rows[wrong] < sets.rows[right])
  const index = new TypoIndex(byteSize([phrase]), readPhrase, isRarer)
  const slips: (readonly [right: number, wrong: number])[] = []
  for (let i = 0; i < count; i++) {
    if (i % BATCH_ROWS === 0) execution.cancel?.throwIfCancelled()
    if (sets.firstOf(i) !== i) continue
    const right = index.findOrAdd(i)
    if (right !== undefined) slips.push([right, i])
  }
  for (const [right, wrong] of slips) sets.join(right, wrong)

  const read = valueReader(texts)
  const withSlips = new Set(slips.map(([right]) => right))
  const clusters = sets.list().map((members): Cluster => {
    const spellings = members
      .map((member) => ({ value: read(member) as string, rows: rows[member] }))
      .sort((a, b) => b.rows - a.rows || tidiness(b.value) - tidiness(a.value))
    return {
      into: spellings[0].value,
      values: spellings.map(({ value }) => value),
      rows: spellings.map((spelling) => spelling.rows),
      typos: withSlips.has(members[0]),
    }
  })
  clusters.sort((a, b) => Number(a.typos) - Number(b.typos))
  const [compared, all] = [count, counted.rowCount].map((each) => each.toLocaleString('en-US'))
  const shortfall = [
    count < counted.rowCount && `Only the ${compared} commonest of ${all} values were compared.`,
    index.isFull && 'The rarest values were not searched for typos of one another.',
  ].filter(Boolean)
  return { clusters, ...(shortfall.length > 0 && { shortfall: shortfall.join(' ') }) }
}

/** Decides between spellings that are equally common. */
function tidiness(text: string): number {
  const hasBothCases = text !== text.toLowerCase() && text !== text.toUpperCase()
  return (/^\s|\s\s|\s$/.test(text) ? 0 : 2) + (hasBothCases ? 1 : 0)
}

/** Disjoint sets of texts, each known by its first member. */
class Sets {
  /** Of a whole set, at its first member. */
  readonly rows: Float64Array
  readonly #parents: Int32Array

  constructor(rows: Float64Array) {
    this.rows = Float64Array.from(rows)
    this.#parents = new Int32Array(rows.length).map((_, index) => index)
  }

  firstOf(member: number): number {
    const parents = this.#parents
    while (parents[member] !== member) member = parents[member] = parents[parents[member]]
    return member
  }

  join(one: number, other: number): void {
    const [a, b] = [this.firstOf(one), this.firstOf(other)]
    if (a === b) return
    this.#parents[Math.max(a, b)] = Math.min(a, b)
    this.rows[Math.min(a, b)] = this.rows[a] + this.rows[b]
  }

  /** The sets of several members, those with the most rows first. */
  list(): number[][] {
    const sets = new Map<number, number[]>()
    for (let member = 0; member < this.rows.length; member++) {
      const first = this.firstOf(member)
      if (first === member) continue
      if (sets.has(first)) sets.get(first)!.push(member)
      else sets.set(first, [first, member])
    }
    return [...sets.values()].sort(([a], [b]) => this.rows[b] - this.rows[a] || a - b)
  }
}
