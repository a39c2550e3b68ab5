import type { Handlers } from './call.ts'

export const profileHandlers = {
  columnOverview: ({ viewId, column }, { workspace, control }) =>
    workspace.profiles.get(workspace.view(viewId), column, 'overview', control.signal),
  columnDetails: ({ viewId, column }, { workspace, control }) =>
    workspace.profiles.get(workspace.view(viewId), column, 'details', control.signal),
} satisfies Partial<Handlers>
