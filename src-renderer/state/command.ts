import type { LucideIcon } from 'lucide-react'
import type { ColumnInfo, ColumnType, TabState, ViewInfo } from '../host/protocol.ts'
import { activeTab } from './app.ts'
import { focusOf } from './focus.ts'

/** What a command is given, by what it needs. It is unavailable while any of that is lacking. */
interface Contexts {
  readonly nothing: object
  readonly tab: { readonly tab: TabState }
  readonly view: Contexts['tab'] & { readonly view: ViewInfo }
  /** The column of the active cell, or the one whose menu is open. */
  readonly column: Contexts['view'] & { readonly column: ColumnInfo }
}

export type ColumnContext = Contexts['column']
export type MenuName = 'column' | 'cell'

interface Description {
  /** The native menus name commands by this. */
  readonly id: string
  readonly title: string
  readonly icon?: LucideIcon
  /** Like `Mod+Shift+Z`. The first is the one shown. */
  readonly shortcuts?: readonly string[]
  /** Leaves the shortcut to a text field that has the focus, or to selected text. */
  readonly yieldsToText?: boolean
  /** More words to find it by in the palette. */
  readonly keywords?: string
  /** A button in the toolbar. Lower orders are further left. */
  readonly toolbar?: { readonly label: string; readonly order: number }
  /** The side panel that it toggles, so that its button can show whether that is open. */
  readonly panel?: string
  readonly menus?: readonly MenuName[]
  /** In those menus, it goes into the submenu of this name. */
  readonly submenu?: string
  /** Menus offer it only on a column of this type. */
  readonly menuType?: ColumnType
}

interface Definition<Context> extends Description {
  readonly when?: (context: Context) => boolean
  readonly run: (context: Context) => unknown
}

export interface Command extends Description {
  /** The heading in the palette. Menus draw a line between sections. */
  readonly section: string
  /** The command ready to run on what is on screen now, if it is available. */
  readonly bind: () => (() => void) | undefined
}

export function defineCommands<Needs extends keyof Contexts>(
  section: string,
  needs: Needs,
  definitions: readonly Definition<Contexts[Needs]>[],
): Command[] {
  return definitions.map(({ when, run, ...description }) => ({
    ...description,
    section,
    bind() {
      const context = currentContext()
      if (needs !== 'nothing' && !context[needs as keyof ColumnContext]) return undefined
      if (when && !when(context as Contexts[Needs])) return undefined
      return () => void run(context as Contexts[Needs])
    },
  }))
}

export function currentContext(): Partial<ColumnContext> {
  const tab = activeTab()
  if (!tab?.view) return { tab }
  const { selection, shownColumns } = focusOf(tab.id)
  const index = shownColumns[Math.min(selection.focus.column, shownColumns.length - 1)]
  return { tab, view: tab.view, column: tab.view.columns[index] }
}
