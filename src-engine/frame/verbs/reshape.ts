import { distinctNames, type Table } from '../../columns/table.ts'
import { inOneType } from '../../formula/one-type.ts'
import { surveyCells } from '../../io/json/in-cells/survey-cells.ts'
import { splitElements, unpackCells } from '../../io/json/in-cells/unpack-json.ts'
import { cellsOf } from '../../kernels/reshape/cells.ts'
import { splitIntoRows } from '../../kernels/reshape/split-text.ts'
import { transposedNames, transposeTable } from '../../kernels/reshape/transpose.ts'
import { unpivotTable } from '../../kernels/reshape/unpivot.ts'
import { requireChoice, requireRecord, requireText, wrongArgument } from '../arguments/checks.ts'
import { nameOf, namesOf, type ColumnRef, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf, warn } from '../state/state.ts'

export interface UnpivotOptions {
  /** Of the column for the old columns' names: `name`, or `name_2` if that is taken. */
  readonly name?: string
  /** Of the column for their values: `value` in the same way. */
  readonly value?: string
}

export interface TransposeOptions {
  /** Its values name the new columns. Without it they are `row_1`, `row_2` and so on. */
  readonly header?: ColumnRef
  /** Of the first column, which holds the old names. By default `column`. */
  readonly name?: string
}

export interface SplitRowsOptions {
  /** Empty pieces get no row. */
  readonly skipEmpty?: boolean
}

/** For each row in turn, a row for each of the columns. Values of several types become text. */
export function unpivot(
  this: DataFrame,
  columns: ColumnRefs,
  options: UnpivotOptions = {},
): DataFrame {
  const { table, execution } = stateOf(this)
  const chosen = new Set(namesOf(table, columns))
  if (chosen.size === 0) throw wrongArgument('The columns', 'at least one', columns)
  const given = requireRecord('The options', options)
  const taken = [...table.names.filter((name) => !chosen.has(name)), given.name, given.value]
  const nameFor = (option: keyof UnpivotOptions): string =>
    requireText(
      `The option ${option}`,
      given[option] ??
        distinctNames([...taken.filter((name) => name !== undefined), option]).at(-1),
    )
  const spec = { columns: [...chosen], name: nameFor('name'), value: nameFor('value') }
  const alike = inOneType(table, spec.columns, execution)
  return warned(this, unpivotTable(alike.table, spec, execution), 'mixed-types', alike)
}

/** Rows as columns, for at most 2,000 rows. Values of several types become text. */
export function transpose(this: DataFrame, options: TransposeOptions = {}): DataFrame {
  const { table, execution } = stateOf(this)
  const { header, name = 'column' } = requireRecord('The options', options)
  const spec = {
    header: header === undefined ? undefined : nameOf(table, header),
    name: requireText('The option name', name),
  }
  // Refuses a long table before any column is converted.
  transposedNames(table, spec)
  const alike = inOneType(
    table,
    table.names.filter((each) => each !== spec.header),
    execution,
  )
  return warned(this, transposeTable(alike.table, spec, execution), 'mixed-types', alike)
}

/** A row for each trimmed piece, or without a separator for each element of a JSON array. */
export function splitRows(
  this: DataFrame,
  column: ColumnRef,
  separator?: string | null,
  options: SplitRowsOptions = {},
): DataFrame {
  const { table, execution } = stateOf(this)
  const name = nameOf(table, column, ['text'])
  const { skipEmpty = false } = requireRecord('The options', options)
  requireChoice('The option skipEmpty', skipEmpty, [true, false])
  if (separator === undefined || separator === null) {
    const cells = cellsOf(table, name, execution)
    const survey = surveyCells(cells, name, 'elements', execution)
    return warned(this, splitElements(table, name, survey, execution, cells), 'json-cells', survey)
  }
  if (requireText('The separator', separator) === '') {
    throw wrongArgument('The separator', 'one character or more', separator)
  }
  return derive(this, splitIntoRows(table, { column: name, separator, skipEmpty }, execution))
}

/** `column_key` columns in place of JSON objects, and `column_1`, `column_2`... in place of arrays. */
export function unpackJson(this: DataFrame, column: ColumnRef): DataFrame {
  const { table, execution } = stateOf(this)
  const name = nameOf(table, column, ['text'])
  const cells = cellsOf(table, name, execution)
  const survey = surveyCells(cells, name, 'members', execution)
  return warned(this, unpackCells(table, name, survey, execution, cells), 'json-cells', survey)
}

function warned(
  frame: DataFrame,
  table: Table,
  code: string,
  { warnings }: { readonly warnings: readonly string[] },
): DataFrame {
  const result = derive(frame, table)
  for (const message of warnings) warn(result, code, message)
  return result
}
