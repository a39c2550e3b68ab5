import { setImmediate } from 'node:timers/promises'
import { Arena } from '../../columns/arena.ts'
import type { Shelf } from '../../columns/shelf.ts'
import { distinctNames, itemNamed, type Table } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { assembleVectors } from '../../kernels/assemble.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { LIMITS } from '../limits.ts'
import type { ReadOverrides, ReadRequest, Warning } from '../read-options.ts'
import { ColumnBuilder, type RawValues } from './column-builder.ts'
import { leavesOf, type Leaf, type Losses, type Shape } from './shape.ts'

export interface RowRun {
  readonly rowCount: number
  /** The share of the file that is done after this run. */
  readonly share: number
  /** The column's values from the run's start. The reader may stop asking before their end. */
  column(index: number): Iterable<RawValues>
}

export interface FileColumn {
  readonly name: string
  readonly shape: Shape
}

/** A file that declares its columns' types, and is read on one thread. */
export interface TypedFile {
  readonly columns: readonly FileColumn[]
  /** The rows from the start, in runs that fit in memory. It may stop after `wanted` rows. */
  runs(wanted: number): Iterable<RowRun>
}

export interface TableColumn {
  /** The position of the file's column that it comes from. */
  readonly source: number
  /** With the name that it has in the table. */
  readonly leaf: Leaf
  readonly type: ColumnType
  /** True if the user chose the type, which then holds whatever the values are. */
  readonly isChosen: boolean
}

export interface Filled {
  readonly column: TableColumn
  builder: ColumnBuilder
  /** Where most of the builder's pieces lie. */
  shelf?: Shelf
}

export interface Choice {
  /** The columns to read, in the order wanted. By default all. */
  readonly columns?: readonly string[]
  /** Columns that are known to have numbers too large to hold, if only in other rows. */
  readonly asText?: readonly string[]
  /** What each column lost in earlier rows. These are added, and the warnings tell of all. */
  readonly losses?: Map<string, Losses>
}

type Typed = Promise<{ table: Table; warnings: Warning[] }>

const READ_SHARE = 0.95

export function readTyped(file: TypedFile, request: ReadRequest): Typed {
  const { overrides, previewRows = Infinity } = request
  const columns = tableColumns(file.columns, overrides)
  return readColumns(
    columns,
    (some, execution) => fill(file, some, previewRows, execution),
    request,
  )
}

export function tableColumns(
  columns: readonly FileColumn[],
  { types }: ReadOverrides,
): TableColumn[] {
  const leaves = columns.flatMap(({ name, shape }, source) =>
    leavesOf(name, shape).map((leaf) => ({ leaf, source })),
  )
  if (leaves.length > LIMITS.columns) {
    const most = LIMITS.columns.toLocaleString('en-US')
    throw new OctopusError('limit', `There are more than ${most} columns. Save fewer of them.`)
  }
  const names = distinctNames(leaves.map(({ leaf }, index) => leaf.name || `column_${index + 1}`))
  const byName = new Map(Object.entries(typeof types === 'object' ? types : {}))
  return leaves.map(({ leaf, source }, index) => {
    const name = names[index]
    const chosen = types === 'text' ? 'text' : byName.get(name)
    return {
      source,
      leaf: { ...leaf, name },
      type: chosen ?? leaf.scalar.type,
      isChosen: Boolean(chosen),
    }
  })
}

/** `fillAll` adds every row to the builders, and returns how many there are. */
export async function readColumns(
  all: readonly TableColumn[],
  fillAll: (columns: readonly Filled[], execution: Execution) => Promise<number>,
  { overrides, execution }: ReadRequest,
  choice: Choice = {},
): Typed {
  const arena = new Arena()
  const allNames = all.map(({ leaf }) => leaf.name)
  const large = new Set(choice.asText)
  const builderOf = ({ leaf, type }: TableColumn): ColumnBuilder =>
    new ColumnBuilder(leaf, large.has(leaf.name) ? 'text' : type, arena, overrides)
  const columns = (choice.columns?.map((name) => itemNamed(allNames, all, name)) ?? all).map(
    (column): Filled => ({ column, builder: builderOf(column) }),
  )
  const rowCount = await fillAll(columns, during(execution, 0, READ_SHARE))

  const warnings = Object.keys(typeof overrides.types === 'object' ? overrides.types : {})
    .filter((name) => !allNames.includes(name))
    .map((name): Warning => {
      const message = `A type was chosen for ${JSON.stringify(name)}, but there is no such column.`
      return { code: 'unknown-column', message }
    })
  const again = columns.filter(({ column, builder }) => builder.losses.tooLarge && !column.isChosen)
  for (const { column, builder } of columns) {
    if (!builder.losses.tooLarge && !large.has(column.leaf.name)) continue
    const fate = column.isChosen ? 'they are rounded' : 'it is text'
    const message = `Column ${JSON.stringify(column.leaf.name)} has numbers too large to hold exactly, so ${fate}.`
    warnings.push({ code: 'large-numbers', message })
  }
  for (const filled of again) {
    large.add(filled.column.leaf.name)
    filled.builder = builderOf(filled.column)
    filled.shelf = undefined
  }
  if (again.length > 0) await fillAll(again, during(execution, READ_SHARE, 0.99))

  const builders = columns.map(({ builder }) => builder)
  const parts = columns.map(({ builder: { type, pieces }, shelf }) => ({ type, pieces, shelf }))
  const vectors = assembleVectors(parts, during(execution, 0.99, 1)).map((vector, index) =>
    builders[index].hasOffsets ? { ...vector, zone: 'UTC' } : vector,
  )
  for (const builder of builders) {
    const losses = choice.losses?.get(builder.leaf.name)
    if (losses) builder.absorb({ losses, hasOffsets: false, pieces: [] })
    choice.losses?.set(builder.leaf.name, builder.losses)
  }
  warnings.push(...builders.flatMap((builder) => builder.warnings()))
  return { table: { names: builders.map(({ leaf }) => leaf.name), vectors, rowCount }, warnings }
}

async function fill(
  file: TypedFile,
  columns: readonly Filled[],
  wanted: number,
  { morselRows, cancel, onProgress }: Execution,
): Promise<number> {
  const bySource = new Map<number, ColumnBuilder[]>()
  for (const { column, builder } of columns) {
    bySource.set(column.source, [...(bySource.get(column.source) ?? []), builder])
  }
  let rowCount = 0
  let share = 0
  for (const run of file.runs(wanted)) {
    const count = Math.min(run.rowCount, wanted - rowCount)
    const step = (run.share - share) / bySource.size
    for (const [source, builders] of bySource) {
      let left = count
      for (const raws of run.column(source)) {
        const end = Math.min(left, (raws.codes ?? raws.values).length)
        for (let from = 0; from < end; from += morselRows) {
          cancel?.throwIfCancelled()
          for (const builder of builders) builder.add(raws, from, Math.min(end, from + morselRows))
        }
        if ((left -= end) === 0) break
      }
      if (left > 0) throw new Error('a column is shorter than the others')
      onProgress?.((share = Math.min(run.share, share + step)))
      await setImmediate()
    }
    if ((rowCount += count) >= wanted) break
  }
  return rowCount
}
