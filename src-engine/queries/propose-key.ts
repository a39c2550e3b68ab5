import { readValues } from '../columns/read-value.ts'
import { vectorNamed, type Table } from '../columns/table.ts'
import type { ColumnType, Value, Vector } from '../columns/vector.ts'
import { computeOf, plainSpelling, withKeyValues } from '../formula/key-values.ts'
import { countJoin, type JoinKeyPair } from '../kernels/join/join.ts'
import { takeRows } from '../kernels/take.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'

/** What some rows tell of a column. */
interface Sampled {
  readonly name: string
  readonly type: ColumnType
  readonly words: readonly string[]
  /** Its distinct values, each in its plain spelling. */
  readonly values: ReadonlySet<Value>
  /** 1 if no value repeats, and near 0 if there are few. */
  readonly variety: number
  /** True if two of its values are one in their plain spelling. */
  readonly merges: boolean
  readonly isMeasure: boolean
}

interface Candidate {
  readonly here: Sampled
  readonly there: Sampled
  /** Distinct values that both samples have. */
  readonly common: number
}

const SAMPLE = { cells: 120_000, mostRows: 20_000, leastRows: 50 }
/** The best pairs by the samples are then looked up in the whole of the other table. */
const FINALISTS = 5
/** A value that this many columns have, such as 0 or 1, tells nothing. */
const MOST_HOLDERS = 30

/** The likeliest pair of key columns, by their names and the values they share. `current` wins a tie. */
export function proposeKey(
  { left, right, current }: { left: Table; right: Table; current: string },
  execution: Execution,
): JoinKeyPair | null {
  const few = spreadRows(left, execution)
  const [heres, theres] = [few, spreadRows(right, execution)].map((table) =>
    table.names.map((name) => sampled(name, vectorNamed(table, name), execution)),
  )
  const rate = (candidate: Candidate, share: number): number =>
    rating(candidate, share) + (candidate.here.name === current ? 1 : 0)
  const matchedShare = (key: JoinKeyPair): number => {
    const spec = withKeyValues(few, right, { keys: [key], how: 'semi' }, execution)
    return countJoin(few, right, spec, execution).leftMatched / Math.max(1, few.rowCount)
  }

  const finalists = candidatesOf(heres, theres)
    .map((each) => ({ each, score: rate(each, each.common / Math.max(1, each.here.values.size)) }))
    .sort((first, second) => second.score - first.score)
    .slice(0, FINALISTS)
    .map(({ each }) => {
      const { here, there } = each
      const exact = { left: here.name, right: there.name }
      const byValue = { ...exact, byValue: true }
      let key: JoinKeyPair = here.type === there.type ? exact : byValue
      let share = matchedShare(key)
      // Two texts are matched by value only if that finds more, and keeps the other's keys apart.
      if (here.type === 'text' && there.type === 'text' && share < 1 && !there.merges) {
        const wider = matchedShare(byValue)
        if (wider > share) [key, share] = [byValue, wider]
      }
      return { key, score: rate(each, share) }
    })
  return finalists.sort((first, second) => second.score - first.score).at(0)?.key ?? null
}

function spreadRows(table: Table, execution: Execution): Table {
  const wanted = Math.max(SAMPLE.leastRows, Math.floor(SAMPLE.cells / table.names.length))
  const count = Math.min(wanted, SAMPLE.mostRows)
  if (table.rowCount <= count) return table
  const positions = allocate(Int32Array, count)
  for (let i = 0; i < count; i++) positions[i] = Math.floor((i * table.rowCount) / count)
  return takeRows(table, positions, execution)
}

function sampled(name: string, vector: Vector, execution: Execution): Sampled {
  const present = (of: Vector): Value[] => readValues(of).filter((value) => value !== null)
  const written = present(vector)
  const values = new Set(present(computeOf(vector, plainSpelling(vector.type), execution)))
  const filled = written.filter((value) => typeof value !== 'string' || value.trim() !== '')
  return {
    name,
    type: vector.type,
    words: wordsOf(name),
    values,
    variety: values.size / Math.max(1, written.length),
    merges: new Set(filled).size > values.size,
    isMeasure: written.some((value) => typeof value === 'number' && !Number.isInteger(value)),
  }
}

/** The words of a column's name, in lower case. */
export function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu) ?? []
  return words.map((word) => word.toLowerCase())
}

/** The pairs that share a value, or a part of their names. */
function candidatesOf(heres: readonly Sampled[], theres: readonly Sampled[]): Candidate[] {
  const holders = new Map<Value, number[]>()
  for (const [index, { values }] of theres.entries()) {
    for (const value of values) {
      if (holders.has(value)) holders.get(value)!.push(index)
      else holders.set(value, [index])
    }
  }
  return heres.flatMap((here) => {
    const counts = new Int32Array(theres.length)
    for (const value of here.values) {
      const indexes = holders.get(value) ?? []
      if (indexes.length <= MOST_HOLDERS) for (const index of indexes) counts[index]++
    }
    return theres.flatMap((there, index) => {
      const types = [here.type, there.type]
      if (types.includes('boolean') && types.includes('date')) return []
      const common = counts[index]
      return common > 0 || likenessOf(here, there) > 0 ? { here, there, common } : []
    })
  })
}

/** `share` is how much of this table finds a match, from 0 to 1. */
function rating({ here, there, common }: Candidate, share: number): number {
  // A few small numbers are in any column of ids by chance.
  const evidence = 3 + Math.min(3, 1.5 * Math.log10(1 + common))
  const isKey = Math.max(there.variety, here.variety / 2)
  const looks =
    likenessOf(here, there) + 4 * isKey + (KEY_WORDS.has(there.words.at(-1) ?? '') ? 1 : 0)
  const measure = here.isMeasure || there.isMeasure ? 0.5 : 1
  return measure * (share * evidence + looks * (0.4 + 0.6 * Math.sqrt(share)))
}

const KEY_WORDS = new Set(['id', 'key', 'code', 'no', 'number'])

/** Such as `id`, `OrderNo` or `zip_code`. */
export function isKeyName(name: string): boolean {
  return KEY_WORDS.has(wordsOf(name).at(-1) ?? '')
}

function likenessOf({ words: left }: Sampled, { words: right }: Sampled): number {
  const [first, second] = [left.join(''), right.join('')]
  const [short, long] = first.length < second.length ? [first, second] : [second, first]
  if (short === '') return 0
  // Both tables having an `id` says little: each is usually its own.
  if (short === long) return short === 'id' ? 0.5 : 6
  if (KEY_WORDS.has(short)) return long.endsWith(short) ? 4 : 0
  if (short.length > 2 && (long.startsWith(short) || long.endsWith(short))) return 5
  return left.some((word) => !KEY_WORDS.has(word) && right.includes(word)) ? 3 : 0
}
