// What the editors of windows and top rows start from. Each is shown, with a preview, before it is applied.
import { readValues } from '../columns/read-value.ts'
import type { Table } from '../columns/table.ts'
import { DAY } from '../columns/time-units.ts'
import type { Vector } from '../columns/vector.ts'
import { groupIds } from '../kernels/group/group-ids.ts'
import { takeRows } from '../kernels/take.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { wordsOf } from './propose-key.ts'

export interface GroupProposal {
  /** The number column that is most likely meant. */
  readonly measure?: string
  /** The column that best sorts the rows into a handful of kinds. */
  readonly category?: string
  /** The column that says when each row is. */
  readonly time?: string
  readonly isDaily: boolean
  /** The columns that tell apart the series in the table, each of which has a row for each time. */
  readonly series: readonly string[]
}

interface Sampled {
  readonly name: string
  readonly vector: Vector
  readonly words: readonly string[]
  /** Of the values that are present. */
  readonly distinct: number
  /** The share of rows that have a value. */
  readonly filled: number
  readonly isWhole: boolean
}

const SAMPLE_ROWS = 20_000
const MOST_COLUMNS = 60
const MOST_SERIES_KEYS = 3
/** The share of rows that must be alone at their time in their series. */
const UNIQUE = 0.98
/** The share of all times that the average series must have, or its keys fit only by chance. */
const DENSE = 0.2
const HANDFUL = 8
/** Finest first. */
const TIME_WORDS = 'timestamp time date day week month quarter period year yr season step'.split(
  ' ',
)
const LABEL_WORDS = new Set('id key code no number zip index rank'.split(' '))

/** `column` is the one that the user asked from. */
export function proposeGroups(
  { table, column }: { table: Table; column: string },
  execution: Execution,
): GroupProposal {
  const columns = sampleOf(table, column, execution)
  const current = columns.find(({ name }) => name === column)
  const time = timeOf(columns, current)
  const isMeasure = (each: Sampled): boolean => each.vector.type === 'number' && each !== time
  const measure =
    current && isMeasure(current) ? current : best(columns.filter(isMeasure), asMeasure)
  const keys = columns.filter((each) => each !== time && each !== measure && repeats(each))
  const series = time ? seriesOf(time, keys, table.rowCount, execution) : []
  const isKind = (key: Sampled): boolean =>
    asLabel(key) > 0 || series.includes(key) || key.distinct <= 3 * HANDFUL
  const category =
    current && keys.includes(current)
      ? current
      : best(keys.filter(isKind), (each) => asCategory(each) + Number(series.includes(each)))
  return {
    measure: measure?.name,
    category: (category ?? (time && repeats(time) ? time : undefined))?.name,
    time: time?.name,
    isDaily: time?.vector.type === 'date' && usualGap(time.vector) === DAY,
    series: series.map(({ name }) => name),
  }
}

function sampleOf(table: Table, current: string, execution: Execution): Sampled[] {
  const count = Math.min(table.rowCount, SAMPLE_ROWS)
  const positions = allocate(Int32Array, count)
  const stride = table.rowCount / count
  // Even steps could fall in with the table's own rhythm, and meet only one of its series.
  for (let i = 0; i < count; i++) {
    const [from, to] = [Math.floor(i * stride), Math.floor((i + 1) * stride)]
    positions[i] = from + Math.floor(((i * Math.SQRT2) % 1) * (to - from))
  }
  const { names, vectors } = takeRows(table, positions, execution)
  return names.flatMap((name, index) => {
    if (index >= MOST_COLUMNS && name !== current) return []
    const vector = vectors[index]
    const values = readValues(vector).filter((value) => value !== null)
    const isWhole = values.every((value) => typeof value !== 'number' || Number.isInteger(value))
    const distinct = new Set(values).size
    return { name, vector, words: wordsOf(name), distinct, filled: values.length / count, isWhole }
  })
}

function timeOf(columns: readonly Sampled[], current?: Sampled): Sampled | undefined {
  if (current?.vector.type === 'date') return current
  const varying = columns.filter(({ distinct }) => distinct > 1)
  const dates = varying.filter(({ vector }) => vector.type === 'date')
  const fineness = ({ words }: Sampled): number => TIME_WORDS.indexOf(words.at(-1) ?? '')
  // Names of months or days do not sort as times do, and a `wait time` is a measure.
  const named = varying.filter(
    (each) =>
      each !== current &&
      fineness(each) >= 0 &&
      (each.vector.type === 'number' || startsWithYear(each.vector)) &&
      (each.words.length === 1 || each.words.at(-1) === 'year'),
  )
  // A month or a day alone comes round again, so a year goes before them.
  const year = named.find(({ words }) => words.at(-1) === 'year')
  return best(dates, ({ filled }) => filled) ?? year ?? best(named, (each) => -fineness(each))
}

function startsWithYear(vector: Vector): boolean {
  return readValues(vector).every((value) => value === null || /^\d{4}/.test(String(value)))
}

function repeats({ vector, distinct, filled, isWhole }: Sampled): boolean {
  const isKey = isWhole && vector.type !== 'date'
  return isKey && distinct > 1 && distinct <= 0.75 * filled * vector.length
}

/** Adds the key that tells most rows apart, until each row is alone at its time. */
function seriesOf(
  time: Sampled,
  keys: readonly Sampled[],
  rowCount: number,
  execution: Execution,
): Sampled[] {
  const countOf = (columns: readonly Sampled[]): number =>
    groupIds(
      columns.map(({ vector }) => vector),
      execution,
    ).count
  const chosen: Sampled[] = []
  const { length } = time.vector
  // A sample has few of the rows that share a time, so what counts is how many of those are left.
  const clashes = length - countOf([time])
  let left = clashes
  while (left > (1 - UNIQUE) * clashes) {
    if (chosen.length === MOST_SERIES_KEYS) return []
    const fitting = keys.filter(
      (key) =>
        !chosen.includes(key) && rowCount >= DENSE * time.distinct * countOf([...chosen, key]),
    )
    const key = best(fitting, (each) => countOf([time, ...chosen, each]) + asLabel(each) / 2)
    if (!key) return []
    chosen.push(key)
    left = length - countOf([time, ...chosen])
  }
  return chosen
}

function asLabel({ vector, words }: Sampled): number {
  return vector.type === 'text' ? 1 : LABEL_WORDS.has(words.at(-1) ?? '') ? 0.5 : 0
}

function asCategory(column: Sampled): number {
  return 4 * asLabel(column) + 3 * column.filled - Math.abs(Math.log10(column.distinct / HANDFUL))
}

function asMeasure(column: Sampled): number {
  const variety = Math.min(1, column.distinct / 20)
  return Number(!column.isWhole) + column.filled + variety - 6 * asLabel(column)
}

function usualGap(dates: Vector): number | undefined {
  const times = Float64Array.from(new Set(readValues(dates)), (time) => Number(time ?? NaN)).sort()
  const gaps = times.subarray(1).map((time, index) => time - times[index])
  return gaps.sort().at(gaps.length >> 1)
}

/** The earliest wins a tie. */
function best(
  columns: readonly Sampled[],
  score: (column: Sampled) => number,
): Sampled | undefined {
  const scores = columns.map(score)
  return columns[scores.indexOf(Math.max(...scores))]
}
