import { Database, FileCode, Plus } from 'lucide-react'
import { type ColumnContext, defineCommands } from '../../state/command.ts'
import { openDialog } from '../../state/screen.ts'
import { kindOf } from '../../shell/step-kinds.ts'
import { startStep } from './step-dialog.tsx'
import { Gallery } from './gallery.tsx'
import { OFFERS } from '../editors/offers.ts'
import { ScriptDialog } from '../script/script-dialog.tsx'

export const editorCommands = [
  ...defineCommands('Change', 'column', [
    ...Object.values(OFFERS)
      .flat()
      .map(({ kind, help: _help, ...offer }) => ({
        ...offer,
        icon: kindOf({ kind }).icon,
        when: ({ view }: ColumnContext) =>
          kind === 'setZone'
            ? view.columns.some(({ type }) => type === 'date')
            : kind !== 'editCell' || (view.rowCount > 0 && !view.partial),
        run: (context: ColumnContext) => startStep(kind, context),
      })),
    {
      id: 'add-step',
      title: 'Add a step…',
      icon: Plus,
      shortcuts: ['Mod+Shift+K'],
      keywords: 'more transform all',
      menus: ['column'],
      run: (context) => openDialog(<Gallery context={context} />),
    },
  ]),
  ...defineCommands('Recipe', 'view', [
    {
      id: 'copy-sql',
      title: 'Copy steps as SQL…',
      icon: Database,
      keywords: 'duckdb query code export',
      when: ({ view }) => !view.partial,
      run: ({ tab }) => openDialog(<ScriptDialog tabId={tab.id} initial="sql" />),
    },
    {
      id: 'copy-program',
      title: 'Copy steps as a program…',
      icon: FileCode,
      keywords: 'javascript node script library code export',
      when: ({ view }) => !view.partial,
      run: ({ tab }) => openDialog(<ScriptDialog tabId={tab.id} initial="program" />),
    },
  ]),
]
