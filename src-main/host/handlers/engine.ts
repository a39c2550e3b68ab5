import { engineStatus } from '../../../src-engine/workspace/status.ts'
import type { Handlers } from './call.ts'

export const engineHandlers = {
  getEngineStatus: (_, { workspace }) => engineStatus(workspace),

  shareView({ viewId, columns }, { workspace, control }) {
    const view = workspace.view(viewId)
    const { name } = workspace.tab(view.info.tabId).definition
    return workspace.shares.share(view, name, columns, control)
  },

  stopSharing: ({ tabId }, { workspace }) => workspace.shares.stop(tabId),
} satisfies Partial<Handlers>
