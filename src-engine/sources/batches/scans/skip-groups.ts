import type { Schema } from '../../../columns/schema.ts'
import type { Expression, Scalar } from '../../../formula/expression.ts'
import { compareText } from '../../../formula/functions/compare-text.ts'
import { compileFormula } from '../../../formula/index.ts'
import type { Statistics } from '../../../io/typed/grouped-file.ts'
import { OctopusError } from '../../../runtime/errors.ts'

/** Some rows, of which only this is known. */
export interface Bounds {
  readonly rowCount: number
  of(column: string): Statistics
}

const MIRRORED: Readonly<Record<string, string>> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
}

/** Gives a test that is false only for rows of which none can pass all the filters. */
export function mayPass(filters: readonly string[], schema: Schema): (rows: Bounds) => boolean {
  const tests = filters.flatMap((formula) => {
    try {
      return compileFormula(formula, schema, 'boolean')
    } catch (error) {
      // One file of many may lack a column, or have it in another type.
      if (error instanceof OctopusError) return []
      throw error
    }
  })
  return (rows) => tests.every((test) => mayBeTrue(test, rows))
}

function mayBeTrue(test: Expression, rows: Bounds): boolean {
  if (test.kind !== 'call') return true
  const { name, args, settings } = test
  if (name === 'and') return args.every((arg) => mayBeTrue(arg, rows))
  if (name === 'or') return args.some((arg) => mayBeTrue(arg, rows))
  const [left, right] = args as readonly (Expression | undefined)[]
  const column = [left, right].find((arg) => arg?.kind === 'column')
  if (!column || column.scale) return true
  const known = rows.of(column.name)
  if (name === 'isnull') return known.missing !== 0
  const holds = (sign: string, value: Scalar): boolean =>
    known.missing !== rows.rowCount && mayCompare(known, sign, value)
  if (name === 'in') return settings.some((value) => holds('=', value))
  if (!Object.hasOwn(MIRRORED, name)) return true
  if (right?.kind === 'constant') return holds(name, right.value)
  return left?.kind === 'constant' ? holds(MIRRORED[name], left.value) : true
}

function mayCompare({ least, greatest }: Statistics, sign: string, value: Scalar): boolean {
  const order = (bound: Statistics['least']): number => {
    if (bound === undefined || bound === null || value === null) return NaN
    if (typeof value === 'string')
      return typeof bound === 'string' ? compareText(bound, value) : NaN
    return Number(bound) === value ? 0 : Number(bound) - value
  }
  // NaN, for what is not known, fails each of these and so rules nothing out.
  const [low, high] = [order(least), order(greatest)]
  if (sign === '!=') return !(low === 0 && high === 0)
  if (sign === '=') return !(low > 0 || high < 0)
  if (sign === '<') return !(low >= 0)
  if (sign === '<=') return !(low > 0)
  return sign === '>' ? !(high <= 0) : !(high < 0)
}
