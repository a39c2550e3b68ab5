import { hasOffset, parseDateText } from '../columns/parse/parse-date.ts'
import type { ColumnType } from '../columns/vector.ts'
import {
  isMissing,
  missingConstant,
  type Constant,
  type Expression,
  type Scalar,
} from './expression.ts'
import { signatureOf } from './functions/catalogue.ts'
import type { Definition, Parameter } from './functions/definition.ts'
import { OUTCOMES } from './functions/operators.ts'
import { inZone, placed, sharedZone } from './in-zone.ts'
import { ADVICE_ON_ARGUMENTS } from './spreadsheet-advice.ts'
import { Mistake } from './syntax/formula-error.ts'
import type { Syntax } from './syntax/parse.ts'
import { quoteName, quoteText } from './syntax/quote.ts'

export interface Operand {
  readonly syntax: Syntax
  readonly expression: Expression
}

type CallSyntax = Extract<Syntax, { kind: 'call' }>
type ColumnTypes = ReadonlyMap<string, ColumnType>

const TYPE_WORDS: Readonly<Record<ColumnType, string>> = {
  number: 'a number',
  text: 'text',
  date: 'a date',
  boolean: 'true or false',
}

/** Fits the operands to the parameters. A call of constants is replaced by its value. */
export function checkCall(
  definition: Definition,
  syntax: CallSyntax,
  operands: readonly Operand[],
  columns: ColumnTypes,
): Expression {
  const { returns } = definition
  const name = definition.standsFor ?? definition.name
  if (name === 'in' || OUTCOMES.has(name)) refuseNull(operands)
  if (name === 'in') return checkList(syntax, operands, columns)
  const parameters = parametersFor(definition, syntax)
  const shared = sharedType(operands.filter((_, index) => parameters[index].type === 'same'))
  const args: Expression[] = []
  const settings: Scalar[] = []
  for (const [index, parameter] of parameters.entries()) {
    const { type, fallback = null } = parameter
    const operand = operands[index] as Operand | undefined
    const subject = subjectOf(definition, parameter)
    const arg: Expression = !operand
      ? { kind: 'constant', type: type as ColumnType, value: fallback }
      : type === 'printed'
        ? printed(operand.expression)
        : conform(operand, type === 'same' ? shared : type, subject, columns)
    if (parameter.accepts && !parameter.accepts.includes(arg.type)) {
      throw new Mistake(`${subject} cannot be ${TYPE_WORDS[arg.type]}.`, operand!.syntax.span)
    }
    if (!parameter.setting) {
      args.push(arg)
      continue
    }
    const problem =
      arg.kind === 'constant' && !isMissing(arg.value)
        ? parameter.setting(arg.value as never, settings)
        : `${subject} must be written out: it cannot come from a column or be missing.`
    if (problem) throw new Mistake(problem, (operand?.syntax ?? syntax).span)
    settings.push((arg as Constant).value)
  }
  return inZone({ kind: 'call', type: returns === 'same' ? shared : returns, name, args, settings })
}

/** The operand as a value of `type`. Only `null` and dates written as text change their type. */
export function conform(
  operand: Operand,
  type: ColumnType,
  subject: string,
  columns: ColumnTypes,
): Expression {
  const { expression, syntax } = operand
  if (expression.type === type) return expression
  if (isNull(operand)) return missingConstant(type)
  const text = writtenText(operand)
  if (text !== undefined && columns.get(text) === type) {
    throw new Mistake(`Quotes make text. For the column, write ${quoteName(text)}.`, syntax.span)
  }
  if (text !== undefined && type === 'date') return dateConstant(text, syntax)
  const problem = `${subject} must be ${TYPE_WORDS[type]}, but this is ${TYPE_WORDS[expression.type]}.`
  throw new Mistake(
    `${problem} ${adviceOnHabit(expression, text, type) ?? conversionAdvice(expression.type, type)}`,
    syntax.span,
  )
}

/** For what a spreadsheet would take. `text` is the operand, if that is written text. */
function adviceOnHabit(
  expression: Expression,
  text: string | undefined,
  to: ColumnType,
): string | undefined {
  if (text === '') return 'Test for a missing value with isblank(), and write one as null.'
  if (to === 'number' && /^\d+:\d\d/.test(text ?? '')) return `Write duration(${quoteText(text!)}).`
  if (to !== 'date' || expression.type !== 'number') return undefined
  const ofTime = 'A time is in seconds, so its hour is floor(t / 3600).'
  return expression.kind === 'call' && expression.name === 'duration'
    ? ofTime
    : `Convert it with date() or date_from(). ${ofTime}`
}

