import type { Formatter } from '../format/value.ts'
import { zoneLabel } from '../format/zone.ts'
import type { ColumnInfo, Value } from '../host/protocol.ts'
import { hasZoneLabel } from './zone-label.tsx'

export const NARROWEST = 48
const NARROWEST_FITTED = 84
const WIDEST_FITTED = 340
const CELL_PADDING = 24
/** The type's icon or the sort arrow, and room for the menu button. */
const HEADER_PADDING = 54
const ZONE_PADDING = 12
/** A longer name wraps. */
const WIDEST_NAME = 190
const MOST_LINES = 3
/** Lines end between words, so they are not full. */
const LINE_FILL = 0.8

const FONT = '12.5px "Inter Variable", system-ui, sans-serif'

let context: CanvasRenderingContext2D | undefined

/** Widths are only right once this has resolved. */
export function loadFont(): Promise<unknown> {
  return document.fonts.load(FONT).catch(() => undefined)
}

function textWidth(text: string, weight: number): number {
  context ??= document.createElement('canvas').getContext('2d')!
  context.font = `${weight} ${FONT}`
  return context.measureText(text).width
}

/** A width for the column's name and its longest value in `sample`, or at its bounds. With `wraps`, any name may take several lines. */
export function fitWidth(
  column: ColumnInfo,
  format: Formatter,
  sample: readonly Value[],
  wraps = false,
): number {
  let longest = ''
  for (const value of column.type === 'number' ? [...sample, ...(column.bounds ?? [])] : sample) {
    const text = value === null ? '' : format(value).text
    if (text.length > longest.length) longest = text
  }
  // Tabular figures, which a canvas cannot ask for, are about as wide as a 4, and so is their hyphen.
  const content =
    column.type === 'text'
      ? textWidth(longest.slice(0, 100), 400) * 1.06
      : textWidth(longest.replace(/[\d-]/g, '4'), 400) * 1.02
  const name = nameWidth(column)
  const wrapped = Math.min(
    name,
    WIDEST_NAME,
    Math.max(NARROWEST, name / MOST_LINES / LINE_FILL, wraps ? 0 : WIDEST_NAME * 0.7),
  )
  const wanted = Math.max(
    content + CELL_PADDING,
    (wraps || name > WIDEST_NAME ? wrapped : name) + HEADER_PADDING + zoneWidth(column),
    NARROWEST_FITTED,
  )
  return Math.ceil(column.type === 'number' ? wanted : Math.min(wanted, WIDEST_FITTED))
}

/** How many lines the column's name takes in a header of this width. */
export function nameLines(column: ColumnInfo, width: number): number {
  const room = Math.max(1, width - HEADER_PADDING - zoneWidth(column))
  const name = nameWidth(column)
  // On one line a name may reach under the menu button.
  return name <= room + 16 ? 1 : Math.min(MOST_LINES, Math.ceil(name / room / LINE_FILL))
}

const nameWidths = new WeakMap<ColumnInfo, number>()

function nameWidth(column: ColumnInfo): number {
  if (!nameWidths.has(column)) nameWidths.set(column, textWidth(column.name.slice(0, 200), 600))
  return nameWidths.get(column)!
}

function zoneWidth(column: ColumnInfo): number {
  if (!hasZoneLabel(column)) return 0
  return ZONE_PADDING + (column.zone ? textWidth(zoneLabel(column.zone), 400) : 12)
}
