import { createHash } from 'node:crypto'
import { basename, dirname, join } from 'node:path'
import { toFailure, type Failure } from '../../src-engine/queries/failure.ts'
import { titleOf } from '../../src-engine/sources/location.ts'
import { formatAddress, parseAddress } from '../../src-engine/sources/trino/address.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import type { TabDefinition } from '../../src-engine/workspace/tabs/tab.ts'
import { Workspace } from '../../src-engine/workspace/workspace.ts'
import type { AppState, RecentFile } from '../protocol/events.ts'
import { PastedTables } from './pasted-tables.ts'
import { SETTINGS_FORMAT, TABS_FORMAT, type SavedTabs, type Settings } from './saved-state.ts'
import { StoredFile } from './stored-file.ts'

export interface HostListener {
  onState(state: AppState): void
  onProgress?(tabId: string, share: number): void
}

const MAX_RECENT = 12

/** The app without its window: tabs, settings and what is remembered of them. It outlives a page. */
export class Host {
  readonly dataFolder: string
  readonly pasted: PastedTables
  readonly workspace = new Workspace({
    onChange: () => this.#changed(),
    onProgress: (tabId, share) => {
      for (const listener of this.#listeners) listener.onProgress?.(tabId, share)
    },
  })
  readonly #listeners = new Set<HostListener>()
  readonly #settings: StoredFile<Settings>
  readonly #savedTabs: StoredFile<SavedTabs>
  #notices: readonly Failure[] = []
  #activeTabId: string | null = null
  #openedTogether: readonly string[] = []
  #unannounced = false
  #phase: 'starting' | 'open' | 'closed' = 'starting'

  private constructor(dataFolder: string) {
    this.dataFolder = dataFolder
    this.pasted = new PastedTables(dataFolder)
    const report = (error: unknown): void => this.notify(error)
    const settings: Settings = { theme: 'system', recent: [] }
    const tabs: SavedTabs = { tabs: [], closed: [], activeTabId: null }
    this.#settings = new StoredFile(
      SETTINGS_FORMAT,
      join(dataFolder, 'settings.json'),
      settings,
      report,
    )
    this.#savedTabs = new StoredFile(TABS_FORMAT, join(dataFolder, 'tabs.json'), tabs, report)
  }

  /** Resolves with the tabs of the last run open and loading. */
  static async start(dataFolder: string): Promise<Host> {
    const host = new Host(dataFolder)
    host.workspace.engine.warmUp()
    await Promise.all([host.#settings.load(), host.#savedTabs.load()])
    await host.pasted.sweep()
    for (const address of [...(host.settings.servers ?? [])].reverse()) {
      try {
        host.workspace.servers.allow(address)
      } catch (error) {
        host.notify(error)
      }
    }
    const { tabs, closed, activeTabId } = host.#savedTabs.content
    host.#phase = 'open'
    host.openTabs(tabs, closed)
    if (tabs.some(({ id }) => id === activeTabId)) host.#activeTabId = activeTabId
    return host
  }

  get state(): AppState {
    return {
      tabs: this.workspace.tabs.map((tab) => tab.state),
      keptTabs: this.workspace.keptTabs.map((tab) => tab.state),
      activeTabId: this.#activeTabId,
      openedTogether: this.#openedTogether,
      recent: this.settings.recent.map(describeRecent),
      servers: this.settings.servers ?? [],
      theme: this.settings.theme,
      panel: this.settings.panel,
      canReopen: this.workspace.closedTabs.length > 0,
      notices: this.#notices,
    }
  }

  get settings(): Settings {
    return this.#settings.content
  }

  /** Returns the function that stops listening. */
  listen(listener: HostListener): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Tells the listeners now of any change that they would otherwise hear of in the next turn. */
  announce(): void {
    if (!this.#unannounced || this.#phase !== 'open') return
    this.#unannounced = false
    const { state } = this
    const tabs = this.workspace.tabs.map((tab) => tab.definition)
    const closed = this.workspace.keptTabs.map((tab) => tab.definition)
    this.#savedTabs.update({ tabs, closed, activeTabId: state.activeTabId })
    for (const listener of this.#listeners) listener.onState(state)
  }

  changeSettings(change: Partial<Settings>): void {
    this.#settings.update(change)
    if (change.theme || change.recent || change.servers) this.#changed()
  }

  rememberRecent(path: string): void {
    const earlier = this.settings.recent.filter((other) => other !== path)
    this.changeSettings({ recent: [path, ...earlier].slice(0, MAX_RECENT) })
  }

  rememberServer(address: string): void {
    const account = formatAddress({ server: parseAddress(address).server, path: [] })
    const others = (this.settings.servers ?? []).filter((other) => other !== account)
    this.changeSettings({ servers: [account, ...others] })
  }

  recentPath(id: string): string | undefined {
    return this.settings.recent.find((path) => describeRecent(path).id === id)
  }

  /** Shows the user a failure that belongs to no tab or request. */
  notify(error: unknown): void {
    this.#notices = [...this.#notices, toFailure(error)]
    this.#changed()
  }

  /** Opens the tabs, activates the last, and returns their ids. */
  openTabs(definitions: readonly TabDefinition[], closed?: readonly TabDefinition[]): string[] {
    this.workspace.open(definitions, closed)
    this.#activeTabId = definitions.at(-1)?.id ?? this.#activeTabId
    this.#changed()
    return definitions.map(({ id }) => id)
  }

  noteOpenedTogether(ids: readonly string[]): void {
    this.#openedTogether = ids
    this.#changed()
  }

  /** A closed tab that is still in use is opened again. */
  activateTab(id: string): void {
    if (this.workspace.keptTabs.includes(this.workspace.tab(id))) this.reopenTab(id)
    this.#activeTabId = id
    this.#changed()
  }

  closeTab(id: string): void {
    const tab = this.workspace.tab(id)
    const position = this.workspace.tabs.indexOf(tab)
    this.workspace.closeTab(id)
    if (id !== this.#activeTabId) return
    const { tabs } = this.workspace
    this.#activeTabId = (tabs.at(position) ?? tabs.at(-1))?.definition.id ?? null
  }

  reopenTab(id = this.workspace.closedTabs.at(-1)?.id): string[] {
    return this.openTabs(this.workspace.closedTabs.filter((tab) => tab.id === id))
  }

  /** Saves the tabs as they are, and stops all work. */
  async close(): Promise<void> {
    this.announce()
    this.#phase = 'closed'
    await Promise.all([this.workspace.close(), this.#settings.written(), this.#savedTabs.written()])
    await this.pasted.sweep()
  }

  #changed(): void {
    this.#unannounced = true
    setImmediate(() => this.announce())
  }
}

function describeRecent(path: string): RecentFile {
  const id = createHash('sha256').update(path).digest('hex').slice(0, 16)
  if (isAddress(path)) return { id, name: titleOf({ path }), folder: path.split('/', 3).join('/') }
  return { id, name: basename(path), folder: dirname(path) }
}
