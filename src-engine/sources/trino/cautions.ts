// Where steps that were made on an extract mean something else on its table.
import type { Operation } from '../../steps/operation.ts'
import { partInOrder } from '../../steps/sql/dialects/trino/operations.ts'
import type { Step } from '../../steps/step.ts'
import type { Source, Upcoming } from '../source.ts'

/** A text that a delimited file would give as a number. */
export function isNumeralSql(text: string): string {
  return `regexp_like(${text}, '^-?(0|[1-9][0-9]{0,14})([.][0-9]+)?$')`
}

/** `numerals` are the text columns whose first values are all numbers. */
export function cautionsFor(numerals: ReadonlySet<string>): NonNullable<Source['cautions']> {
  return (earlier, own) => [...new Set([...aboutOrder(earlier, own), ...aboutTexts(numerals, own)])]
}

export function numeralAdvice(name: string): string {
  return (
    `Column ${JSON.stringify(name)} is text in Trino, though its first values are numbers. ` +
    `To have numbers, as from a CSV file, choose that type for it (--types ${name}=number).`
  )
}

/** In a field or a formula, and not as part of a longer word. */
export function mentions(step: Step, name: string): boolean {
  const holds = (value: unknown): boolean => {
    if (typeof value === 'object' && value) return Object.values(value).some(holds)
    const parts = typeof value === 'string' ? value.split(name) : []
    return parts.slice(1).some((after, at) => !/\w$/.test(parts[at]) && !/^\w/.test(after))
  }
  return holds({ ...step, id: undefined, kind: undefined })
}

function aboutOrder(earlier: readonly Operation[], own: readonly Upcoming[]): string[] {
  let isSorted = earlier.some(({ verb }) => verb === 'sort')
  return own.flatMap(({ operation, input }) => {
    isSorted ||= operation.verb === 'sort'
    const part = isSorted ? undefined : partInOrder(operation, input)
    return part
      ? `A table in Trino has no order, so the result of ${part} can differ from run to run. Sort before this step.`
      : []
  })
}

function aboutTexts(numerals: ReadonlySet<string>, own: readonly Upcoming[]): string[] {
  return own.flatMap(({ operation, input }) =>
    comparedBy(operation)
      .filter((name) => numerals.has(name))
      .filter((name) => input.some((column) => column.name === name && column.type === 'text'))
      .map((name) => `It compares texts, where 998 comes after 1499. ${numeralAdvice(name)}`),
  )
}

function comparedBy(operation: Operation): string[] {
  const extremes = (all: readonly { op: string; column?: string }[]): string[] =>
    all.flatMap(({ op, column }) => (op === 'min' || op === 'max' ? column! : []))
  switch (operation.verb) {
    case 'sort':
      return operation.order === 'natural' ? [] : operation.keys.map(({ column }) => column)
    case 'topRows':
      return operation.order.map(({ column }) => column)
    case 'window':
      return [
        ...extremes(operation.windows),
        ...operation.windows.flatMap(({ order }) => order.map(({ column }) => column)),
      ]
    case 'group':
      return extremes(operation.aggregates)
    case 'pivot':
      return extremes(operation.spec.aggregates)
    default:
      return []
  }
}
