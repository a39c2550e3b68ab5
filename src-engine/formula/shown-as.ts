import { vectorNamed, type Table } from '../columns/table.ts'
import type { ShownAs } from '../columns/vector.ts'
import type { Expression } from './expression.ts'

/** Of durations, these give a duration. A product or quotient is plain, so that `x / 3600` is hours. */
const KEEP_DURATIONS = new Set('+ - % negate abs if nullif coalesce least greatest'.split(' '))

/** How the results of a call are shown, if not as plain values. */
export function shownAsOf(expression: Expression, table: Table): ShownAs | undefined {
  if (expression.kind === 'column') return vectorNamed(table, expression.name).shownAs
  if (expression.kind !== 'call') return undefined
  const { name, args, settings } = expression
  if (name === 'duration') return 'duration'
  if (name === 'parse_date') {
    const format = settings[0] as string
    return /%[mbB]/.test(format) && !/%[dHIMS]/.test(format) ? 'month' : undefined
  }
  if (!KEEP_DURATIONS.has(name)) return undefined
  const operands = args.filter(({ kind, type }) => kind !== 'constant' && type === 'number')
  const areDurations = operands.every((operand) => shownAsOf(operand, table) === 'duration')
  return operands.length > 0 && areDurations ? 'duration' : undefined
}
