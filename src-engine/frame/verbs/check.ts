import { applyStep } from '../../steps/apply-step.ts'
import { ruleSchema } from '../../steps/parts/rule.ts'
import { asList, requireRecord, wrongArgument } from '../arguments/checks.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

type Operand = string | number | boolean | Date

/** A missing value breaks only `present`. Limits are included, and a pattern covers the whole text. */
export type CheckRule =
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

/** The same rows if every rule holds. Otherwise it throws a `check` error that names those that fail. */
export function check(this: DataFrame, rules: CheckRule | readonly CheckRule[]): DataFrame {
  const { table, execution } = stateOf(this)
  const stored = asList(rules).map((rule) => {
    const fields = Object.entries(requireRecord('A rule', rule))
    const { data, error } = ruleSchema.safeParse(
      Object.fromEntries(fields.map(([name, value]) => [name, withoutDates(value)])),
    )
    if (data) return data
    const [{ path, message }] = error.issues
    throw wrongArgument('A rule', `valid (${[...path, message].join(': ')})`, rule)
  })
  const step = { id: 'check', enabled: true, kind: 'check' as const, rules: stored }
  applyStep(table, step, { execution, other: () => table })
  return derive(this, table)
}

function withoutDates(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutDates)
  return value instanceof Date ? value.getTime() : value
}
