import type { Failure } from '../../src-engine/queries/failure.ts'
import type { TabState } from '../../src-engine/workspace/tabs/tab-state.ts'

export type Theme = 'system' | 'light' | 'dark'

export interface RecentFile {
  readonly id: string
  readonly name: string
  readonly folder: string
}

export interface AppState {
  readonly tabs: readonly TabState[]
  /** Closed tabs that a join or an append of an open one still uses. */
  readonly keptTabs: readonly TabState[]
  readonly activeTabId: string | null
  /** The tabs of the files that were last opened several at once. */
  readonly openedTogether: readonly string[]
  readonly recent: readonly RecentFile[]
  /** The Trino servers that have been used, as addresses, the latest first. */
  readonly servers: readonly string[]
  readonly theme: Theme
  /** The side panel that was left open. */
  readonly panel?: string
  /** Whether a tab has been closed that `reopenTab` can bring back. */
  readonly canReopen: boolean
  /** What went wrong outside any tab or request, such as a damaged settings file. Only grows. */
  readonly notices: readonly Failure[]
}

/** What the native menus ask the renderer to do. */
export type MenuCommand =
  | 'open'
  | 'open-folder'
  | 'connect-trino'
  | 'paste-as-tab'
  | 'open-sample'
  | 'reload'
  | 'save-table'
  | 'export'
  | 'share-table'
  | 'engine'
  | 'save-recipe'
  | 'apply-recipe'
  | 'apply-steps-to-file'
  | 'close-tab'
  | 'reopen-tab'
  | 'shortcuts'
  | 'next-tab'
  | 'previous-tab'
  | 'undo'
  | 'redo'
  | 'copy'
  | 'find'
  | 'go-to-row'
  | 'filter'
  | 'add-column'
  | 'group'
  | 'join'
  | 'chart'
  | 'profile'
  | 'command-palette'

/** Everything that the renderer is told unasked. */
export interface Events {
  readonly state: AppState
  /** `taskId` is a request's, or a tab's id. `share` runs from 0 to 1. */
  readonly progress: { readonly taskId: string; readonly share: number }
  readonly command: MenuCommand
}

export type EventName = keyof Events
