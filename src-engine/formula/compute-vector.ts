import { vectorNamed, type Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { mapByValue } from '../kernels/code-domain.ts'
import type { Execution } from '../runtime/execution.ts'
import { compileFormula, schemaOf } from './check.ts'
import { computeRows, tabulate } from './run/compute.ts'

/** The formula's value in each row. */
export function computeVector(table: Table, formula: string, execution: Execution): Vector {
  const expression = tabulate(compileFormula(formula, schemaOf(table)), table, execution)
  if (expression.kind === 'column') return vectorNamed(table, expression.name)
  if (expression.kind !== 'lookup') return computeRows(expression, table, execution)
  return mapByValue(vectorNamed(table, expression.name), () => expression.results, execution)
}
