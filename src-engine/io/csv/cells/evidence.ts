import { ALL_LANGUAGES, type MonthLanguage } from '../../../columns/parse/month-names.ts'
import type { ColumnType } from '../../../columns/vector.ts'

/** Ways to read a cell that some value rules out. The second of each pair is the first one doubled. */
export const POINT = 1
export const COMMA = 2
export const MONTH_FIRST = 4
export const DAY_FIRST = 8

/** How to read a column. Without a type, its first value decides. */
export interface Reading {
  readonly type?: ColumnType
  /** The user chose the type, so a value that does not fit becomes missing. */
  readonly forced: boolean
  readonly comma: boolean
  readonly dayFirst: boolean
  readonly usualDayFirst?: boolean
  readonly ruledOut: number
  /** Whether only the spellings of the first release count. */
  readonly firstRules?: boolean
  /** Further words for a missing value. */
  readonly missing?: readonly string[]
  readonly monthLanguage?: MonthLanguage
  readonly yearFirst?: boolean
  readonly trailingMinus?: boolean
  /** For text: take what is inside `="…"`. */
  readonly unwrap?: boolean
}

/** What some of a column's cells say about its type. */
export interface Evidence {
  /** Absent while there is no value. */
  type?: ColumnType
  ruledOut: number
  /** The traits of all values, or-ed together. */
  traits: number
  /** Whether some value is not code-like, and whether some number has no sign such as `$`. */
  genuine: boolean
  bare: boolean
  unit: number
  /** Whether some cell is missing only because the column is not text, like `NA`. */
  marked: boolean
  /** Whether such a cell is one that the first release kept, and whether one is `.`, `..` or `:`. */
  rareMarker: boolean
  gapMarker: boolean
  /** A bit for each language that has all the names of months so far. */
  languages: number
  /** The value that made the column text. */
  odd?: { readonly line: number; readonly text: string }
}

export function noEvidence(ruledOut = 0): Evidence {
  return {
    type: undefined,
    ruledOut,
    traits: 0,
    genuine: false,
    bare: false,
    unit: 0,
    marked: false,
    rareMarker: false,
    gapMarker: false,
    languages: ALL_LANGUAGES,
    odd: undefined,
  }
}

export function isUnreadable(ruledOut: number, type: ColumnType): boolean {
  const ways = type === 'date' ? MONTH_FIRST | DAY_FIRST : POINT | COMMA
  return (ruledOut & ways) === ways
}

/** Adds `later`, whose lines count from `firstLine`, to `evidence`. */
export function addEvidence(evidence: Evidence, later: Evidence, firstLine: number): void {
  evidence.marked ||= later.marked
  evidence.rareMarker ||= later.rareMarker
  evidence.gapMarker ||= later.gapMarker
  if (later.type === undefined || evidence.type === 'text') return
  const mixedUnits = evidence.unit !== 0 && later.unit !== 0 && evidence.unit !== later.unit
  evidence.ruledOut |= later.ruledOut
  evidence.languages &= later.languages
  const clashes = (evidence.type ?? later.type) !== later.type || evidence.languages === 0
  evidence.type =
    clashes || mixedUnits || isUnreadable(evidence.ruledOut, later.type) ? 'text' : later.type
  evidence.traits |= later.traits
  evidence.genuine ||= later.genuine
  evidence.bare ||= later.bare
  evidence.unit ||= later.unit
  if (later.odd) evidence.odd = { ...later.odd, line: firstLine + later.odd.line }
}
