import { formatValue } from '../../columns/format-value.ts'
import { checkedNames, columnNamed, type Column, type Schema } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { columnsRead } from '../../formula/expression.ts'
import { compileFormula, quoteName, quoteValue } from '../../formula/index.ts'
import { cellFormula } from './cell-value.ts'
import { checkedPattern } from './pattern.ts'
import type { PlannedRule } from './verdict.ts'

/** A missing value breaks only `present`. Limits are included, and a pattern covers the whole text. */
export type Rule<Operand = NonNullable<Value>> =
  | { readonly rule: 'present'; readonly column: string }
  | { readonly rule: 'unique'; readonly columns: readonly string[] }
  | {
      readonly rule: 'range'
      readonly column: string
      readonly min?: Operand
      readonly max?: Operand
    }
  | { readonly rule: 'known'; readonly column: string; readonly values: readonly Operand[] }
  | { readonly rule: 'pattern'; readonly column: string; readonly pattern: string }
  | { readonly rule: 'rowCount'; readonly min?: number; readonly max?: number }
  | { readonly rule: 'formula'; readonly formula: string }

const VALUES_NAMED = 5
const LONGEST_SHOWN = 60

/** Throws if the rule does not fit the columns. */
export function planRule(rule: Rule, input: Schema): PlannedRule {
  if (rule.rule === 'rowCount') {
    const { min, max } = rule
    return { title: `the row count is ${limitsText(min, max, String)}`, columns: [], min, max }
  }
  if (rule.rule === 'unique') {
    const columns = checkedNames(input, rule.columns)
    const names = columns.map((name) => JSON.stringify(name)).join(' with ')
    return { title: `${names} is unique`, columns, unique: true }
  }
  if (rule.rule === 'formula') {
    const columns = [...columnsRead(compileFormula(rule.formula, input, 'boolean'))]
    return { title: rule.formula, columns, broken: `not (${rule.formula})` }
  }

  const on = columnNamed(input, rule.column)
  const name = quoteName(on.name)
  const shown = (value: Value): string => valueText(value, on)
  const planned = (words: string, broken: string): PlannedRule => ({
    title: `${JSON.stringify(on.name)} ${words}`,
    columns: rule.rule === 'present' ? [] : [on.name],
    broken,
  })
  switch (rule.rule) {
    case 'present':
      return planned('is present', `isnull(${name})`)
    case 'range': {
      const { min, max } = rule
      const { value, written, orUnread } = comparison(on, [min ?? [], max ?? []].flat(), input)
      // A last day includes all its times.
      const isDay = on.type === 'date' && typeof max === 'string' && /^\d{4}-\d\d-\d\d$/.test(max)
      const tests = [
        ...(min === undefined ? [] : [`${value} < ${written(min)}`]),
        ...(max === undefined
          ? []
          : [`${isDay ? `date_trunc('day', ${value})` : value} > ${written(max)}`]),
      ]
      return planned(`is ${limitsText(min, max, shown)}`, orUnread(tests.join(' or ') || 'false'))
    }
    case 'known': {
      const { values } = rule
      const { value, written, orUnread } = comparison(on, values, input)
      const broken = orUnread(`${value} not in (${values.map(written).join(', ')})`)
      const list =
        values.length > VALUES_NAMED ? `${values.length} values` : values.map(shown).join(', ')
      return planned(`is one of ${list}`, broken)
    }
    case 'pattern': {
      // Alone first, so that an error is about the pattern as it was typed.
      checkedPattern(rule.pattern, true)
      const [, flags = '', body] = /^(\(\?i\))?(.*)$/s.exec(rule.pattern)!
      const whole = checkedPattern(`${flags}^(?:${body})$`, true)
      const text = on.type === 'text' ? name : `text(${name})`
      return planned(`matches ${rule.pattern}`, `not regex_match(${text}, ${whole})`)
    }
  }
}

/**
 * How a column is compared with a rule's values. One bad cell turns a column of numbers into text,
 * and the rule should then point at that cell, so the column is read in the type of the values.
 */
function comparison(on: Column, operands: readonly Value[], input: Schema) {
  const name = quoteName(on.name)
  const areAll = (type: string): boolean =>
    operands.length > 0 && operands.every((operand) => typeof operand === type)
  const type =
    on.type === 'text'
      ? (['number', 'boolean'] as const).find(areAll)
      : on.type !== 'date' && areAll('string')
        ? 'text'
        : undefined
  const value = type ? `${type}(${name})` : name
  return {
    value,
    written: (operand: Value): string =>
      type ? quoteValue(operand, type) : cellFormula(operand, input, on.name),
    orUnread: (broken: string): string =>
      type ? `${broken} or (isnull(${value}) and not isnull(${name}))` : broken,
  }
}

/** A value inside a sentence. */
export function valueText(value: Value, { type, zone }: Pick<Column, 'type' | 'zone'>): string {
  if (value === null) return 'missing'
  if (typeof value !== 'string') return formatValue(value, type, zone)
  if (type === 'date') return value
  return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value)
}

function limitsText<T>(min: T | undefined, max: T | undefined, show: (end: T) => string): string {
  if (min === undefined) return max === undefined ? 'anything' : `at most ${show(max)}`
  return max === undefined ? `at least ${show(min)}` : `from ${show(min)} to ${show(max)}`
}
