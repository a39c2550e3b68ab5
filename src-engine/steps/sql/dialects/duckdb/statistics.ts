// DuckDB adds up doubles in binary. For a column of short decimals, these forms round its result to the
// places that the exact one has. Each first checks the places, so it stays right on other data.
import { LONG, placesOf } from '../../../../kernels/exact/short-decimal.ts'
import type { AggregateForm, Dialect, Operand } from '../../dialect.ts'
import type { SqlNames } from '../../sql-names.ts'
import { aggregateCall, STANDARD_AGGREGATES } from '../standard.ts'
import { sqlValue } from './literals.ts'

const LIKELY_PLACES = 6

export const AGGREGATE_FORMS: Dialect['aggregates'] = {
  ...STANDARD_AGGREGATES,
  sum: figure('sum'),
  mean: figure('mean'),
  median: figure('median'),
  // Of values that tie, DuckDB gives the first that it meets.
  mode: ({ value }, over) => `mode(${value} ORDER BY ${value})${over}`,
  std: aggregateCall('stddev_samp'),
  var: aggregateCall('var_samp'),
  first: ({ value }, over, row) => `arg_min(${value}, ${row})${over}`,
  last: ({ value }, over, row) => `arg_max(${value}, ${row})${over}`,
}

function figure(op: 'sum' | 'mean' | 'median'): AggregateForm {
  return ({ value, decimals }, over) => {
    const of = (aggregate: string): string => `${aggregate}(${value})${over}`
    const plain = of({ sum: 'fsum', mean: 'favg', median: 'median' }[op])
    const places = decimals?.places ?? LONG
    if (places <= 0) return plain
    const exact = {
      sum: `round(${plain}, ${places})`,
      mean: `round(${of('fsum')} * 1e${places}) / (${of('count')} * 1e${places})`,
      median: `round(${plain}, ${places + 1})`,
    }[op]
    return `if(${havePlaces(value, places)}${over}, ${exact}, ${plain})`
  }
}

export function percentileForm(percent: number): AggregateForm {
  return ({ value, decimals }, over) => {
    const plain = `quantile_cont(${value}, ${sqlValue(percent, 'number', true)}::DOUBLE / 100)${over}`
    const places = decimals?.places ?? LONG
    const more = placesOf(percent)
    if (places === LONG || more === LONG) return plain
    return `if(${havePlaces(value, places)}${over}, round(${plain}, ${places + 2 + more}), ${plain})`
  }
}

export function fencesSql({ value, decimals }: Operand, fence: number): string[] {
  const [first, third] = [0.25, 0.75].map((share) => `quantile_cont(${value}, ${share}e0)`)
  const margin = `${sqlValue(fence, 'number', true)} * (${third} - ${first})`
  const limits = [`${first} - ${margin}`, `${third} + ${margin}`]
  const places = decimals?.places ?? LONG
  const more = placesOf(fence)
  if (places === LONG || more === LONG) return limits
  return limits.map(
    (limit) => `if(${havePlaces(value, places)}, round(${limit}, ${places + 2 + more}), ${limit})`,
  )
}

export function binOfWidthSql(
  operand: Operand,
  count: number,
  from: string,
  { spare }: SqlNames,
): string {
  const edges = `list_transform(range(1, ${count}), lambda ${spare}: ${edgeSql(spare, count, operand)})`
  return `len(list_filter((SELECT ${edges} FROM ${from}), lambda ${spare}: ${spare} <= ${operand.value}))`
}

/** The edge that follows `step` of `count` bins of equal width. */
function edgeSql(step: string, count: number, { value, decimals }: Operand): string {
  const [min, max] = [`min(${value})`, `max(${value})`]
  const plain = `${min} + (${max} - ${min}) * ${step} / ${count}`
  const wide = `${min} / ${count} * (${count} - ${step}) + ${max} / ${count} * ${step}`
  // The ends may be short decimals where the values between them are not.
  const places = decimals?.places ?? LIKELY_PLACES
  const units = (end: string): string => `round(${end} * 1e${places})`
  const exact = `(${units(min)} * (${count} - ${step}) + ${units(max)} * ${step}) / ${count}e${places}`
  const fit = [min, max].map(
    (end) => `round(${end}, ${places}) = ${end} AND abs(${units(end)}) * ${count} < ${2 ** 53}`,
  )
  const overflows = `isfinite(${min}) AND isfinite(${max}) AND isinf((${max} - ${min}) * ${count})`
  return `CASE WHEN ${fit.join(' AND ')} THEN ${exact} WHEN ${overflows} THEN ${wide} ELSE ${plain} END`
}

function havePlaces(value: string, places: number): string {
  return `bool_and(round(${value}, ${places}) = ${value})`
}
