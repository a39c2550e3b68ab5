import { Cpu } from 'lucide-react'
import { defineCommands } from '../../state/command.ts'
import { togglePanel } from '../../state/screen.ts'

export const engineCommands = defineCommands('Window', 'view', [
  {
    id: 'engine',
    title: 'Engine panel',
    icon: Cpu,
    keywords: 'threads memory times performance statistics',
    panel: 'engine',
    run: () => togglePanel('engine'),
  },
])
