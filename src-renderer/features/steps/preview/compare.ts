import { bracketed } from '../../../forms/formula/tokens.ts'
import type { ColumnInfo, Step } from '../../../host/protocol.ts'

/** Starts the name of a column that keeps another's earlier values. */
export const BEFORE = '\0before '
const MOST_COMPARED = 24

/**
 * `step`, after steps that copy the columns it `rewrites`. If it changes only `some` of their
 * values, a last step keeps the rows that differ.
 */
export function comparingSteps(
  step: Step,
  names: readonly string[],
  rewrites: 'all' | 'some' | undefined,
  columns: readonly ColumnInfo[],
): Step[] {
  const known = names.every((name) => columns.some((column) => column.name === name))
  if (!rewrites || !known || names.length === 0 || names.length > MOST_COMPARED) return [step]
  const copies = names.map((name, index): Step => ({
    id: `before-${index}`,
    enabled: true,
    kind: 'addColumn',
    name: BEFORE + name,
    formula: bracketed(name),
  }))
  if (rewrites === 'all') return [...copies, step]
  const conditions = names.map((name) => {
    const [before, after] = [bracketed(BEFORE + name), bracketed(name)]
    const formula = `isnull(${before}) != isnull(${after}) or ${before} != ${after}`
    return { operator: 'formula' as const, formula }
  })
  return [
    ...copies,
    step,
    { id: 'differ', enabled: true, kind: 'filter', match: 'any', conditions },
  ]
}
