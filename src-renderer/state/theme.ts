import { create } from 'zustand'
import { useApp } from './app.ts'

/** The colours in use. The root element carries them as `data-theme`. */
export const useTheme = create<'light' | 'dark'>(() => 'light')

/** Follows the user's choice of theme, or else the system's. */
export function followTheme(): void {
  const systemDark = window.matchMedia('(prefers-color-scheme: dark)')
  const update = (): void => {
    const chosen = useApp.getState().theme
    const theme = chosen !== 'system' ? chosen : systemDark.matches ? 'dark' : 'light'
    if (document.documentElement.dataset.theme === theme) return
    document.documentElement.dataset.theme = theme
    useTheme.setState(theme, true)
  }
  systemDark.addEventListener('change', update)
  useApp.subscribe(update)
  update()
}
