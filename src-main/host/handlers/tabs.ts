import type { DateReading } from '../../../src-engine/columns/date-readings.ts'
import type { Vector } from '../../../src-engine/columns/vector.ts'
import { surveyReadings } from '../../../src-engine/kernels/survey-readings.ts'
import { defaultExecution } from '../../../src-engine/runtime/execution.ts'
import { GoneError } from '../../../src-engine/queries/failure.ts'
import { readWindow } from '../../../src-engine/workspace/views/row-window.ts'
import type { Handlers } from './call.ts'

const PREVIEW_ROWS = 50
const PREVIEW_CELLS = 20_000

export const tabHandlers = {
  getState: (_, { host }) => host.state,
  setTheme: ({ theme }, { host }) => host.changeSettings({ theme }),

  setPanel: ({ panel }, { host }) => host.changeSettings({ panel }),

  cancel({ taskId }, { workspace, cancelRequest }) {
    cancelRequest(taskId)
    workspace.tabs.find((tab) => tab.definition.id === taskId)?.cancel()
  },

  activateTab: ({ tabId }, { host }) => host.activateTab(tabId),
  moveTab: ({ tabId, position }, { workspace }) => workspace.moveTab(tabId, position),
  renameTab: ({ tabId, name }, { workspace }) => workspace.tab(tabId).rename(name),
  closeTab: ({ tabId }, { host }) => host.closeTab(tabId),
  reopenTab: ({ tabId }, { host }) => ({ tabIds: host.reopenTab(tabId) }),
  setLayout: ({ tabId, layout }, { workspace }) => workspace.tab(tabId).setLayout(layout),

  async previewRead({ tabId, overrides }, { workspace }) {
    const { table, columns, detected, warnings } = await workspace.tab(tabId).preview(overrides)
    const to = Math.min(PREVIEW_ROWS, Math.ceil(PREVIEW_CELLS / columns.length))
    const rows = readWindow(table, { from: 0, to, columns: [...columns.keys()] })
    const readings = table.vectors.map(likeliestReading)
    return { columns, rows, readings, detected: detected!, warnings }
  },

  reload({ tabId, overrides }, { workspace }) {
    const tab = workspace.tab(tabId)
    void tab.load(overrides ?? tab.definition.overrides, true)
  },

  async setSteps({ tabId, steps, upTo }, { workspace, control }) {
    const tab = workspace.tab(tabId)
    control.signal?.addEventListener('abort', () => tab.cancel())
    const view = await tab.setSteps(steps, upTo)
    if (!view) throw new GoneError('view')
    return view.info
  },
} satisfies Partial<Handlers>

function likeliestReading(vector: Vector): DateReading | null {
  if (vector.type !== 'number' && vector.type !== 'text') return null
  const { likeliest, numbers } = surveyReadings(vector, defaultExecution)
  return likeliest ?? (numbers > 0 && vector.type === 'number' ? 'year' : null)
}
