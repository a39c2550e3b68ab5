import type { Schema } from '../columns/schema.ts'
import type { ColumnType } from '../columns/vector.ts'
import { OctopusError } from '../runtime/errors.ts'
import { checkCall, conform, type Operand } from './check-call.ts'
import { missingConstant, type Expression } from './expression.ts'
import { DEFINITIONS, FUNCTIONS } from './functions/catalogue.ts'
import { nearestName } from './nearest-name.ts'
import { adviceOnFunction } from './spreadsheet-advice.ts'
import { formulaError, Mistake } from './syntax/formula-error.ts'
import { parseFormula, type Syntax } from './syntax/parse.ts'
import { quoteName } from './syntax/quote.ts'

/** The written values of an `in` list are not counted. */
const MAX_OPERATIONS = 10_000
const NAMES_SHOWN = 8

/** The type of the formula's result. Reads no row. A mistake is a `formula` error with a span. */
export function checkFormula(formula: string, schema: Schema, wanted?: ColumnType): ColumnType {
  return compileFormula(formula, schema, wanted).type
}

export function compileFormula(formula: string, schema: Schema, wanted?: ColumnType): Expression {
  if (typeof formula !== 'string') {
    throw new OctopusError('argument', 'A formula must be a string, such as "fare > 0".')
  }
  const types = new Map(schema.map(({ name, type }) => [name, type]))
  const columns = new Map(schema.map((column) => [column.name, column]))
  // `between` and `in` use their left side more than once, so nesting them multiplies the work.
  const checked = new Map<Syntax, Operand>()
  const sizes = new Map<Expression, number>()

  function sizeOf(expression: Expression): number {
    if (expression.kind !== 'call') return 0
    if (!sizes.has(expression))
      sizes.set(
        expression,
        expression.args.reduce((sum, arg) => sum + sizeOf(arg), 1),
      )
    return sizes.get(expression)!
  }

  function check(syntax: Syntax): Operand {
    if (syntax.kind === 'literal') return { syntax, expression: constantOf(syntax.value) }
    if (syntax.kind === 'column') {
      const column = columns.get(syntax.name)
      if (!column)
        throw new Mistake(unknownColumn(syntax.name, [...types.keys()]), syntax.span, syntax.name)
      return { syntax, expression: { ...column, kind: 'column' } }
    }
    if (checked.has(syntax)) return checked.get(syntax)!
    const definition = DEFINITIONS.get(syntax.name.toLowerCase())
    if (!definition) throw new Mistake(unknownFunction(syntax.name), syntax.nameSpan)
    const expression = checkCall(definition, syntax, syntax.args.map(check), types)
    if (sizeOf(expression) > MAX_OPERATIONS) {
      const advice = 'To test for many values, write: column in (a, b, c).'
      throw new Mistake(`The formula has over 10,000 operations. ${advice}`, syntax.span)
    }
    checked.set(syntax, { syntax, expression })
    return checked.get(syntax)!
  }

  try {
    const operand = check(parseFormula(formula))
    return wanted ? conform(operand, wanted, 'The formula', types) : operand.expression
  } catch (error) {
    throw error instanceof Mistake ? formulaError(error, formula) : error
  }
}

function constantOf(value: number | string | boolean | null): Expression {
  if (value === null) return missingConstant('number')
  if (typeof value === 'boolean') return { kind: 'constant', type: 'boolean', value: +value }
  if (typeof value === 'number') return { kind: 'constant', type: 'number', value }
  // Half a surrogate pair becomes U+FFFD, as it does in a column.
  const text = /\p{Surrogate}/u.test(value) ? Buffer.from(value).toString() : value
  return { kind: 'constant', type: 'text', value: text }
}

function unknownColumn(name: string, names: readonly string[]): string {
  const problem = `There is no column ${JSON.stringify(name)}.`
  const nearest = nearestName(name, names)
  if (nearest !== undefined) return `${problem} Did you mean ${quoteName(nearest)}?`
  const shown = names.slice(0, NAMES_SHOWN).map(quoteName).join(', ') || 'none'
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : ''
  return `${problem} Text goes in quotes. The columns are: ${shown}${more}.`
}

function unknownFunction(name: string): string {
  const nearest = nearestName(
    name,
    FUNCTIONS.map((each) => each.name),
  )
  const advice = adviceOnFunction(name) ?? (nearest && `Did you mean ${nearest}?`)
  return `There is no function ${JSON.stringify(name)}.${advice ? ` ${advice}` : ''}`
}
