import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react'
import { NATURAL_LAYOUT } from '../../grid/column-layout.ts'
import type { GridOptions } from '../../grid/grid-options.ts'
import { Grid } from '../../grid/grid.tsx'
import { FIRST_CELL } from '../../grid/selection.ts'
import type { SortKey } from '../../grid/sort-keys.ts'
import type { Cell } from '../../host/protocol.ts'
import { useScreen } from '../../state/screen.ts'
import { showAllGroups } from './drill.ts'
import { useBars } from './use-bars.ts'
import { useDrill } from './use-drill.ts'
import type { SortedGroups } from './use-sorted.ts'

interface GroupGridProps extends Pick<GridOptions, 'onSort' | 'inherited'> {
  readonly groups: SortedGroups
  readonly order: readonly SortKey[]
}

export function GroupGrid({ groups, order, inherited, onSort }: GroupGridProps): ReactNode {
  const { shown: view, keys, across } = groups
  const [layout, setLayout] = useState(NATURAL_LAYOUT)
  const keyNames = useMemo(
    () => view.columns.slice(0, keys.length).map(({ name }) => name),
    [view, keys.length],
  )
  const [selection, setSelection] = useState(FIRST_CELL)
  const [shownColumns, setShownColumns] = useState<readonly number[]>([])
  const inView = ({ row, column }: Cell): Cell => ({ row, column: shownColumns[column] ?? 0 })
  const active = inView(selection.focus)
  const { open, drilled, atActive } = useDrill(view.tabId, groups, active)
  // The group's rows are shown in the table, so that must be in sight.
  const showRows = (cell: Cell): void => {
    useScreen.setState({ panelFills: false })
    void open(inView(cell))
  }
  const bars = useBars(groups)

  // Escape closes the panel only when there is no group to leave.
  const leaveOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !drilled) return
    event.preventDefault()
    showAllGroups(view.tabId)
  }
  const marked = across && active.column >= keys.length ? 'cell' : 'row'
  return (
    <div
      className="group-grid"
      role="presentation"
      data-drilled={atActive ? marked : undefined}
      onKeyDown={leaveOnEscape}
    >
      <Grid
        label="Groups"
        view={view}
        sortKeys={order}
        layout={layout}
        keys={keyNames}
        inherited={inherited}
        selection={selection}
        bars={bars}
        keyCount={keys.length}
        onLayout={setLayout}
        onSelect={setSelection}
        onColumns={setShownColumns}
        onSort={onSort}
        onClickCell={(cell) => useScreen.getState().panelFills || showRows(cell)}
        onOpenCell={showRows}
      />
    </div>
  )
}
