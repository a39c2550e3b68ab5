import {
  ChevronLeft,
  ChevronRight,
  CircleStop,
  Command,
  Monitor,
  Moon,
  PanelLeft,
  SquareDashed,
  Sun,
  X,
} from 'lucide-react'
import { defineCommands } from '../commands/command.ts'
import { request } from '../host/request.ts'
import { isBusy, useApp } from '../state/app.ts'
import { useScreen } from '../state/screen.ts'

const hasOtherTabs = (): boolean => useApp.getState().tabs.length > 1

export function activateNeighbour(side: number): void {
  const { tabs, activeTabId } = useApp.getState()
  const place = tabs.findIndex(({ id }) => id === activeTabId)
  void request('activateTab', { tabId: tabs[(place + side + tabs.length) % tabs.length].id })
}

/** Moves the keyboard round the window's parts, to the grid of a part that has one. */
function focusNextPart(): void {
  const parts = [...document.querySelectorAll('.toolbar, aside, main')]
  const current = parts.findIndex((part) => part.contains(document.activeElement))
  const next = parts[(current + 1) % parts.length]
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
      shortcuts: ['Ctrl+Tab'],
      when: hasOtherTabs,
      run: () => activateNeighbour(1),
    },
    {
      id: 'previous-tab',
      title: 'Previous tab',
      icon: ChevronLeft,
      shortcuts: ['Ctrl+Shift+Tab'],
      when: hasOtherTabs,
      run: () => activateNeighbour(-1),
    },
    {
      id: 'close-tab',
      title: 'Close tab',
      icon: X,
      shortcuts: ['Mod+W'],
      run: ({ tab }) => request('closeTab', { tabId: tab.id }),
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
      run: focusNextPart,
    },
  ]),
  ...defineCommands('Window', 'nothing', [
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
