import { changeLayout, documentOf, useDocument } from '../../state/document.ts'
import type { ChartSpec } from './types.ts'

/** The last chart of each kind, with the one on show first. */
export function useChartSpecs(tabId: string): readonly ChartSpec[] {
  return useDocument(tabId).layout.charts ?? []
}

export function showChart(tabId: string, spec: ChartSpec): void {
  const { charts = [] } = documentOf(tabId).layout
  if (JSON.stringify(charts[0]) === JSON.stringify(spec)) return
  changeLayout(tabId, { charts: [spec, ...charts.filter(({ kind }) => kind !== spec.kind)] })
}
