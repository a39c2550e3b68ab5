// A table in Trino has no order, so the hidden row number is 0 until a sort gives it one.
import type { Schema } from '../../../../columns/schema.ts'
import { SEQUENCE_OPS } from '../../../../kernels/window/window.ts'
import type { Operation } from '../../../operation.ts'
import { noExactForm } from '../../dialect.ts'
import { operationSql } from '../../operation-sql.ts'
import type { SqlScope } from '../../scope.ts'

/** `partial`: rows were added since the sort. `drawn`: chance chose which rows are there. */
type Order = 'none' | 'total' | 'partial' | 'drawn'

const FIRST_ROWS = 'the first rows'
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

/** What the operation does that depends on the order of its rows, if anything. */
export function partInOrder(operation: Operation, input: Schema): string | undefined {
  const when = (holds: boolean, part: string): string | undefined => (holds ? part : undefined)
  switch (operation.verb) {
    case 'group':
    case 'pivot': {
      const { aggregates } = operation.verb === 'group' ? operation : operation.spec
      const picks = aggregates.some(({ op }) => op === 'first' || op === 'last')
      return when(picks, 'a first or last value')
    }
    case 'topRows':
      return when(operation.order.length === 0, 'top rows in no order')
    case 'window': {
      const isOpen = operation.windows.some(({ order, op }) => !order.length && ORDERED_OPS.has(op))
      return when(isOpen, 'a figure across rows in no order')
    }
    case 'slice':
      return operation.end === 'last' ? 'the last rows' : FIRST_ROWS
    case 'distinct':
      return when(operation.columns.length < input.length, 'keeping the first of some rows')
    case 'fillAlong':
      return 'filling from a neighbour'
    case 'cumulativeSum':
      return 'a running sum'
    default:
      return undefined
  }
}

/** Only the verbs that are listed here have been checked against the engine. */
export function trinoOperation(given: SqlScope, earlier: readonly Operation[]): string {
  const order = orderAfter(earlier)
  const scope = { ...given, unordered: order === 'none' }
  const { operation, input, from, names } = scope
  // A second query, such as for a step's question, would be given other rows.
  if (order === 'drawn') noExactForm('work on rows that were picked with no order to settle ties')
  if (operation.verb === 'pivot' && operation.spec.mark !== undefined)
    noExactForm('a row of totals')
  const inOrder = partInOrder(operation, input)
  // Without an order, any rows will do as the first.
  if (inOrder && order !== 'total' && inOrder !== FIRST_ROWS) {
    noExactForm(`${inOrder}, unless a sort comes before`)
  }

  switch (operation.verb) {
    case 'append':
    case 'clip':
    case 'compute':
    case 'cumulativeSum':
    case 'drop':
    case 'dropMissing':
    case 'duplicates':
    case 'fill':
    case 'fillAlong':
    case 'fillAverage':
    case 'filter':
    case 'group':
    case 'join':
    case 'mergeValues':
    case 'oneHot':
    case 'pivot':
    case 'rename':
    case 'select':
    case 'sort':
    case 'topRows':
    case 'unpivot':
    case 'window':
      return operationSql(scope)
    case 'slice':
      if (operation.end === 'last') return operationSql(scope)
      if (scope.unordered) return `SELECT * FROM ${from} LIMIT ${operation.count}`
      // Written so, Trino keeps only that many rows while it sorts.
      if (earlier.at(-1)!.verb !== 'sort') return operationSql(scope)
      return `SELECT * FROM ${from} WHERE ${names.row} <= ${operation.count}`
    case 'distinct':
      if (scope.unordered) return `SELECT DISTINCT * FROM ${from}`
      return order === 'total'
        ? operationSql(scope)
        : noExactForm('keeping the first of some rows, unless a sort comes before')
    default:
      return noExactForm('this step')
  }
}
