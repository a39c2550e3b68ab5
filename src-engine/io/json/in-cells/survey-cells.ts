import { roundedColumn } from '../../../columns/parse/lost-digits.ts'
import { missingPiece } from '../../../columns/piece.ts'
import { valueReader } from '../../../columns/read-value.ts'
import type { ColumnType, Vector } from '../../../columns/vector.ts'
import { assembleVectors } from '../../../kernels/assemble.ts'
import type { Cells } from '../../../kernels/reshape/cells.ts'
import { OctopusError } from '../../../runtime/errors.ts'
import { during, runRows, type Execution } from '../../../runtime/execution.ts'
import { allocate, requireMemory } from '../../../runtime/memory.ts'
import { FINE_TIME, OFFSET_TIME, ROUNDED } from '../kinds.ts'
import { mergeReports, type Column } from '../schema.ts'
import { REPLACEMENTS } from '../warnings.ts'
import { parseCellsKernel, pastLimit, type CellsJob, type CellsReport } from './parse-cells.ts'

/** A column that the JSON in the cells gives. */
export interface JsonField {
  /** As a `Field`'s. */
  readonly id: string
  /** Its keys, joined by underscores. */
  readonly name: string
  readonly type: ColumnType
  readonly zone?: string
}

export interface JsonSurvey {
  readonly fields: readonly JsonField[]
  /** Whether some cells hold something else, which is then kept as it is. */
  readonly hasStrays: boolean
  readonly warnings: readonly string[]
}

const EXCERPT_LENGTH = 40

/** Finds the fields and their types, and builds nothing. Throws if no cell can be taken apart. */
export function surveyCells(
  cells: Cells,
  column: string,
  into: CellsJob['into'],
  execution: Execution,
): JsonSurvey {
  const { texts } = cells
  const strays = allocate(Uint8Array, texts.length)
  const job = { texts, into, types: new Map(), strays }
  const reports = runRows(parseCellsKernel, job, texts.length, execution).flat()
  const columns = columnsOf(reports)
  const hasStrays = strays.includes(1)
  const warnings = lossesOf(reports, columns, column)
  if (hasStrays) {
    const wanted = into === 'members' ? 'JSON object or array' : 'JSON array'
    const { count, example } = describeStrays(cells, strays)
    const name = JSON.stringify(column)
    if (reports.every(({ parsed }) => parsed === 0)) {
      throw new OctopusError('column', `Column ${name} holds no valid ${wanted}: ${example}.`)
    }
    const [holds, stays] = count === 1 ? ['cell holds', 'it is'] : ['cells hold', 'they are']
    warnings.unshift(
      `${count.toLocaleString('en-US')} ${holds} no valid ${wanted}, so ${stays} kept as ` +
        `text in ${name}: ${example}.`,
    )
  }
  const fields = columns.map(({ field: { id, name, kinds }, type }) => ({
    id,
    name,
    type,
    ...(type === 'date' && kinds & OFFSET_TIME ? { zone: 'UTC' } : {}),
  }))
  return { fields, hasStrays, warnings }
}

/** A vector for each of the surveyed fields. */
export function readFields(
  job: Omit<CellsJob, 'types'>,
  fields: readonly JsonField[],
  execution: Execution,
): Vector[] {
  // A cell takes a byte or more.
  requireMemory(fields.length * job.texts.length)
  const input = { ...job, types: new Map(fields.map(({ id, type }) => [id, type])) }
  const batches = runRows(parseCellsKernel, input, job.texts.length, during(execution, 0, 0.9))
    .flat()
    .map((report) => ({ ...report, byId: new Map(report.fields.map((f) => [f.id, f.packed])) }))
  const columns = fields.map(({ id, type }) => ({
    type,
    pieces: batches.map(({ byId, rows }) => byId.get(id)?.piece ?? missingPiece(rows)),
  }))
  return assembleVectors(columns, during(execution, 0.9, 1)).map((vector, index) => {
    const { zone } = fields[index]
    return zone ? { ...vector, zone } : vector
  })
}

/** The keys that lead to a field. Nothing if one of them is a repeat within its object. */
export function keysOf({ id }: JsonField): string[] | undefined {
  const steps = [...id.matchAll(/("(?:[^"\\]|\\.)*")(\d+)\./g)]
  if (steps.some(([, , occurrence]) => occurrence !== '1')) return undefined
  return steps.map(([, key]) => JSON.parse(key) as string)
}

function columnsOf(reports: readonly CellsReport[]): readonly Column[] {
  try {
    return mergeReports(reports, {}).columns
  } catch (error) {
    throw pastLimit(error)
  }
}

function lossesOf(
  reports: readonly CellsReport[],
  columns: readonly Column[],
  column: string,
): string[] {
  const has = (type: ColumnType, kind: number): boolean =>
    columns.some((each) => each.type === type && each.field.kinds & kind)
  const name = JSON.stringify(column)
  return [
    ...REPLACEMENTS.filter(({ kind }) => reports.some(({ replaced }) => kind in replaced)).map(
      ({ message }) => message,
    ),
    ...(has('number', ROUNDED) ? [roundedColumn(name).message] : []),
    ...(has('date', FINE_TIME) ? [`Times were cut to whole milliseconds in ${name}.`] : []),
  ]
}

function describeStrays(
  { texts, ids, firsts }: Cells,
  strays: Uint8Array,
): { count: number; example: string } {
  let count = 0
  if (ids) for (let row = 0; row < ids.length; row++) count += strays[ids[row]]
  else for (let row = 0; row < strays.length; row++) count += strays[row]
  const first = strays.indexOf(1)
  const text = valueReader(texts)(first) as string
  const shown = text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text
  const row = (firsts ? firsts[first] : first) + 1
  return { count, example: `row ${row.toLocaleString('en-US')} has ${JSON.stringify(shown)}` }
}
