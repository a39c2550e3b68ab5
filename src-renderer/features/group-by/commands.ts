import { Sigma, Undo2 } from 'lucide-react'
import { defineCommands } from '../../state/command.ts'
import { changeLayout, documentOf } from '../../state/document.ts'
import { openPanel, togglePanel } from '../../state/screen.ts'
import { drillOf, showAllGroups } from './drill.ts'
import { EMPTY_SETUP, keyFor } from './group-setup.ts'

export const groupCommands = [
  ...defineCommands('Summarize', 'view', [
    {
      id: 'group',
      title: 'Group',
      icon: Sigma,
      shortcuts: ['Mod+Shift+G'],
      keywords: 'group by aggregate summary sum mean count',
      panel: 'group',
      toolbar: { label: 'Group', order: 30 },
      run: () => togglePanel('group'),
    },
    {
      id: 'show-all-groups',
      title: 'Show the rows of all groups',
      icon: Undo2,
      keywords: 'back leave drill down',
      when: ({ tab }) => drillOf(tab.id) !== undefined,
      run: ({ tab }) => showAllGroups(tab.id),
    },
  ]),
  ...defineCommands('Summarize', 'column', [
    {
      id: 'group-by-column',
      title: 'Group by this column',
      icon: Sigma,
      menus: ['column'],
      run({ tab, column }) {
        const { aggregates } = documentOf(tab.id).layout.group ?? EMPTY_SETUP
        changeLayout(tab.id, { group: { keys: [keyFor(column)], aggregates } })
        openPanel('group')
      },
    },
  ]),
]
