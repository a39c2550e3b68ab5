import * as Plot from '@observablehq/plot'
import type { NumberFormat } from '../formats.ts'
import type { Values } from '../values.ts'
import type { Swatch } from './legend.ts'
import type { Frame, Look } from './look.ts'
import { fitted, plain, widest } from './text.ts'

/** One kind of chart. `plot` is given the room that the legend leaves. */
export interface Design {
  readonly legend?: readonly Swatch[]
  readonly plot: (frame: Frame) => Plot.PlotOptions
}

interface Axis {
  readonly label: string
  readonly domain: readonly [number, number]
  readonly format: NumberFormat
  /** Leaves out the ticks between whole numbers. */
  readonly whole?: boolean
}

export const MARGINS = { marginTop: 26, marginRight: 20, marginBottom: 42 }

/** From the least to the greatest of the values, with some room if those are the same. */
export function extent(values: readonly (number | null)[]): [number, number] {
  const present = values.filter((value) => value !== null)
  const low = present.reduce((a, b) => Math.min(a, b), present[0] ?? 0)
  const high = present.reduce((a, b) => Math.max(a, b), low)
  if (low < high) return [low, high]
  return low === 0 ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10]
}

/** An upright axis of numbers with its grid, and a left margin that fits its labels. */
export function axisUp(
  axis: Axis,
  { width, height, look }: Frame,
): { y: Plot.ScaleOptions; marginLeft: number; grid: Plot.Markish } {
  const { domain, ticks } = roundScale(axis, height / 70)
  const label = fitted(axis.label, width / 2, look)
  return {
    y: { domain, ticks, label, tickFormat: axis.format, tickSize: 0, labelArrow: 'none' },
    marginLeft: Math.max(28, widest(ticks.map(axis.format), look) + 14),
    grid: Plot.gridY(ticks, { stroke: look.grid, strokeOpacity: 0.7 }),
  }
}

export function axisAcross(axis: Axis, frame: Frame): Plot.ScaleOptions {
  const room = Math.max(70, widest(axis.domain.map(axis.format), frame.look) + 30)
  const { ticks } = roundScale(axis, frame.width / room / 1.3)
  const [low, high] = axis.domain
  return {
    ...labelAcross(axis.label, frame),
    domain: axis.domain,
    ticks: ticks.filter((tick) => tick >= low && tick <= high),
    tickFormat: axis.format,
  }
}

export function labelAcross(label: string, { width, look }: Frame): Plot.ScaleOptions {
  const text = fitted(label, width - 100, look)
  return { label: text, labelAnchor: 'center', labelArrow: 'none', tickSize: 4, labelOffset: 38 }
}

/** About `count` round ticks, and the domain widened to end on them. */
function roundScale({ domain, whole }: Axis, count: number): { domain: number[]; ticks: number[] } {
  const rough = domain[1] / Math.max(2, count) - domain[0] / Math.max(2, count)
  const power = 10 ** Math.floor(Math.log10(rough))
  const round = power * ([1, 2, 5].find((digit) => digit * 1.4 >= rough / power) ?? 10)
  const step = whole ? Math.max(1, round) : round
  const first = Math.floor(domain[0] / step)
  const ticks = Array.from({ length: Math.ceil(domain[1] / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(15)),
  )
  return {
    ticks,
    domain: [Math.min(domain[0], ticks[0]), Math.max(domain[1], ticks.at(-1)!)],
  }
}

/** The options of a tooltip that shows `text(index)` for the datum under the pointer. */
export function tipOptions(text: (index: number) => string, look: Look): Plot.TipOptions {
  return {
    title: (_, index) => text(index),
    stroke: look.axis,
    lineHeight: 1.35,
    lineWidth: 32,
    textPadding: 8,
  }
}

/** A row of the chart's values, as a line for each cell. */
export function rowText({ headers, rows }: Values): (index: number) => string {
  return (index) => rows[index].map((cell, at) => plain(`${headers[at]}: ${cell}`)).join('\n')
}
