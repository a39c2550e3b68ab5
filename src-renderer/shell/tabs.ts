import { showToast } from '../design/toast.tsx'
import { countOf } from '../format/quantity.ts'
import type { TabState } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { useApp } from '../state/app.ts'

export function activateNeighbour(side: number): void {
  const { tabs, activeTabId } = useApp.getState()
  const place = tabs.findIndex(({ id }) => id === activeTabId)
  void request('activateTab', { tabId: tabs[(place + side + tabs.length) % tabs.length].id })
}

/** Asks nothing first, but offers the way back where there were steps to lose. */
export async function closeTab({ id, name, steps }: TabState): Promise<void> {
  await request('closeTab', { tabId: id })
  if (steps.length === 0) return
  showToast('done', `Closed ${name} with its ${countOf(steps.length, 'step')}.`, {
    label: 'Reopen',
    run: () => request('reopenTab', { tabId: id }),
  })
}
