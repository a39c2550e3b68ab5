import { distinctNames, selectColumns, vectorNamed, type Table } from '../../../columns/table.ts'
import { labelsOf, type Vector } from '../../../columns/vector.ts'
import { fillMissing } from '../../../kernels/fill.ts'
import { resultVector, type Aggregate, type Measure } from '../../../kernels/group/aggregate.ts'
import { groupIds } from '../../../kernels/group/group-ids.ts'
import { groupTable } from '../../../kernels/group/group-table.ts'
import { GroupSums, sumsByGroup } from '../../../kernels/group/group-sums.ts'
import { copyNumbers } from '../../../kernels/copy.ts'
import { sliceVector } from '../../../kernels/take.ts'
import { missingVector } from '../../../kernels/missing.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { allocate } from '../../../runtime/memory.ts'
import type { OperationOf } from '../../../steps/operation.ts'
import { surprise } from '../../surprise.ts'
import { Held } from './held.ts'
import { Sieve } from './pick-rows.ts'
import { spreadsOf } from './spreads.ts'
import { run, type StageContext } from './stage.ts'

type Pass = () => AsyncIterable<Table>
type Group = Pick<OperationOf<'group'>, 'keys' | 'aggregates'>

/** Sums of packed values below this many units come out of a group-by exactly. */
const MOST_UNITS = 1e15

export async function* groupBatches(
  pass: Pass,
  group: Group,
  context: StageContext,
): AsyncGenerator<Table> {
  const fold = new GroupFold(group, context)
  for await (const batch of pass()) fold.add(batch)
  yield await fold.finish(pass)
}

export async function* pivotBatches(
  pass: Pass,
  operation: OperationOf<'pivot'>,
  context: StageContext,
): AsyncGenerator<Table> {
  const { execution } = context
  const { rows, column, aggregates } = operation.spec
  const keys = [...rows, column]
  for await (const long of groupBatches(pass, { keys, aggregates }, context)) {
    const picks = aggregates.map(({ name }, at): Aggregate => ({
      op: 'first',
      column: long.names[keys.length + at],
      name,
    }))
    const wide = run(
      long,
      [{ ...operation, spec: { ...operation.spec, aggregates: picks } }],
      execution,
    )
    const counts = aggregates.map(({ op }) => op === 'size' || op === 'count' || op === 'nunique')
    const vectors = wide.vectors.map((vector, at) =>
      at >= rows.length && counts[(at - rows.length) % counts.length]
        ? fillMissing(vector, 0, execution)
        : vector,
    )
    yield { ...wide, vectors }
  }
}

/**
 * Keeps a row for each group of each batch, and merges those whenever they have doubled. Exact sums
 * lie beside the rows, since a rounded one could not be merged.
 */
class GroupFold {
  readonly #group: Group
  readonly #context: StageContext
  readonly #execution: Execution
  /** The names of the keys in the held rows. */
  readonly #keys: string[]
  /** Those that a group-by can merge, under the names `op column`. */
  readonly #plain: Aggregate[]
  readonly #sums = new Map<string, GroupSums[]>()
  readonly #distinct = new Map<string, Sieve>()
  /** A summed column without its rows, for its type and labels. */
  readonly #kinds = new Map<string, Vector>()
  /** Summed columns that may have long values, and so need their binary sums too. */
  readonly #long: Set<string>
  readonly #held: Held
  #merged = 0

