// Formulas that turn numbers into dates.
import type { DateReading } from '../columns/date-readings.ts'
import type { Table } from '../columns/table.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'
import { countMissing } from '../kernels/missing.ts'
import { totalsOf } from '../kernels/statistics/totals.ts'
import { surveyReadings } from '../kernels/survey-readings.ts'
import type { Execution } from '../runtime/execution.ts'
import { checkFormula } from './check.ts'
import { schemaOf } from '../columns/schema.ts'
import { computeVector } from './compute-vector.ts'
import { parseFormula, type Syntax } from './syntax/parse.ts'

/** A call of `date` whose numbers do not look like milliseconds. */
export interface DoubtfulDate {
  /** The call as it is written. */
  readonly call: string
  /** What they look like instead, and the call that reads them so. Absent if nothing. */
  readonly better?: { readonly reading: DateReading; readonly call: string }
}

export interface DateReview {
  /** The formula with the better calls in place. */
  readonly formula: string
  readonly doubts: readonly DoubtfulDate[]
}

type DateCall = Extract<Syntax, { kind: 'call' }>

const START_OF_1971 = Date.UTC(1971, 0)

/** In text, what is not just a number is still read as a date in any usual form. */
export function readingFormula(
  operand: string,
  type: ColumnType,
  reading: DateReading,
  dayFirst = false,
): string {
  const read = `date_from(${operand}, '${reading}')`
  return type === 'text' ? `coalesce(${read}, date(${operand}${dayFirst ? ', true' : ''}))` : read
}

/** What becomes of years, days or seconds that are taken for milliseconds. */
export function allIn1970(dates: Vector, execution: Execution): boolean {
  const { min, max } = totalsOf(dates, execution)
  return min > -START_OF_1971 && max >= 0 && max < START_OF_1971
}

/**
 * Looks at the values that `date` is called with, unless `isSuspect` rules them out first.
 * Throws if the formula has a mistake.
 */
export function reviewDates(
  formula: string,
  table: Table,
  execution: Execution,
  isSuspect = (values: Vector): boolean => values.type !== 'date',
): DateReview {
  checkFormula(formula, schemaOf(table))
  const doubts = new Map<string, DoubtfulDate>()

  const withOperand = ({ span, args: [operand] }: DateCall, written: string): string =>
    formula.slice(span[0], operand.span[0]) + written + formula.slice(operand.span[1], span[1])

  /** The text of `span`, with the calls among `parts` made better. */
  function rewrite([from, to]: Syntax['span'], parts: readonly Syntax[]): string {
    let text = ''
    let at = from
    for (const syntax of parts.flatMap(dateCalls)) {
      // `between` has its left side twice.
      if (syntax.span[0] < at) continue
      const call = formula.slice(...syntax.span)
      const args = syntax.args.map((arg) => rewrite(arg.span, [arg]))
      const values = computeVector(table, args[0], execution)
      const doubt = isSuspect(values) ? doubtOf(call, args, values, execution) : undefined
      if (doubt) doubts.set(call, doubt)
      text +=
        formula.slice(at, syntax.span[0]) + (doubt?.better?.call ?? withOperand(syntax, args[0]))
      at = syntax.span[1]
    }
    return text + formula.slice(at, to)
  }

  return {
    formula: rewrite([0, formula.length], [parseFormula(formula)]),
    doubts: [...doubts.values()],
  }
}

/** The outermost calls of `date`, from the left. */
function dateCalls(syntax: Syntax): DateCall[] {
  if (syntax.kind !== 'call') return []
  return syntax.name.toLowerCase() === 'date' ? [syntax] : syntax.args.flatMap(dateCalls)
}

function doubtOf(
  call: string,
  [operand, dayFirst]: readonly string[],
  values: Vector,
  execution: Execution,
): DoubtfulDate | undefined {
  const { numbers, likeliest, likely } = surveyReadings(values, execution)
  const isText = values.type === 'text'
  if (numbers === 0 || (likeliest === 'milliseconds' && !isText)) return undefined
  const present = values.length - countMissing(values, execution)
  if (likeliest && 2 * likely[likeliest] >= numbers) {
    const better =
      numbers === present
        ? `date_from(${operand}, '${likeliest}')`
        : readingFormula(operand, values.type, likeliest, dayFirst?.toLowerCase() === 'true')
    return { call, better: { reading: likeliest, call: better } }
  }
  return !isText && allIn1970(values, execution) ? { call } : undefined
}
