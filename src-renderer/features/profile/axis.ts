import { clockText } from '../../format/shown-as.ts'
import { valueText } from '../../format/value.ts'
import { wallTime } from '../../format/zone.ts'
import type { ColumnInfo } from '../../host/protocol.ts'
import { type Histogram, figureText } from './parts.ts'

const HOUR = 3_600_000
const DAY = 24 * HOUR
const COMPACT = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 15,
})
const MONTH_AND_DAY = new Intl.DateTimeFormat('en-US', {
  month: 'short',
  day: 'numeric',
  timeZone: 'UTC',
})
const MONTH_AND_YEAR = new Intl.DateTimeFormat('en-US', {
  month: 'short',
  year: '2-digit',
  timeZone: 'UTC',
})

/** What stands under the two ends of the bars. `brief` is for a header. */
export function axisLabels(histogram: Histogram, column: ColumnInfo, brief: boolean): string[] {
  const { edges, discrete, below, above, only } = histogram
  if (only !== undefined && below + above === 0) return [valueText(only, column)]
  const text = (end: number): string => endText(end, edges, column, brief)
  const first = below > 0 ? `<${text(edges[0])}` : text(edges[0])
  const end = edges[edges.length - 1]
  const last = above > 0 ? `${text(end)}+` : text(discrete ? edges[edges.length - 2] : end)
  return first === last ? [first] : [first, last]
}

function endText(
  end: number,
  edges: readonly number[],
  column: ColumnInfo,
  brief: boolean,
): string {
  const full = figureText(end, column, true)
  if (!brief) return full
  if (column.shownAs === 'duration')
    return edges.at(-1)! - edges[0] > 3600 ? clockText(end, { clock: 'h:mm' }) : full
  if (column.type === 'date') return briefDate(wallTime(end, column.zone), edges)
  const compact = COMPACT.format(end)
  return compact.length < full.length && Math.abs(end) >= 10_000 ? compact : full
}

function briefDate(end: number, edges: readonly number[]): string {
  // A change of the clocks makes a day or a month an hour short.
  const days = (edges[edges.length - 1] - edges[0] + HOUR) / DAY
  const barDays = (edges[1] - edges[0] + HOUR) / DAY
  if (barDays >= 365) return String(new Date(end).getUTCFullYear())
  if (barDays >= 28) return MONTH_AND_YEAR.format(end).replace(' ', ' ’')
  if (days > 1) return MONTH_AND_DAY.format(end)
  return new Date(end).toISOString().replace(/^.*T|(:00)?\.000Z|Z/g, '')
}
