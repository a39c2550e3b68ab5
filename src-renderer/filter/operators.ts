import type { ColumnInfo, ColumnType, Condition } from '../host/protocol.ts'

export type Operator = Condition['operator']
/** A condition about one named column. */
export type ColumnCondition = Extract<Condition, { column: string }>
export type Operand = string | number | boolean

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
    ...PRESENCE,
  },
  text: {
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
    greaterOrEqual: 'is at or after',
    greater: 'is after',
    less: 'is before',
    lessOrEqual: 'is at or before',
    equals: 'is',
    notEquals: 'is not',
    between: 'is between',
    ...PRESENCE,
  },
  boolean: { equals: 'is', notEquals: 'is not', ...PRESENCE },
}

/** A condition on `column`. It keeps the operator and the value of `before` where they fit. */
export function conditionFor(
  column: ColumnInfo,
  wanted?: Operator,
  before?: ColumnCondition,
): ColumnCondition {
  const offered = OPERATORS[column.type]
  const operator = wanted && wanted in offered ? wanted : (Object.keys(offered)[0] as Operator)
  const kept =
    before && ('value' in before ? before.value : 'from' in before ? before.from : undefined)
  const value = kept ?? (column.type === 'boolean' ? true : '')
  if (operator === 'missing' || operator === 'present') return { operator, column: column.name }
  if (operator === 'between') return { operator, column: column.name, from: value, to: '' }
  return { operator, column: column.name, value } as ColumnCondition
}

/** Text that is not a number stays as typed, and so leaves the condition incomplete. */
export function parseOperand(text: string, type: ColumnType): Operand {
  if (type !== 'number') return text
  const plain = /^[+-]?\d{1,3}(,\d{3})+(\.\d*)?$/.test(text.trim())
    ? text.replaceAll(',', '')
    : text
  return plain.trim() !== '' && Number.isFinite(Number(plain)) ? Number(plain) : text
}

export function fitsType(operand: Operand, type: ColumnType): boolean {
  return type === 'number' ? typeof operand === 'number' : type === 'text' || operand !== ''
}
