import { isDeepStrictEqual } from 'node:util'
import { OctopusError } from '../../../src-engine/runtime/errors.ts'
import { locationOf } from '../../../src-engine/sources/location.ts'
import { combinedTab, newTab } from '../open-paths.ts'
import type { Handlers } from './call.ts'

const PASTED = 'Pasted table'

/** Tabs that are not one file that the user chose. */
export const newTableHandlers = {
  async pasteTable({ pasted }, { host, workspace, platform }) {
    const text = pasted?.text ?? (await platform.readClipboard?.()) ?? ''
    if (text.trim() === '') {
      throw new OctopusError('argument', 'There is no text on the clipboard. Copy a table first.')
    }
    const taken = new Set(workspace.loadedTabs.map((tab) => tab.definition.name))
    let name = PASTED
    for (let number = 2; taken.has(name); number++) name = `${PASTED} ${number}`
    // A single column of cells has no tab to show that its commas are text.
    const overrides = pasted?.cells && !text.includes('\t') ? { delimiter: '\t' } : {}
    const path = await host.pasted.add(`${name}${text.includes('\t') ? '.tsv' : '.txt'}`, text)
    return { tabIds: host.openTabs([{ ...newTab(path), name, overrides }]) }
  },

  combineTabs({ tabIds }, { host, workspace }) {
    const parts = [...new Set(tabIds)].map((id) => workspace.tab(id).definition)
    const [{ overrides }] = parts
    if (!parts.every((part) => isDeepStrictEqual(part.overrides, overrides))) {
      const message =
        'These tabs have different reading options. Make them the same, or use an append step.'
      throw new OctopusError('argument', message)
    }
    const opened = host.openTabs([{ ...combinedTab(parts.flatMap(locationOf)), overrides }])
    for (const { id, steps } of parts) if (steps.length === 0) host.closeTab(id)
    return { tabIds: opened }
  },
} satisfies Partial<Handlers>
