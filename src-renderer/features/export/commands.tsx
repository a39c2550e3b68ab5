import { Download } from 'lucide-react'
import { defineCommands } from '../../state/command.ts'
import { openDialog } from '../../state/screen.ts'
import { ExportDialog } from './export-dialog.tsx'

export const exportCommands = defineCommands('File', 'view', [
  {
    id: 'export',
    title: 'Export…',
    icon: Download,
    shortcuts: ['Mod+E'],
    keywords: 'save as write csv json excel xlsx parquet arrow sql',
    when: ({ view }) => !view.partial,
    run: ({ tab }) => openDialog(<ExportDialog tabId={tab.id} />),
  },
])