  constructor(group: Group, context: StageContext) {
    const { execution, lessons, key } = context
    this.#group = group
    this.#context = context
    this.#execution = execution
    this.#held = new Held(execution)
    this.#keys = group.keys.map((_, at) => `${at}`)
    this.#long = (lessons.get(`${key} long`) as Set<string> | undefined) ?? new Set()
    lessons.set(`${key} long`, this.#long)
    const plain = new Map<string, Aggregate>()
    const need = (op: Aggregate['op'], column?: string): unknown =>
      plain.set(partName(op, column), { op, column, name: partName(op, column) })
    need('size')
    for (const { op, column } of group.aggregates) {
      if (op === 'nunique') {
        const columns = [...new Set([...group.keys, column!])]
        const only = { verb: 'select', columns } as const
        this.#distinct.set(column!, new Sieve([only, { verb: 'distinct', columns }], execution))
      } else if (['sum', 'mean', 'std', 'var'].includes(op)) this.#sums.set(column!, [])
      else need(op, column)
      if (op === 'std' || op === 'var') for (const end of ['min', 'max'] as const) need(end, column)
    }
    this.#plain = [...plain.values()]
  }

  add(batch: Table): void {
    const execution = this.#execution
    const { keys } = this.#group
    const quick = [...this.#sums.keys()].filter((column) => {
      const vector = vectorNamed(batch, column)
      if (!this.#kinds.get(column)?.unit) {
        this.#kinds.set(column, { ...missingVector(vector.type, 0), ...labelsOf(vector) })
      }
      if (vector.storage.form === 'floats') this.#long.add(column)
      return !this.#long.has(column) && hasSmallSums(vector)
    })
    const extra = quick.flatMap((column) =>
      (['count', 'sum'] as const).map((op) => ({ op, column, name: op })),
    )
    const { vectors, rowCount } = groupTable(batch, keys, [...this.#plain, ...extra], execution)
    const width = keys.length + this.#plain.length
    let ids: Int32Array | undefined
    for (const [column, parts] of this.#sums) {
      const vector = vectorNamed(batch, column)
      const at = width + 2 * quick.indexOf(column)
      if (at >= width && vector.storage.form === 'packed') {
        const [counts, totals] = vectors.slice(at, at + 2).map((it) => copyNumbers(it, execution))
        parts.push(GroupSums.ofDecimals(counts, totals, vector.storage.divisor))
      } else {
        ids ??= idsOf(batch, keys, execution)
        parts.push(sumsByGroup(vector, ids, rowCount, execution))
      }
    }
    const names = [...this.#keys, ...this.#plain.map(({ name }) => name)]
    this.#held.add({ names, vectors: vectors.slice(0, width), rowCount })
    for (const sieve of this.#distinct.values()) sieve.add(batch)
    const sumBytes = [...this.#sums.values()]
      .flat()
      .reduce((sum, it) => sum + it.records.byteLength, 0)
    if (this.#held.isDue(this.#merged, sumBytes)) this.#held.add(this.#merge())
  }

  async finish(pass: Pass): Promise<Table> {
    const execution = this.#execution
    const { keys, aggregates } = this.#group
    const merged = this.#merge()
    const sums = new Map([...this.#sums].map(([column, [all]]) => [column, all]))
    if ([...sums.values()].some((all) => all.lacksBinarySums())) {
      throw surprise('Later numbers are longer than the first.')
    }
    const spreads = await spreadsOf(pass, {
      keys,
      groups: selectColumns(merged, this.#keys),
      columns: aggregates
        .filter(({ op }) => op === 'std' || op === 'var')
        .map(({ column }) => ({
          name: column!,
          sums: sums.get(column!)!,
          ends: ['min', 'max'].map((op) => vectorNamed(merged, partName(op, column))),
        })),
      execution: this.#context.execution,
    })
    const distinct = new Map(
      [...this.#distinct].map(([column, sieve]) => {
        const count = { op: 'count', column, name: 'count' } as const
        return [column, groupTable(sieve.take(), keys, [count], execution).vectors.at(-1)!]
      }),
    )
    const results = aggregates.map(({ op, column }): Vector => {
      if (op === 'nunique') return distinct.get(column!)!
      if (!['sum', 'mean', 'std', 'var'].includes(op))
        return vectorNamed(merged, partName(op, column))
      const values =
        op === 'sum' || op === 'mean'
          ? sums.get(column!)!.totals(op)
          : spreads(column!, op === 'std')
      return resultVector({ op, vector: this.#kinds.get(column!) } as Measure, values)
    })
    return {
      names: distinctNames([...keys, ...aggregates.map(({ name }) => name)]),
      vectors: [...merged.vectors.slice(0, keys.length), ...results].map((vector) =>
        sliceVector(vector, 0, merged.rowCount),
      ),
      rowCount: merged.rowCount,
    }
  }

  #merge(): Table {
    const execution = this.#execution
    const rows = this.#held.take()
    const merging = this.#plain.map(({ op, name }): Aggregate => {
      return { op: op === 'size' || op === 'count' ? 'sum' : op, column: name, name }
    })
    const merged = groupTable(rows, this.#keys, merging, execution)
    const ids = this.#sums.size > 0 ? idsOf(rows, this.#keys, execution) : undefined
    for (const [column, parts] of this.#sums) {
      this.#sums.set(column, [GroupSums.merged(parts, ids!, merged.rowCount)])
    }
    this.#merged = merged.rowCount
    return merged
  }
}

function partName(op: string, column?: string): string {
  return `${op} ${op === 'size' ? '' : column}`
}

function hasSmallSums({ type, storage, length }: Vector): boolean {
  if (type === 'date' || storage.form !== 'packed') return false
  return (Math.abs(storage.base) + storage.size) * storage.multiplier * length < MOST_UNITS
}

function idsOf(table: Table, keys: readonly string[], execution: Execution): Int32Array {
  if (keys.length === 0) return allocate(Int32Array, table.rowCount)
  return groupIds(selectColumns(table, keys).vectors, execution).ids
}
