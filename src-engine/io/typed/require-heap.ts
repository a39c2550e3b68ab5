import { getHeapStatistics } from 'node:v8'
import { OctopusError } from '../../runtime/errors.ts'

/** A view of some bytes, which is the largest thing that libraries make for a value. */
const OBJECT_BYTES = 100

/** Throws a `limit` error unless the JavaScript heap, whose exhaustion is fatal, has room. */
export function requireHeap(objects: number): void {
  if (objects * OBJECT_BYTES < getHeapStatistics().total_available_size) return
  throw new OctopusError(
    'limit',
    'A block of it has too many values to decode at once. Save it with smaller row groups or batches.',
  )
}
