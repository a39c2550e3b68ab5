import { schemaOf } from '../../columns/schema.ts'
import { askVerdicts } from '../../steps/parts/ask-verdicts.ts'
import { planRule, type Rule } from '../../steps/parts/rule.ts'
import { requirePassed } from '../../steps/parts/verdict.ts'
import { answeredFrom } from '../../steps/run-operations.ts'
import {
  asList,
  requireChoice,
  requireFields,
  requireRecord,
  requireText,
  requireWhole,
  wrongArgument,
} from '../arguments/checks.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

export type CheckRule = Rule<string | number | boolean | Date>

/** Gives a field's value as a rule holds it, or throws. */
type Field = (what: string, value: unknown) => unknown

const operand: Field = (what, given) => {
  const value = given instanceof Date ? given.getTime() : given
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value
  throw wrongArgument(what, 'a string, a finite number, a boolean or a date', given)
}
const count: Field = (what, value) => requireWhole(what, operand(what, value), 0)
const optional =
  (field: Field): Field =>
  (what, value) =>
    value === undefined ? undefined : field(what, value)
const listOf =
  (field: Field): Field =>
  (what, value) => {
    if (!Array.isArray(value) || value.length === 0)
      throw wrongArgument(what, 'a list of one or more', value)
    return value.map((item) => field(what, item))
  }

const FIELDS: Readonly<Record<Rule['rule'], Readonly<Record<string, Field>>>> = {
  present: { column: requireText },
  unique: { columns: listOf(requireText) },
  range: { column: requireText, min: optional(operand), max: optional(operand) },
  known: { column: requireText, values: listOf(operand) },
  pattern: { column: requireText, pattern: requireText },
  rowCount: { min: optional(count), max: optional(count) },
  formula: { formula: requireText },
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
  const names = Object.keys(FIELDS) as Rule['rule'][]
  const rule = requireChoice('The rule', requireRecord('A rule', given).rule, names)
  const fields = FIELDS[rule]
  const record: Record<string, unknown> = requireFields(`A ${rule} rule`, given, [
    'rule',
    ...Object.keys(fields),
  ])
  const entries = Object.entries(fields).map(([name, field]) => [
    name,
    field(`The ${name} of a ${rule} rule`, record[name]),
  ])
  return { rule, ...Object.fromEntries(entries) }
}
