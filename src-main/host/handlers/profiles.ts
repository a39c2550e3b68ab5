import type { Handlers } from './call.ts'

export const profileHandlers = {
  columnOverview: ({ viewId, column }, { workspace, control }) =>
    workspace.profiles.get(workspace.view(viewId), column, 'overview', control.signal),
  columnDetails({ viewId, column }, { workspace, control }) {
    const view = workspace.view(viewId)
    const { large } = view
    if (large) return workspace.queryLarge(view, 'profileLarge', { large, column }, control)
    return workspace.profiles.get(view, column, 'details', control.signal)
  },
} satisfies Partial<Handlers>
