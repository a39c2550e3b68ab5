import type { MenuEntry, MenuItem } from '../design/menu.tsx'
import { chartCommands } from '../features/chart/commands.ts'
import { editCommands, saveCommands } from '../features/edit/commands.ts'
import { engineCommands } from '../features/engine/commands.ts'
import { exportCommands } from '../features/export/commands.tsx'
import { filterCommands } from '../features/filter/commands.ts'
import { groupCommands } from '../features/group-by/commands.ts'
import { profileCommands } from '../features/profile/commands.ts'
import { scriptCommands } from '../features/script/commands.tsx'
import { shareCommands } from '../features/share/commands.tsx'
import { sourceCommands } from '../features/source/commands.ts'
import { addStepCommands } from '../features/steps/add-commands.tsx'
import { stepCommands } from '../features/steps/commands.ts'
import { columnCommands } from '../features/table/column-commands.ts'
import { tableCommands } from '../features/table/commands.tsx'
import { sortCommands } from '../features/table/sort.ts'
import { trinoCommands } from '../features/trino/commands.tsx'
import { type Command, type MenuName, currentContext } from '../state/command.ts'
import { STEP_KINDS } from './step-kinds.ts'
import { windowCommands } from './window-commands.ts'

/** Feeds the toolbar, the palette, the shortcuts and every menu, in this order. */
export const COMMANDS: readonly Command[] = [
  ...sourceCommands,
  ...saveCommands,
  ...trinoCommands,
  ...exportCommands,
  ...shareCommands,
  ...sortCommands,
  ...filterCommands,
  ...addStepCommands(STEP_KINDS),
  ...scriptCommands,
  ...groupCommands,
  ...profileCommands,
  ...chartCommands,
  ...stepCommands,
  ...tableCommands,
  ...editCommands,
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
export function menuSections(menu: MenuName): MenuEntry[][] {
  const type = currentContext().column?.type
  const offered = COMMANDS.filter(
    ({ menus, menuType = type, bind }) => menus?.includes(menu) && menuType === type && bind(),
  )
  return bySection(offered).map(([, commands]) => withSubmenus(commands))
}

/** A submenu stands where the first of its commands would. */
function withSubmenus(commands: readonly Command[]): MenuEntry[] {
  return commands.flatMap((command): MenuEntry | [] => {
    if (!command.submenu) return menuItemOf(command)
    const members = commands.filter(({ submenu }) => submenu === command.submenu)
    if (command !== members[0]) return []
    return { label: command.submenu, icon: command.icon, items: members.map(menuItemOf) }
  })
}
