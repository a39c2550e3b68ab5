import { Download, SquareArrowOutUpRight } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { IconButton } from '../design/button.tsx'
import { ExportDialog } from '../export/export-dialog.tsx'
import { countOf } from '../format/quantity.ts'
import { NATURAL_LAYOUT } from '../grid/column-layout.ts'
import { Grid } from '../grid/grid.tsx'
import { FIRST_CELL } from '../grid/selection.ts'
import { type SortKey, cycleSort } from '../grid/sort-keys.ts'
import type { TabState, ViewInfo } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { useDerivedView } from '../host/use-request.ts'
import { setFocus } from '../state/focus.ts'
import { openDialog } from '../state/screen.ts'
import type { GroupSetup } from './group-setup.ts'
import { useBars } from './use-bars.ts'

interface GroupResultProps {
  readonly tab: TabState
  /** The groups in order of first appearance. */
  readonly groups: ViewInfo
  readonly setup: GroupSetup
}

export function GroupResult({ tab, groups, setup }: GroupResultProps): ReactNode {
  const [chosenOrder, setOrder] = useState<readonly SortKey[]>([])
  const [layout, setLayout] = useState(NATURAL_LAYOUT)
  const [selection, setSelection] = useState(FIRST_CELL)
  const fitting = chosenOrder.filter((key) =>
    groups.columns.some(({ name }) => name === key.column),
  )
  const keys = fitting.length > 0 ? fitting : naturalOrder(groups, setup)
  const { value: view } = useDerivedView(groups, 'group-sorted', [
    { id: 'order', enabled: true, kind: 'sort', keys },
  ])
  const bars = useBars(groups, setup.keys.length)

  useEffect(() => {
    setFocus(tab.id, { groupView: view })
    return () => setFocus(tab.id, { groupView: undefined })
  }, [tab.id, view])

  const sort = (column: string, add: boolean): void => {
    const next = cycleSort(keys, column, add)
    setOrder(next.length > 0 ? next : [{ column, descending: false }])
  }
  if (!view) return null
  return (
    <>
      <div className="group-summary row">
        <span className="grow muted figures">{countOf(view.rowCount, 'group')}</span>
        <IconButton
          small
          icon={SquareArrowOutUpRight}
          label="Open groups as a tab"
          onClick={() =>
            request('openViewAsTab', {
              viewId: view.id,
              name: `${tab.name.slice(0, 180)} (grouped)`,
            })
          }
        />
        <IconButton
          small
          icon={Download}
          label="Export groups"
          onClick={() => openDialog(<ExportDialog tabId={tab.id} initialScope="groups" />)}
        />
      </div>
      <Grid
        label="Groups"
        view={view}
        sortKeys={keys}
        layout={layout}
        selection={selection}
        bars={bars}
        onLayout={setLayout}
        onSelect={setSelection}
        onSort={sort}
      />
    </>
  )
}

/** Periods and bins read best in their own order, and other groups largest first. */
function naturalOrder({ columns }: ViewInfo, { keys }: GroupSetup): SortKey[] {
  const figure = columns.at(keys.length)
  if (figure && !keys.some(({ part, binWidth }) => part ?? binWidth))
    return [{ column: figure.name, descending: true }]
  return columns.slice(0, keys.length).map(({ name }) => ({ column: name, descending: false }))
}
