import * as Plot from '@observablehq/plot'
import { countOf } from '../../../format/quantity.ts'
import { columnOf, tickFormat } from '../formats.ts'
import type { ChartOf } from '../types.ts'
import type { Values } from '../values.ts'
import { type Design, MARGINS, axisAcross, axisUp, extent, rowText, tipOptions } from './axes.ts'
import type { Look } from './look.ts'

export function scatterDesign(chart: ChartOf<'scatter'>, values: Values, look: Look): Design {
  const { points, cells, spec } = chart
  const axisOf = (name: string, side: 'x' | 'y') => ({
    label: name,
    domain: extent([
      ...points.map((point) => point[side]),
      ...cells.flatMap((cell) => [cell[side].from, cell[side].to]),
    ]),
    format: tickFormat(columnOf(chart, name)),
    whole: columnOf(chart, name).decimals === 0,
  })
  const tip = tipOptions(rowText(values), look)
  const { marks, legend, inset } =
    cells.length > 0 ? density(chart, tip, look) : dots(chart, tip, look)
  const plot: Design['plot'] = (frame) => {
    const { grid, y, marginLeft } = axisUp(axisOf(spec.y, 'y'), frame)
    return {
      ...MARGINS,
      marginLeft,
      x: { ...axisAcross(axisOf(spec.column, 'x'), frame), inset },
      y: { ...y, inset },
      r: { type: 'identity' },
      color: { type: 'identity' },
      marks: [grid, marks],
    }
  }
  return { plot, legend }
}

interface Layer extends Pick<Design, 'legend'> {
  readonly marks: Plot.Markish
  readonly inset: number
}

function dots({ points }: ChartOf<'scatter'>, tip: Plot.TipOptions, look: Look): Layer {
  const most = Math.max(...points.map(({ rows }) => rows))
  const r = points.map(({ rows }) => 3 + Math.min(9 / Math.sqrt(most), 2) * Math.sqrt(rows - 1))
  const place = { x: 'x', y: 'y' }
  return {
    inset: 10,
    marks: [
      Plot.dot(points, { ...place, r, fill: look.accent, fillOpacity: 0.65 }),
      Plot.tip(points, Plot.pointer({ ...tip, ...place })),
    ],
  }
}

/** Colour goes by the logarithm of the count, or a crowded cell would leave all others blank. */
function density({ cells }: ChartOf<'scatter'>, tip: Plot.TipOptions, look: Look): Layer {
  const most = cells.reduce((largest, { rows }) => Math.max(largest, rows), 10)
  const { apply: colourOf } = Plot.scale({
    color: {
      type: 'log',
      domain: [1, most ** 0.65, most],
      range: [look.faint, look.accent, look.strong],
      interpolate: 'lab',
    },
  })
  const place = {
    x1: cells.map(({ x }) => x.from),
    x2: cells.map(({ x }) => x.to),
    y1: cells.map(({ y }) => y.from),
    y2: cells.map(({ y }) => y.to),
  }
  const powers = Array.from({ length: String(most).length }, (_, power) => 10 ** power)
  const fill = cells.map(({ rows }) => colourOf(rows))
  return {
    inset: 0,
    legend: powers.map((rows) => ({ label: countOf(rows, 'row'), colour: colourOf(rows) })),
    marks: [
      Plot.rect(cells, { ...place, fill, shapeRendering: 'crispEdges' }),
      Plot.tip(cells, Plot.pointer({ ...tip, ...place })),
    ],
  }
}
