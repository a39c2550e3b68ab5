import * as Plot from '@observablehq/plot'
import type { Chart } from '../types.ts'
import { valuesOf } from '../values.ts'
import type { Design } from './axes.ts'
import { barDesign, histogramDesign } from './bars.ts'
import { drawLegend } from './legend.ts'
import { lineDesign } from './lines.ts'
import { FONT_SIZE, type Frame, type Look } from './look.ts'
import { matrixDesign } from './matrix.ts'
import { scatterDesign } from './scatter.ts'
import { movedTo, svgElement } from './svg.ts'

/** The legend and the plot of a chart that has rows. It may be lower than the frame. */
export function drawFigure(chart: Chart, frame: Frame): { figure: SVGElement; height: number } {
  const { width, look } = frame
  const design = designOf(chart, look)
  const legend = drawLegend(design.legend ?? [], frame)
  const room = { width, height: frame.height - legend.height }
  const options = { ...room, ...design.plot({ ...room, look }) }
  const plot = Plot.plot(options)
  plot.setAttribute('font-family', look.font)
  plot.setAttribute('font-size', String(FONT_SIZE))
  plot.setAttribute('fill', look.muted)
  plot.setAttribute('color', look.muted)
  plot.setAttribute('overflow', 'visible')
  // Plot's style sheet would stretch a nested picture, and would make its tooltips white.
  plot.querySelector('style')?.remove()
  plot.style.setProperty('--plot-background', look.surface)
  // Nested in another picture, it would feel the pointer only where something is painted.
  const { width: plotWidth, height: plotHeight } = options
  plot.prepend(svgElement('rect', { width: plotWidth, height: plotHeight, fill: look.surface }))
  const height = legend.height + options.height
  const attributes = { width, height, 'font-family': look.font, 'font-size': FONT_SIZE }
  const figure = svgElement(
    'svg',
    { ...attributes, overflow: 'visible' },
    ...legend.elements,
    movedTo(0, legend.height, plot),
  )
  return { figure, height }
}

function designOf(chart: Chart, look: Look): Design {
  switch (chart.kind) {
    case 'bar':
      return barDesign(chart, valuesOf(chart))
    case 'line':
      return lineDesign(chart, valuesOf(chart), look)
    case 'histogram':
      return histogramDesign(chart, valuesOf(chart))
    case 'scatter':
      return scatterDesign(chart, valuesOf(chart), look)
    case 'correlation':
      return matrixDesign(chart, look)
  }
}
