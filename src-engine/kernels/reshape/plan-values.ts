import { allocateCodes } from '../../columns/codes.ts'
import { packingOf } from '../../columns/pack-numbers.ts'
import { unpack, type Codes, type Storage, type Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { planStorage } from '../concat.ts'
import type { CopyTarget } from '../copy.ts'

/** Code `c` other than 0 becomes `c * factor + offset`, in 32-bit arithmetic. */
export interface ScaledTarget {
  readonly codes: Codes
  readonly factor: number
  readonly offset: number
}

export type WeaveTarget = CopyTarget | ScaledTarget

interface ValuesPlan {
  readonly storage: Storage
  /** One for each part, which starts at the part's own number. */
  readonly targets: readonly WeaveTarget[]
}

/** Empty storage for `length` values of the parts. */
export function planValues(
  parts: readonly Vector[],
  length: number,
  execution: Execution,
): ValuesPlan {
  const packed = planFinestScale(parts, length)
  if (packed) return packed
  const { storage, target } = planStorage(parts, length, execution)
  return { storage, targets: parts.map((_, part) => target(part, part)) }
}

/** Whole numbers beside cents stay packed, in cents. */
function planFinestScale(parts: readonly Vector[], length: number): ValuesPlan | undefined {
  const storages = parts.map((part) => part.storage)
  if (!storages.every((storage) => storage.form === 'packed')) return undefined
  const filled = storages.filter(({ size }) => size > 1)
  if (filled.length === 0) return undefined
  const scale = filled.reduce((a, b) =>
    b.multiplier * a.divisor < a.multiplier * b.divisor ? b : a,
  )
  const factors = storages.map(
    (each) => (each.multiplier * scale.divisor) / (scale.multiplier * each.divisor),
  )
  if (storages.some(({ size }, part) => size > 1 && !Number.isInteger(factors[part])))
    return undefined
  const packing = packingOf({
    scale,
    least: filled.reduce((least, each) => Math.min(least, unpack(each, 1)), Infinity),
    greatest: filled.reduce((most, each) => Math.max(most, unpack(each, each.size - 1)), -Infinity),
  })
  if (!packing) return undefined
  const codes = allocateCodes(packing.size, length)
  const targets = storages.map(({ base }, part) => ({
    codes: codes.subarray(part),
    factor: factors[part] | 0,
    offset: (base * factors[part] - packing.base) | 0,
  }))
  return { storage: { ...packing, codes }, targets }
}
