// DuckDB adds up doubles in binary. For a column of short decimals, these forms round its result to the
// places that the exact one has. Each first checks the places, so it stays right on other data.
import type { Column } from '../../columns/schema.ts'
import { LONG, placesOf } from '../../kernels/exact/short-decimal.ts'

const LIKELY_PLACES = 6

/** `over` follows each aggregate: a filter, a window or nothing. */
export function figureSql(
  op: 'sum' | 'mean' | 'median',
  value: string,
  column: Column,
  over = '',
): string {
  const of = (aggregate: string): string => `${aggregate}(${value})${over}`
  const plain = of({ sum: 'fsum', mean: 'favg', median: 'median' }[op])
  const places = column.decimals?.places ?? LONG
  if (places <= 0) return plain
  const exact = {
    sum: `round(${plain}, ${places})`,
    mean: `round(${of('fsum')} * 1e${places}) / (${of('count')} * 1e${places})`,
    median: `round(${plain}, ${places + 1})`,
  }[op]
  return `if(${havePlaces(value, places)}${over}, ${exact}, ${plain})`
}

/** `limit` lies `fence` interquartile ranges from a quartile. */
export function fenceSql(limit: string, fence: number, value: string, column: Column): string {
  const places = column.decimals?.places ?? LONG
  const more = placesOf(fence)
  if (places === LONG || more === LONG) return limit
  return `if(${havePlaces(value, places)}, round(${limit}, ${places + 2 + more}), ${limit})`
}

/** The edge that follows `step` of `count` bins of equal width. */
export function edgeSql(step: string, count: number, value: string, column: Column): string {
  const [min, max] = [`min(${value})`, `max(${value})`]
  const plain = `${min} + (${max} - ${min}) * ${step} / ${count}`
  const wide = `${min} / ${count} * (${count} - ${step}) + ${max} / ${count} * ${step}`
  // The ends may be short decimals where the values between them are not.
  const places = column.decimals?.places ?? LIKELY_PLACES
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
