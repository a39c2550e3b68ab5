import { asBuffer } from '../../columns/read-value.ts'
import { WORDS, type Layout } from '../typed/batch.ts'
import { period } from '../typed/pandas.ts'
import * as scalars from '../typed/scalars.ts'
import { asScalar, json, type Scalar, type Shape, type Struct } from '../typed/shape.ts'

/** A field of the library's schema as plain data, for threads that have not loaded the library. */
export interface Field {
  readonly name: string
  readonly type: DataType
  readonly metadata?: Readonly<Record<string, string>> | null
}

/** Each kind has only some of these. */
export interface DataType {
  readonly typeId: number
  readonly children?: readonly Field[]
  readonly bitWidth?: number
  readonly signed?: boolean
  readonly precision?: number
  readonly scale?: number
  readonly unit?: number
  readonly timezone?: string | null
  /** The bytes of a fixed-size binary, or the items of a fixed-size list. */
  readonly stride?: number
  /** A union: 1 if dense, and the tag of each child. */
  readonly mode?: number
  readonly typeIds?: readonly number[]
  /** A dictionary: which one, and the types of its entries and of the numbers that name them. */
  readonly id?: number
  readonly dictionary?: DataType
  readonly indices?: DataType
}

/** The raw value of a union. */
export type Tagged = readonly [child: number, raw: unknown]

export const TYPES = {
  dictionary: -1,
  null: 1,
  integer: 2,
  float: 3,
  binary: 4,
  text: 5,
  boolean: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  list: 12,
  struct: 13,
  union: 14,
  fixedBinary: 15,
  fixedList: 16,
  map: 17,
  duration: 18,
  largeBinary: 19,
  largeText: 20,
  largeList: 21,
  runs: 22,
  binaryView: 23,
  textView: 24,
  listView: 25,
  largeListView: 26,
} as const

const { PER_SECOND } = scalars
/** By Arrow's number for the unit. */
export const UNITS: readonly bigint[] = [
  PER_SECOND.second,
  PER_SECOND.milli,
  PER_SECOND.micro,
  PER_SECOND.nano,
]

const LARGE: readonly number[] = [
  TYPES.largeBinary,
  TYPES.largeText,
  TYPES.largeList,
  TYPES.largeListView,
]
const RANGED: readonly number[] = [TYPES.binary, TYPES.text, TYPES.largeBinary, TYPES.largeText]

/** Bytes that lie between offsets. */
export function isRanged({ typeId }: DataType): boolean {
  return RANGED.includes(typeId)
}

export function isViewed({ typeId }: DataType): boolean {
  return typeId === TYPES.binaryView || typeId === TYPES.textView
}

export function offsetLayout({ typeId }: DataType): Layout {
  return LARGE.includes(typeId) ? { kind: 'signed', width: 8 } : WORDS
}

/** Nothing for a type whose values are not so many bytes each. */
export function layoutOf(type: DataType): Layout | undefined {
  const width = (type.bitWidth ?? 64) / 8
  switch (type.typeId) {
    case TYPES.integer:
      return { kind: type.signed ? 'signed' : 'unsigned', width }
    case TYPES.float:
      return { kind: 'float', width: 2 << type.precision! }
    case TYPES.decimal:
    case TYPES.time:
    case TYPES.timestamp:
    case TYPES.duration:
      return { kind: 'signed', width }
    case TYPES.date:
      return { kind: 'signed', width: 4 << type.unit! }
    case TYPES.interval:
      return { kind: 'bytes', width: 4 << type.unit! }
    case TYPES.fixedBinary:
      if (!(type.stride! >= 0)) throw new Error('a column has no width')
      return { kind: 'bytes', width: type.stride! }
    default:
      return undefined
  }
}

/** The field as it would be without its dictionary. */
export function entryField(field: Field): Field {
  return { ...field, type: field.type.dictionary ?? field.type }
}

export function leavesOfFields(fields: readonly Field[]): Field[] {
  return fields
    .map(entryField)
    .flatMap((field) => (field.type.children ? leavesOfFields(field.type.children) : [field]))
}

/** `isLegacy` is for the rules of the first release, which knew no extensions. */
export function shapeOf(field: Field, isLegacy: boolean): Shape {
  const { type } = field
  const shapes = (type.children ?? []).map((child) => shapeOf(child, isLegacy))
  const items = (raw: unknown): unknown[] => raw as unknown[]
  switch (type.typeId) {
    case TYPES.dictionary: {
      const shape = shapeOf(entryField(field), isLegacy)
      return isLegacy ? asScalar(shape) : shape
    }
    case TYPES.runs:
      return shapes[1]
    case TYPES.struct:
      return {
        kind: 'struct',
        members: shapes.map((shape, key) => ({ name: type.children![key].name, key, shape })),
      }
    case TYPES.map:
      return { kind: 'map', item: shapes[0] as Struct, items }
    case TYPES.union:
      return { ...scalars.text(([child, raw]: Tagged) => json(shapes[child], raw)), isJson: true }
    default:
      if (type.children) return { kind: 'list', item: shapes[0], items }
      return (!isLegacy && extensionOf(field)) || scalarOf(type)
  }
}

/** Nothing unless the field is of an extension that changes what its values mean. */
export function extensionOf({ type, metadata }: Field): Scalar | undefined {
  const name = metadata?.['ARROW:extension:name']
  if (name === 'arrow.uuid' && type.stride === 16) return scalars.UUID
  if (type.typeId !== TYPES.integer) return undefined
  if (name === 'arrow.bool8') return scalars.after(Boolean, scalars.BOOLEAN)
  return name === 'pandas.period' ? period(metadata!['ARROW:extension:metadata']) : undefined
}

function scalarOf(type: DataType): Scalar {
  switch (type.typeId) {
    case TYPES.boolean:
      return scalars.BOOLEAN
    case TYPES.integer:
      return type.bitWidth === 64 ? scalars.INTEGER : scalars.SMALL_INTEGER
    case TYPES.float:
      return scalars.FLOAT
    case TYPES.decimal:
      return scalars.decimal(type.scale!)
    case TYPES.date:
      return type.unit === 0 ? scalars.DAYS : scalars.MILLISECOND_DAYS
    case TYPES.timestamp:
      return scalars.timestamp(UNITS[type.unit!], type.timezone || undefined)
    case TYPES.time:
    case TYPES.duration:
      return scalars.clock(UNITS[type.unit!])
    case TYPES.interval:
      return scalars.text(intervalText)
    default:
      return scalars.TEXT
  }
}

/** Months; or days and milliseconds; or months, days and nanoseconds. */
function intervalText(raw: Uint8Array): string {
  const bytes = asBuffer(raw)
  const first = bytes.readInt32LE()
  if (bytes.length === 4) return scalars.periodText(first, 0, 0)
  const second = bytes.readInt32LE(4)
  if (bytes.length === 8) return scalars.periodText(0, first, second / 1000)
  const seconds = String(scalars.decimal(9).text(bytes.readBigInt64LE(8)))
  return scalars.periodText(first, second, seconds.replace(/\.?0+$/, '') || 0)
}
