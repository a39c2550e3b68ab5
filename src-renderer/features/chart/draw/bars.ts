import * as Plot from '@observablehq/plot'
import { barText, columnOf, measuredColumn, tickFormat } from '../formats.ts'
import type { ChartOf } from '../types.ts'
import type { Values } from '../values.ts'
import {
  type Design,
  MARGINS,
  axisAcross,
  axisUp,
  extent,
  labelAcross,
  rowText,
  tipOptions,
} from './axes.ts'
import { FONT_SIZE, type Frame } from './look.ts'
import { fitted, widest } from './text.ts'

const TALLEST_ROW = 40
const WIDEST_COLUMN = 110

// Bars are placed by their index, since two labels may read the same once they are shortened.
const byIndex = (_: unknown, index: number): number => index

export function barDesign(chart: ChartOf<'bar'>, values: Values): Design {
  const inSequence = chart.spec.order === 'label' && typeof chart.bars[0].label !== 'string'
  return { plot: (frame) => (inSequence ? upright : sideways)(chart, values, frame) }
}

/** Long labels read best beside their bars. Each bar carries its value, so there is no axis. */
function sideways({ bars }: ChartOf<'bar'>, values: Values, frame: Frame): Plot.PlotOptions {
  const { look, width } = frame
  const labels = values.rows.map(([label]) => fitted(label, width / 3, look))
  const figures = values.rows.map((row) => row[1])
  const height = Math.min(frame.height, bars.length * TALLEST_ROW)
  const fontSize = Math.min(FONT_SIZE, height / bars.length - 1)
  const tip = tipOptions(rowText(values), look)
  return {
    height,
    marginTop: 0,
    marginBottom: 0,
    marginLeft: widest(labels, look) + 12,
    marginRight: widest(figures, look) + 14,
    x: { axis: null, domain: extent([0, ...bars.map(({ value }) => value)]) },
    y: { type: 'band', domain: bars.map(byIndex), padding: 0.22, round: false },
    marks: [
      Plot.axisY({
        text: (index) => labels[index],
        tickSize: 0,
        label: null,
        fontSize,
        fill: look.text,
        fontVariant: 'normal',
      }),
      Plot.barX(bars, { x: 'value', y: byIndex, fill: look.accent, rx: 2 }),
      Plot.ruleX([0], { stroke: look.axis }),
      Plot.text(bars, {
        x: (bar) => Math.max(0, bar.value),
        y: byIndex,
        text: figures,
        textAnchor: 'start',
        dx: 6,
        fontSize,
      }),
      Plot.tip(bars, Plot.pointerY({ ...tip, x: (bar) => bar.value / 2, y: byIndex })),
    ],
  }
}

function upright(chart: ChartOf<'bar'>, values: Values, frame: Frame): Plot.PlotOptions {
  const { bars } = chart
  const { look, width } = frame
  const heights = bars.map(({ value }) => value)
  const { grid, ...up } = axisUp(
    {
      label: values.headers[1],
      domain: extent([0, ...heights]),
      format: tickFormat(measuredColumn(chart)),
      whole: heights.every(Number.isInteger),
    },
    frame,
  )
  const labels = bars.map(({ label }) => barText(chart, label, true))
  const room = width - up.marginLeft - MARGINS.marginRight
  const every = Math.ceil((bars.length * (widest(labels, look) + 8)) / room)
  const tip = tipOptions(rowText(values), look)
  return {
    ...MARGINS,
    ...up,
    x: {
      ...labelAcross(values.headers[0], frame),
      type: 'band',
      domain: bars.map(byIndex),
      padding: 0.16,
      round: false,
      inset: Math.max(0, room - bars.length * WIDEST_COLUMN) / 2,
      ticks: bars.map(byIndex).filter((index) => index % every === 0),
      tickFormat: (index) => labels[index],
    },
    marks: [
      grid,
      Plot.barY(bars, { x: byIndex, y: 'value', fill: look.accent, rx: 1.5 }),
      Plot.ruleY([0], { stroke: look.axis }),
      Plot.tip(bars, Plot.pointerX({ ...tip, x: byIndex, y: 'value' })),
    ],
  }
}

export function histogramDesign(chart: ChartOf<'histogram'>, values: Values): Design {
  const column = columnOf(chart, chart.spec.column)
  // A bin of one value is centred on it.
  const shift = chart.discrete ? (chart.bins[0].to - chart.bins[0].from) / 2 : 0
  const bins = chart.bins.map(({ from, to, rows }) => ({ x1: from - shift, x2: to - shift, rows }))
  const plot: Design['plot'] = (frame) => {
    const { look } = frame
    const domain = extent([0, ...bins.map(({ rows }) => rows)])
    const { grid, ...up } = axisUp(
      { label: 'Rows', domain, format: tickFormat(), whole: true },
      frame,
    )
    // A bin of a few rows among millions still shows as a sliver.
    const least = (1.5 * domain[1]) / frame.height
    const place = {
      x1: 'x1',
      x2: 'x2',
      y: ({ rows }: (typeof bins)[number]) => (rows > 0 ? Math.max(least, rows) : 0),
    }
    const across = {
      label: column.name,
      domain: [bins[0].x1, bins.at(-1)!.x2] as const,
      format: tickFormat(column),
      whole: column.decimals === 0,
    }
    return {
      ...MARGINS,
      ...up,
      x: axisAcross(across, frame),
      marks: [
        grid,
        Plot.ruleY([0], { stroke: look.axis }),
        Plot.rectY(bins, { ...place, fill: look.accent, insetLeft: bins.length > 120 ? 0 : 1 }),
        Plot.tip(bins, Plot.pointerX({ ...tipOptions(rowText(values), look), ...place })),
      ],
    }
  }
  return { plot }
}
