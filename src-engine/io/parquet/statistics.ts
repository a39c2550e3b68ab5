import type { ColumnMetaData, ParquetParsers } from 'hyparquet'
import { asBuffer } from '../../columns/read-value.ts'
import type { Value } from '../../columns/vector.ts'
import { isUtf8 } from '../source/check-utf8.ts'
import { noLosses } from '../typed/column-builder.ts'
import type { Statistics } from '../typed/grouped-file.ts'
import { TEXT } from '../typed/scalars.ts'
import type { Scalar } from '../typed/shape.ts'
import { isUnsigned, type Node } from './parquet-schema.ts'

const raw = <Raw>(value: Raw): Raw => value

/** These make the library leave the bounds of a chunk as they are stored. It still divides decimals. */
export const RAW_BOUNDS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: raw,
  timestampFromMicroseconds: raw,
  timestampFromNanoseconds: raw,
  dateFromDays: raw,
  stringFromBytes: raw,
  uuidFromBytes: raw,
}

/** What can be relied on of a chunk's statistics, for a leaf that is in no list. */
export function statisticsOf(
  { element }: Node,
  scalar: Scalar,
  statistics: ColumnMetaData['statistics'] = {},
): Statistics {
  const { type, converted_type: converted } = element
  const isFloat = scalar.linear?.limit === Infinity
  // The older fields compare everything as signed.
  const hasOldOrder = /^(INT32|INT64|FLOAT|DOUBLE|BOOLEAN)$/.test(type!) && !isUnsigned(element)
  const valueOf = (bound: unknown): Value | undefined => {
    if (bound instanceof Uint8Array) {
      const isText = scalar === TEXT && converted === 'UTF8' && isUtf8(bound)
      return isText ? asBuffer(bound).toString() : undefined
    }
    if (bound === undefined || !scalar.linear || type === 'INT96') return undefined
    if (scalar.type === 'boolean') return Boolean(bound)
    const { limit, divisor = 1 } = scalar.linear
    if (converted === 'DECIMAL') {
      const isExact =
        Math.abs(Number(bound)) * divisor < limit && 10 ** (element.scale ?? 0) === divisor
      return isExact ? Number(bound) : undefined
    }
    const losses = noLosses()
    const value = scalar.number!(bound, losses)
    return Number.isNaN(value) || losses.tooLarge ? undefined : value
  }
  const least = valueOf(statistics.min_value ?? (hasOldOrder ? statistics.min : undefined))
  const greatest = valueOf(statistics.max_value ?? (hasOldOrder ? statistics.max : undefined))
  const bounds = least === undefined || greatest === undefined ? undefined : { least, greatest }
  // NaN and impossible dates are missing here, but the file does not count them.
  const isCounted =
    !isFloat && (scalar.type !== 'date' || bounds) && statistics.null_count !== undefined
  return { ...bounds, ...(isCounted && { missing: Number(statistics.null_count) }) }
}
