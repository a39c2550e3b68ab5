export type ColumnType = 'number' | 'text' | 'date' | 'boolean'

/** One cell. A date is milliseconds since 1970 in UTC, and `null` is a missing value. */
export type Value = number | string | boolean | null

/** Small whole numbers that stand for values. Code 0 is missing; the rest keep the values' order. */
export type Codes = Uint8Array | Uint16Array | Int32Array

/** Numbers, dates or booleans (0 and 1) as `(code + base) * multiplier / divisor`, exactly. */
export interface PackedStorage {
  readonly form: 'packed'
  readonly codes: Codes
  /** Every code is below this. */
  readonly size: number
  readonly base: number
  /** Above 1 only for dates that are all whole seconds or whole days. */
  readonly multiplier: number
  /** A power of ten. */
  readonly divisor: number
}

/** Numbers, dates or booleans as they are. NaN is missing. */
export interface FloatStorage {
  readonly form: 'floats'
  readonly values: Float64Array
}

/** Text as valid UTF-8 in segments, so that no single buffer has to hold a whole column. */
export interface SpanStorage {
  readonly form: 'spans'
  readonly segments: readonly Uint8Array[]
  /** Three numbers for each value: its segment (`NO_SEGMENT` if missing), start and end. */
  readonly spans: Int32Array
}

/** Repeated text: code `n` is entry `n`. */
export interface DictionaryStorage {
  readonly form: 'dictionary'
  readonly codes: Codes
  /** The number of entries. */
  readonly size: number
  /** A missing value, then distinct texts in code point order. Some may be unused. */
  readonly entries: SpanStorage
}

export type CodedStorage = PackedStorage | DictionaryStorage
export type NumericStorage = PackedStorage | FloatStorage
export type TextStorage = SpanStorage | DictionaryStorage
export type Storage = NumericStorage | TextStorage

export const NO_SEGMENT = -1

/** A sign that the file wrote with every number, such as `$` or `%`. It is shown, not stored. */
export interface Unit {
  readonly prefix: string
  readonly suffix: string
}

/**
 * What values stand for, which changes only how they are shown. A `duration` is a number of seconds,
 * and so is a time of day. A `weekday` or `monthOfYear` counts from 1. The others are the dates that start them.
 */
export type ShownAs =
  | 'duration'
  | 'weekday'
  | 'monthOfYear'
  | 'dayOfYear'
  | 'week'
  | 'month'
  | 'quarter'

/**
 * One column: plain data over shared buffers, so posting it to a thread copies nothing large.
 * It is never changed once built.
 *
 * A *position* counts the vector's own values, from 0 to `length`; a *row* indexes its storage.
 */
export interface Vector<S extends Storage = Storage> {
  readonly type: ColumnType
  readonly length: number
  readonly storage: S
  /** The row at each position, left by a filter, sort or join. Without it they are the same. */
  readonly rows?: Int32Array
  readonly unit?: Unit
  readonly shownAs?: ShownAs
  /**
   * Dates: the IANA zone in which they are shown and taken apart. The values stay instants. Absent
   * if the source named no offset, and they are then treated as UTC.
   */
  readonly zone?: string
  /** Of a batch of dates: other rows of its column have times, so these are no plain days. */
  readonly hasTimes?: boolean
  /** Of a batch that is being written: the type that holds all the rows of its column. */
  readonly storedAs?: 'int32' | 'int64' | 'float64' | 'day' | 'timestamp' | 'boolean' | 'text'
}

export type Labels = Pick<Vector, 'unit' | 'shownAs' | 'zone'>

/** What a vector made of the same kind of values takes over. */
export function labelsOf({ unit, shownAs, zone }: Labels): Labels {
  return { ...(unit && { unit }), ...(shownAs && { shownAs }), ...(zone && { zone }) }
}

/** What sums and averages take over. A sum of weekdays is no weekday. */
export function labelsOfAmounts({ unit, shownAs, zone }: Labels): Labels {
  return labelsOf({ unit, zone, shownAs: shownAs === 'duration' ? shownAs : undefined })
}

export function isCoded(vector: Vector): vector is Vector<CodedStorage> {
  return vector.storage.form === 'packed' || vector.storage.form === 'dictionary'
}

export function isText(vector: Vector): vector is Vector<TextStorage> {
  return vector.type === 'text'
}

/** The value of a code other than 0. */
export function unpack(storage: PackedStorage, code: number): number {
  return ((code + storage.base) * storage.multiplier) / storage.divisor
}
