// Text in a sheet's cells is a number or a date by the rules of delimited text.
import { parseText } from '../../columns/parse/bytes.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { Evidence, Reading } from '../csv/cells/evidence.ts'
import { Judge } from '../csv/cells/judge.ts'
import { finalTypes, firstReading, likelyReadings } from '../csv/decide-types.ts'
import type { ReadOverrides } from '../read-options.ts'
import { convertText, isMissingMark } from '../typed/convert-text.ts'
import { BOOLEAN, DATE, EMPTY, NUMBER, TEXT, type Cells } from './cells.ts'
import type { Rows } from './find-tables.ts'

export interface Typing {
  readonly type: ColumnType
  /** The value of a text cell, or NaN. */
  readonly convert: (text: string) => number
  /** What the text cells showed. The first release's rules gather nothing. */
  readonly judged?: { readonly evidence: Evidence; readonly reading: Reading }
  /** Set if dates written day or month first stand beside ones that the spreadsheet converted. */
  readonly halfConverted?: boolean
}

/** Cells have no delimiter to hint at a decimal comma or a day order. */
export const NO_DELIMITER = '\t'
const STORED = new Map<number, ColumnType>([
  [NUMBER, 'number'],
  [DATE, 'date'],
  [BOOLEAN, 'boolean'],
])

export function typeColumns(
  cells: Cells,
  positions: readonly number[],
  rows: Rows,
  overrides: ReadOverrides,
): Typing[] {
  if (overrides.rules === 1)
    return positions.map((at) => typeByFirstRules(cells, at, rows, overrides))
  const asked = positions.map(() => firstReading({ ...overrides, types: undefined }))
  const found = positions.map((position, index) => judge(cells, position, rows, asked[index]))
  const evidence = found.map((each) => each.evidence)
  const types = finalTypes(evidence, asked, NO_DELIMITER)
  return likelyReadings(evidence, asked, NO_DELIMITER).map((likely, index) => {
    const { stored, hasLooseText } = found[index]
    const type = types[index] === 'boolean' && !stored ? 'text' : types[index]
    const reading = { ...likely, type }
    const reader = new Judge({ ...reading, forced: true })
    return {
      type,
      convert: (text) => parseText(text, (...cell) => reader.read(...cell)),
      judged: { evidence: evidence[index], reading },
      halfConverted: type === 'date' && stored === 'date' && hasLooseText,
    }
  })
}

function judge(
  cells: Cells,
  position: number,
  { first, end }: Rows,
  reading: Reading,
): { evidence: Evidence; stored?: ColumnType; hasLooseText: boolean } {
  const reader = new Judge(reading)
  const { evidence } = reader
  const read = reader.read.bind(reader)
  let stored: ColumnType | undefined
  let hasLooseText = false
  for (let row = first, last = EMPTY; row < end && evidence.type !== 'text'; row++) {
    const kind = cells.kindAt(position, row)
    if (kind === last && kind !== TEXT) continue
    last = kind
    const type = STORED.get(kind)
    if (type) {
      evidence.type = (evidence.type ?? type) === type ? type : 'text'
      evidence.genuine = evidence.bare = true
      stored = type
    } else if (kind === TEXT) {
      const text = cells.textAt(position, row)
      parseText(text, read)
      hasLooseText ||= /^\s*\d\d?\W\d/.test(text)
    }
    if (evidence.type === 'text')
      evidence.odd = { line: cells.lines[row], text: cells.textAt(position, row) }
  }
  return { evidence, stored, hasLooseText }
}

/** Text only joins cells of another type, and only if it is plainly of that type. */
function typeByFirstRules(
  cells: Cells,
  position: number,
  { first, end }: Rows,
  overrides: ReadOverrides,
): Typing {
  const kinds = new Set<ColumnType | undefined>()
  for (let row = first; row < end; row++) kinds.add(STORED.get(cells.kindAt(position, row)))
  kinds.delete(undefined)
  let type = kinds.size === 1 ? [...kinds][0]! : 'text'
  for (let row = first; row < end && type !== 'text'; row++) {
    const isText = cells.kindAt(position, row) === TEXT
    if (isText && !fits(cells.textAt(position, row), type, overrides)) type = 'text'
  }
  return { type, convert: (text) => convertText(text, type, overrides) }
}

function fits(text: string, type: ColumnType, overrides: ReadOverrides): boolean {
  if (isMissingMark(text)) return true
  // Dates that a spreadsheet left as text are often those whose day and month it could not swap.
  if (type === 'date' && overrides.dayFirst === undefined && !/^\d{4}-/.test(text)) return false
  if (type === 'boolean' && !/^(true|false)$/i.test(text)) return false
  if (type === 'number' && !/^-?(Infinity|(0|[1-9]\d{0,14})(\.\d+)?)$/.test(text)) return false
  return !Number.isNaN(convertText(text, type, overrides))
}
