import { checkFormula, filterTable } from '../../formula/index.ts'
import type { OperationKind } from './define-operation.ts'

/** Keeps the rows in which the formula is true. */
export const filter: OperationKind<{ readonly formula: string }> = {
  columns({ formula }, input) {
    checkFormula(formula, input, 'boolean')
    return input
  },
  run: ({ formula }, table, execution) => filterTable(table, formula, execution),
}
