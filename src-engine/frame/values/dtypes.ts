import { unpack, type Value, type Vector } from '../../columns/vector.ts'

/** Narrowest first. */
export const WHOLE_RANGES = {
  u8: [0, 2 ** 8 - 1],
  i8: [-(2 ** 7), 2 ** 7 - 1],
  u16: [0, 2 ** 16 - 1],
  i16: [-(2 ** 15), 2 ** 15 - 1],
  u32: [0, 2 ** 32 - 1],
  i32: [-(2 ** 31), 2 ** 31 - 1],
} as const

export type WholeDType = keyof typeof WHOLE_RANGES
export type NumberDType = WholeDType | 'f32' | 'f64'
export type DType = NumberDType | 's' | 'date' | 'bool'

/** Filters, sorts and slices keep the `dtype` that a cast declared; new values drop it. */
export interface DeclaredVector extends Vector {
  readonly dtype?: NumberDType
}

export function dtypeOf({ type, storage, dtype }: DeclaredVector): DType {
  if (type !== 'number') return ({ text: 's', date: 'date', boolean: 'bool' } as const)[type]
  if (dtype) return dtype
  if (storage.form !== 'packed' || storage.divisor !== 1 || storage.size === 1) return 'f64'
  return wholeDType(unpack(storage, 1), unpack(storage, storage.size - 1)) ?? 'f64'
}

export function wholeDType(least: number, greatest: number): WholeDType | undefined {
  return (Object.keys(WHOLE_RANGES) as WholeDType[]).find(
    (dtype) => least >= WHOLE_RANGES[dtype][0] && greatest <= WHOLE_RANGES[dtype][1],
  )
}

export function fitsDType(value: number, dtype: NumberDType): boolean {
  if (dtype === 'f64') return true
  if (dtype === 'f32') return Math.fround(value) === value
  const [low, high] = WHOLE_RANGES[dtype]
  return Number.isInteger(value) && value >= low && value <= high
}

/** `changed` holds values of `source`, and perhaps one `added`. It gets their dtype if that fits. */
export function keepingDType(
  changed: Vector,
  { dtype }: DeclaredVector,
  added: Value = null,
): DeclaredVector {
  const fits = dtype && (added === null || fitsDType(added as number, dtype))
  return fits ? { ...changed, dtype } : changed
}
