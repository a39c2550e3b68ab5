import { distinctNames, selectColumns, vectorNamed, type Table } from '../../../columns/table.ts'
import type { Vector } from '../../../columns/vector.ts'
import { fillMissing } from '../../../kernels/fill.ts'
import { resultVector, type Aggregate, type Measure } from '../../../kernels/group/aggregate.ts'
import { groupIds } from '../../../kernels/group/group-ids.ts'
import { groupTable } from '../../../kernels/group/group-table.ts'
import { GroupSums, sumsByGroup } from '../../../kernels/group/group-sums.ts'
import { sliceVector } from '../../../kernels/take.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { allocate } from '../../../runtime/memory.ts'
import type { OperationOf } from '../../../steps/operation.ts'
import { surprise } from '../../surprise.ts'
import { Held } from './held.ts'
import { Sieve } from './pick-rows.ts'
import { spreadsOf } from './spreads.ts'
import { run, type StageContext } from './stage.ts'
import { SummedColumn } from './summed-column.ts'

type Pass = () => AsyncIterable<Table>
type Group = Pick<OperationOf<'group'>, 'keys' | 'aggregates'>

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

/** Keeps a row for each group of each batch, and merges those from time to time. */
class GroupFold {
  readonly #group: Group
  readonly #context: StageContext
  readonly #execution: Execution
  /** The names of the keys in the held rows. */
  readonly #keys: string[]
  /** Those that a group-by can merge, under the names `op column`. */
  readonly #plain: Aggregate[]
  readonly #summed: SummedColumn[]
  readonly #distinct = new Map<string, Sieve>()
  /** Summed columns that may have long values, and so need their binary sums too. */
  readonly #long: Set<string>
  readonly #held: Held
  #merged = 0
  #hasBegun = false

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
    const summed = new Set<string>()
    need('size')
    for (const { op, column } of group.aggregates) {
      if (op === 'nunique') {
        const columns = [...new Set([...group.keys, column!])]
        const only = { verb: 'select', columns } as const
        this.#distinct.set(column!, new Sieve([only, { verb: 'distinct', columns }], execution))
      } else if (['sum', 'mean', 'std', 'var'].includes(op)) summed.add(column!)
      else need(op, column)
      if (op === 'std' || op === 'var') for (const end of ['min', 'max'] as const) need(end, column)
    }
    this.#plain = [...plain.values()]
    this.#summed = [...summed].map((name) => new SummedColumn(name))
  }

  add(batch: Table): void {
    const execution = this.#execution
    const { keys } = this.#group
    /** Those whose sums are exact ones, but can come from a group-by for this batch. */
    const quick = this.#summed.filter((column) => {
      const vector = vectorNamed(batch, column.name)
      if (vector.storage.form === 'floats') this.#long.add(column.name)
      const [{ divisor }, isLong] = [column, this.#long.has(column.name)]
      const { own, all } = column.measure(vector)
      if (!column.parts && (isLong || !all)) this.#makeExact(column, divisor)
      return column.parts && own && !isLong
    })
    const kept = this.#kept
    const extra = quick.flatMap(({ pair }) => pair)
    const { vectors, rowCount } = groupTable(batch, keys, [...kept, ...extra], execution)
    const names = [...this.#keys, ...[...kept, ...extra].map(({ name }) => name)]
    const rows = { names, vectors, rowCount }
    let ids: Int32Array | undefined
    for (const column of this.#summed) {
      const vector = vectorNamed(batch, column.name)
      if (quick.includes(column) && vector.storage.form === 'packed') {
        column.parts!.push(column.exactSums(rows, execution, vector.storage.divisor))
      } else if (column.parts) {
        ids ??= idsOf(batch, keys, execution)
        column.parts.push(sumsByGroup(vector, ids, rowCount, execution))
      }
    }
    this.#hold(rows)
    for (const sieve of this.#distinct.values()) sieve.add(batch)
    const sumBytes = this.#summed.reduce((sum, { bytes }) => sum + bytes, 0)
    if (this.#held.isDue(this.#merged, sumBytes)) this.#hold(this.#merge())
  }

  async finish(pass: Pass): Promise<Table> {
    const execution = this.#execution
    const { keys, aggregates } = this.#group
    const merged = this.#merge()
    const summedOf = (name?: string): SummedColumn => this.#summed.find((it) => it.name === name)!
    const sumsOf = (column: SummedColumn): GroupSums =>
      column.parts?.[0] ?? column.exactSums(merged, execution, column.divisor)
    if (this.#summed.some(({ parts }) => parts?.[0].lacksBinarySums())) {
      throw surprise('Later numbers are longer than the first.')
    }
    const spreads = await spreadsOf(pass, {
      keys,
      groups: selectColumns(merged, this.#keys),
      columns: aggregates
        .filter(({ op }) => op === 'std' || op === 'var')
        .map(({ column }) => ({
          name: column!,
          sums: sumsOf(summedOf(column)),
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
          ? sumsOf(summedOf(column)).totals(op)
          : spreads(column!, op === 'std')
      return resultVector({ op, vector: summedOf(column).kind } as Measure, values)
    })
    return {
      names: distinctNames([...keys, ...aggregates.map(({ name }) => name)]),
      vectors: [...merged.vectors.slice(0, keys.length), ...results].map((vector) =>
        sliceVector(vector, 0, merged.rowCount),
      ),
      rowCount: merged.rowCount,
    }
  }

  /** The aggregates that the held rows have. */
  get #kept(): Aggregate[] {
    return [...this.#plain, ...this.#summed.flatMap(({ parts, pair }) => (parts ? [] : pair))]
  }

  #hold(rows: Table): void {
    const names = [...this.#keys, ...this.#kept.map(({ name }) => name)]
    this.#held.add(selectColumns(rows, names), { packs: true })
    this.#hasBegun = true
  }

  #makeExact(column: SummedColumn, divisor: number): void {
    const rows = this.#hasBegun ? this.#held.take() : undefined
    column.parts = rows ? [column.exactSums(rows, this.#execution, divisor)] : []
    if (rows) this.#hold(rows)
  }

  #merge(): Table {
    const execution = this.#execution
    const rows = this.#held.take()
    const merging = this.#kept.map(({ op, name }): Aggregate => {
      return { op: op === 'size' || op === 'count' ? 'sum' : op, column: name, name }
    })
    const merged = groupTable(rows, this.#keys, merging, execution)
    let ids: Int32Array | undefined
    for (const column of this.#summed.filter(({ parts }) => parts)) {
      ids ??= idsOf(rows, this.#keys, execution)
      column.parts = [GroupSums.merged(column.parts!, ids, merged.rowCount)]
    }
    this.#merged = merged.rowCount
    return merged
  }
}

function partName(op: string, column?: string): string {
  return `${op} ${op === 'size' ? '' : column}`
}

function idsOf(table: Table, keys: readonly string[], execution: Execution): Int32Array {
  if (keys.length === 0) return allocate(Int32Array, table.rowCount)
  return groupIds(selectColumns(table, keys).vectors, execution).ids
}
