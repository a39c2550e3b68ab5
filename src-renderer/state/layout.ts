import { type ColumnLayout, NATURAL_LAYOUT } from '../grid/column-layout.ts'
import type { Aggregate, GroupKey } from '../host/protocol.ts'
import { type Renames, follower, sameRenames, withFollowed } from './renames.ts'

/** What is kept with a tab besides its steps. It is restored after a restart, and can be undone. */
export interface TabLayout {
  readonly columns: ColumnLayout
  readonly group?: {
    readonly keys: GroupKey[]
    readonly aggregates: Aggregate[]
    readonly pivot?: boolean
    readonly totals?: boolean
  }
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
  const { columns, group } = layout
  return {
    ...layout,
    renames,
    columns: {
      order: all(columns.order),
      hidden: all(columns.hidden),
      pinned: all(columns.pinned),
      widths: columns.widths.flatMap(([name, width]) =>
        all([name]).map((now) => [now, width] as const),
      ),
    },
    group: group && {
      ...group,
      keys: group.keys.map((key) => withFollowed(key, follow)),
      aggregates: group.aggregates.map((aggregate) => withFollowed(aggregate, follow)),
    },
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
    if (version === VERSION && whole && areRenames(layout.renames ?? [])) return layout
  } catch {
    // Falls through to the plain layout.
  }
  return { columns: NATURAL_LAYOUT }
}

function areRenames(renames: Renames): boolean {
  return renames.every(({ columns }) => columns.every(({ to }) => typeof to === 'string'))
}
