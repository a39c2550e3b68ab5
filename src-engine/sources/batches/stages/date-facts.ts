// Whether computed dates are plain days, and whether they have a zone, shows only in their values.
import type { Table } from '../../../columns/table.ts'
import type { Vector } from '../../../columns/vector.ts'
import { holdsPlainDays } from '../../../columns/zones/whole-days.ts'
import { isLocal } from '../../../columns/zones/zone-name.ts'
import type { Task } from '../../source.ts'
import { surprise } from '../../surprise.ts'
import type { StageContext } from './stage.ts'

type Facts = Pick<Vector, 'zone' | 'hasTimes'>

export function involvesZones(tasks: readonly Task[]): boolean {
  return tasks.some(
    ({ operation, input, output }) =>
      /_zone/i.test(JSON.stringify(operation)) ||
      [...input, ...output].some(({ zone }) => isLocal(zone)),
  )
}

/** Gives each batch's dates the facts of all so far. One that comes too late is a surprise. */
export async function* withDateFacts(
  batches: AsyncIterable<Table>,
  { lessons, key, hasZones }: StageContext,
): AsyncGenerator<Table> {
  const known = (lessons.get(`${key} dates`) as Facts[] | undefined) ?? []
  lessons.set(`${key} dates`, known)
  let isFirst = true
  for await (const batch of batches) {
    let isLate = false
    const vectors = batch.vectors.map((vector, at) => {
      if (vector.type !== 'date') return vector
      const before = known[at] ?? {}
      const zone = before.zone ?? vector.zone
      const hasTimes = !zone && (before.hasTimes || !holdsPlainDays(vector))
      known[at] = { ...(zone && { zone }), ...(hasTimes && { hasTimes }) }
      isLate ||= zone !== before.zone || (hasZones && hasTimes && !before.hasTimes)
      return { ...vector, ...known[at] }
    })
    if (isLate && !isFirst) throw surprise('Later dates are unlike the first.')
    isFirst = false
    yield { names: batch.names, vectors, rowCount: batch.rowCount }
  }
}
