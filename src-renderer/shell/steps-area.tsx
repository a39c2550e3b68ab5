import type { ReactNode } from 'react'
import type { MenuItem } from '../design/menu.tsx'
import { SourceItem } from '../features/source/source-item.tsx'
import { StepsPanel } from '../features/steps/steps-panel.tsx'
import type { TabState } from '../host/protocol.ts'
import { COMMANDS, commandWithId, menuItemOf, runCommand } from './commands.ts'

const recipeMenu = (): MenuItem[][] => [
  COMMANDS.filter(({ section }) => section === 'Recipe').map(menuItemOf),
  [menuItemOf(commandWithId('clear-steps')!)],
]

/** The left of the window: the tab's source and its steps. */
export function StepsArea({ tab }: { readonly tab: TabState }): ReactNode {
  return (
    <StepsPanel
      tab={tab}
      source={<SourceItem tab={tab} />}
      recipeMenu={recipeMenu}
      onAdd={() => runCommand('add-step')}
    />
  )
}
