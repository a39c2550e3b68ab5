// A table in Trino has no order, so the hidden row number is 0 until a sort gives it one.
import { SEQUENCE_OPS } from '../../../../kernels/window/window.ts'
import type { Operation } from '../../../operation.ts'
import { noExactForm } from '../../dialect.ts'
import { operationSql } from '../../operation-sql.ts'
import type { SqlScope } from '../../scope.ts'

/** `partial`: rows were added since the sort. `drawn`: chance chose which rows are there. */
type Order = 'none' | 'total' | 'partial' | 'drawn'

const ORDERED_OPS = new Set([...SEQUENCE_OPS, 'change', 'percentChange', 'first', 'last'])

function orderAfter(operations: readonly Operation[]): Order {
  return operations.reduce((order: Order, operation) => {
    if (operation.verb === 'sort') return order === 'none' ? 'total' : order
    if (operation.verb === 'slice') return order === 'total' ? order : 'drawn'
    const breaksTies = operation.verb === 'topRows' || operation.verb === 'window'
    if (breaksTies && order === 'partial') return 'drawn'
    const joins = operation.verb === 'join' && operation.how !== 'semi' && operation.how !== 'anti'
    return order === 'total' && (joins || operation.verb === 'append') ? 'partial' : order
  }, 'none')
}

/** Only the verbs that are listed here have been checked against the engine. */
export function trinoOperation(given: SqlScope, earlier: readonly Operation[]): string {
  const order = orderAfter(earlier)
  const scope = { ...given, unordered: order === 'none' }
  const { operation, input, from, names } = scope
  // A second query, such as for a step's question, would be given other rows.
  if (order === 'drawn') noExactForm('work on rows that were picked with no order to settle ties')
  const inOrder = (part: string): string =>
    order === 'total' ? operationSql(scope) : noExactForm(`${part}, unless a sort comes before`)

  switch (operation.verb) {
    case 'append':
    case 'clip':
    case 'compute':
    case 'drop':
    case 'dropMissing':
    case 'duplicates':
    case 'fill':
    case 'fillAverage':
    case 'filter':
    case 'join':
    case 'mergeValues':
    case 'oneHot':
    case 'rename':
    case 'select':
    case 'sort':
    case 'unpivot':
      return operationSql(scope)
    case 'group':
    case 'pivot': {
      const aggregates =
        operation.verb === 'group' ? operation.aggregates : operation.spec.aggregates
      if (operation.verb === 'pivot' && operation.spec.mark !== undefined)
        noExactForm('a row of totals')
      const picks = aggregates.some(({ op }) => op === 'first' || op === 'last')
      return picks ? inOrder('a first or last value') : operationSql(scope)
    }
    case 'topRows':
      return operation.order.length > 0 ? operationSql(scope) : inOrder('top rows in no order')
    case 'window': {
      const isSettled = operation.windows.every(
        (each) => each.order.length > 0 || !ORDERED_OPS.has(each.op),
      )
      return isSettled ? operationSql(scope) : inOrder('a figure across rows in no order')
    }
    case 'slice':
      if (operation.end === 'last') return inOrder('the last rows')
      if (scope.unordered) return `SELECT * FROM ${from} LIMIT ${operation.count}`
      // Written so, Trino keeps only that many rows while it sorts.
      if (earlier.at(-1)!.verb !== 'sort') return operationSql(scope)
      return `SELECT * FROM ${from} WHERE ${names.row} <= ${operation.count}`
    case 'distinct':
      if (scope.unordered && operation.columns.length === input.length)
        return `SELECT DISTINCT * FROM ${from}`
      return inOrder('keeping the first of some rows')
    case 'fillAlong':
      return inOrder('filling from a neighbour')
    case 'cumulativeSum':
      return inOrder('a running sum')
    default:
      return noExactForm('this step')
  }
}
