import { create } from 'zustand'
import { showToast } from '../design/toast.tsx'
import { distinctNames } from '../format/tab-names.ts'
import type { AppState, TabState } from '../host/protocol.ts'
import { request } from '../host/request.ts'

/** A copy of the host's state, which only the host changes. Tabs of one name are told apart in it. */
export const useApp = create<AppState>(() => ({
  tabs: [],
  keptTabs: [],
  activeTabId: null,
  openedTogether: [],
  recent: [],
  servers: [],
  theme: 'system',
  canReopen: false,
  notices: [],
}))

/** How far each busy tab has come, from 0 to 1. */
export const useProgress = create<Readonly<Record<string, number | undefined>>>(() => ({}))

export function activeTab(state: AppState = useApp.getState()): TabState | undefined {
  return state.tabs.find((tab) => tab.id === state.activeTabId)
}

/** Also finds a closed tab that a step still uses. */
export function findTab(id: string, state: AppState = useApp.getState()): TabState | undefined {
  return [...state.tabs, ...state.keptTabs].find((tab) => tab.id === id)
}

export function isBusy(tab: TabState): boolean {
  return tab.status === 'loading' || tab.status === 'computing'
}

export async function connect(): Promise<void> {
  window.octopus.on('state', receive)
  window.octopus.on('progress', ({ taskId, share }) => {
    const tab = useApp.getState().tabs.find(({ id }) => id === taskId)
    if (tab && (isBusy(tab) || tab.asking)) useProgress.setState({ [taskId]: share })
  })
  receive(await request('getState', {}))
}

function receive(state: AppState): void {
  const before = useApp.getState()
  for (const notice of state.notices.slice(before.notices.length))
    showToast('error', notice.message)
  const names = distinctNames(state.tabs)
  const tabs = state.tabs.map((given, index) => {
    const tab = { ...given, name: names[index] }
    const earlier = before.tabs.find(({ id }) => id === tab.id)
    if (earlier?.status !== tab.status || earlier.asking !== tab.asking)
      useProgress.setState({ [tab.id]: undefined })
    // A view never changes, so keeping the object spares everything that is memoized on it.
    return earlier?.view && earlier.view.id === tab.view?.id ? { ...tab, view: earlier.view } : tab
  })
  useApp.setState({ ...state, tabs })
}
