import { losesDigits } from '../../columns/parse/lost-digits.ts'
import { hasOffset } from '../../columns/parse/parse-date.ts'
import type { Table } from '../../columns/table.ts'
import type { ColumnType, Value, Vector } from '../../columns/vector.ts'
import { readValues } from '../../columns/read-value.ts'
import { clockOf } from '../../columns/zones/clock.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { storedType } from '../../io/output/stored-type.ts'
import { mapNumbers } from '../../kernels/map-numbers.ts'
import { defaultExecution, type Execution } from '../../runtime/execution.ts'
import { requireChoice, wrongArgument } from '../arguments/checks.ts'
import { castVector, durationsOf, type CastOptions } from './cast-vector.ts'
import { dtypeOf, WHOLE_RANGES, type DeclaredVector, type DType } from './dtypes.ts'
import { typeOfCell, vectorFromCells } from './from-cells.ts'
import { settings } from '../arguments/settings.ts'

export type CastType = 'float' | 'int' | 'string' | 'duration' | ColumnType | DType

const OTHER_TYPES: Partial<Record<CastType, ColumnType>> = {
  string: 'text',
  text: 'text',
  s: 'text',
  date: 'date',
  boolean: 'boolean',
  bool: 'boolean',
}
const CAST_TYPES = ['float', 'int', 'number', 'duration', 'f32', 'f64'].concat(
  Object.keys(WHOLE_RANGES),
  Object.keys(OTHER_TYPES),
)

/** The vector as `type`. A value that has no such form, or is out of its range, becomes missing. */
export function convertVector(
  vector: Vector,
  type: CastType,
  options: CastOptions,
  execution: Execution,
): DeclaredVector {
  requireChoice('The type', type, CAST_TYPES)
  if (type === 'duration') return durationsOf(vector, execution)
  const cast = castVector(vector, OTHER_TYPES[type] ?? 'number', options, execution)
  if (cast.type !== 'number' || type === 'number') return cast
  if (type === 'float' || type === 'f64') return { ...cast, dtype: 'f64' }
  if (type === 'f32') {
    return { ...mapNumbers(cast, { op: 'fround' }, 'number', execution), dtype: type }
  }
  const dtype = type === 'int' ? undefined : (type as keyof typeof WHOLE_RANGES)
  const [low, high] = dtype ? WHOLE_RANGES[dtype] : [-Number.MAX_VALUE, Number.MAX_VALUE]
  return { ...mapNumbers(cast, { op: 'whole', low, high }, 'number', execution), dtype }
}

/**
 * One JavaScript value as `type`: `null` if it is missing, `undefined` if it has no such form.
 * Text without an offset is a time in `zone`.
 */
export function convertCell(cell: unknown, type: ColumnType, zone?: string): Value | undefined {
  if (typeOfCell(cell) === undefined) return null
  const vector = vectorFromCells([cell], defaultExecution)
  const value = readValues(castVector(vector, type, {}, defaultExecution))[0] ?? undefined
  if (vector.type === 'text' && typeof value === 'number' && losesDigits(String(cell), value))
    return undefined
  const isWall = isLocal(zone) && typeof cell === 'string' && !hasOffset(cell)
  return isWall && value !== undefined ? clockOf(zone).instantOf(value as number) : value
}

/** Like `convertCell`, for a value that must fit the column `name`. */
export function requireCell(cell: unknown, type: ColumnType, name: string, zone?: string): Value {
  const value = convertCell(cell, type, zone)
  if (value !== undefined) return value
  const isLong = type === 'number' && losesDigits(String(cell), Number(cell))
  const wanted = isLong
    ? 'a number that keeps its digits (or cast the column to text)'
    : `a ${type}`
  throw wrongArgument(`A value for column ${JSON.stringify(name)}`, wanted, cell)
}

/** A table that was just read or built, with its fractions at the precision that the settings ask. */
export function atChosenPrecision(table: Table, execution: Execution): Table {
  if (requireChoice('FLOAT_PREC', settings.FLOAT_PREC, [32, 64]) === 64) return table
  const vectors = table.vectors.map((vector) =>
    dtypeOf(vector) === 'f64' && storedType(vector) === 'float64'
      ? convertVector(vector, 'f32', {}, execution)
      : vector,
  )
  return { ...table, vectors }
}
