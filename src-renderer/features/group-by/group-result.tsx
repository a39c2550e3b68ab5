import { Download, SquareArrowOutUpRight } from 'lucide-react'
import { type ReactNode, useEffect, useMemo, useState } from 'react'
import { IconButton } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { allRowsText, firstRowsText } from '../../format/extent.ts'
import { NATURAL_LAYOUT } from '../../grid/column-layout.ts'
import { type SortKey, cycleSort } from '../../grid/sort-keys.ts'
import type { TabState, ViewInfo } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { setFocus } from '../../state/focus.ts'
import { useFormats } from '../../state/formats.ts'
import { formatsMadeBy } from '../../state/inherited-formats.ts'
import { writeLayout } from '../../state/layout.ts'
import { useScreen } from '../../state/screen.ts'
import { GroupGrid } from './group-grid.tsx'
import type { Groups } from './use-groups.ts'
import { useSorted } from './use-sorted.ts'

interface GroupResultProps {
  readonly tab: TabState
  /** The table that is grouped. */
  readonly input: ViewInfo
  readonly groups: Groups
  readonly onExport: () => void
}

export function GroupResult({ tab, input, groups, onExport }: GroupResultProps): ReactNode {
  const [chosenOrder, setOrder] = useState<readonly SortKey[]>([])
  const fills = useScreen((screen) => screen.panelFills)
  const fitting = chosenOrder.filter((key) =>
    groups.view.columns.some(({ name }) => name === key.column),
  )
  const order = fitting.length > 0 ? fitting : usualOrder(groups)
  const { value: sorted, error } = useSorted(groups, order)
  const view = sorted?.shown
  const given = useFormats(input)
  const formats = useMemo(
    () =>
      sorted
        ? formatsMadeBy(sorted.step, { inputColumns: input.columns }, sorted.shown.columns, given)
        : [],
    [sorted, input, given],
  )

  useEffect(() => {
    setFocus(tab.id, { groupView: view, groupFormats: formats })
    return () => setFocus(tab.id, { groupView: undefined })
  }, [tab.id, view, formats])

  const sort = (column: string, add: boolean): void => {
    const next = cycleSort(order, column, add)
    setOrder(next.length > 0 ? next : [{ column, descending: false }])
  }
  if (error) return <Notice tone="error">{error.message}</Notice>
  if (!view) return null
  const name = `${tab.name.slice(0, 180)} (${sorted.across ? 'pivot' : 'grouped'})`
  return (
    <>
      <div className="group-summary row">
        <span className="figures">{allRowsText(sorted.view, 'group')}</span>
        <span className="grow muted truncate">
          {fills ? hintFor(sorted).replace('Click', 'Double-click') : hintFor(sorted)}
        </span>
        <IconButton
          small
          icon={SquareArrowOutUpRight}
          label="Open groups as a tab"
          onClick={() =>
            request('openViewAsTab', {
              viewId: view.id,
              name,
              layout: writeLayout({ columns: { ...NATURAL_LAYOUT, formats } }),
            })
          }
        />
        <IconButton small icon={Download} label="Export groups" onClick={onExport} />
      </div>
      <GroupGrid groups={sorted} inherited={formats} order={sorted.order} onSort={sort} />
    </>
  )
}

function hintFor({ view, keys, across }: Groups): string {
  if (keys.length === 0) return 'Choose a column to group by.'
  if (view.rowCount === 0) return ''
  if (view.large) return `Only ${firstRowsText(view)} are shown.`
  return `Click ${across ? 'a cell' : 'one'} to see its rows.`
}

/** Periods, bins and pivots read best in the order of their keys, and other groups largest first. */
function usualOrder({ view: { columns }, keys, across }: Groups): SortKey[] {
  const figure = columns.at(keys.length)
  if (figure && !across && !keys.some(({ part, binWidth }) => part ?? binWidth))
    return [{ column: figure.name, descending: true }]
  return columns.slice(0, keys.length).map(({ name }) => ({ column: name, descending: false }))
}
