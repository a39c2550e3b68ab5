import type { Table } from '../columns/table.ts'
import { DAY, SECOND } from '../columns/time-units.ts'
import {
  labelsOf,
  unpack,
  type ColumnType,
  type ShownAs,
  type Unit,
  type Vector,
} from '../columns/vector.ts'
import { isLocal } from '../columns/zones/zone-name.ts'

export interface ColumnInfo {
  readonly name: string
  readonly type: ColumnType
  readonly unit?: Unit
  readonly shownAs?: ShownAs
  /** Dates: the IANA zone in which to show them. Absent if they have none, and are shown as UTC. */
  readonly zone?: string
  /** Numbers: no value has more digits after the point. Absent if that is not known. */
  readonly decimals?: number
  /** Dates: every value is a whole number of these. Absent if that is not known. */
  readonly resolution?: 'day' | 'second'
  /** Numbers and dates: no value lies outside, though none may be at the ends. */
  readonly bounds?: readonly [low: number, high: number]
}

/** Takes what it tells from how the columns are stored, without reading a row. */
export function describeColumns(table: Table): ColumnInfo[] {
  return table.vectors.map((vector, index) => ({
    name: table.names[index],
    type: vector.type,
    ...labelsOf(vector),
    ...hints(vector),
  }))
}

function hints({ type, storage, zone }: Vector): Partial<ColumnInfo> {
  if (storage.form !== 'packed' || type === 'boolean' || storage.size < 2) return {}
  const bounds = [unpack(storage, 1), unpack(storage, storage.size - 1)] as const
  if (type === 'number') return { bounds, decimals: Math.round(Math.log10(storage.divisor)) }
  if (storage.multiplier % DAY === 0 && !isLocal(zone)) return { bounds, resolution: 'day' }
  return storage.multiplier % SECOND === 0 ? { bounds, resolution: 'second' } : { bounds }
}
