// A value's shape is a few bits that say how fine a unit it needs. Or-ed together, they give a column's
// scale without a search. See `decimalShape` and `timestampShape` in ../assembly.
import { DATE_SCALES, NUMBER_SCALES, type Scale } from '../../../columns/pack-numbers.ts'
import { DAY, SECOND } from '../../../columns/time-units.ts'
import type { ColumnType } from '../../../columns/vector.ts'

/** The shape of `1.234`, whose mark could as well lie between thousands. */
export const AMBIGUOUS_SHAPE: number = 1 << 12
/** A date that names its offset from UTC. */
export const OFFSET_SHAPE: number = 1 << 14
/** The unit is not known. */
export const LONG: number = 1 << 17

export function shapeOfDecimals(decimals: number): number {
  return decimals === 0 ? 0 : 1 << (15 - decimals)
}

export function shapeOfValue(type: ColumnType, value: number): number {
  if (type === 'date') return value % SECOND !== 0 ? 3 : Number(value % DAY !== 0)
  // Adding zero makes a negative zero fit no scale.
  const decimals = NUMBER_SCALES.findIndex(({ divisor }) =>
    Object.is(Math.round(value * divisor) / divisor + 0, value),
  )
  return decimals < 0 ? LONG : shapeOfDecimals(decimals)
}

export function scaleOfShapes(type: ColumnType, shapes: number): Scale | undefined {
  if (shapes & LONG) return undefined
  if (type === 'date') return DATE_SCALES[32 - Math.clz32(shapes & 3)]
  const lanes = shapes | 0x8000
  return NUMBER_SCALES[Math.clz32(lanes & -lanes) - 16]
}
