import type { Cell, ColumnFormat } from '../host/protocol.ts'
import type { Changes } from './changes.tsx'
import type { ColumnLayout, Formats } from './column-layout.ts'
import type { HeaderSlot } from './grid-header.tsx'
import type { Bars } from './grid-row.tsx'
import type { Selection } from './selection.ts'
import type { ScrollMemory } from './use-scroll.ts'

export interface MenuRequest {
  readonly on: 'column' | 'cell'
  /** In the window's coordinates. */
  readonly x: number
  readonly y: number
}

export interface GridOptions {
  readonly label: string
  readonly layout: ColumnLayout
  /** For the columns that have no format in `layout`. */
  readonly inherited?: Formats
  /** Names of columns that are pinned whatever `layout` says. */
  readonly keys?: readonly string[]
  readonly onLayout: (layout: ColumnLayout) => void
  /** A new `focus` object is scrolled into sight. */
  readonly selection: Selection
  readonly onSelect: (selection: Selection) => void
  /** A header was clicked. `add` is true with Shift. */
  readonly onSort: (column: string, add: boolean) => void
  /** Enter, or a double click unless the grid is `editable`. */
  readonly onOpenCell?: (cell: Cell) => void
  /** A plain click that selected one cell. */
  readonly onClickCell?: (cell: Cell) => void
  /** A menu is wanted for the selection's focus. */
  readonly onMenu?: (request: MenuRequest) => void
  /** The zone was clicked in the header of the selection's column. */
  readonly onZone?: () => void
  /** Told the view's position of each column on screen. */
  readonly onColumns?: (shownColumns: readonly number[]) => void
  /** Told how each column of numbers or dates on screen is shown, by name. */
  readonly onFormats?: (formats: ReadonlyMap<string, ColumnFormat | undefined>) => void
  /** An element around the grid edits its cells. */
  readonly editable?: boolean
  readonly rowNumbers?: boolean
  /** Takes the keyboard when it appears: always, or unless something else has it. */
  readonly takesFocus?: boolean | 'always'
  readonly headerSlot?: HeaderSlot
  readonly search?: string
  /** Fits the columns to the grid's width: this many keys can shrink, and the rest can grow. */
  readonly keyCount?: number
  readonly bars?: Bars
  /** The view is a comparison of two tables. */
  readonly changes?: Changes
  readonly memory?: ScrollMemory
}
