import { IntervalUnit, Type, type Batch, type DataType } from '@uwdata/flechette'
import { DAY } from '../../columns/time-units.ts'
import * as scalars from '../typed/scalars.ts'
import type { Scalar, Shape, Struct } from '../typed/shape.ts'

const { after, PER_SECOND } = scalars
/** By Arrow's number for the unit. */
const UNITS = [PER_SECOND.second, PER_SECOND.milli, PER_SECOND.micro, PER_SECOND.nano]

/** These make the library hand over whole numbers in full, and not rounded to doubles. */
export const RAW_VALUES = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true }

const items = (raw: unknown): ArrayLike<unknown> => raw as ArrayLike<unknown>

/** How to understand the values of a batch that has been through `prepareBatch`. */
export function shapeOf(type: DataType): Shape {
  switch (type.typeId) {
    case Type.Dictionary:
      // A dictionary's entries are decoded before they can be prepared.
      return 'children' in type.dictionary ? scalars.ANYTHING : shapeOf(type.dictionary)
    case Type.RunEndEncoded:
      return shapeOf(type.children[1].type)
    case Type.Struct:
      return structOf(type)
    case Type.Map:
      return { kind: 'map', item: shapeOf(type.children[0].type) as Struct, items }
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return { kind: 'list', item: shapeOf(type.children[0].type), items }
    default:
      return scalarOf(type)
  }
}

function structOf(type: Extract<DataType, { typeId: typeof Type.Struct }>): Struct {
  const members = type.children.map(({ name, type }, key) => ({ name, key, shape: shapeOf(type) }))
  return { kind: 'struct', members }
}

function scalarOf(type: DataType): Scalar {
  switch (type.typeId) {
    case Type.Bool:
      return scalars.BOOLEAN
    case Type.Int:
      return scalars.INTEGER
    case Type.Float:
      return scalars.FLOAT
    case Type.Decimal:
      return scalars.decimal(type.scale)
    case Type.Date:
      return after((time: number) => Math.floor(time / DAY), scalars.DAYS)
    case Type.Timestamp:
      return scalars.timestamp(UNITS[type.unit], type.timezone || undefined)
    case Type.Time:
    case Type.Duration:
      return scalars.clock(UNITS[type.unit])
    case Type.Interval:
      return intervalOf(type.unit)
    case Type.Union:
      return scalars.ANYTHING
    default:
      return scalars.TEXT
  }
}

function intervalOf(unit: number): Scalar {
  const { periodText, text } = scalars
  if (unit === IntervalUnit.YEAR_MONTH) return text((months: number) => periodText(months, 0, 0))
  if (unit === IntervalUnit.DAY_TIME) {
    return text(([days, milliseconds]: Int32Array) => periodText(0, days, milliseconds / 1000))
  }
  return text(([months, days, nanos]: Float64Array) => periodText(months, days, nanos / 1e9))
}

/**
 * Checks that a batch's buffers cover its rows, which the library takes on trust. Makes it give
 * structs as arrays, so that no name from the file becomes an object's key, and text as bytes.
 */
export function prepareBatch(batch: Batch<unknown>): void {
  const { type, values, offsets, children = [] } = batch
  if (!coversRows(batch)) throw new Error('a column is shorter than its batch')
  if (type.typeId === Type.Union) return
  for (const child of children) prepareBatch(child)
  if (type.typeId === Type.Struct) {
    batch.value = (index) => children.map((child) => child.at(index))
  } else if (type.typeId === Type.Utf8 || type.typeId === Type.LargeUtf8) {
    batch.value = (index) => values.subarray(Number(offsets[index]), Number(offsets[index + 1]))
  }
}

function coversRows({
  type,
  length,
  nullCount,
  validity,
  values,
  offsets,
}: Batch<unknown>): boolean {
  if (length === 0) return true
  if (nullCount > 0 && validity && 8 * validity.length < length) return false
  if (offsets && values) return offsets[length] <= values.length
  if (offsets) return offsets.length >= length
  return !values || values.length * (type.typeId === Type.Bool ? 8 : 1) >= length
}
