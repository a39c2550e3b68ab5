import { cutRange, readRow, readWindow } from '../../../src-engine/workspace/views/row-window.ts'
import type { Handlers } from './call.ts'

export const viewHandlers = {
  deriveView: async (input, { workspace, control }) =>
    (await workspace.derive(input, control)).info,
  releaseView: ({ tabId, slot }, { workspace }) => workspace.releaseView(tabId, slot),

  // These two read shared memory on this thread, so they never wait for the engine.
  readRows({ viewId, range }, { workspace }) {
    workspace.collector.postpone()
    return readWindow(workspace.view(viewId).table, range)
  },

  readRow: ({ viewId, row }, { workspace }) => readRow(workspace.view(viewId).table, row),

  async findNext({ viewId, columns: chosen, after, ...search }, { workspace, control }) {
    const view = workspace.view(viewId)
    const columns = chosen ?? [...view.table.names.keys()]
    const table = cutRange(view.table, { from: 0, to: view.table.rowCount, columns })
    const start = after && { row: after.row, column: Math.max(0, columns.indexOf(after.column)) }
    const found = await workspace.query(
      view,
      'findNext',
      { ...search, table, after: start },
      control,
    )
    return found && { row: found.row, column: columns[found.column] }
  },

  countMatches({ viewId, range, ...sought }, { workspace, control }) {
    const view = workspace.view(viewId)
    const search = { table: cutRange(view.table, range), ...sought }
    return workspace.query(view, 'countMatches', search, { ...control, background: true })
  },

  summarizeRange({ viewId, range }, { workspace, control }) {
    const view = workspace.view(viewId)
    return workspace.query(view, 'summarize', cutRange(view.table, range), control)
  },

  copyRange({ viewId, range, ...options }, { workspace, control }) {
    const table = cutRange(workspace.view(viewId).table, range)
    return workspace.run('copyText', { ...options, table }, control)
  },
} satisfies Partial<Handlers>
