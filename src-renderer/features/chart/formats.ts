import { binEnd } from '../../format/bin-end.ts'
import { columnNamed } from '../../format/column-type.ts'
import { partShownAs } from '../../format/date-part.ts'
import { roundTo } from '../../format/round.ts'
import { durationText, saidText } from '../../format/shown-as.ts'
import { exactText, formatterFor, formatterOf, swapMarks } from '../../format/value.ts'
import { repeatMark, wallTime } from '../../format/zone.ts'
import { type Formats, formatIn } from '../../grid/column-layout.ts'
import type { ColumnFormat, ColumnInfo } from '../../host/protocol.ts'
import { formatOfFigure, formatOfKey } from '../../state/inherited-formats.ts'
import type { Bin, Chart, ChartOf, Label, TimeUnit } from './types.ts'

export type NumberFormat = (value: number) => string

const COUNT: ColumnInfo = { name: 'rows', type: 'number' }
const SHORT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 })
const FINE = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 15 })

interface ChartColumn extends ColumnInfo {
  /** The one that the user chose. */
  readonly format?: ColumnFormat
}

export function withFormats(chart: Chart, formats: Formats): Chart {
  const columns = chart.columns.map((column): ChartColumn => ({
    ...column,
    format: formatIn({ formats }, column),
  }))
  return { ...chart, columns }
}

export function columnOf(chart: Chart, name: string): ChartColumn {
  return columnNamed(chart.columns, name)!
}

/** A value of the column as the grid has it, but with no more decimals than it needs. */
export function labelText(label: Label, column: ChartColumn): string {
  if (label === '') return '(empty)'
  if (column.format) return formatterOf(column.format, column)(label).text
  return formatterFor({ ...column, decimals: undefined }, [label])(label).text
}

export function binText({ from, to }: Bin, column: ChartColumn): string {
  return `${edgeText(from, column)} to under ${edgeText(to, column)}`
}

/** Never rounded, or the edges of a narrow bin would read the same. */
function edgeText(edge: number, column: ChartColumn): string {
  const { format } = column
  if (format && 'decimals' in format) {
    let { decimals } = format
    while (decimals < 20 && roundTo(edge, decimals + (format.percent ? 2 : 0)) !== edge) decimals++
    return formatterOf({ ...format, decimals }, column)(edge).text
  }
  const { text, rounded } = formatterFor({ ...column, decimals: undefined }, [edge])(edge)
  return rounded ? exactText(edge, column) : text
}

/** With `short`, a bin is named by its start alone. */
export function barText(chart: ChartOf<'bar'>, label: Label, short = false): string {
  const { part, binWidth, column: name } = chart.spec
  const column = columnOf(chart, name)
  const number = Number(label)
  if (part === 'weekday' || part === 'monthOfYear' || part === 'dayOfYear')
    return saidText(number, { shownAs: part })!
  if (part === 'hour') return `${String(label).padStart(2, '0')}:00`
  if (part === 'year') return String(label)
  if (part) return periodText(number, part, column)
  if (binWidth === undefined || short) return labelText(label, column)
  return binText({ from: number, to: binEnd(number, binWidth) }, column)
}

export function positionText(chart: ChartOf<'line'>, position: number): string {
  const column = columnOf(chart, chart.spec.column)
  return chart.unit ? periodText(position, chart.unit, column) : labelText(position, column)
}

function periodText(start: number, unit: TimeUnit, column: ChartColumn): string {
  const { zone } = column
  const [day, time = '00:00:00'] = exactText(wallTime(start, zone), { type: 'date' }).split(' ')
  const year = day.slice(0, -6)
  if (unit === 'year') return year
  if (partShownAs(unit)) return saidText(start, { shownAs: partShownAs(unit), zone }) ?? day
  const format = formatOfKey({ part: 'day' }, column.format)
  const shownDay = format ? formatterOf(format, column)(start).text : day
  if (unit === 'day') return shownDay
  return `${shownDay} ${unit === 'second' ? time : time.slice(0, 5)}${repeatMark(start, zone)}`
}

/** What the heights of the bars or points are: counts, or amounts in a column's unit. */
export function measuredColumn(chart: ChartOf<'bar'> | ChartOf<'line'>): ChartColumn {
  const { op, column } = chart.spec.measure
  if (op === 'size' || op === 'nunique') return COUNT
  const { unit, shownAs, format } = columnOf(chart, column!)
  return {
    ...COUNT,
    unit,
    shownAs: shownAs === 'duration' ? shownAs : undefined,
    format: formatOfFigure(op, format),
  }
}

/** One number of decimals for all the values: four significant digits of the smallest, at most. */
export function figureFormat(
  column: ChartColumn,
  values: readonly (number | null)[],
): NumberFormat {
  if (column.format) return (value) => labelText(value, column)
  const sizes = values.flatMap((value) => (value ? [Math.abs(value)] : []))
  const smallest = sizes.reduce((a, b) => Math.min(a, b), Infinity)
  const most = Math.max(2, 3 - Math.floor(Math.log10(smallest)))
  if (most > 10) return (value) => labelText(value, column)
  let decimals = 0
  while (sizes.some((size) => roundTo(size, decimals) !== roundTo(size, most))) decimals++
  const format = formatterFor({ ...column, decimals })
  return (value) => format(roundTo(value, decimals)).text
}

/** For the round numbers along an axis: `1.5M`, where that loses nothing. */
export function tickFormat(column: ChartColumn = COUNT): NumberFormat {
  const format = column.format && 'decimals' in column.format ? column.format : undefined
  if (column.shownAs === 'duration' && !format) return (value) => durationText(value)
  const { prefix = '', suffix = '' } = format ?? column.unit ?? {}
  return (tick) => {
    const value = format?.percent ? Number((100 * tick).toPrecision(15)) : tick
    const size = Math.abs(value)
    if (size >= 1e15 || (size > 0 && size < 1e-5))
      return Number(value.toPrecision(15)).toExponential()
    if (size >= 1000 && size < 10_000 && !format) return labelText(value, column)
    const shortens = size >= 10_000 && Number(size.toPrecision(4)) === size
    const plain = (shortens ? SHORT : FINE).format(size)
    const digits = format?.grouped === false ? plain.replaceAll(',', '') : plain
    const marked = format?.decimalComma ? swapMarks(digits) : digits
    return `${value < 0 ? '-' : ''}${prefix}${marked}${format?.percent ? '%' : ''}${suffix}`
  }
}

export function correlationText(value: number | null, decimals: number): string {
  return value === null ? 'n/a' : roundTo(value, decimals).toFixed(decimals)
}
