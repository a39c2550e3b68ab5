import type { ReactElement } from 'react'
import { create } from 'zustand'

/** What is open in the window, whichever tab is active. */
interface Screen {
  readonly dialog?: ReactElement
  readonly paletteOpen: boolean
  readonly shortcutsOpen?: boolean
  readonly stepsOpen: boolean
  /** The id of the side panel. */
  readonly panel?: string
  /** The panel takes the place of the steps and the table. */
  readonly panelFills?: boolean
  /** By id, for the panels whose edge the user has dragged. */
  readonly panelWidths: Readonly<Record<string, number | undefined>>
}

export const useScreen = create<Screen>(() => ({
  paletteOpen: false,
  stepsOpen: true,
  panelWidths: {},
}))

/** Shows an element that renders a `Dialog`, until `closeDialog`. */
export function openDialog(dialog: ReactElement): void {
  useScreen.setState({ dialog })
}

export function closeDialog(): void {
  useScreen.setState({ dialog: undefined })
}

export function openPanel(panel: string | undefined): void {
  useScreen.setState({ panel, panelFills: false })
}

export function togglePanel(panel: string): void {
  openPanel(useScreen.getState().panel === panel ? undefined : panel)
}
