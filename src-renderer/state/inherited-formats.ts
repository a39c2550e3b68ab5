// A figure made from a formatted column is shown like it: the mean of a price is in dollars too.
import { type Formats, formatIn } from '../grid/column-layout.ts'
import type { ColumnFormat, ColumnInfo, GroupKey, Step, StepReport } from '../host/protocol.ts'

/** These give one of the values, or a sum or difference of them. */
const EXACT = new Set(
  'sum min max first last mode previous next change runningSum movingSum'.split(' '),
)
/** These fall between the values. */
const BETWEEN = new Set('mean median q1 q3 percentile std movingMean'.split(' '))

type Lookup = (name: string | undefined) => ColumnFormat | undefined
type Made = readonly [name: string, format: ColumnFormat | undefined]

/** The format for the result of `op` on a column that has `format`. */
export function formatOfFigure(
  op: string,
  format: ColumnFormat | undefined,
): ColumnFormat | undefined {
  if (!format || !(EXACT.has(op) || BETWEEN.has(op))) return undefined
  if ('clock' in format && format.clock === 'h:mm AM' && /sum|change|std/i.test(op))
    return undefined
  if (!('decimals' in format) || EXACT.has(op) || format.decimals > 0) return format
  return { ...format, decimals: format.percent ? 1 : 2 }
}

/** The formats of the columns that `step` makes, given those of its input. */
export function formatsMadeBy(
  step: Step,
  { inputColumns, findings }: Pick<StepReport, 'inputColumns' | 'findings'>,
  output: readonly ColumnInfo[],
  formats: Formats,
): Formats {
  const lookUp: Lookup = (name) => {
    const column = inputColumns.find((each) => each.name === name)
    return column && formatIn({ formats }, column)
  }
  const compared = findings?.comparison?.columns.flatMap(({ name, before, after }) =>
    [before, after].map((side): Made => [side, lookUp(name)]),
  )
  return (compared ?? madeBy(step, output, lookUp)).flatMap(([name, format]) =>
    format ? [[name, format] as const] : [],
  )
}

function madeBy(step: Step, output: readonly ColumnInfo[], lookUp: Lookup): Made[] {
  switch (step.kind) {
    case 'group':
    case 'pivot': {
      const { keys } = step
      const figures = (
        step.kind === 'group' ? step.aggregates : [step.aggregate, ...(step.moreAggregates ?? [])]
      ).map(({ op, column }) => formatOfFigure(op, lookUp(column)))
      return output.map(({ name }, place) => [
        name,
        place < keys.length
          ? formatOfKey(keys[place], lookUp(keys[place].column))
          : figures[(place - keys.length) % figures.length],
      ])
    }
    case 'window':
      return step.outputs.map(({ name, op }) => [name, formatOfFigure(op, lookUp(step.column))])
    case 'unpivot': {
      const all = step.columns.map(lookUp)
      const agree = new Set(all.map((format) => JSON.stringify(format))).size === 1
      return agree ? [[step.value, all[0]]] : []
    }
    case 'rename':
      return step.columns.map(({ from, to }) => [to, lookUp(from)])
    default:
      return []
  }
}

/** Of the parts of a date, only a day is written like the date. */
export function formatOfKey(
  { part }: Pick<GroupKey, 'part'>,
  format: ColumnFormat | undefined,
): ColumnFormat | undefined {
  if (!part) return format
  if (part !== 'day' || !format || !('pattern' in format)) return undefined
  return format.pattern.includes('%d')
    ? { pattern: format.pattern.replace(/ %H.*/, '') }
    : undefined
}
