import { create } from 'zustand'
import { useApp } from '../state/app.ts'
import type { ChartSpec } from './types.ts'

/** For each open tab, the last chart of each kind, with the one on show first. */
const useCharts = create<Readonly<Record<string, readonly ChartSpec[] | undefined>>>(() => ({}))

useApp.subscribe(({ tabs }) => {
  const known = useCharts.getState()
  useCharts.setState(Object.fromEntries(tabs.map(({ id }) => [id, known[id]])), true)
})

export function useChartSpecs(tabId: string): readonly ChartSpec[] {
  return useCharts((charts) => charts[tabId]) ?? []
}

export function showChart(tabId: string, spec: ChartSpec): void {
  const others = useCharts.getState()[tabId]?.filter(({ kind }) => kind !== spec.kind) ?? []
  useCharts.setState({ [tabId]: [spec, ...others] })
}