function conversionAdvice(from: ColumnType, to: ColumnType): string {
  if (to === 'boolean') return 'Compare it with something.'
  if (to !== 'number' || from === 'boolean') return `Convert it with ${to}().`
  return from === 'date'
    ? 'Use date_diff(), date_add() or a part such as year().'
    : 'Convert it with number(), or join text with concat().'
}

function dateConstant(text: string, { span }: Syntax): Constant {
  const readings = [false, true].map((dayFirst) => parseDateText(text, dayFirst))
  const [value, other = value] = readings.filter((reading) => !Number.isNaN(reading))
  const advice = "Write the year first, as in '2024-03-01' or '2024-03-01 14:30'."
  if (value === undefined) throw new Mistake(`This is not a date. ${advice}`, span)
  if (value !== other) {
    throw new Mistake(`The day or the month could come first here. ${advice}`, span)
  }
  return { kind: 'constant', type: 'date', value, floats: !hasOffset(text) }
}

function parametersFor(definition: Definition, { args, span }: CallSyntax): readonly Parameter[] {
  const { parameters } = definition
  const last = parameters.at(-1)!
  const least = parameters.filter((each) => each.fallback === undefined).length
  if (args.length < least || (args.length > parameters.length && !last.repeats)) {
    const amount = args.length < least ? 'few' : 'many'
    const advice = amount === 'many' && ADVICE_ON_ARGUMENTS[definition.name]
    throw new Mistake(
      `Too ${amount} arguments. Write ${signatureOf(definition)}.${advice ? ` ${advice}` : ''}`,
      span,
    )
  }
  return [...parameters, ...args.slice(parameters.length).map(() => last)]
}

function subjectOf(definition: Definition, { name }: Parameter): string {
  if ('help' in definition) return `In ${signatureOf(definition)}, "${name}"`
  return `The ${name} of "${definition.name === 'negate' ? '-' : definition.name}"`
}

/** Columns and their results have the first say, since written text can still become a date. */
function sharedType(operands: readonly Operand[]): ColumnType {
  const typed = operands.filter((operand) => !isNull(operand))
  const leader =
    typed.find(({ expression }) => expression.kind !== 'constant') ??
    typed.find((operand) => writtenText(operand) === undefined) ??
    typed.at(0)
  return leader?.expression.type ?? 'number'
}

/** Constants go into one set; any other item becomes a comparison of its own. */
function checkList(
  syntax: CallSyntax,
  operands: readonly Operand[],
  columns: ColumnTypes,
): Expression {
  if (operands.length === 1) throw new Mistake('The list of "in" is empty.', syntax.span)
  const type = sharedType(operands)
  const all = operands.map((each) => conform(each, type, 'An item of this list', columns))
  const zone = sharedZone(all)
  const [value, ...items] = all.map((each) => placed(each, zone))
  const test = (name: string, args: Expression[], settings: Scalar[] = []): Expression =>
    inZone({ kind: 'call', type: 'boolean', name, args, settings })
  const listed: Scalar[] = []
  const tests: Expression[] = []
  for (const item of items) {
    if (item.kind === 'constant' && !isMissing(item.value)) listed.push(item.value)
    else tests.push(test('=', [value, item]))
  }
  if (listed.length > 0) tests.unshift(test('in', [value], listed))
  return tests.length === 1 ? tests[0] : test('or', tests)
}

function refuseNull(operands: readonly Operand[]): void {
  const found = operands.find(isNull)
  if (!found) return
  throw new Mistake('A comparison with null is never true. Use isnull().', found.syntax.span)
}

function printed(expression: Expression): Expression {
  if (expression.type === 'text') return expression
  return inZone({ kind: 'call', type: 'text', name: 'text', args: [expression], settings: [] })
}

function isNull({ syntax }: Operand): boolean {
  return syntax.kind === 'literal' && syntax.value === null
}

function writtenText({ syntax }: Operand): string | undefined {
  return syntax.kind === 'literal' && typeof syntax.value === 'string' ? syntax.value : undefined
}
