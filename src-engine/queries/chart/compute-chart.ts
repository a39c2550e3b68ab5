import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import { describeColumns } from '../column-info.ts'
import { barChart } from './bar.ts'
import type { Chart } from './chart-data.ts'
import { correlationChart } from './correlation.ts'
import { histogramChart } from './histogram.ts'
import { lineChart } from './line.ts'
import { scatterChart } from './scatter.ts'
import type { ChartSpec } from './spec.ts'

export function computeChart(
  { table, spec }: { readonly table: Table; readonly spec: ChartSpec },
  given: Execution,
): Chart {
  // A chart takes several passes, each of which would report from 0 again.
  const execution = { ...given, onProgress: undefined }
  const about = (...names: (string | undefined)[]): Pick<Chart, 'columns' | 'rowCount'> => ({
    columns: describeColumns(table).filter(({ name }) => names.includes(name)),
    rowCount: table.rowCount,
  })
  const { kind } = spec
  switch (kind) {
    case 'bar':
      return {
        kind,
        spec,
        ...about(spec.column, spec.measure.column),
        ...barChart(table, spec, execution),
      }
    case 'line':
      return {
        kind,
        spec,
        ...about(spec.column, spec.measure.column, spec.split),
        ...lineChart(table, spec, execution),
      }
    case 'histogram':
      return { kind, spec, ...about(spec.column), ...histogramChart(table, spec, execution) }
    case 'scatter':
      return { kind, spec, ...about(spec.column, spec.y), ...scatterChart(table, spec, execution) }
    case 'correlation':
      return { kind, spec, ...about(...spec.columns), ...correlationChart(table, spec, execution) }
  }
}
