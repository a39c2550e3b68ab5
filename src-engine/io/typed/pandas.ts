// What pandas leaves out of the columns that it stores, and says in their metadata instead.
import { DAY } from '../../columns/time-units.ts'
import * as scalars from './scalars.ts'
import type { Scalar } from './shape.ts'

const { after, PER_SECOND, text, timestamp } = scalars

/** An index of evenly spaced whole numbers. */
export interface RangeIndex {
  readonly name: string
  readonly start: number
  readonly step: number
}

const MONTHS = 'JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC'
const WEEKDAYS = 'MONTUEWEDTHUFRISATSUN'

/** The range index, if it has a name and still fits the rows. Without a name it only counts them. */
export function rangeIndexes(metadata: string | undefined, rowCount: number): RangeIndex[] {
  const listed = parse(metadata).index_columns
  return (Array.isArray(listed) ? listed : []).flatMap((index) => {
    const { kind, name, start, stop, step } = index ?? {}
    const fits =
      [start, stop, step].every(Number.isSafeInteger) &&
      Math.max(0, Math.ceil((stop - start) / step)) === rowCount
    return kind === 'range' && fits && (name ?? '') !== ''
      ? [{ name: String(name), start, step }]
      : []
  })
}

/** Periods of a day or less are their starts, and longer ones are spelled as pandas does. */
export function period(metadata: string | undefined): Scalar | undefined {
  const [, unit, end] = /^\d*([A-Za-z]+)(?:-([A-Z]{3}))?$/.exec(String(parse(metadata).freq)) ?? []
  const year = (count: number): string => String(1970 + Math.floor(count)).padStart(4, '0')
  const within = (count: number, size: number): number =>
    count - size * Math.floor(count / size) + 1
  const day = (count: number): string => String(new Date(count * DAY).toJSON()).split('T')[0]
  const counted = (spell: (count: number) => string): Scalar => text((raw) => spell(Number(raw)))
  const seconds = (size: number): Scalar =>
    after((raw) => Number(raw) * size, timestamp(PER_SECOND.second))
  if (end && !(unit === 'W' ? WEEKDAYS : MONTHS).includes(end)) return undefined
  switch (unit) {
    case 'Y':
    case 'YE':
    case 'A':
      return counted(year)
    case 'Q':
    case 'QE':
      return counted((count) => `${year(count / 4)}Q${within(count, 4)}`)
    case 'M':
    case 'ME':
      return counted((count) => `${year(count / 12)}-${String(within(count, 12)).padStart(2, '0')}`)
    case 'W': {
      // Week 1 is the one that ends on or after Sunday, 4 January 1970.
      const last = ((WEEKDAYS.indexOf(end ?? 'SUN') / 3 + 1) % 7) - 4
      return counted((count) => `${day(7 * count + last - 6)}/${day(7 * count + last)}`)
    }
    case 'B':
      return after((raw) => Number(raw) + 2 * Math.floor((Number(raw) + 3) / 5), scalars.DAYS)
    case 'D':
      return after(Number, scalars.DAYS)
    case 'h':
    case 'H':
      return seconds(3600)
    case 'min':
    case 'T':
      return seconds(60)
    case 's':
    case 'S':
      return timestamp(PER_SECOND.second)
    case 'ms':
    case 'L':
      return timestamp(PER_SECOND.milli)
    case 'us':
    case 'U':
      return timestamp(PER_SECOND.micro)
    case 'ns':
    case 'N':
      return timestamp(PER_SECOND.nano)
    default:
      return undefined
  }
}

/** A file is whole without its metadata, so damage gives none. */
function parse(json = '{}'): Record<string, unknown> {
  try {
    return JSON.parse(json) ?? {}
  } catch {
    return {}
  }
}
