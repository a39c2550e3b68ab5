import type { Table } from '../../columns/table.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import type { Aggregate } from '../../kernels/group/aggregate.ts'
import { countMissing } from '../../kernels/missing.ts'
import { memoryLimit } from '../../runtime/memory.ts'
import type { Source, Work } from '../source.ts'
import { groupBatches } from './stages/group.ts'
import { Sieve } from './stages/pick-rows.ts'

/** What a distinct value may take while its column is being sifted. */
const VALUE_BYTES = 256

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
  const leastOf = (sieve: Sieve | number): number => (typeof sieve === 'number' ? 0 : sieve.least)
  async function* pass(): AsyncGenerator<Table> {
    for await (const batch of source.stream([], { ...work, canRestart: true })) {
      for (const sieve of sieves) {
        if (typeof sieve !== 'number') sieve.add(batch)
        const sizes = sieves.map(leastOf)
        if (VALUE_BYTES * sizes.reduce((a, b) => a + b) <= memoryLimit()) continue
        const most = sizes.reduce((a, b) => Math.max(a, b))
        // One of them may be the missing value.
        sieves[sizes.indexOf(most)] = -(most - 1)
      }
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

const lessons = new WeakMap<Source, Map<string, unknown>>()

function lessonsOf(source: Source): Map<string, unknown> {
  if (!lessons.has(source)) lessons.set(source, new Map())
  return lessons.get(source)!
}
