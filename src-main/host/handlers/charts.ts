import { replaceFile } from '../../../src-engine/io/output/replace-file.ts'
import type { Handlers } from './call.ts'
import { save, stemOf } from './save.ts'

export const chartHandlers = {
  computeChart({ viewId, spec }, { workspace, control }) {
    const view = workspace.view(viewId)
    const { large } = view
    if (large) return workspace.queryLarge(view, 'chartLarge', { large, spec }, control)
    // A matrix can take seconds, for which a step should not have to wait.
    const background = spec.kind === 'correlation'
    return workspace.query(
      view,
      'computeChart',
      { table: view.table, spec },
      { ...control, background },
    )
  },

  saveChart({ tabId, picture: { format, content } }, call) {
    const stem = `${stemOf(call.workspace.tab(tabId).definition.name)}-chart`
    const request = { stem, label: `${format.toUpperCase()} image`, extensions: [format] }
    const bytes = Buffer.from(content, format === 'png' ? 'base64' : 'utf8')
    return save(call, request, (path) => replaceFile(path, (file) => file.writeFile(bytes)))
  },
} satisfies Partial<Handlers>
