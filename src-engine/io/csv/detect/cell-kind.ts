import {
  isAnyMissingMarker,
  isGapMarker,
  isMissingMarker,
} from '../../../columns/parse/parse-word.ts'
import type { ColumnType } from '../../../columns/vector.ts'
import { typeOfCell } from '../cells/judge.ts'
import type { SampleRow } from './sample.ts'

export type Kind = ColumnType | undefined

/** A column has a type for the purpose of finding the header if this share of its values do. */
const TYPED_SHARE = 0.75
const ROWS_JUDGED = 30
const LONGEST_VALUE = 400
/** Spares the parsers most cells of a wide file's sample. */
const PLAIN_NUMBER = /^-?\d{1,20}(\.\d{1,20})?$/

/** What a cell is on its own. Nothing if it may be missing. */
export function kindOf(cell: string | null | undefined, firstRules = false): Kind {
  if (cell && PLAIN_NUMBER.test(cell)) return 'number'
  const bytes = Buffer.from((cell ?? '').trim().slice(0, LONGEST_VALUE))
  const cut = [bytes, 0, bytes.length] as const
  const missing = firstRules
    ? isMissingMarker(...cut)
    : isAnyMissingMarker(...cut) || isGapMarker(...cut)
  return missing ? undefined : typeOfCell(...cut, firstRules)
}

const knownKinds = new WeakMap<SampleRow, readonly Kind[]>()

export function kindsOf(row: SampleRow): readonly Kind[] {
  if (!knownKinds.has(row))
    knownKinds.set(
      row,
      row.cells.map((cell) => kindOf(cell, row.firstRules)),
    )
  return knownKinds.get(row)!
}

/** For each column, the type other than text that most of its first values have. */
export function typedColumns(rows: readonly SampleRow[], width: number): Kind[] {
  const judged = rows.slice(0, ROWS_JUDGED).map(kindsOf)
  return Array.from({ length: width }, (_, column) => {
    const kinds = judged.map((row) => row[column]).filter((kind) => kind !== undefined)
    return (['number', 'date', 'boolean'] as const).find((type) => {
      const count = kinds.filter((kind) => kind === type).length
      return count > 0 && count >= TYPED_SHARE * kinds.length
    })
  })
}

/** For each column, the type other than text that all of its first values have. */
export function pureColumns(rows: readonly SampleRow[], width: number): Kind[] {
  const judged = rows.slice(0, ROWS_JUDGED).map(kindsOf)
  return typedColumns(rows, width).map((type, column) =>
    judged.every((row) => (row[column] ?? type) === type) ? type : undefined,
  )
}

/** The numbers, dates and booleans among the cells of the first rows. */
export function countValues(rows: readonly SampleRow[]): number {
  return rows
    .slice(0, ROWS_JUDGED)
    .flatMap(kindsOf)
    .filter((kind) => kind && kind !== 'text').length
}
