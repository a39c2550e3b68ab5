// What a profile is drawn from: parts of a column, each with its rows and the filter that keeps them.
import { countOf } from '../../format/quantity.ts'
import { roundTo } from '../../format/round.ts'
import { exactText, formatterFor } from '../../format/value.ts'
import { matching } from '../../forms/matching.ts'
import type { ColumnInfo, Condition, RequestResult, Value } from '../../host/protocol.ts'
import { addSteps, newStep } from '../../state/steps.ts'

export type Overview = RequestResult<'columnOverview'>
export type Details = RequestResult<'columnDetails'>
export type Histogram = NonNullable<Overview['histogram']>
export type TopValue = Details['top'][number]

export interface Part {
  readonly label: string
  readonly count: number
  readonly condition: Condition
}

/** The values from `from` up to, but without, `to`. A bar of outliers lacks one of the two. */
export interface Bar {
  readonly from?: number
  readonly to?: number
  readonly count: number
}

export function barsOf({ edges, counts, below, above }: Histogram): Bar[] {
  return [
    ...(below > 0 ? [{ to: edges[0], count: below }] : []),
    ...counts.map((count, index) => ({ from: edges[index], to: edges[index + 1], count })),
    ...(above > 0 ? [{ from: edges.at(-1), count: above }] : []),
  ]
}

/** The rows of neighbouring bars. */
export function partOfBars(bars: readonly Bar[], histogram: Histogram, info: ColumnInfo): Part {
  const [{ from }, last] = [bars[0], bars[bars.length - 1]]
  const count = bars.reduce((sum, bar) => sum + bar.count, 0)
  const part = (label: string, condition: Condition): Part => ({ label, count, condition })
  const text = (value: number): string => figureText(value, info, true)
  const column = info.name
  const { to } = last
  if (from === undefined) {
    if (to === undefined) return part('Any value', { operator: 'present', column })
    const word = info.type === 'date' ? 'Before' : 'Under'
    return part(`${word} ${text(to)}`, { operator: 'less', column, value: to })
  }
  if (to === undefined) {
    const word = info.type === 'date' ? 'later' : 'more'
    return part(`${text(from)} or ${word}`, { operator: 'greaterOrEqual', column, value: from })
  }
  if (!histogram.discrete) {
    const label = `${text(from)} to ${info.type === 'date' ? 'before' : 'under'} ${text(to)}`
    return part(label, { operator: 'between', column, from, to, excludeEnd: true })
  }
  if (bars.length === 1) return part(text(from), { operator: 'equals', column, value: from })
  const end = last.from!
  return part(`${text(from)} to ${text(end)}`, { operator: 'between', column, from, to: end })
}

export function partOfValue({ value, count }: TopValue, column: ColumnInfo): Part {
  const label = value === '' ? 'empty text' : figureText(value, column)
  return { label, count, condition: matching(column.name, 'in', value) }
}

export function partMissing(count: number, column: ColumnInfo): Part {
  return { label: 'Missing', count, condition: { operator: 'missing', column: column.name } }
}

/** Accounts for the values that are not among the commonest. */
export function othersText({ top, distinct, rows, missing }: Details): string {
  const others = top.reduce((rest, { count }) => rest - count, rows - missing)
  return `Not listed: ${countOf(distinct - top.length, 'value')}, in ${rowsText(others, rows)}.`
}

export function keepPart(tabId: string, { count, condition }: Part): void {
  if (count > 0) addSteps(tabId, newStep('filter', { match: 'all', conditions: [condition] }))
}

/** With no more digits than it needs. A rounded number ends in an ellipsis, unless it must be `exact`. */
export function figureText(value: NonNullable<Value>, column: ColumnInfo, exact = false): string {
  const { text, rounded } = formatterFor({ ...column, decimals: 0, resolution: undefined }, [
    value,
  ])(value)
  if (!rounded) return text.replace(/\r\n?|\n/g, '↵')
  return exact ? exactText(value, column) : `${text}…`
}

/** Never rounds some to none, or nearly all to all. */
export function shareText(count: number, rows: number): string {
  if (count === 0) return '0%'
  const percent = (100 * count) / rows
  if (percent < 0.1) return '<0.1%'
  if (percent > 99 && count < rows) return '>99%'
  return `${roundTo(percent, percent < 10 ? 1 : 0)}%`
}

export function rowsText(count: number, rows: number): string {
  return `${countOf(count, 'row')} (${shareText(count, rows)})`
}
