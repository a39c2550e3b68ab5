import type { ComponentType } from 'react'
import type { TabState, ViewInfo } from '../host/protocol.ts'

export interface PanelProps {
  readonly tab: TabState
  readonly view: ViewInfo
}

/** Its content is laid out as a column. `panel-section` pads a part, and `panel-scroll` scrolls one. */
export interface Panel {
  readonly title: string
  /** In pixels, until the user drags its edge. */
  readonly width: number
  /** The share of the window's width that it takes instead, where that is more. */
  readonly share?: number
  /** It shows the active cell, so the keyboard stays in the grid when it opens. */
  readonly followsCell?: boolean
  /** It can take the whole window. */
  readonly canFill?: boolean
  /** It shows what is kept with the tab, so it opens again after a restart. */
  readonly comesBack?: boolean
  readonly Component: ComponentType<PanelProps>
}
