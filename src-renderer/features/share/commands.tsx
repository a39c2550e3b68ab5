import { Share2 } from 'lucide-react'
import { isBusy } from '../../state/app.ts'
import { defineCommands } from '../../state/command.ts'
import { openDialog } from '../../state/screen.ts'
import { shownColumnsOf } from '../../state/selected-range.ts'
import { ShareDialog } from './share-dialog.tsx'

export const shareCommands = defineCommands('File', 'view', [
  {
    id: 'share-table',
    title: 'Share table…',
    icon: Share2,
    keywords: 'python pandas r node arrow notebook hand over',
    when: ({ tab, view }) => !view.partial && !isBusy(tab),
    run: ({ view }) => openDialog(<ShareDialog view={view} columns={shownColumnsOf(view)} />),
  },
])
