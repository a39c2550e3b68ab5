import type { ColumnFormat } from '../../columns/column-format.ts'
import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { checkFormula, lowerCase, quoteName, quoteText } from '../../formula/index.ts'
import { cellFormula } from './cell-value.ts'
import type { Condition } from './condition.ts'
import { keyFormula } from './group-key.ts'
import { listTest } from './list-test.ts'
import { checkedPattern } from './pattern.ts'
import { periodTest } from './period-test.ts'
import { shownTest } from './shown-text.ts'

const COMPARISONS = {
  equals: '=',
  less: '<',
  lessOrEqual: '<=',
  greater: '>',
  greaterOrEqual: '>=',
}
const SEARCHES = {
  contains: 'contains',
  notContains: 'contains',
  startsWith: 'starts_with',
  endsWith: 'ends_with',
}

export function conditionFormula(condition: Condition, input: Schema): string {
  if (condition.operator === 'formula') {
    // On its own, so that an error points into the text as it was typed.
    checkFormula(condition.formula, input, 'boolean')
    return condition.formula
  }
  if (condition.operator === 'inGroup') return groupTest(condition, input)
  if ('periods' in condition && condition.periods) return periodTest(condition, input)

  const { column } = condition
  const { type } = columnNamed(input, column)
  const name = quoteName(column)
  const written = (value: Value): string => cellFormula(value, input, column)
  const text = type === 'text' ? name : `text(${name})`
  const inAnyCase = (search: string): string => `lower(${text}), ${quoteText(lowerCase(search))}`
  const containing = (search: string, shown?: ColumnFormat): string =>
    shown ? shownTest(column, type, shown, search) : `contains(${inAnyCase(search)})`
  switch (condition.operator) {
    case 'missing':
      return `isnull(${name})`
    case 'present':
      return `not isnull(${name})`
    case 'notEquals':
      return `isnull(${name}) or ${name} != ${written(condition.value)}`
    case 'between':
      return `${name} >= ${written(condition.from)} and ${name} ${condition.excludeEnd ? '<' : '<='} ${written(condition.to)}`
    case 'in':
    case 'notIn':
      return listTest(condition, { name, written, containing })
    case 'matches':
    case 'contains':
    case 'notContains':
    case 'startsWith':
    case 'endsWith': {
      const { operator, value, matchCase } = condition
      if (operator === 'contains' && !matchCase) return containing(value, condition.shown)
      if (operator === 'matches') return `regex_match(${text}, ${checkedPattern(value, matchCase)})`
      const sides = matchCase ? `${text}, ${quoteText(value)}` : inAnyCase(value)
      const test = `${SEARCHES[operator]}(${sides})`
      return operator === 'notContains' ? `isnull(${name}) or not ${test}` : test
    }
    default:
      return `${name} ${COMPARISONS[condition.operator]} ${written(condition.value)}`
  }
}

function groupTest({ key, value }: Condition & { operator: 'inGroup' }, input: Schema): string {
  const formula = keyFormula(key, input)
  if (value === null) return `isnull(${formula})`
  const type = checkFormula(formula, input)
  const keys = [{ ...columnNamed(input, key.column), type }]
  return `${formula} = ${cellFormula(value, keys, key.column)}`
}
