import { Server } from 'lucide-react'
import { defineCommands } from '../../state/command.ts'
import { openDialog } from '../../state/screen.ts'
import { ConnectDialog } from './connect-dialog.tsx'

export const trinoCommands = defineCommands('File', 'nothing', [
  {
    id: 'connect-trino',
    title: 'Connect to Trino…',
    icon: Server,
    keywords: 'server cluster database catalog',
    run: () => openDialog(<ConnectDialog />),
  },
])
