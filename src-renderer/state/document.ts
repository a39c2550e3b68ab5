import { create } from 'zustand'
import type { ReadOverrides, Step, TabState } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { useApp } from './app.ts'
import { type History, record, startHistory, stepBack, stepForward } from './history.ts'
import { type TabLayout, layoutAfter, readLayout, writeLayout } from './layout.ts'
import { renamesIn } from './renames.ts'

/** All that the user has decided about one tab. It runs ahead of the host, which is told of changes. */
export interface TabDocument {
  readonly overrides: ReadOverrides
  readonly steps: readonly Step[]
  /** Set while the table is viewed as of an earlier step: the number of steps that apply. */
  readonly upTo?: number
  readonly layout: TabLayout
}

const useHistories = create<Readonly<Record<string, History<TabDocument>>>>(() => ({}))

useApp.subscribe(({ tabs }) => {
  const known = useHistories.getState()
  const begin = ({ overrides, steps, upTo, layout }: TabState): History<TabDocument> =>
    startHistory({
      overrides,
      steps,
      upTo,
      layout: { renames: renamesIn(steps.slice(0, upTo)), ...readLayout(layout) },
    })
  useHistories.setState(
    Object.fromEntries(tabs.map((tab) => [tab.id, known[tab.id] ?? begin(tab)])),
    true,
  )
  for (const { id } of tabs) moveTo(id, historyOf(id))
})

const CLOSED = startHistory<TabDocument>({
  overrides: {},
  steps: [],
  layout: readLayout(undefined),
})

export function historyOf(tabId: string): History<TabDocument> {
  return useHistories.getState()[tabId] ?? CLOSED
}

export function documentOf(tabId: string): TabDocument {
  return historyOf(tabId).present
}

export function useDocument(tabId: string): TabDocument {
  return useHistories((histories) => (histories[tabId] ?? CLOSED).present)
}

/** Makes one change that can be undone. */
export function changeDocument(tabId: string, change: Partial<TabDocument>): void {
  moveTo(tabId, record(historyOf(tabId), { ...documentOf(tabId), ...change }))
}

export function changeLayout(tabId: string, change: Partial<TabLayout>): void {
  changeDocument(tabId, { layout: { ...documentOf(tabId).layout, ...change } })
}

/** Keeps what the app chose by itself. That is not a change to undo. */
export function completeLayout(tabId: string, change: Partial<TabLayout>): void {
  const history = historyOf(tabId)
  const layout = { ...history.present.layout, ...change }
  moveTo(tabId, { ...history, present: { ...history.present, layout } })
}

/** Shows the table after the first `count` steps. Looking is not a change to undo. */
export function viewAsOf(tabId: string, count: number | undefined): void {
  const history = historyOf(tabId)
  const upTo = count === history.present.steps.length ? undefined : count
  moveTo(tabId, { ...history, present: { ...history.present, upTo } })
}

export function undo(tabId: string): void {
  moveTo(tabId, stepBack(historyOf(tabId)))
}

export function redo(tabId: string): void {
  moveTo(tabId, stepForward(historyOf(tabId)))
}

export function runSteps(tabId: string): void {
  const { steps, upTo } = documentOf(tabId)
  void request('setSteps', { tabId, steps, upTo })
}

export function readAgain(tabId: string): void {
  void request('reload', { tabId, overrides: documentOf(tabId).overrides })
}

/** The layout always goes by the names in the table on screen, which may lag behind the steps. */
function withShownNames(tabId: string, history: History<TabDocument>): History<TabDocument> {
  const view = useApp.getState().tabs.find(({ id }) => id === tabId)?.view
  const { present } = history
  const layout = view ? layoutAfter(present.layout, view.renames) : present.layout
  return layout === present.layout ? history : { ...history, present: { ...present, layout } }
}

function moveTo(tabId: string, wanted: History<TabDocument>): void {
  const history = withShownNames(tabId, wanted)
  if (history === historyOf(tabId)) return
  const before = documentOf(tabId)
  const { overrides, steps, upTo, layout } = history.present
  useHistories.setState({ [tabId]: history })
  if (layout !== before.layout) void request('setLayout', { tabId, layout: writeLayout(layout) })
  if (steps !== before.steps || upTo !== before.upTo) runSteps(tabId)
  if (overrides !== before.overrides) readAgain(tabId)
}
