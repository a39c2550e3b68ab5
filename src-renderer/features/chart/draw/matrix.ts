import * as Plot from '@observablehq/plot'
import { correlationText } from '../formats.ts'
import type { ChartOf } from '../types.ts'
import { type Design, tipOptions } from './axes.ts'
import { FONT_SIZE, type Look } from './look.ts'
import { fitted, plain, textWidth, widest } from './text.ts'

const LARGEST_CELL = { width: 120, height: 72 }
const WIDEST_LABEL = 140
const SLANT_DEGREES = 30
/** At most this much colour covers a cell, so that the text on it stays readable. */
const FULL_OPACITY = 0.65

export function matrixDesign({ matrix, spec }: ChartOf<'correlation'>, look: Look): Design {
  const { columns } = spec
  const cells = matrix.flatMap((row, y) => row.map((value, x) => ({ x, y, value })))
  const labels = columns.map((name) => fitted(name, WIDEST_LABEL, look))
  const [positive, negative] = look.series
  const tip = tipOptions((index) => {
    const { x, y, value } = cells[index]
    return `${plain(columns[y])}\n${plain(columns[x])}\nr: ${correlationText(value, 4)}`
  }, look)
  const plot: Design['plot'] = (frame) => {
    const labelWidth = widest(labels, look)
    const marginLeft = labelWidth + 12
    const cellWidth = Math.min(LARGEST_CELL.width, (frame.width - marginLeft) / columns.length)
    const slanted = labelWidth + 6 > cellWidth
    const marginBottom = 24 + (slanted ? labelWidth * Math.sin((SLANT_DEGREES * Math.PI) / 180) : 0)
    const band = {
      type: 'band',
      domain: [...columns.keys()],
      padding: 0.05,
      round: false,
    } as const
    const axis = {
      text: (index: number) => labels[index],
      tickSize: 0,
      label: null,
      fill: look.text,
      fontVariant: 'normal',
    }
    const place = { x: 'x', y: 'y' }
    return {
      width: marginLeft + cellWidth * columns.length,
      height: Math.min(frame.height, marginBottom + LARGEST_CELL.height * columns.length),
      margin: 0,
      marginLeft,
      marginBottom,
      x: band,
      y: band,
      color: { type: 'identity' },
      opacity: { type: 'identity' },
      marks: [
        Plot.axisX({ ...axis, tickRotate: slanted ? -SLANT_DEGREES : 0 }),
        Plot.axisY(axis),
        Plot.cell(cells, {
          ...place,
          rx: 3,
          fill: ({ value }) => (value === null ? look.muted : value < 0 ? negative : positive),
          fillOpacity: ({ value }) => Math.max(0.04, FULL_OPACITY * Math.abs(value)),
        }),
        Plot.text(cells, {
          ...place,
          text: ({ value }) => correlationText(value, 2),
          fill: look.text,
          fontSize: FONT_SIZE * Math.min(1, (cellWidth - 4) / textWidth('-0.00', look)),
        }),
        Plot.tip(cells, Plot.pointer({ ...tip, ...place, maxRadius: LARGEST_CELL.width / 2 })),
      ],
    }
  }
  const legend = [
    { label: 'Rise together', colour: positive },
    { label: 'One rises as the other falls', colour: negative },
  ]
  return { plot, legend }
}
