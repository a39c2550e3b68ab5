import { setImmediate } from 'node:timers/promises'
import { Arena } from '../../columns/arena.ts'
import { distinctNames, type Table } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { assembleVectors } from '../../kernels/assemble.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { LIMITS } from '../limits.ts'
import type { ReadOverrides, ReadRequest, Warning } from '../read-options.ts'
import { ColumnBuilder, type RawValues } from './column-builder.ts'
import { leavesOf, type Shape } from './shape.ts'

export interface RowRun {
  readonly rowCount: number
  /** The share of the file that is done after this run. */
  readonly share: number
  /** The column's values from the run's start. The reader may stop asking before their end. */
  column(index: number): Iterable<RawValues>
}

/** A file that declares its columns' types, such as Parquet or Arrow. */
export interface TypedFile {
  readonly columns: readonly { readonly name: string; readonly shape: Shape }[]
  /** The rows from the start, in runs that fit in memory. It may stop after `wanted` rows. */
  runs(wanted: number): Iterable<RowRun>
}

interface Column {
  /** The position of the file's column that it comes from. */
  readonly source: number
  builder: ColumnBuilder
}

const READ_SHARE = 0.95

export async function readTyped(
  file: TypedFile,
  { overrides, execution, previewRows = Infinity }: ReadRequest,
): Promise<{ table: Table; warnings: Warning[] }> {
  const arena = new Arena()
  const leaves = file.columns.flatMap(({ name, shape }, source) =>
    leavesOf(name, shape).map((leaf) => ({ ...leaf, source })),
  )
  if (leaves.length > LIMITS.columns) {
    const most = LIMITS.columns.toLocaleString('en-US')
    throw new OctopusError('limit', `There are more than ${most} columns. Save fewer of them.`)
  }
  const names = distinctNames(leaves.map(({ name }, index) => name || `column_${index + 1}`))
  const chosen = chosenTypes(overrides, names)
  const columns = leaves.map((leaf, index): Column => {
    const type = chosen[index] ?? leaf.scalar.type
    const builder = new ColumnBuilder({ ...leaf, name: names[index] }, type, arena, overrides)
    return { source: leaf.source, builder }
  })
  const rowCount = await fill(file, columns, previewRows, during(execution, 0, READ_SHARE))

  const warnings = Object.keys(typeof overrides.types === 'object' ? overrides.types : {})
    .filter((name) => !names.includes(name))
    .map((name): Warning => {
      const message = `A type was chosen for ${JSON.stringify(name)}, but there is no such column.`
      return { code: 'unknown-column', message }
    })
  const again = columns.filter(({ builder }, index) => builder.losses.tooLarge && !chosen[index])
  for (const { builder } of columns.filter((column) => column.builder.losses.tooLarge)) {
    const fate = chosen[names.indexOf(builder.leaf.name)] ? 'they are rounded' : 'it is text'
    const column = `Column ${JSON.stringify(builder.leaf.name)}`
    const message = `${column} has numbers too large to hold exactly, so ${fate}.`
    warnings.push({ code: 'large-numbers', message })
  }
  for (const column of again) {
    column.builder = new ColumnBuilder(column.builder.leaf, 'text', arena, overrides)
  }
  if (again.length > 0) await fill(file, again, previewRows, during(execution, READ_SHARE, 0.99))

  const builders = columns.map(({ builder }) => builder)
  const parts = builders.map(({ type, pieces }) => ({ type, pieces }))
  const vectors = assembleVectors(parts, during(execution, 0.99, 1)).map((vector, index) =>
    builders[index].hasOffsets ? { ...vector, zone: 'UTC' } : vector,
  )
  warnings.push(...builders.flatMap((builder) => builder.warnings()))
  return { table: { names, vectors, rowCount }, warnings }
}

function chosenTypes(
  { types }: ReadOverrides,
  names: readonly string[],
): (ColumnType | undefined)[] {
  if (types === 'text') return names.map(() => 'text')
  const chosen = new Map(Object.entries(types ?? {}))
  return names.map((name) => chosen.get(name))
}

async function fill(
  file: TypedFile,
  columns: readonly Column[],
  wanted: number,
  { morselRows, cancel, onProgress }: Execution,
): Promise<number> {
  const bySource = new Map<number, ColumnBuilder[]>()
  for (const { source, builder } of columns) {
    bySource.set(source, [...(bySource.get(source) ?? []), builder])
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
