import { type ColumnLayout, NATURAL_LAYOUT } from '../grid/column-layout.ts'
import type { Aggregate, GroupKey } from '../host/protocol.ts'

/** What is kept with a tab besides its steps. It is restored after a restart, and can be undone. */
export interface TabLayout {
  readonly columns: ColumnLayout
  readonly group?: {
    readonly keys: GroupKey[]
    readonly aggregates: Aggregate[]
    readonly pivot?: boolean
  }
}

const VERSION = 1

export function writeLayout(layout: TabLayout): string {
  return JSON.stringify({ version: VERSION, ...layout })
}

/** A layout that is damaged, or of another version, gives way to the plain one. */
export function readLayout(text: string | undefined): TabLayout {
  try {
    const { version, ...layout } = JSON.parse(text ?? '')
    const whole = Object.keys(NATURAL_LAYOUT).every((key) => Array.isArray(layout.columns[key]))
    if (version === VERSION && whole) return layout
  } catch {
    // Falls through to the plain layout.
  }
  return { columns: NATURAL_LAYOUT }
}
