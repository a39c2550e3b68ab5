import { blankOperand } from '../../forms/operand.ts'
import type { ColumnInfo, ColumnType, Condition } from '../../host/protocol.ts'
import { isComparison, withPeriods } from './dates/comparison.ts'

export type Operator = Condition['operator']
/** A condition about one named column. */
export type ColumnCondition = Extract<Condition, { column: string }>
type Search = Extract<Condition, { matchCase?: boolean; value: string }>

const LISTS = { in: 'is one of', notIn: 'is none of' }
const PRESENCE = { missing: 'is missing', present: 'is not missing' }

/** What can be asked of each type, and in which words. The first is the default. */
export const OPERATORS: Readonly<Record<ColumnType, Partial<Record<Operator, string>>>> = {
  number: {
    greater: '>',
    greaterOrEqual: '≥',
    less: '<',
    lessOrEqual: '≤',
    equals: '=',
    notEquals: '≠',
    between: 'is between',
    ...LISTS,
    ...PRESENCE,
  },
  text: {
    ...LISTS,
    contains: 'contains',
    notContains: 'does not contain',
    equals: 'is',
    notEquals: 'is not',
    startsWith: 'starts with',
    endsWith: 'ends with',
    matches: 'matches pattern',
    ...PRESENCE,
  },
  date: {
    equals: 'is',
    notEquals: 'is not',
    between: 'is between',
    greaterOrEqual: 'is on or after',
    greater: 'is after',
    less: 'is before',
    lessOrEqual: 'is on or before',
    ...LISTS,
    ...PRESENCE,
  },
  boolean: { equals: 'is', notEquals: 'is not', ...PRESENCE },
}

const SEARCHES: readonly Operator[] = [
  'contains',
  'notContains',
  'startsWith',
  'endsWith',
  'matches',
]

export function isSearch(condition: Condition): condition is Search {
  return SEARCHES.includes(condition.operator)
}

/** A recipe, or a change of type in an earlier step, can pair any operator with any type. */
export function operatorText(operator: Operator, type: ColumnType): string {
  return OPERATORS[type][operator] ?? OPERATORS.text[operator] ?? OPERATORS.number[operator]!
}

/** A condition on `column`. It keeps the operator and the values of `before` where they fit. */
export function conditionFor(
  column: ColumnInfo,
  wanted?: Operator,
  before?: ColumnCondition,
): ColumnCondition {
  const offered = OPERATORS[column.type]
  const operator = wanted && wanted in offered ? wanted : (Object.keys(offered)[0] as Operator)
  const { name } = column
  if (operator === 'missing' || operator === 'present') return { operator, column: name }
  if (operator === 'in' || operator === 'notIn')
    return { ...(before && 'values' in before ? before : { values: [] }), operator, column: name }
  const kept =
    before && ('value' in before ? before.value : 'from' in before ? before.from : undefined)
  const value = kept ?? blankOperand(column.type)
  const operands = operator === 'between' ? { from: value, to: '' } : { value }
  const condition = { operator, column: name, ...operands } as ColumnCondition
  return column.type === 'date' && isComparison(condition)
    ? withPeriods(condition, column)
    : condition
}
