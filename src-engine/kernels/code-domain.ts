import { isCoded, type Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { copyInto } from './copy.ts'
import { sequence } from './select-rows.ts'
import { takeVector } from './take.ts'

/**
 * The value of each code, at the code's own position, if the vector has far fewer codes than rows.
 * Work that depends on the value alone can then be done once for each code.
 */
export function codeDomain(vector: Vector): Vector | undefined {
  if (!isCoded(vector) || vector.storage.size > vector.length / 2) return undefined
  const { type, storage, zone } = vector
  const codes = sequence(storage.size)
  return { type, length: storage.size, storage: { ...storage, codes }, ...(zone && { zone }) }
}

/** Applies `convert`, which must map each value on its own, to as few values as possible. */
export function mapByValue(
  vector: Vector,
  convert: (values: Vector) => Vector,
  execution: Execution,
): Vector {
  const domain = codeDomain(vector)
  if (!domain) return convert(vector)
  const converted = convert(domain)
  const codes = allocate(Int32Array, vector.length)
  copyInto(vector, { codes, recode: 0 }, execution)
  return takeVector(converted, codes, execution)
}
