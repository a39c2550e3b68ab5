import {
  ChevronLeft,
  ChevronRight,
  CircleStop,
  Command,
  History,
  Keyboard,
  Monitor,
  Moon,
  PanelLeft,
  Pencil,
  SquareDashed,
  Sun,
  X,
} from 'lucide-react'
import { request } from '../host/request.ts'
import { isBusy, useApp } from '../state/app.ts'
import { defineCommands } from '../state/command.ts'
import { useScreen } from '../state/screen.ts'
import { showRenameDialog } from './rename-tab-dialog.tsx'
import { activateNeighbour, closeTab } from './tabs.ts'

const hasOtherTabs = (): boolean => useApp.getState().tabs.length > 1

/** A browser keeps the usual keys for its own tabs. */
const tabKeys = (desktop: string, browser: string): string[] => [
  window.octopus.host === 'desktop' ? desktop : browser,
]

/** Moves the keyboard round the window's parts, to the grid of a part that has one. */
function focusPart(side: number): void {
  const parts = [...document.querySelectorAll('.toolbar, aside, main')].filter(
    (part) => getComputedStyle(part).visibility === 'visible',
  )
  const current = parts.findIndex((part) => part.contains(document.activeElement))
  const next = parts[(current + side + parts.length) % parts.length]
  const target =
    next.querySelector<HTMLElement>('main [role=grid]') ??
    next.querySelector<HTMLElement>('button:enabled, input')
  target?.focus()
}

export const windowCommands = [
  ...defineCommands('Window', 'tab', [
    {
      id: 'cancel',
      title: 'Cancel the running work',
      icon: CircleStop,
      shortcuts: ['Mod+.'],
      keywords: 'stop',
      when: ({ tab }) => isBusy(tab),
      run: ({ tab }) => request('cancel', { taskId: tab.id }),
    },
    {
      id: 'next-tab',
      title: 'Next tab',
      icon: ChevronRight,
      shortcuts: tabKeys('Ctrl+Tab', 'Alt+PageDown'),
      when: hasOtherTabs,
      run: () => activateNeighbour(1),
    },
    {
      id: 'previous-tab',
      title: 'Previous tab',
      icon: ChevronLeft,
      shortcuts: tabKeys('Ctrl+Shift+Tab', 'Alt+PageUp'),
      when: hasOtherTabs,
      run: () => activateNeighbour(-1),
    },
    {
      id: 'rename-tab',
      title: 'Rename tab…',
      icon: Pencil,
      keywords: 'name title',
      run: ({ tab }) => showRenameDialog(tab),
    },
    {
      id: 'close-tab',
      title: 'Close tab',
      icon: X,
      shortcuts: tabKeys('Mod+W', 'Alt+W'),
      run: ({ tab }) => closeTab(tab),
    },
    {
      id: 'toggle-steps',
      title: 'Show or hide the steps',
      icon: PanelLeft,
      shortcuts: ['Mod+B'],
      run: () => useScreen.setState(({ stepsOpen }) => ({ stepsOpen: !stepsOpen })),
    },
    {
      id: 'next-part',
      title: 'Go to the next part of the window',
      icon: SquareDashed,
      shortcuts: ['F6'],
      keywords: 'focus',
      run: () => focusPart(1),
    },
    {
      id: 'previous-part',
      title: 'Go to the previous part of the window',
      icon: SquareDashed,
      shortcuts: ['Shift+F6'],
      keywords: 'focus',
      run: () => focusPart(-1),
    },
  ]),
  ...defineCommands('Window', 'nothing', [
    {
      id: 'reopen-tab',
      title: 'Reopen closed tab',
      icon: History,
      shortcuts: tabKeys('Mod+Shift+T', 'Alt+Shift+W'),
      keywords: 'undo restore',
      when: () => useApp.getState().canReopen,
      run: () => request('reopenTab', {}),
    },
    {
      id: 'shortcuts',
      title: 'Keyboard shortcuts',
      icon: Keyboard,
      shortcuts: ['F1'],
      keywords: 'help keys',
      run: () => useScreen.setState({ shortcutsOpen: true }),
    },
    {
      id: 'command-palette',
      title: 'All commands',
      icon: Command,
      shortcuts: ['Mod+K'],
      run: () => useScreen.setState({ paletteOpen: true }),
    },
    {
      id: 'theme-light',
      title: 'Light theme',
      icon: Sun,
      run: () => request('setTheme', { theme: 'light' }),
    },
    {
      id: 'theme-dark',
      title: 'Dark theme',
      icon: Moon,
      run: () => request('setTheme', { theme: 'dark' }),
    },
    {
      id: 'theme-system',
      title: 'System theme',
      icon: Monitor,
      run: () => request('setTheme', { theme: 'system' }),
    },
  ]),
]
