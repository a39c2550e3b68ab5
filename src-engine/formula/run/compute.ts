import { vectorNamed, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { assembleVectors } from '../../kernels/assemble.ts'
import { codeDomain } from '../../kernels/code-domain.ts'
import { runRows, type Execution } from '../../runtime/execution.ts'
import { columnsRead, type Expression } from '../expression.ts'
import { computeKernel } from './compute-kernel.ts'
import { expressionCost } from './condition.ts'
import { computeInTwoPasses } from './number-kernels.ts'

/** Looking numbers up in a table larger than the processor's cache is slower than computing them. */
const MAX_PACKED_CODES = 1 << 17
/** What building and joining pieces costs, in the units of `expressionCost`. */
const MAX_REPEATED_COST = 12
const LOOKUP_COST = 4

/** Evaluates the expression for every row. */
export function computeRows(expression: Expression, table: Table, execution: Execution): Vector {
  const input = {
    expression,
    table: columnsFor(expression, table),
    cancel: execution.cancel?.buffer,
  }
  const { rowCount } = table
  if (rowCount > execution.morselRows && expressionCost(expression) <= MAX_REPEATED_COST) {
    return {
      type: expression.type,
      length: rowCount,
      storage: computeInTwoPasses(input, execution),
    }
  }
  const pieces = runRows(computeKernel, input, rowCount, execution)
  return assembleVectors([{ type: expression.type, pieces }], execution)[0]
}

/** Only the columns that the expression reads, so that no more is posted to the workers. */
export function columnsFor(expression: Expression, table: Table): Table {
  const names = [...columnsRead(expression)]
  return { names, vectors: names.map((name) => vectorNamed(table, name)), rowCount: table.rowCount }
}

/**
 * Computes ahead, once for each code, the largest parts that read just one coded column. A part
 * that costs less than `minCost` is quicker to compute than to look up.
 */
export function tabulate(
  expression: Expression,
  table: Table,
  execution: Execution,
  minCost = LOOKUP_COST,
): Expression {
  if (expression.kind !== 'call' || expressionCost(expression) < minCost) return expression
  const { names, vectors } = columnsFor(expression, table)
  const [{ storage }] = vectors
  const isTooWide = storage.form === 'packed' && storage.size > MAX_PACKED_CODES
  const domain = names.length === 1 && !isTooWide && codeDomain(vectors[0])
  if (!domain) {
    return { ...expression, args: expression.args.map((arg) => tabulate(arg, table, execution)) }
  }
  const values = { names, vectors: [domain], rowCount: domain.length }
  const results = computeRows(expression, values, { ...execution, onProgress: undefined })
  return { kind: 'lookup', type: expression.type, name: names[0], results }
}
