import { chartCommands } from '../features/chart/commands.ts'
import type { MenuItem } from '../design/menu.tsx'
import { editorCommands } from '../features/steps/add-commands.tsx'
import { engineCommands } from '../features/engine/commands.ts'
import { exportCommands } from '../features/export/commands.tsx'
import { filterCommands } from '../features/filter/commands.ts'
import { groupCommands } from '../features/group-by/commands.ts'
import { profileCommands } from '../features/profile/commands.ts'
import { shareCommands } from '../features/share/commands.tsx'
import { windowCommands } from './window-commands.ts'
import { sourceCommands } from '../features/source/commands.ts'
import { stepCommands } from '../features/steps/commands.ts'
import { columnCommands } from '../features/table/column-commands.ts'
import { tableCommands } from '../features/table/commands.tsx'
import { sortCommands } from '../features/table/sort.ts'
import type { Command, MenuName } from '../state/command.ts'

/** Feeds the toolbar, the palette, the shortcuts and every menu, in this order. */
export const COMMANDS: readonly Command[] = [
  ...sourceCommands,
  ...exportCommands,
  ...shareCommands,
  ...sortCommands,
  ...filterCommands,
  ...editorCommands,
  ...groupCommands,
  ...profileCommands,
  ...chartCommands,
  ...stepCommands,
  ...tableCommands,
  ...columnCommands,
  ...windowCommands,
  ...engineCommands,
]

export function commandWithId(id: string): Command | undefined {
  return COMMANDS.find((command) => command.id === id)
}

/** Does nothing if the command is unavailable. */
export function runCommand(id: string): void {
  commandWithId(id)?.bind()?.()
}

export function menuItemOf(command: Command): MenuItem {
  const run = command.bind()
  return {
    label: command.title,
    icon: command.icon,
    shortcut: command.shortcuts?.[0],
    disabled: !run,
    run: () => run?.(),
  }
}

export function bySection(commands: readonly Command[]): [section: string, commands: Command[]][] {
  const sections = new Set(commands.map(({ section }) => section))
  return [...sections].map((name) => [name, commands.filter(({ section }) => section === name)])
}

/** The commands of a menu that are available now. */
export function menuSections(menu: MenuName): MenuItem[][] {
  const offered = COMMANDS.filter((command) => command.menus?.includes(menu) && command.bind())
  return bySection(offered).map(([, commands]) => commands.map(menuItemOf))
}
