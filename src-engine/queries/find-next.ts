import {
  dateRewriter,
  printNumberAs,
  searchedFormat,
  type ColumnFormat,
  type DateFormat,
  type NumberFormat,
} from '../columns/column-format.ts'
import { valueReader } from '../columns/read-value.ts'
import type { Table } from '../columns/table.ts'
import { DAY } from '../columns/time-units.ts'
import { isCoded, type ColumnType, type Value } from '../columns/vector.ts'
import { clockOf } from '../columns/zones/clock.ts'
import { isLocal } from '../columns/zones/zone-name.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { pool } from '../runtime/pool.ts'
import { shownTest } from '../steps/parts/shown-text.ts'
import { defineKernel } from '../threads/kernel.ts'
import { findCandidates, formulaTest, quickTextTest, type Candidates } from './text-candidates.ts'

export interface Cell {
  readonly row: number
  readonly column: number
}

export interface Search {
  /** Only the columns to search, in the order to search them. */
  readonly table: Table
  readonly text: string
  /** For each column, how it is shown. A cell is found by that text too. */
  readonly formats?: readonly (ColumnFormat | null)[]
  readonly after?: Cell
  readonly backwards?: boolean
  readonly matchCase?: boolean
  readonly candidates?: readonly (Candidates | undefined)[]
}

/** A *place* counts cells along each row and then down, from the last cell if going backwards. */
interface SearchJob extends Search {
  /** Places `from`..`to` for each morsel, in the order in which a match is preferred. */
  readonly stretches: readonly (readonly [from: number, to: number])[]
  /** One number: 0, or one more than a morsel that has a match, which makes later ones needless. */
  readonly matched: Int32Array
}

/** Text with any other character occurs in no value of the type. */
const ALPHABETS: Readonly<Record<ColumnType, RegExp>> = {
  number: /^([-+.\de]+|-?[infty]+)$/i,
  date: /^[-+:.\d ]+$/,
  boolean: /^[truefals]+$/i,
  text: /^/,
}

/** A match is first sought this far, since finding all candidates costs a pass over the table. */
const NEAR_SHARE = 1 / 128

/** Codes up to this many remember whether they match, at a byte each. */
const MAX_REMEMBERED = 1 << 24

/** The first cell after `after` whose text contains the one sought, wrapping round. */
export async function findNext(search: Search, execution: Execution): Promise<Cell | null> {
  const { table, after, backwards } = search
  const width = table.vectors.length
  const cells = table.rowCount * width
  const mirror = (index: number): number => (backwards ? cells - 1 - index : index)
  const start =
    after && after.row < table.rowCount ? mirror(after.row * width + after.column) + 1 : 0
  const stretches = [...cut(start, cells, execution), ...cut(0, start, execution)]
  const near = stretches.splice(0, Math.ceil(NEAR_SHARE * stretches.length))
  let place = await findIn(search, near, execution)
  if (place === undefined && stretches.length > 0)
    place = await findIn(withCandidates(search, execution), stretches, execution)
  if (place === undefined) return null
  return { row: Math.floor(mirror(place) / width), column: mirror(place) % width }
}

async function findIn(
  search: Search,
  stretches: SearchJob['stretches'],
  execution: Execution,
): Promise<number | undefined> {
  const job = { ...search, stretches, matched: allocate(Int32Array, 1) }
  const places = await pool.runAsync(findKernel, job, stretches.length, execution)
  return places.find((found) => found !== undefined)
}

/** For a search that will look at most of the cells. */
export function withCandidates(search: Search, execution: Execution): Search {
  const { table, text, matchCase = false } = search
  const quiet = { ...execution, onProgress: undefined }
  const candidates = table.vectors.map((vector) => findCandidates(vector, text, matchCase, quiet))
  return { ...search, candidates }
}

