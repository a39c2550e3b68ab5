import { schemaOf } from '../../columns/schema.ts'
import { askVerdicts } from '../../steps/parts/ask-verdicts.ts'
import { planRule, type Rule } from '../../steps/parts/rule.ts'
import { requirePassed } from '../../steps/parts/verdict.ts'
import { answeredFrom } from '../../steps/run-operations.ts'
import { asList, requireRecord, wrongArgument } from '../arguments/checks.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

export type CheckRule = Rule<string | number | boolean | Date>

type Test = (value: unknown) => boolean

const isText: Test = (value) => typeof value === 'string'
const isOperand: Test = (value) =>
  isText(value) || typeof value === 'boolean' || Number.isFinite(value)
const isCount: Test = (value) => Number.isInteger(value) && (value as number) >= 0
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value)
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.length > 0 && value.every(test)

const FIELDS: Readonly<Record<Rule['rule'], Readonly<Record<string, Test>>>> = {
  present: { column: isText },
  unique: { columns: listOf(isText) },
  range: { column: isText, min: optional(isOperand), max: optional(isOperand) },
  known: { column: isText, values: listOf(isOperand) },
  pattern: { column: isText, pattern: isText },
  rowCount: { min: optional(isCount), max: optional(isCount) },
  formula: { formula: isText },
}

/** The same rows if every rule holds. Otherwise it throws a `check` error that names those that fail. */
export function check(this: DataFrame, rules: CheckRule | readonly CheckRule[]): DataFrame {
  const { table, execution } = stateOf(this)
  const schema = schemaOf(table)
  const planned = asList(rules).map((rule) => planRule(settled(rule), schema))
  requirePassed(answeredFrom(table, askVerdicts(planned), { execution, other: () => table }))
  return derive(this, table)
}

function settled(given: CheckRule): Rule {
  const { rule, ...rest } = requireRecord('A rule', given)
  if (!Object.hasOwn(FIELDS, rule)) {
    throw wrongArgument('A rule', `valid (rule: one of ${Object.keys(FIELDS).join(', ')})`, given)
  }
  const tests = FIELDS[rule]
  const fields = Object.fromEntries(
    Object.entries(rest).map(([name, value]) => [name, withoutDates(value)]),
  )
  const wrong = Object.keys({ ...tests, ...fields }).find(
    (name) => !Object.hasOwn(tests, name) || !tests[name](fields[name]),
  )
  if (wrong !== undefined)
    throw wrongArgument('A rule', `valid (${wrong}: unknown, missing or of another type)`, given)
  return { rule, ...fields } as Rule
}

function withoutDates(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutDates)
  return value instanceof Date ? value.getTime() : value
}
