import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { formatOfPath, OUTPUT_FORMATS } from '../../../src-engine/io/write-options.ts'
import { GoneError } from '../../../src-engine/queries/failure.ts'
import { cutRange } from '../../../src-engine/workspace/views/row-window.ts'
import { fingerprintOf } from '../../../src-engine/sources/file-source.ts'
import { optionsLike } from '../options-like.ts'
import { newTab, openPaths } from '../open-paths.ts'
import type { Handlers } from './call.ts'
import { save, stemOf } from './save.ts'

export const fileHandlers = {
  openDialog: async ({ folder }, { host, platform }) =>
    openPaths(host, platform, await platform.pickFiles(folder ? 'folder' : 'any')),

  openRecent({ recentId }, { host, platform }) {
    const path = host.recentPath(recentId)
    if (path === undefined) throw new GoneError('file')
    return openPaths(host, platform, [path])
  },

  async openSample(_, { host, workspace, control }) {
    const path = join(host.dataFolder, 'sample-orders.csv')
    if (!(await fingerprintOf(path))) await workspace.run('writeSample', path, control)
    return { tabIds: host.openTabs([{ ...newTab(path), sample: true }]) }
  },

  openViewAsTab({ viewId, name, layout }, { host, workspace }) {
    const view = workspace.view(viewId)
    const {
      name: copiedFrom,
      path,
      files,
      overrides,
      sample,
    } = workspace.tab(view.info.tabId).definition
    // A side view's steps were named apart from the tab's, so two could have one id.
    const steps = view.appliedSteps.map((step) => ({ ...step, id: randomUUID() }))
    const tab = { ...newTab(path, files), name, copiedFrom, overrides, sample, steps, layout }
    return { tabIds: host.openTabs([tab]) }
  },

  clearRecent: (_, { host }) => host.changeSettings({ recent: [] }),

  exportView({ viewId, range, allRows, options }, call) {
    const { workspace, control } = call
    const view = workspace.view(viewId)
    const plan = allRows || !range ? view.large?.plan : undefined
    const table = range ? cutRange(view.table, range) : plan ? view.table : view.wholeTable()
    const stem = `${stemOf(workspace.tab(view.info.tabId).definition.name)}-export`
    return save(call, { stem, ...OUTPUT_FORMATS[options.format] }, (path) =>
      plan
        ? workspace.run('writeLarge', { plan, columns: table.names, path, options }, control)
        : workspace.run('write', { table, path, options }, control),
    )
  },

  saveTable({ viewId, formats }, call) {
    const { workspace, control } = call
    const view = workspace.view(viewId)
    const plan = view.info.partial ? undefined : view.large?.plan
    const table = plan ? view.table : view.wholeTable()
    const { name, path: source } = workspace.tab(view.info.tabId).definition
    const { detected } = view.content.source
    const like = detected ? optionsLike(source, detected) : ({ format: 'csv' } as const)
    const stem = `${stemOf(name)}-edited`
    return save(call, { stem, ...OUTPUT_FORMATS[like.format] }, (path) => {
      const format = formatOfPath(path) ?? like.format
      const options = { ...(format === like.format ? like : { format }), formats }
      return plan
        ? workspace.run('writeLarge', { plan, columns: table.names, path, options }, control)
        : workspace.run('write', { table, path, options }, control)
    })
  },
} satisfies Partial<Handlers>
