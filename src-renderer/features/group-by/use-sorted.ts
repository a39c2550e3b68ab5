import { useState } from 'react'
import type { SortKey } from '../../grid/sort-keys.ts'
import type { ViewInfo } from '../../host/protocol.ts'
import { type Answer, useDerivedView } from '../../host/use-request.ts'
import type { Groups } from './use-groups.ts'

export interface SortedGroups extends Groups {
  readonly order: readonly SortKey[]
  /** The rows of `view`, and then any row of totals. */
  readonly shown: ViewInfo
}

export function useSorted(groups: Groups, order: SortKey[]): Answer<SortedGroups> {
  const body = useDerivedView(groups.view, 'group-sorted', [
    { id: 'order', enabled: true, kind: 'sort', keys: order, order: 'natural' },
  ])
  const { totalled } = groups
  const whole = useDerivedView(
    totalled?.base,
    'group-totals',
    totalled && [...totalled.before, { ...totalled.step, totals: 'both', sortBy: order }],
    { upTo: totalled?.upTo },
  )
  const [last, setLast] = useState<SortedGroups>()
  const pending = body.pending || whole.pending
  const [view, shown] = [body.value, totalled ? whole.value : body.value]
  if (view && shown && !pending && (view !== last?.view || shown !== last.shown))
    setLast({ ...groups, view, shown, order })
  return { value: last, error: body.error ?? whole.error, pending }
}
