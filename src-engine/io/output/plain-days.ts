import type { Vector } from '../../columns/vector.ts'
import { holdsOnlyDays } from '../../columns/zones/whole-days.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { computeVector } from '../../formula/index.ts'
import type { Execution } from '../../runtime/execution.ts'

/** The starts of a zone's days as those days, for a format's own type of day. Others stay. */
export function withPlainDays(vector: Vector, execution: Execution): Vector {
  if (!isLocal(vector.zone) || !holdsOnlyDays(vector)) return vector
  const table = { names: ['x'], vectors: [vector], rowCount: vector.length }
  const quiet = { ...execution, onProgress: undefined }
  return computeVector(table, "date_trunc('day', assume_zone(x, 'UTC'))", quiet)
}
