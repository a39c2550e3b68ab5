import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { AppState, MenuCommand, Theme } from '../protocol/events.ts'

export interface MenuActions {
  run(command: MenuCommand): void
  openRecent(id: string): void
  clearRecent(): void
  setTheme(theme: Theme): void
}

/** All that the menus show. They are built again only when this differs. */
export function menuContent({ tabs, recent, theme }: AppState) {
  return { hasTab: tabs.length > 0, recent, theme }
}

const IS_MAC = process.platform === 'darwin'
const LINE: Item = { type: 'separator' }
const THEMES = { system: 'System', light: 'Light', dark: 'Dark' } as const
const WITHOUT_TAB: readonly MenuCommand[] = [
  'open',
  'open-folder',
  'connect-trino',
  'paste-as-tab',
  'open-sample',
  'reopen-tab',
  'shortcuts',
  'undo',
  'redo',
  'command-palette',
]

export function buildMenu(content: ReturnType<typeof menuContent>, actions: MenuActions): Menu {
  const item = (id: MenuCommand, label: string, keys?: string): Item => ({
    id,
    label,
    accelerator: keys?.replace('Mod', 'CmdOrCtrl'),
    // The page handles its shortcuts itself, as it must in a browser. Here they are only shown.
    registerAccelerator: false,
    enabled: content.hasTab || WITHOUT_TAB.includes(id),
    click: () => actions.run(id),
  })
  const recent = content.recent.map(({ id, name }): Item => ({
    label: name.replaceAll('&', '&&'),
    click: () => actions.openRecent(id),
  }))
  const themes = (Object.keys(THEMES) as Theme[]).map((theme): Item => ({
    id: `theme-${theme}`,
    label: THEMES[theme],
    type: 'radio',
    checked: theme === content.theme,
    click: () => actions.setTheme(theme),
  }))

  const file: Item[] = [
    item('open', 'Open…', 'Mod+O'),
    item('open-folder', 'Open Folder…'),
    item('connect-trino', 'Connect to Trino…'),
    {
      label: 'Open Recent',
      enabled: recent.length > 0,
      submenu: [...recent, LINE, { label: 'Clear Recent', click: () => actions.clearRecent() }],
    },
    item('open-sample', 'Open the Sample'),
    item('reload', 'Reload from Disk', 'Mod+R'),
    LINE,
    item('save-table', 'Save Table…', 'Mod+S'),
    item('export', 'Export…', 'Mod+E'),
    item('share-table', 'Share Table…'),
    LINE,
    item('save-recipe', 'Save Steps as a Recipe…', 'Mod+Shift+S'),
    item('apply-recipe', 'Apply a Recipe to This File…'),
    item('apply-steps-to-file', 'Apply These Steps to Another File…'),
    LINE,
    item('close-tab', 'Close Tab', 'Mod+W'),
    item('reopen-tab', 'Reopen Closed Tab', 'Mod+Shift+T'),
    ...unless(IS_MAC, { role: 'quit' }),
  ]
  const edit: Item[] = [
    item('undo', 'Undo', 'Mod+Z'),
    item('redo', 'Redo', 'Mod+Shift+Z'),
    LINE,
    { role: 'cut' },
    item('copy', 'Copy', 'Mod+C'),
    { role: 'paste' },
    item('paste-as-tab', 'Paste as New Tab'),
    { role: 'selectAll' },
    LINE,
    item('find', 'Find', 'Mod+F'),
    item('go-to-row', 'Go to Row…', 'Mod+G'),
  ]
  const table: Item[] = [
    item('filter', 'Filter…', 'Mod+Shift+F'),
    item('add-column', 'Add Column…'),
    item('group', 'Group', 'Mod+Shift+G'),
    item('join', 'Join…'),
    item('chart', 'Chart'),
    item('profile', 'Profile'),
  ]
  const view: Item[] = [
    item('command-palette', 'All Commands…', 'Mod+K'),
    item('shortcuts', 'Keyboard Shortcuts', 'F1'),
    item('engine', 'Engine Panel'),
    item('next-tab', 'Next Tab', 'Ctrl+Tab'),
    item('previous-tab', 'Previous Tab', 'Ctrl+Shift+Tab'),
    LINE,
    { label: 'Theme', submenu: themes },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
    ...unless(app.isPackaged, { role: 'toggleDevTools' }),
  ]
  return Menu.buildFromTemplate([
    ...unless(!IS_MAC, { role: 'appMenu' }),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&Table', submenu: table },
    { label: '&View', submenu: view },
    IS_MAC ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ])
}

function unless(condition: boolean, item: Item): Item[] {
  return condition ? [] : [item]
}
