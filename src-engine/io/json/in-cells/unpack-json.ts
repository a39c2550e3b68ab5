import { distinctNames, type Table } from '../../../columns/table.ts'
import type { Vector } from '../../../columns/vector.ts'
import { concatVectors } from '../../../kernels/concat.ts'
import { missingVector } from '../../../kernels/missing.ts'
import { cellsOf, type Cells } from '../../../kernels/reshape/cells.ts'
import { rowsOfPieces } from '../../../kernels/reshape/rows-of-pieces.ts'
import { takeRows, takeVector } from '../../../kernels/take.ts'
import { during, type Execution } from '../../../runtime/execution.ts'
import { allocate } from '../../../runtime/memory.ts'
import { readFields, type JsonField, type JsonSurvey } from './survey-cells.ts'

/** Whether the column stays: for its other cells, or because nothing would take its place. */
export function keepsColumn({ fields, hasStrays }: JsonSurvey): boolean {
  return hasStrays || fields.length === 0
}

/** A name for each field. The table's own columns keep theirs. */
export function unpackedNames(
  names: readonly string[],
  column: string,
  fields: readonly JsonField[],
): string[] {
  return distinctNames([...names, ...fields.map(({ name }) => `${column}_${name}`)]).slice(
    names.length,
  )
}

/** The table with the fields of the column's objects and arrays in its place. */
export function unpackCells(
  table: Table,
  column: string,
  survey: JsonSurvey,
  execution: Execution,
  { texts, ids }: Cells = cellsOf(table, column, execution),
): Table {
  const { fields } = survey
  if (fields.length === 0) return table
  const strays = allocate(Uint8Array, texts.length)
  const vectors = readFields({ texts, into: 'members', strays }, fields, execution)
  const names = unpackedNames(table.names, column, fields)
  if (keepsColumn(survey)) {
    names.unshift(column)
    vectors.unshift(onlyMarked(texts, strays, execution))
  }
  const once = { names, vectors, rowCount: texts.length }
  const unpacked = ids ? takeRows(once, ids, execution) : once
  const place = table.names.indexOf(column)
  const inPlace = <Item>(old: readonly Item[], added: readonly Item[]): Item[] =>
    old.slice(0, place).concat(added, old.slice(place + 1))
  return {
    ...table,
    names: inPlace(table.names, names),
    vectors: inPlace(table.vectors, unpacked.vectors),
  }
}

/** The table with a row for each element of the column's arrays. */
export function splitElements(
  table: Table,
  column: string,
  { fields }: JsonSurvey,
  execution: Execution,
  cells: Cells = cellsOf(table, column, execution),
): Table {
  if (fields.length === 0) return table
  const { texts } = cells
  const [counts, strays] = [allocate(Int32Array, texts.length), allocate(Uint8Array, texts.length)]
  const job = { texts, into: 'elements', counts, strays } as const
  const [values] = readFields(job, fields, during(execution, 0, 0.8))
  return rowsOfPieces(table, column, cells, { values, counts }, during(execution, 0.8, 1))
}

function onlyMarked(texts: Vector, marks: Uint8Array, execution: Execution): Vector {
  const positions = allocate(Int32Array, marks.length)
  for (let i = 0; i < marks.length; i++) positions[i] = marks[i] ? i : marks.length
  const padded = concatVectors([texts, missingVector('text', 1)], execution)
  return takeVector(padded, positions, execution)
}
