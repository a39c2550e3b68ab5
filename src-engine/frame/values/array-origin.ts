// An array of milliseconds does not show that it holds dates, nor one of nulls that it holds text.
import { DAY, LAST_INSTANT } from '../../columns/time-units.ts'
import type { Vector } from '../../columns/vector.ts'
import { countMissing, missingVector } from '../../kernels/missing.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import type { Execution } from '../../runtime/execution.ts'
import { castVector } from './cast-vector.ts'
import { fitsDType, type DeclaredVector } from './dtypes.ts'

/** All that a column is beside its values. */
type Kind = Omit<DeclaredVector, 'storage' | 'rows' | 'length'>

const YEAR = 365 * DAY

const origins = new WeakMap<object, Kind>()

/** Notes the column that an array was copied out of. */
export function withOrigin<List extends object>(array: List, vector: Vector): List {
  origins.set(array, kindOf(vector))
  return array
}

/**
 * The vector that was built from `cells`, as the kind of column that they were copied out of, or else
 * as the one that they replace, as far as their values allow.
 */
export function withKindKept(
  built: Vector,
  cells: ArrayLike<unknown>,
  replaced: Vector | undefined,
  execution: Execution,
): DeclaredVector {
  const origin = origins.get(cells)
  const known = origin ?? (replaced && kindOf(replaced))
  if (!known) return built
  if (countMissing(built, execution) === built.length) {
    return { ...known, ...missingVector(known.type, built.length) }
  }
  const { dtype, ...kind } = known
  if (kind.type === 'date' && built.type === 'number') {
    if (!origin && !areInstants(built, cells)) return built
    return { ...kind, ...castVector(built, 'date', {}, execution) }
  }
  if (!origin || kind.type !== built.type) return built
  const fits = dtype && everyNumber(cells, (value) => fitsDType(value, dtype))
  return { ...kind, ...built, ...(fits && { dtype }) }

  /** Years, day counts and Unix seconds that were worked out from dates would all fall in 1970. */
  function areInstants(numbers: Vector, values: ArrayLike<unknown>): boolean {
    const size = sizeOf(numbers, execution)
    if (size > LAST_INSTANT || !everyNumber(values, Number.isInteger)) return false
    return size >= YEAR || size === sizeOf(replaced!, execution)
  }
}

function kindOf({ storage: _storage, rows: _rows, length: _length, ...kind }: Vector): Kind {
  return kind
}

function sizeOf(vector: Vector, execution: Execution): number {
  const { min, max } = totalsOf(vector, execution)
  return Math.max(-min, max)
}

function everyNumber(cells: ArrayLike<unknown>, holds: (value: number) => boolean): boolean {
  for (let i = 0; i < cells.length; i++) {
    const value = Number(cells[i] ?? NaN)
    if (!Number.isNaN(value) && !holds(value)) return false
  }
  return true
}
