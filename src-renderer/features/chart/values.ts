import { formatCount } from '../../format/quantity.ts'
import {
  barText,
  binText,
  columnOf,
  correlationText,
  figureFormat,
  labelText,
  measuredColumn,
  positionText,
} from './formats.ts'
import type { Chart, ChartOf } from './types.ts'
import { keyName, measureName } from './wording.ts'

/** A chart's values as text, for its table and its tooltips. A row's first cell names the row. */
export interface Values {
  readonly headers: readonly string[]
  readonly rows: readonly (readonly string[])[]
}

export function valuesOf(chart: Chart): Values {
  switch (chart.kind) {
    case 'bar':
      return barValues(chart)
    case 'line':
      return lineValues(chart)
    case 'histogram': {
      const column = columnOf(chart, chart.spec.column)
      return {
        headers: [column.name, 'Rows'],
        rows: chart.bins.map((bin) => [
          chart.discrete ? labelText(bin.from, column) : binText(bin, column),
          formatCount(bin.rows),
        ]),
      }
    }
    case 'scatter':
      return scatterValues(chart)
    case 'correlation': {
      const { columns } = chart.spec
      return {
        headers: ['Column', ...columns],
        rows: chart.matrix.map((row, index) => [
          columns[index],
          ...row.map((value) => correlationText(value, 2)),
        ]),
      }
    }
  }
}

function barValues(chart: ChartOf<'bar'>): Values {
  const format = figureFormat(
    measuredColumn(chart),
    chart.bars.map(({ value }) => value),
  )
  const counted = chart.spec.measure.op !== 'size' && chart.bars.some(({ rows }) => rows > 1)
  return {
    headers: [keyName(chart), measureName(chart), ...(counted ? ['Rows'] : [])],
    rows: chart.bars.map(({ label, value, rows }) => [
      barText(chart, label),
      format(value),
      ...(counted ? [formatCount(rows)] : []),
    ]),
  }
}

function lineValues(chart: ChartOf<'line'>): Values {
  const { series, positions, spec } = chart
  const format = figureFormat(
    measuredColumn(chart),
    series.flatMap(({ values }) => values),
  )
  const names = series.map(({ label }) =>
    label === undefined ? measureName(chart) : labelText(label, columnOf(chart, spec.split!)),
  )
  return {
    headers: [keyName(chart), ...names],
    rows: positions.map((position, index) => [
      positionText(chart, position),
      ...series.map(({ values }) => (values[index] === null ? 'no rows' : format(values[index]))),
    ]),
  }
}

function scatterValues(chart: ChartOf<'scatter'>): Values {
  const across = columnOf(chart, chart.spec.column)
  const up = columnOf(chart, chart.spec.y)
  return {
    headers: [across.name, up.name, 'Rows'],
    rows: [
      ...chart.points.map(({ x, y, rows }) => [
        labelText(x, across),
        labelText(y, up),
        formatCount(rows),
      ]),
      ...chart.cells.map(({ x, y, rows }) => [
        binText(x, across),
        binText(y, up),
        formatCount(rows),
      ]),
    ],
  }
}
