import { hasOffset } from '../columns/parse/parse-date.ts'
import { valueReader } from '../columns/read-value.ts'
import { vectorNamed, type Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { mapByValue } from '../kernels/code-domain.ts'
import { dropMissing } from '../kernels/missing.ts'
import type { Execution } from '../runtime/execution.ts'
import { compileFormula } from './check.ts'
import { schemaOf } from '../columns/schema.ts'
import type { Expression } from './expression.ts'
import { columnsFor, computeRows, tabulate } from './run/compute.ts'
import { shownAsOf } from './shown-as.ts'

/** How many texts, evenly spread, are asked whether they name an offset. */
const TEXTS_ASKED = 1000

/** The formula's value in each row. */
export function computeVector(table: Table, formula: string, execution: Execution): Vector {
  const expression = compileFormula(formula, schemaOf(table))
  const values = valuesOf(tabulate(expression, table, execution), table, execution)
  const shownAs = shownAsOf(expression, table)
  const vector = shownAs && shownAs !== values.shownAs ? { ...values, shownAs } : values
  const zone = expression.zone ?? (readsOffsets(expression, table, execution) && 'UTC')
  return zone && zone !== vector.zone ? { ...vector, zone } : vector
}

function valuesOf(expression: Expression, table: Table, execution: Execution): Vector {
  if (expression.kind === 'column') return vectorNamed(table, expression.name)
  if (expression.kind !== 'lookup') return computeRows(expression, table, execution)
  return mapByValue(vectorNamed(table, expression.name), () => expression.results, execution)
}

/** Whether the expression makes dates of a column of text that has offsets. */
function readsOffsets(expression: Expression, table: Table, execution: Execution): boolean {
  if (expression.kind !== 'call' || expression.name !== 'date') return false
  const texts = columnsFor(expression, table)
  if (texts.vectors.length !== 1 || texts.vectors[0].type !== 'text') return false
  const quiet = { ...execution, onProgress: undefined }
  const { vectors, rowCount } = dropMissing(texts, texts.names, 'any', quiet)
  const read = valueReader(vectors[0])
  for (let row = rowCount - 1; row >= 0; row -= Math.ceil(rowCount / TEXTS_ASKED)) {
    if (hasOffset(read(row) as string)) return true
  }
  return false
}
