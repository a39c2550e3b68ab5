import { type ColumnLayout, NATURAL_LAYOUT } from '../grid/column-layout.ts'
import type { Aggregate, ChartSpec, ColumnFormat, GroupKey } from '../host/protocol.ts'
import { type Follow, type Renames, follower, sameRenames, withFollowed } from './renames.ts'

/** What is kept with a tab besides its steps. It is restored after a restart, and can be undone. */
export interface TabLayout {
  readonly columns: ColumnLayout
  readonly group?: {
    readonly keys: GroupKey[]
    readonly aggregates: Aggregate[]
    readonly pivot?: boolean
    readonly totals?: boolean
  }
  /** The last chart of each kind, with the one on show first. */
  readonly charts?: readonly ChartSpec[]
  /** The renames after which the columns have the names used here. Without them, there are none. */
  readonly renames?: Renames
}

const VERSION = 1

/** For a layout that followed renames, the one that the user made. Following from there loses nothing. */
const origins = new WeakMap<TabLayout, TabLayout>()

/** The same layout, under the names that its columns have after `renames`. */
export function layoutAfter(layout: TabLayout, renames: Renames): TabLayout {
  if (sameRenames(layout.renames ?? [], renames)) return layout
  const origin = origins.get(layout) ?? layout
  if (sameRenames(origin.renames ?? [], renames)) return origin
  const followed = renamed(origin, renames)
  origins.set(followed, origin)
  return followed
}

function renamed(layout: TabLayout, renames: Renames): TabLayout {
  const follow = follower(layout.renames ?? [], renames)
  const all = (names: readonly string[]): string[] => [
    ...new Set(names.flatMap((name) => follow(name) ?? [])),
  ]
  const keyed = <T>(entries: readonly (readonly [string, T])[]): (readonly [string, T])[] =>
    entries.flatMap(([name, value]) => all([name]).map((now) => [now, value] as const))
  const { columns, group, charts } = layout
  return {
    ...layout,
    renames,
    columns: {
      order: all(columns.order),
      hidden: all(columns.hidden),
      pinned: all(columns.pinned),
      widths: keyed(columns.widths),
      formats: columns.formats && keyed(columns.formats),
    },
    charts: charts?.map((spec) => followedChart(spec, follow)),
    group: group && {
      ...group,
      keys: group.keys.map((key) => withFollowed(key, follow)),
      aggregates: group.aggregates.map((aggregate) => withFollowed(aggregate, follow)),
    },
  }
}

function followedChart(spec: ChartSpec, follow: Follow): ChartSpec {
  const now = (name: string): string => follow(name) ?? name
  if (spec.kind === 'correlation') return { ...spec, columns: spec.columns.map(now) }
  return {
    ...withFollowed(spec, follow),
    ...('measure' in spec && { measure: withFollowed(spec.measure, follow) }),
    ...('y' in spec && { y: now(spec.y) }),
    ...('split' in spec && spec.split && { split: now(spec.split) }),
  }
}

export function writeLayout(layout: TabLayout): string {
  return JSON.stringify({ version: VERSION, ...(origins.get(layout) ?? layout) })
}

/** A layout that is damaged, or of another version, gives way to the plain one. */
export function readLayout(text: string | undefined): TabLayout {
  try {
    const { version, ...layout } = JSON.parse(text ?? '')
    const whole = Object.keys(NATURAL_LAYOUT).every((key) => Array.isArray(layout.columns[key]))
    const sound = areFormats(layout.columns.formats ?? []) && areCharts(layout.charts ?? [])
    if (version === VERSION && whole && sound && areRenames(layout.renames ?? [])) return layout
  } catch {
    // Falls through to the plain layout.
  }
  return { columns: NATURAL_LAYOUT }
}

function areRenames(renames: Renames): boolean {
  return renames.every(({ columns }) => columns.every(({ to }) => typeof to === 'string'))
}

function areFormats(formats: readonly (readonly [string, ColumnFormat])[]): boolean {
  return formats.every(([, format]) => {
    if ('pattern' in format) return typeof format.pattern === 'string'
    if ('decimals' in format) return format.decimals >= 0 && format.decimals <= 20
    return 'clock' in format || 'named' in format
  })
}

function areCharts(charts: readonly ChartSpec[]): boolean {
  return charts.every((spec) =>
    spec.kind === 'correlation' ? Array.isArray(spec.columns) : typeof spec.column === 'string',
  )
}
