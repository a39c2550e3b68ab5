import { parseAddress } from '../../../src-engine/sources/trino/address.ts'
import { isAddress } from '../../../src-engine/steps/recipe/address.ts'
import { openPaths } from '../open-paths.ts'
import type { Handlers } from './call.ts'

export const serverHandlers = {
  async browseServer({ address, secret }, { host, workspace, control }) {
    workspace.servers.allow(address, secret)
    const entries = await workspace.servers.reach(address, (known) =>
      workspace.run('browseServer', { address, secret: known }, control),
    )
    host.rememberServer(address)
    return entries
  },

  openAddress({ address, secret }, { host, workspace, platform }) {
    workspace.servers.allow(address, secret)
    return openPaths(host, platform, [address])
  },

  connectTab({ tabId, secret }, { host, workspace }) {
    const { path } = workspace.tab(tabId).definition
    workspace.servers.allow(path, secret)
    host.rememberServer(path)
    const { name } = parseAddress(path).server
    for (const tab of workspace.loadedTabs) {
      const { path: other, overrides } = tab.definition
      const isWaiting = tab.state.error?.needs !== undefined && isAddress(other)
      if (isWaiting && parseAddress(other).server.name === name) void tab.load(overrides, true)
    }
  },
} satisfies Partial<Handlers>
