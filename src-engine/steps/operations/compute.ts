import { withColumns, type Column, type Schema } from '../../columns/schema.ts'
import { DAY } from '../../columns/time-units.ts'
import type { ShownAs } from '../../columns/vector.ts'
import type { Expression } from '../../formula/expression.ts'
import { CLOCK_UNITS } from '../../formula/functions/date-units.ts'
import { compileFormula, computeVector } from '../../formula/index.ts'
import { knownPlaces } from '../../formula/known-places.ts'
import { withVectors, type OperationKind } from './define-operation.ts'

interface Computed {
  readonly name: string
  readonly formula: string
  readonly shownAs?: ShownAs
}

/** Adds or replaces columns. No formula reads another's result. */
export const compute: OperationKind<{ readonly columns: readonly Computed[] }> = {
  columns: ({ columns }, input) =>
    withColumns(
      input,
      columns.map((computed) => computedColumn(computed, input)),
    ),
  run: ({ columns }, table, execution) =>
    withVectors(
      table,
      columns.map(({ name }) => name),
      execution,
      (index, part) => {
        const { formula, shownAs } = columns[index]
        return { ...computeVector(table, formula, part), ...(shownAs && { shownAs }) }
      },
    ),
}

function computedColumn({ name, formula }: Computed, input: Schema): Column {
  const expression = compileFormula(formula, input)
  const { type, zone, floats } = expression
  // A time written without an offset floats too, but a column does so only if it holds days.
  const isDays = floats && holdsDays(expression)
  return { name, type, zone, floats: isDays, decimals: knownPlaces(expression) }
}

function holdsDays(expression: Expression): boolean {
  if (expression.kind === 'constant') return !((expression.value as number) % DAY)
  if (expression.kind !== 'call' || expression.name === 'date_trunc') return true
  if (expression.name === 'date_add' && CLOCK_UNITS.includes(expression.settings[0] as string))
    return false
  return expression.args.every((arg) => arg.type !== 'date' || holdsDays(arg))
}
