import { DOTTED, OFFSET, VARIES } from '../../columns/parse/traits.ts'
import { PERCENT, unitOf } from '../../columns/parse/unit.ts'
import type { ColumnType, Vector } from '../../columns/vector.ts'
import type { ReadOverrides } from '../read-options.ts'
import {
  addEvidence,
  COMMA,
  DAY_FIRST,
  MONTH_FIRST,
  noEvidence,
  POINT,
  type Evidence,
  type Reading,
} from './cells/evidence.ts'
import type { Range } from './read-ranges.ts'

/** How to read a column of which nothing is known but what the user said. */
export function firstReading(overrides: ReadOverrides, name?: string): Reading {
  const { types, decimal, dayFirst } = overrides
  const named = typeof types === 'object' && name !== undefined && Object.hasOwn(types, name)
  const type = types === 'text' ? 'text' : named ? types[name] : undefined
  const ruledOut =
    (decimal === undefined ? 0 : decimal === ',' ? POINT : COMMA) |
    (dayFirst === undefined ? 0 : dayFirst ? MONTH_FIRST : DAY_FIRST)
  return {
    type,
    forced: type !== undefined,
    comma: decimal === ',',
    dayFirst: !!dayFirst,
    usualDayFirst: overrides.usualDayFirst,
    ruledOut,
    firstRules: overrides.rules === 1,
    missing: overrides.missing,
    monthLanguage: overrides.monthLanguage,
    yearFirst: overrides.yearFirst,
    trailingMinus: overrides.trailingMinus,
  }
}

/** Adds the ranges' evidence to what was known of each column, or starts afresh. */
export function gatherEvidence(
  ranges: readonly Range[],
  readings: readonly Reading[],
  known: readonly Evidence[] = [],
): Evidence[] {
  return readings.map((reading, column) => {
    const evidence = { ...(known[column] ?? noEvidence(reading.ruledOut)) }
    for (const { columns, firstLine } of ranges) {
      const later = columns[column]?.evidence
      if (!later) continue
      addEvidence(evidence, later, firstLine)
      if (reading.forced) evidence.type = reading.type
    }
    return reading.forced ? { ...evidence, type: reading.type } : evidence
  })
}

/** The best way to read each column, given the evidence so far. A type may still be open. */
export function likelyReadings(
  evidence: readonly Evidence[],
  readings: readonly Reading[],
  delimiter: string,
): Reading[] {
  const commaByDefault = countShowing(evidence, COMMA) > countShowing(evidence, POINT)
  const dayLead = countShowing(evidence, DAY_FIRST) - countShowing(evidence, MONTH_FIRST)
  return evidence.map(({ type, ruledOut, traits }, column) => {
    const reading = readings[column]
    const follows = dayLead !== 0 && !reading.firstRules
    const usual = follows ? dayLead > 0 : (reading.usualDayFirst ?? delimiter === ';')
    const dayFirstByDefault = (traits & DOTTED) !== 0 || usual
    return {
      ...reading,
      type: reading.unwrap ? 'text' : type,
      comma: choose(ruledOut, POINT, COMMA, commaByDefault, reading.comma),
      dayFirst: choose(ruledOut, MONTH_FIRST, DAY_FIRST, dayFirstByDefault, reading.dayFirst),
      ruledOut,
    }
  })
}

/** Each column's type, once all of its values have been seen. */
export function finalTypes(
  evidence: readonly Evidence[],
  readings: readonly Reading[],
  delimiter: string,
): ColumnType[] {
  // Between commas, and beside numbers with a point, "1,2" is a list.
  const commasList = delimiter === ',' && countShowing(evidence, POINT) > 0
  return evidence.map((column, index) => {
    const { type = 'text', genuine, bare, unit } = column
    if (readings[index].forced) return type
    if (type !== 'number') return column.gapMarker ? 'text' : type
    const mixesPercent = bare && unit === -PERCENT
    return !genuine || mixesPercent || (commasList && shows(column, COMMA)) ? 'text' : type
  })
}

/** The vector with the sign or the offsets that its cells had. */
export function labelled(vector: Vector, { unit, traits }: Evidence = noEvidence()): Vector {
  if (vector.type === 'date' && traits & OFFSET) return { ...vector, zone: 'UTC' }
  return vector.type === 'number' && unit !== 0 ? { ...vector, unit: unitOf(unit) } : vector
}

/** Whether a column's own values leave only this decimal mark, or this order of day and month. */
function shows({ type, traits, ruledOut }: Evidence, way: number): boolean {
  const ways = type === 'number' ? POINT | COMMA : type === 'date' ? MONTH_FIRST | DAY_FIRST : 0
  return (traits & VARIES) !== 0 && (~ruledOut & ways) === way
}

export function countShowing(evidence: readonly Evidence[], way: number): number {
  return evidence.filter((column) => shows(column, way)).length
}

/** Whether to take the second way. `open` decides if both are possible, `stuck` if neither is. */
function choose(
  ruledOut: number,
  first: number,
  second: number,
  open: boolean,
  stuck: boolean,
): boolean {
  if (ruledOut & first) return ruledOut & second ? stuck : true
  return ruledOut & second ? false : open
}