export const findKernel = defineKernel('find-text', (job: SearchJob) => {
  const { table, backwards, stretches, matched } = job
  const width = table.vectors.length
  const tests = table.vectors.map((_, column) => cellTest(job, column))
  if (backwards) tests.reverse()
  const lastRow = table.rowCount - 1
  return (morsel): number | undefined => {
    const known = Atomics.load(matched, 0)
    if (known > 0 && known <= morsel) return undefined
    const [from, to] = stretches[morsel]
    let best = to
    for (const [column, test] of tests.entries()) {
      if (!test) continue
      for (let row = Math.ceil((from - column) / width); row * width + column < best; row++) {
        if (test(backwards ? lastRow - row : row)) best = row * width + column
      }
    }
    if (best === to) return undefined
    Atomics.store(matched, 0, morsel + 1)
    return best
  }
})

function* cut(from: number, to: number, { morselRows }: Execution): Generator<[number, number]> {
  for (let at = from; at < to; at += morselRows) yield [at, Math.min(to, at + morselRows)]
}

/** Undefined if no cell of the column can match. */
export function cellTest(search: Search, column: number) {
  const { table, text, matchCase = false, formats } = search
  const candidates = search.candidates?.[column]
  if (candidates?.length === 0) return undefined
  const vector = table.vectors[column]
  const format = formats?.[column]
  if (format && ('clock' in format || 'named' in format))
    return formulaTest(vector, shownTest('cell', vector.type, format, text))
  const print = vector.type === 'date' ? datePrinter(vector.zone) : String
  const shown = shownPrinter(vector.type, format, text)
  if (!shown && !ALPHABETS[vector.type].test(text)) return undefined
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), matchCase ? 'u' : 'iu')
  const read = valueReader(vector)
  const test = (position: number): boolean => {
    const value = read(position)
    if (value === null) return false
    const exact = print(value)
    return pattern.test(exact) || (shown !== undefined && pattern.test(shown(value, exact)))
  }
  if (vector.storage.form === 'spans') {
    return quickTextTest({ ...vector, storage: vector.storage }, text, matchCase, candidates, test)
  }
  if (!isCoded(vector) || vector.storage.size > Math.min(MAX_REMEMBERED, vector.length)) return test
  const { rows, storage } = vector
  /** 0 is not yet known, 1 is no and 2 is yes. */
  const answers = candidates?.map((mark) => 1 - mark) ?? new Uint8Array(storage.size)
  return (position: number): boolean =>
    (answers[storage.codes[rows ? rows[position] : position]] ||= test(position) ? 2 : 1) === 2
}

/** Undefined if nothing that the format shows can contain `text`. */
function shownPrinter(
  type: ColumnType,
  format: NumberFormat | DateFormat | null | undefined,
  text: string,
): ((value: Value, exact: string) => string) | undefined {
  if (!format) return undefined
  const letters = text.toLowerCase().replace(/[-\d.,]/g, '')
  if ('pattern' in format) {
    const possible = format.pattern.includes('%b') ? /^[a-z]{0,3}$/ : /^$/
    if (type !== 'date' || !possible.test(letters.replace(/[/: ]/g, ''))) return undefined
    const rewrite = dateRewriter(format)
    return (_, exact) => rewrite(exact)
  }
  const marks = `${format.prefix ?? ''}${format.suffix ?? ''}%`.toLowerCase()
  if (type !== 'number' || ![...letters].every((letter) => marks.includes(letter))) return undefined
  const searched = searchedFormat(format, text)
  return (value) => printNumberAs(value as number, searched)
}

/** Prints dates as the grid does, working out each day and each time of day only once. */
function datePrinter(zone: string | undefined): (value: Value) => string {
  const clock = isLocal(zone) ? clockOf(zone) : undefined
  const days = new Map<number, string>()
  const times = new Map<number, string>()
  const remembered = (known: Map<number, string>, key: number, part: 0 | 1): string => {
    let text = known.get(key)
    if (text === undefined) known.set(key, (text = new Date(key).toISOString().split(/[T.]/)[part]))
    return text
  }
  return (value) => {
    const wall = clock ? clock.wallTime(Number(value)) : Number(value)
    const day = Math.floor(wall / DAY) * DAY
    const time = wall - day
    const dayText = remembered(days, day, 0)
    if (time === 0) return dayText
    const fraction = time % 1000
    const text = `${dayText} ${remembered(times, time - fraction, 1)}`
    return fraction === 0 ? text : `${text}.${String(fraction).padStart(3, '0')}`
  }
}
