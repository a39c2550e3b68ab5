import type { ColumnInfo } from '../host/protocol.ts'
import { type Histogram, figureText } from './parts.ts'

const DAY = 86_400_000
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
  year: 'numeric',
  timeZone: 'UTC',
})

/** What stands under the two ends of the bars, outliers apart. `brief` is for a header. */
export function axisLabels(histogram: Histogram, column: ColumnInfo, brief: boolean): string[] {
  const { edges, discrete } = histogram
  const ends = [...new Set([edges[0], edges.at(discrete ? -2 : -1)!])]
  if (!brief) return ends.map((end) => figureText(end, column, true))
  if (column.type === 'date') return ends.map((end) => briefDate(end, edges))
  return ends.map((end) => {
    const full = figureText(end, column, true)
    const compact = COMPACT.format(end)
    return Math.abs(end) >= 10_000 && compact.length < full.length ? compact : full
  })
}

function briefDate(end: number, edges: readonly number[]): string {
  const days = (edges[edges.length - 1] - edges[0]) / DAY
  const barDays = (edges[1] - edges[0]) / DAY
  if (barDays >= 365) return String(new Date(end).getUTCFullYear())
  if (barDays >= 28) return MONTH_AND_YEAR.format(end)
  if (days >= 1) return MONTH_AND_DAY.format(end)
  return new Date(end).toISOString().replace(/^.*T|(:00)?\.000Z|Z/g, '')
}
