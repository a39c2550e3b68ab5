import type { Table } from '../../columns/table.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import type { Aggregate } from '../../kernels/group/aggregate.ts'
import { countMissing } from '../../kernels/missing.ts'
import { memoryInUse, memoryLimit } from '../../runtime/memory.ts'
import type { Source, Work } from '../source.ts'
import { groupBatches } from './stages/group.ts'
import { Sieve } from './stages/pick-rows.ts'

/** Of the free memory, for distinct values. Sifting a column takes its size twice more. */
const SIEVE_SHARE = 1 / 5

/**
 * One row of aggregates over all the rows, in one pass that never runs out of memory. Where distinct
 * values are too many to hold, their count is a lower bound with a minus sign.
 */
export async function figuresInBatches(
  source: Source,
  aggregates: readonly Aggregate[],
  work: Work,
): Promise<Table> {
  const execution = { ...work.execution, onProgress: undefined }
  const counted = aggregates.filter(({ op }) => op === 'nunique')
  const plain = aggregates.filter(({ op }) => op !== 'nunique')
  /** A number in place of one that was given up. */
  const sieves: (Sieve | number)[] = counted.map(({ column }) => {
    const columns = [column!]
    const operations = [
      { verb: 'select', columns },
      { verb: 'distinct', columns },
    ] as const
    return new Sieve(operations, execution)
  })
  const room = SIEVE_SHARE * (memoryLimit() - memoryInUse())
  async function* pass(): AsyncGenerator<Table> {
    for await (const batch of source.stream([], { ...work, canRestart: true })) {
      for (const sieve of sieves) if (typeof sieve !== 'number') sieve.add(batch)
      shrink(sieves, room)
      yield batch
    }
  }
  const context = { execution, lessons: lessonsOf(source), key: '', hasZones: false }
  let figures!: Table
  for await (figures of groupBatches(pass, { keys: [], aggregates: plain }, context));
  const counts = sieves.map((sieve) => {
    const [values] = typeof sieve === 'number' ? [] : sieve.take().vectors
    const count = values ? values.length - countMissing(values, execution) : (sieve as number)
    return vectorFromValues('number', [count], execution)
  })
  return {
    names: [...figures.names, ...counted.map(({ name }) => name)],
    vectors: [...figures.vectors, ...counts],
    rowCount: 1,
  }
}

/** Sifts the largest columns, or else gives them up, until the rest fit in `room`. */
function shrink(sieves: (Sieve | number)[], room: number): void {
  const weightOf = ({ held }: Sieve): number => held.bytes + held.workBytes
  for (;;) {
    const open = sieves.filter((sieve) => typeof sieve !== 'number')
    if (open.length === 0) return
    const largest = open.reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a))
    if (open.reduce((sum, { held }) => sum + held.bytes, largest.held.workBytes) <= room) return
    if (largest.held.rowCount > 1.25 * largest.least) largest.sift()
    // One of them may be the missing value.
    else sieves[sieves.indexOf(largest)] = -Math.max(1, largest.least - 1)
  }
}

const lessons = new WeakMap<Source, Map<string, unknown>>()

function lessonsOf(source: Source): Map<string, unknown> {
  if (!lessons.has(source)) lessons.set(source, new Map())
  return lessons.get(source)!
}
