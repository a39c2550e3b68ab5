import { Database, FileCode } from 'lucide-react'
import { isInTrino } from '../../format/extent.ts'
import { defineCommands } from '../../state/command.ts'
import { openDialog } from '../../state/screen.ts'
import { ScriptDialog } from './script-dialog.tsx'

export const scriptCommands = defineCommands('Recipe', 'view', [
  {
    id: 'copy-sql',
    title: 'Copy steps as SQL…',
    icon: Database,
    keywords: 'duckdb trino query code export',
    when: ({ view }) => !view.partial,
    run: ({ tab }) =>
      openDialog(<ScriptDialog tabId={tab.id} initial={isInTrino(tab) ? 'trino' : 'sql'} />),
  },
  {
    id: 'copy-program',
    title: 'Copy steps as a program…',
    icon: FileCode,
    keywords: 'javascript node script library code export',
    when: ({ tab, view }) => !view.partial && !isInTrino(tab),
    run: ({ tab }) => openDialog(<ScriptDialog tabId={tab.id} initial="program" />),
  },
])
