import * as Plot from '@observablehq/plot'
import { offsetAt, zoneLabel } from '../../../format/zone.ts'
import { columnOf, measuredColumn, tickFormat } from '../formats.ts'
import type { ChartOf } from '../types.ts'
import type { Values } from '../values.ts'
import { measureName } from '../wording.ts'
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
import type { Frame, Look } from './look.ts'

/** A line of no more points than this has each of them marked. */
const MOST_DOTS = 45
/** With no more periods than this each has its own label. Plot would put ticks between them. */
const FEW_PERIODS = 5
/** Pixels for a day, a time and an offset. */
const LABEL_WIDTH = 190

export function lineDesign(chart: ChartOf<'line'>, values: Values, look: Look): Design {
  const { series, spec } = chart
  const { positions, isShifted } = placesOf(chart)
  const heights = series.flatMap((line) => line.values)
  const fromZero = ['size', 'sum', 'nunique'].includes(spec.measure.op)
  const axis = {
    label: measureName(chart),
    domain: extent(fromZero ? [0, ...heights] : heights),
    format: tickFormat(measuredColumn(chart)),
    whole: heights.every((height) => Number.isInteger(height ?? 0)),
  }
  const lines = series.map((line, index) => {
    const points = positions.map((x, at) => [x, line.values[at]]).filter(([, y]) => y !== null)
    const colour = look.series[index]
    return [
      Plot.line(points, { stroke: colour, strokeWidth: positions.length > 400 ? 1 : 1.75 }),
      points.length <= MOST_DOTS ? Plot.dot(points, { fill: colour, r: 2.5 }) : null,
    ]
  })
  const top = (_: unknown, at: number): number =>
    Math.max(axis.domain[0], ...series.map((line) => line.values[at] ?? -Infinity))
  const pointed = { x: (position: number) => position }
  const plot: Design['plot'] = (frame) => {
    const { grid, ...up } = axisUp(axis, frame)
    const tip = tipOptions(rowText(values), look)
    return {
      ...MARGINS,
      ...up,
      // Dates are labelled on two lines.
      marginBottom: 50,
      x: acrossOf({ ...chart, positions }, values, frame, isShifted),
      marks: [
        grid,
        Plot.ruleX(positions, Plot.pointerX({ ...pointed, stroke: look.axis })),
        [...lines].reverse(),
        Plot.tip(positions, Plot.pointerX({ ...tip, ...pointed, y: top })),
      ],
    }
  }
  const legend = values.headers
    .slice(1)
    .map((label, index) => ({ label, colour: look.series[index] }))
  return { plot, legend: spec.split === undefined ? undefined : legend }
}

/**
 * Plot labels times in UTC, so local ones are drawn at what their clocks show. Hours across a change
 * of the clocks cannot be: the line would jump, or turn back.
 */
function placesOf(chart: ChartOf<'line'>): { positions: readonly number[]; isShifted: boolean } {
  const { positions, unit = 'day' } = chart
  const { zone } = columnOf(chart, chart.spec.column)
  const offsets = positions.map((position) => offsetAt(position, zone))
  if (['second', 'minute', 'hour'].includes(unit) && new Set(offsets).size > 1)
    return { positions, isShifted: false }
  return { positions: positions.map((position, at) => position + offsets[at]), isShifted: true }
}

function acrossOf(
  chart: ChartOf<'line'>,
  values: Values,
  frame: Frame,
  isShifted: boolean,
): Plot.ScaleOptions {
  const { positions } = chart
  const { zone } = columnOf(chart, chart.spec.column)
  const label = values.headers[0] + (zone ? `, ${zoneLabel(zone)} time` : '')
  if (!chart.unit) {
    const format = tickFormat(columnOf(chart, chart.spec.column))
    const whole = positions.every(Number.isInteger)
    return { ...axisAcross({ label, domain: extent(positions), format, whole }, frame), inset: 8 }
  }
  const scale = { ...labelAcross(label, frame), type: 'utc' } as const
  if (positions.length > FEW_PERIODS && isShifted) {
    const ticks = Math.min(positions.length - 1, frame.width / 80)
    return { ...scale, inset: 8, ticks, labelOffset: 46 }
  }
  const every = isShifted ? 1 : Math.ceil((positions.length * LABEL_WIDTH) / frame.width)
  return {
    ...scale,
    inset: 48,
    ticks: positions.filter((_, at) => at % every === 0).map((position) => new Date(position)),
    tickFormat: (_, index) => values.rows[index * every][0],
  }
}
