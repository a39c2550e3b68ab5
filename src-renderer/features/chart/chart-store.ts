import { create } from 'zustand'
import { useApp } from '../../state/app.ts'
import {
  type Follow,
  type Renames,
  follower,
  sameRenames,
  withFollowed,
} from '../../state/renames.ts'
import type { ChartSpec } from './types.ts'

interface TabCharts {
  /** The last chart of each kind, with the one on show first. */
  readonly specs: readonly ChartSpec[]
  /** The renames after which the columns have the names used here. */
  readonly renames: Renames
}

const useCharts = create<Readonly<Record<string, TabCharts | undefined>>>(() => ({}))

useApp.subscribe(({ tabs }) => {
  const known = useCharts.getState()
  const entries = tabs.map(({ id, view }) => {
    const charts = known[id] ?? { specs: [], renames: [] }
    if (!view || sameRenames(charts.renames, view.renames)) return [id, charts]
    const follow = follower(charts.renames, view.renames)
    return [
      id,
      { specs: charts.specs.map((spec) => followed(spec, follow)), renames: view.renames },
    ]
  })
  useCharts.setState(Object.fromEntries(entries), true)
})

function followed(spec: ChartSpec, follow: Follow): ChartSpec {
  const now = (name: string): string => follow(name) ?? name
  if (spec.kind === 'correlation') return { ...spec, columns: spec.columns.map(now) }
  return {
    ...withFollowed(spec, follow),
    ...('measure' in spec && { measure: withFollowed(spec.measure, follow) }),
    ...('y' in spec && { y: now(spec.y) }),
    ...('split' in spec && spec.split && { split: now(spec.split) }),
  }
}

export function useChartSpecs(tabId: string): readonly ChartSpec[] {
  return useCharts((charts) => charts[tabId]?.specs) ?? []
}

export function showChart(tabId: string, spec: ChartSpec): void {
  const { specs = [], renames = [] } = useCharts.getState()[tabId] ?? {}
  const others = specs.filter(({ kind }) => kind !== spec.kind)
  useCharts.setState({ [tabId]: { specs: [spec, ...others], renames } })
}
