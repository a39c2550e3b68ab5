import { randomUUID } from 'node:crypto'
import { rmdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { placeOf, titleOf, type Place } from '../../src-engine/sources/location.ts'
import { tabsOfRecipe } from '../../src-engine/workspace/tabs/recipe-tabs.ts'
import { formatAddress, parseAddress } from '../../src-engine/sources/trino/address.ts'
import { isRecipePath, readRecipe } from '../../src-engine/steps/recipe/recipe.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import type { Tab, TabDefinition } from '../../src-engine/workspace/tabs/tab.ts'
import type { Opened } from '../protocol/requests.ts'
import type { Host } from './host.ts'
import { isPipedInput } from './piped-input.ts'
import type { Platform } from './platform.ts'

type RecipeAccess = Pick<Platform, 'pathFromRecipe'>

/** More files of one shape than this open as one table, not in a tab each. */
const MOST_TABS = 40

export function newTab(path: string, files?: Place['files']): TabDefinition {
  const place = { path, ...(files && { files }) }
  return { id: randomUUID(), name: titleOf(place), ...place, overrides: {}, steps: [] }
}

export function combinedTab(paths: readonly string[]): TabDefinition {
  const { path, files } = placeOf([...new Set(paths)])
  return newTab(path, files)
}

/**
 * Opens files and recipes that the user chose. A file goes to a tab that already shows it, if
 * `mayReuse` agrees. A recipe that cannot be opened becomes a notice and stops no other.
 */
export async function openPaths(
  host: Host,
  access: RecipeAccess,
  paths: readonly string[],
  mayReuse = (tab: Tab): boolean => tab.definition.steps.length === 0,
): Promise<Opened> {
  if (paths.length > MOST_TABS && (await looksAlike(host, paths))) {
    return { tabIds: host.openTabs([combinedTab(paths)]) }
  }
  const tabIds: string[] = []
  for (const path of paths) {
    try {
      if (isAddress(path)) {
        tabIds.push(...openAddress(host, path, mayReuse))
        continue
      }
      if (isPipedInput(path)) {
        tabIds.push(await openPiped(host, path))
        continue
      }
      if (isRecipePath(path)) tabIds.push(...(await openRecipe(host, access, path)))
      else tabIds.push(openFile(host, path, mayReuse))
      host.rememberRecent(path)
    } catch (error) {
      host.notify(error)
    }
  }
  if (tabIds.length > 1 && !paths.some(isRecipePath) && !paths.some(isAddress))
    host.noteOpenedTogether(tabIds)
  return { tabIds }
}

/** Goes by the first and the last. The table names any file between them that differs. */
async function looksAlike({ workspace }: Host, paths: readonly string[]): Promise<boolean> {
  if (paths.some(isRecipePath) || paths.some(isAddress)) return false
  const namesOf = (path: string): Promise<readonly string[]> =>
    workspace.run('read', { path, overrides: {}, previewRows: 20 }, {}).then(
      ({ table }) => table.names,
      () => [],
    )
  const [first, last] = await Promise.all([paths[0], paths.at(-1)!].map(namesOf))
  const shared = first.filter((name) => last.includes(name))
  return shared.length > Math.max(first.length, last.length) / 2
}

/** An address that names no table only makes its server known. */
function openAddress(host: Host, given: string, mayReuse: (tab: Tab) => boolean): string[] {
  const parsed = parseAddress(given)
  const address = formatAddress(parsed)
  host.workspace.servers.allow(address)
  host.rememberServer(address)
  if (parsed.path.length < 3) return []
  host.rememberRecent(address)
  return [openFile(host, address, mayReuse)]
}

async function openPiped(host: Host, path: string): Promise<string> {
  const [id] = host.openTabs([newTab(await host.pasted.adopt(path))])
  await rmdir(dirname(path))
  return id
}

/** `input` takes the place of the recipe's own file. */
export async function openRecipe(
  host: Host,
  access: RecipeAccess,
  path: string,
  input?: Place,
): Promise<string[]> {
  // An address with a password in it is refused here, before a tab could keep it.
  const locate = (name: string): string =>
    isAddress(name) ? formatAddress(parseAddress(name)) : access.pathFromRecipe(name, path)
  return host.openTabs(tabsOfRecipe(await readRecipe(path), locate, input))
}

function openFile(host: Host, path: string, mayReuse: (tab: Tab) => boolean): string {
  const tab = host.workspace.tabs.find(
    (open) => open.definition.path === path && !open.definition.files && mayReuse(open),
  )
  if (!tab) return host.openTabs([newTab(path)])[0]
  const { id, overrides } = tab.definition
  // This costs nothing unless the file has changed or the last read failed.
  if (tab.state.status !== 'loading') void tab.load(overrides, false)
  host.activateTab(id)
  return id
}
