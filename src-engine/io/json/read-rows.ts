import { missingPiece, type Piece } from '../../columns/piece.ts'
import type { Table } from '../../columns/table.ts'
import { assembleVectors } from '../../kernels/assemble.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { requireMemory } from '../../runtime/memory.ts'
import type { ReadOverrides, Source } from '../read-options.ts'
import { changedWhileRead } from '../source/read-range.ts'
import { OFFSET_TIME } from './kinds.ts'
import {
  parseJsonKernel,
  type ParseSettings,
  type ParseTask,
  type RangeReport,
} from './parse-range.ts'
import { runRanges } from './range-job.ts'
import type { Layout } from './row-ranges.ts'
import { mergeReports, type Schema } from './schema.ts'

export interface Rows {
  readonly schema: Schema
  /** One for each range of the layout. */
  readonly reports: readonly RangeReport[]
}

/** Some of a layout's ranges, and what is `known` of its first ones. */
interface RowsPart {
  readonly from: number
  readonly to: number
  readonly known: readonly RangeReport[]
  /** Ids of the only fields to make pieces for. */
  readonly only?: ReadonlySet<string>
}

/**
 * Each range is parsed knowing nothing of the others. One that then disagrees with the whole, about
 * a type or about which array expands, is parsed again with that settled.
 */
export async function readRows(
  source: Source,
  layout: Layout,
  header: readonly string[],
  overrides: ReadOverrides,
  execution: Execution,
  { from, to, known, only: wanted }: RowsPart = { from: 0, to: Infinity, known: [] },
): Promise<Rows> {
  const tasks = layout.ranges.slice(from, to).map((range, index): ParseTask => ({
    ...range,
    only: wanted,
    startsWithHeader: from + index === 0 && header.length > 0 && !layout.names,
  }))
  let settings: ParseSettings = { overrides, header, expanded: [], types: new Map(), fits: false }
  const job = { source, tasks, settings }
  const reports = await runRanges(parseJsonKernel, job, during(execution, 0, 0.95))

  for (;;) {
    const schema = mergeReports(
      [...known.slice(0, from), ...reports, ...known.slice(to)],
      overrides,
    )
    const types = new Map(schema.columns.map(({ field, type }) => [field.id, type]))
    settings = { overrides, header, expanded: schema.expanded, types, fits: true }
    if (reports.some(({ postponed }) => postponed)) {
      // A cell takes a byte or more.
      requireMemory(schema.columns.length * reports.reduce((sum, { rows }) => sum + rows, 0))
    }
    const stale = findStale(tasks, reports, settings)
    if (stale.length === 0) return { schema, reports }
    const again = await runRanges(
      parseJsonKernel,
      { source, tasks: stale, settings },
      during(execution, 1, 1),
    )
    for (const [position, { index, only }] of stale.entries()) {
      reports[index] =
        only !== wanted ? withNewPieces(source, reports[index], again[position]) : again[position]
    }
  }
}

/** Types wait until the expansions agree, since those decide which fields there are. */
function findStale(
  tasks: readonly ParseTask[],
  reports: readonly RangeReport[],
  { expanded, types }: ParseSettings,
): (ParseTask & { readonly index: number })[] {
  const misexpanded = reports.flatMap(({ fields }, index) =>
    fields.some(({ id, objects }) => objects && objects.expanded !== expanded.includes(id))
      ? [{ ...tasks[index], index }]
      : [],
  )
  if (misexpanded.length > 0) return misexpanded
  return reports.flatMap(({ fields, postponed }, index) => {
    if (postponed) return [{ ...tasks[index], index }]
    const mistyped = fields.filter(
      ({ id, packed }) => packed && types.has(id) && packed.type !== types.get(id),
    )
    return mistyped.length > 0
      ? [{ ...tasks[index], index, only: new Set(mistyped.map(({ id }) => id)) }]
      : []
  })
}

function withNewPieces(source: Source, old: RangeReport, again: RangeReport): RangeReport {
  const same =
    old.rows === again.rows &&
    old.fields.every(({ id, kinds }, index) => {
      const field = again.fields.at(index)
      return id === field?.id && kinds === field.kinds
    })
  if (!same) throw changedWhileRead(source.name)
  return {
    ...old,
    fields: old.fields.map((field, index) =>
      again.fields[index].packed ? again.fields[index] : field,
    ),
  }
}

export function assembleTable(
  { schema, reports }: Rows,
  layout: Layout,
  execution: Execution,
): Table {
  const pieces = new Map(schema.columns.map(({ field }): [string, Piece[]] => [field.id, []]))
  // A range holds one column, or else every column that has no ranges of its own.
  const owned = new Set(
    reports.flatMap(({ fields }, index) =>
      layout.ranges[index].column === undefined ? [] : fields.map(({ id }) => id),
    ),
  )
  const shared = [...pieces.keys()].filter((id) => !owned.has(id))
  let rowCount = 0
  for (const [index, { rows, fields }] of reports.entries()) {
    const { column } = layout.ranges[index]
    if (column === layout.ranges.at(-1)!.column) rowCount += rows
    if (rows === 0) continue
    const packed = new Map(fields.map((field) => [field.id, field.packed?.piece]))
    for (const id of column === undefined ? shared : packed.keys()) {
      pieces.get(id)!.push(packed.get(id) ?? missingPiece(rows))
    }
  }
  const vectors = assembleVectors(
    schema.columns.map(({ field, type }) => ({ type, pieces: pieces.get(field.id)! })),
    execution,
  ).map((vector, index) =>
    vector.type === 'date' && schema.columns[index].field.kinds & OFFSET_TIME
      ? { ...vector, zone: 'UTC' }
      : vector,
  )
  return { names: schema.columns.map(({ name }) => name), vectors, rowCount }
}
