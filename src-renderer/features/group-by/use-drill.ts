import { useEffect, useState } from 'react'
import type { Cell, Condition } from '../../host/protocol.ts'
import { type Answer, useRequest } from '../../host/use-request.ts'
import { useDocument } from '../../state/document.ts'
import { shownSteps } from '../../state/steps.ts'
import { drillIn, groupConditions, isDrillFor, showGroup } from './drill.ts'
import type { Groups } from './use-groups.ts'

interface Drilling {
  /** Shows the rows behind a cell. Its column is a position in the view, here and in `active`. */
  readonly open: (cell: Cell) => void
  readonly drilled: boolean
  /** Whether the rows on show are those behind the active cell. */
  readonly atActive: boolean
}

export function useDrill(tabId: string, groups: Groups, active: Cell): Drilling {
  const drill = drillIn(shownSteps(useDocument(tabId)))
  // Held until it is answered, since each drill-down replaces the view that the next must read.
  const [wanted, open] = useState<Cell>()
  const asked = useConditions(groups, wanted)
  const [due, setDue] = useState<Condition[]>()
  if (asked.value && !asked.pending) {
    open(undefined)
    setDue(asked.value)
  }
  useEffect(() => void (due && showGroup(tabId, due)), [tabId, due])

  const { value } = useConditions(groups, drill && active)
  return { open, drilled: drill !== undefined, atActive: !!value && isDrillFor(drill, value) }
}

/** A total has no condition on the key that it runs over, and the grand total has none at all. */
function useConditions({ view, keys, across, totalled }: Groups, cell?: Cell): Answer<Condition[]> {
  const inRow = cell && cell.row >= 0 && cell.row < view.rowCount
  const inView = inRow || (totalled && cell?.row === view.rowCount)
  const row = useRequest('readRow', inRow ? { viewId: view.id, row: cell.row } : undefined)
  const place = cell && across ? Math.floor((cell.column - keys.length) / across.aggregates) : -1
  const inColumn = inView && across && place >= 0 && place < across.values.rowCount
  const column = useRequest(
    'readRow',
    inColumn ? { viewId: across.values.id, row: place } : undefined,
  )
  const pending = row.pending || column.pending
  if (!inView || (inRow && !row.value) || (inColumn && !column.value)) return { pending }
  const ofRow = inRow ? groupConditions(keys, row.value!) : []
  const ofColumn = inColumn ? groupConditions([across.key], column.value!) : []
  return { value: [...ofRow, ...ofColumn], pending }
}
